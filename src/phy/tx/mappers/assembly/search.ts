// Finds the legal pattern whose subcarriers' scores have the largest sum.
import { add, all, allocate, counted, LANES, tally, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Subblocks } from "./subblocks";

const KEY = 8;

/** Tries each listed pattern, which gives the rank as well. */
// @kernel
export class ListSearch extends Step {
  constructor(
    private blocks: Subblocks,
    private scores: usize,
    private fields: usize,
  ) {
    super();
  }

  run(): void {
    const blocks = this.blocks;
    const picks = blocks.k * WORD;
    const first = blocks.table;
    const end = first + blocks.listed * picks;
    for (let subblock = 0, scores = this.scores; subblock < blocks.count; subblock++, scores += blocks.n * VECTOR) {
      let best = all(-Infinity);
      let bestRank = i32x4.splat(0);
      let rank = i32x4.splat(0);
      let pick = first;
      do {
        const last = pick + picks;
        let sum = v128.load(scores + load<usize>(pick));
        for (pick += WORD; pick < last; pick += WORD) sum = add(sum, v128.load(scores + load<usize>(pick)));
        bestRank = i32x4.max_s(bestRank, v128.and(rank, counted(f32x4.lt(best, sum))));
        best = f32x4.pmax(best, sum);
        rank = i32x4.add(rank, i32x4.splat(1));
      } while (pick < end);
      v128.store(this.fields + subblock * blocks.bytes, bestRank);
      blocks.chooseListed(subblock, bestRank);
    }
  }
}

/** An integer that sorts as the score does, with ties settled by position. */
// @inline
function keyOf(scores: usize, position: i32): i64 {
  const bits = load<i32>(scores + position * VECTOR);
  return ((<i64>(bits ^ ((bits >> 31) >>> 1))) << 32) | position;
}

/** Writes the positions of the `count` largest scores below `limit`, found by Hoare's selection among keys at `start`. */
function strongest(scores: usize, limit: i32, count: i32, pattern: usize, start: usize): void {
  for (let position = 0; position < limit; position++) store<i64>(start + position * KEY, keyOf(scores, position));
  const wanted = start + (count - 1) * KEY;
  for (let low = start, high = start + (limit - 1) * KEY; low < high;) {
    const pivot = load<i64>(wanted);
    store<i64>(wanted, load<i64>(high));
    let split = low;
    for (let at = low; at < high; at += KEY) {
      const key = load<i64>(at);
      store<i64>(at, load<i64>(split));
      store<i64>(split, key);
      split += KEY * <i32>(key > pivot);
      tally(1);
    }
    store<i64>(high, load<i64>(split));
    store<i64>(split, pivot);
    if (split === wanted) break;
    if (split < wanted) low = split + KEY;
    else high = split - KEY;
  }
  const weakest = load<i64>(wanted);
  for (let position = 0, at = pattern; at < pattern + count * WORD; position++) {
    store<u32>(at, position * VECTOR);
    at += WORD * <i32>(keyOf(scores, position) >= weakest);
    tally(1);
  }
}

/** Takes the k largest scores. With `legal`, a pattern that ranks too high to have been sent gives way to the best that can. */
// @kernel
export class StrongestSearch extends Step {
  private keys: usize = 0;

  constructor(
    private blocks: Subblocks,
    private scores: usize,
    private legal: bool,
  ) {
    super();
    this.keys = allocate(blocks.n * KEY);
  }

  run(): void {
    const blocks = this.blocks;
    for (let subblock = 0, scores = this.scores; subblock < blocks.count; subblock++, scores += blocks.n * VECTOR) {
      for (let lane = 0; lane < LANES; lane++) {
        const pattern = blocks.choosePattern(subblock, lane);
        strongest(scores + lane * WORD, blocks.n, blocks.k, pattern, this.keys);
        if (this.legal && !blocks.isLegal(pattern)) this.bestLegal(scores + lane * WORD, pattern);
      }
    }
  }

  /** Every legal pattern first differs from the last legal one at some pick, so k + 1 candidates cover them all. */
  private bestLegal(scores: usize, pattern: usize): void {
    let best = -Infinity;
    let bestFree = 0;
    for (let free = 0; free <= this.blocks.k; free++) {
      const sum = this.bestBelow(scores, free, pattern);
      if (sum <= best) continue;
      best = sum;
      bestFree = free;
    }
    this.bestBelow(scores, bestFree, pattern);
  }

  /** The best pattern that has the last legal one's picks but for the lowest `free`, and ranks below it. */
  private bestBelow(scores: usize, free: i32, pattern: usize): f64 {
    const k = this.blocks.k;
    memory.copy(pattern, this.blocks.lastLegal, k * WORD);
    if (free > 0) {
      const limit = <i32>(load<u32>(pattern + (free - 1) * WORD) / VECTOR);
      if (limit < free) return -Infinity;
      strongest(scores, limit, free, pattern, this.keys);
    }
    let sum: f64 = 0;
    for (let pick = 0; pick < k; pick++) sum += load<f32>(scores + load<usize>(pattern + pick * WORD));
    tally(k);
    return sum;
  }
}
