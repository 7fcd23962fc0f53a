// From the pattern that a detector chose back to a subblock's fields.
import { LANES, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Selection, Subblocks } from "./subblocks";

// @kernel
export class Collecting extends Step {
  constructor(
    private blocks: Subblocks,
    private labelsA: usize,
    private labelsB: usize,
    private fields: usize,
  ) {
    super();
  }

  run(): void {
    const blocks = this.blocks;
    const picks = blocks.k * WORD;
    for (let subblock = 0, from = this.labelsA; subblock < blocks.count; subblock++, from += blocks.n * VECTOR) {
      if (blocks.dualMode) this.collectOthers(subblock);
      const patterns = blocks.chosen + subblock * VECTOR;
      let to = this.fields + subblock * blocks.bytes + blocks.rankWords * VECTOR;
      for (let pick = 0; pick < picks; pick += WORD, to += VECTOR) {
        let labels = v128.load32_zero(from + load<usize>(load<usize>(patterns) + pick));
        labels = v128.load32_lane(from + load<usize>(load<usize>(patterns, 4) + pick), labels, 1, 4);
        labels = v128.load32_lane(from + load<usize>(load<usize>(patterns, 8) + pick), labels, 2, 8);
        v128.store(to, v128.load32_lane(from + load<usize>(load<usize>(patterns, 12) + pick), labels, 3, 12));
      }
    }
  }

  /** Collects B's labels from the top down, so that the one stray write lands where A's last label is still to come. */
  // @inline
  private collectOthers(subblock: i32): void {
    const blocks = this.blocks;
    const labels = this.labelsB + subblock * blocks.n * VECTOR;
    const patterns = blocks.chosen + subblock * VECTOR;
    for (let pick = 0, picks = blocks.k * WORD; pick < picks; pick += WORD) {
      store<i32>(labels + load<usize>(load<usize>(patterns) + pick), -1);
      store<i32>(labels + load<usize>(load<usize>(patterns, 4) + pick), -1, 4);
      store<i32>(labels + load<usize>(load<usize>(patterns, 8) + pick), -1, 8);
      store<i32>(labels + load<usize>(load<usize>(patterns, 12) + pick), -1, 12);
    }
    let to = i32x4.add(i32x4.splat(<i32>this.fields + (subblock + 1) * blocks.bytes), i32x4(-16, -12, -8, -4));
    let at = labels + blocks.n * VECTOR;
    do {
      const label = v128.load((at -= VECTOR));
      v128.store32_lane(i32x4.extract_lane(to, 0), label, 0);
      v128.store32_lane(i32x4.extract_lane(to, 1), label, 1);
      v128.store32_lane(i32x4.extract_lane(to, 2), label, 2);
      v128.store32_lane(i32x4.extract_lane(to, 3), label, 3);
      to = i32x4.sub(to, v128.andnot(i32x4.splat(VECTOR), i32x4.shr_s(label, 31)));
    } while (at > labels);
  }
}

/** A pattern that is never sent gets the low bits of its rank, or where a table was given, the table's first rank. */
// @kernel
export class Ranking extends Step {
  constructor(
    private blocks: Subblocks,
    private fields: usize,
    private selection: Selection,
  ) {
    super();
  }

  run(): void {
    const blocks = this.blocks;
    for (let subblock = 0, ranks = this.fields; subblock < blocks.count; subblock++, ranks += blocks.bytes) {
      for (let lane = 0; lane < LANES; lane++) {
        const pattern = blocks.patternOf(subblock, lane);
        const rank = ranks + lane * WORD;
        if (blocks.given) store<i32>(rank, this.lookUp(pattern));
        else blocks.selector.rankOfPattern(pattern, rank, blocks.rankWords, this.selection !== Selection.Original);
      }
      const top = ranks + (blocks.rankWords - 1) * VECTOR;
      v128.store(top, v128.and(v128.load(top), i32x4.splat(blocks.topMask)));
    }
  }

  private lookUp(pattern: usize): i32 {
    const bytes = this.blocks.k * WORD;
    let rank = this.blocks.listed - 1;
    while (rank > 0 && memory.compare(pattern, this.blocks.table + rank * bytes, bytes) !== 0) rank--;
    return rank;
  }
}
