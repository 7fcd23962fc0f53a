// Keeps the least of many keys, in four lanes at once. Keys are positive floats, which compare rightly as integers.
import { allocate, LANES, tally, VECTOR } from "../../../runtime/assembly/lanes";

/** Above every key. */
const LAST = 0x7fffffff;
/** The keys that sink through the list together, which saves most of its loads and stores. */
const TOGETHER = 4;

export class Ranking {
  /** The `count` least keys so far, in rising order. */
  best: usize = 0;
  count: i32 = 0;
  /** Where keys are written for `offer`. */
  offered: usize = 0;

  constructor(private size: i32) {
    this.best = allocate(size * VECTOR);
    this.offered = allocate((size + TOGETHER) * VECTOR);
  }

  /** Sorts this many keys in among the best. Says whether any lane kept one. */
  offer(count: i32): bool {
    const wanted = this.count === this.size ? this.dropWorse(count) : count;
    for (let index = 0; index < TOGETHER; index++)
      v128.store(this.offered + (wanted + index) * VECTOR, i32x4.splat(LAST));
    for (let first = 0; first < wanted; first += TOGETHER) {
      this.insert(this.offered + first * VECTOR, min(TOGETHER, wanted - first));
    }
    return wanted > 0;
  }

  /** Leaves only the keys that beat the worst of the best in some lane, and gives their number. */
  private dropWorse(count: i32): i32 {
    const worst = v128.load(this.best + (this.size - 1) * VECTOR);
    const offered = this.offered;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const key = v128.load(offered + index * VECTOR);
      v128.store(offered + kept * VECTOR, key);
      kept += <i32>v128.any_true(i32x4.lt_s(key, worst));
    }
    tally(LANES * count);
    return kept;
  }

  private insert(keys: usize, count: i32): void {
    const length = min(this.count + count, this.size);
    let at = this.best;
    for (; this.count < length; this.count++) v128.store(at + this.count * VECTOR, i32x4.splat(LAST));
    const end = at + length * VECTOR;
    let a = v128.load(keys);
    let b = v128.load(keys, VECTOR);
    let c = v128.load(keys, 2 * VECTOR);
    let d = v128.load(keys, 3 * VECTOR);
    do {
      const held = v128.load(at);
      const afterA = i32x4.min_s(held, a);
      a = i32x4.max_s(held, a);
      const afterB = i32x4.min_s(afterA, b);
      b = i32x4.max_s(afterA, b);
      const afterC = i32x4.min_s(afterB, c);
      c = i32x4.max_s(afterB, c);
      v128.store(at, i32x4.min_s(afterC, d));
      d = i32x4.max_s(afterC, d);
    } while ((at += VECTOR) < end);
    tally(LANES * count * length);
  }
}
