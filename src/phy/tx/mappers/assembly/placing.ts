// From a subblock's fields to the label on each of its subcarriers.
import { gather, LANES, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { MODE_SHIFT } from "./constellation";
import { Selection, Subblocks } from "./subblocks";

// @kernel
export class Selecting extends Step {
  constructor(
    private blocks: Subblocks,
    private fields: usize,
    private selection: Selection,
  ) {
    super();
  }

  run(): void {
    const blocks = this.blocks;
    const selection = this.selection;
    for (let subblock = 0, ranks = this.fields; subblock < blocks.count; subblock++, ranks += blocks.bytes) {
      if (selection === Selection.Table) blocks.chooseListed(subblock, v128.load(ranks));
      else {
        for (let lane = 0; lane < LANES; lane++) {
          const pattern = blocks.choosePattern(subblock, lane);
          blocks.selector.patternOfRank(
            ranks + lane * WORD,
            blocks.rankWords,
            pattern,
            selection === Selection.Optimized,
          );
        }
      }
    }
  }
}

// @inline
function placeOne(patterns: usize, lane: i32, pick: i32, label: usize, to: usize): void {
  store<i32>(
    to + load<usize>(load<usize>(patterns + lane * WORD) + pick) + lane * WORD,
    load<i32>(label + lane * WORD),
  );
}

/** A's labels go to the picked subcarriers and B's, as mode 1, to the others, each in rising order. */
// @kernel
export class Placing extends Step {
  constructor(
    private blocks: Subblocks,
    private fields: usize,
    private labels: usize,
  ) {
    super();
  }

  run(): void {
    const blocks = this.blocks;
    const width = blocks.n * VECTOR;
    const picks = blocks.k * WORD;
    const ranks = blocks.rankWords * VECTOR;
    const dualMode = blocks.dualMode;
    const end = this.labels + blocks.count * width;
    let to = this.labels;
    do v128.store(to, i32x4.splat(1 << MODE_SHIFT));
    while ((to += VECTOR) < end);
    to = this.labels;
    for (let fields = this.fields, patterns = blocks.chosen; to < end; fields += blocks.bytes, to += width) {
      let label = fields + ranks;
      for (let pick = 0; pick < picks; pick += WORD, label += VECTOR) {
        placeOne(patterns, 0, pick, label, to);
        placeOne(patterns, 1, pick, label, to);
        placeOne(patterns, 2, pick, label, to);
        placeOne(patterns, 3, pick, label, to);
      }
      patterns += VECTOR;
      if (!dualMode) continue;
      let next = i32x4(0, 4, 8, 12);
      let at = to;
      do {
        const free = i32x4.eq(v128.load(at), i32x4.splat(1 << MODE_SHIFT));
        v128.store(at, v128.or(v128.load(at), v128.and(gather(label, next), free)));
        next = i32x4.add(next, v128.and(free, i32x4.splat(VECTOR)));
      } while ((at += VECTOR) < to + width);
    }
  }
}
