// Finds the legal order of modes whose scores have the largest sum. Scores are D for each mode.
import { add, all, allocate, greater, tally, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { orderOfRank, rankOfOrder } from "./orders";
import { ABSENT, FAINT, Shortlist } from "./shortlist";

/** A state is the set of modes that the subcarriers so far have taken, and a branch adds one. */
// @kernel
export class Trellis extends Step {
  /** For each state, the best that the other subcarriers can add. */
  private best: usize = 0;
  /** The legal order of the highest rank. An order that starts as it does may not go above it. */
  private last: usize = 0;
  /** For each position, the best that a legal order can add after it has followed `last` so far. */
  private bounded: usize = 0;

  constructor(
    private scores: usize,
    private orders: usize,
    private n: i32,
    private D: i32,
    indexBits: i32,
  ) {
    super();
    this.best = allocate(VECTOR << n);
    this.last = allocate(n * VECTOR);
    this.bounded = allocate((n + 1) * VECTOR);
    orderOfRank((1 << indexBits) - 1, n, this.last);
  }

  run(): void {
    const n = this.n;
    const every = (1 << n) - 1;
    for (let first = 0; first + n <= this.D; first += n) {
      const scores = this.scores + first * VECTOR;
      for (let used = every - 1; used > 0; used--) {
        v128.store(this.best + used * VECTOR, this.bestBranch(scores, used, every ^ used));
      }
      for (let position = n - 1, used = every; position > 0; position--) {
        const mode = load<i32>(this.last + position * VECTOR);
        used ^= 1 << mode;
        const score = v128.load(scores + (mode * this.D + position) * VECTOR);
        const following = add(score, v128.load(this.bounded + position * VECTOR, VECTOR));
        const below = this.bestBranch(scores, used, ~used & ((1 << mode) - 1));
        v128.store(this.bounded + position * VECTOR, greater(following, below));
      }
      for (let lane = 0; lane < VECTOR; lane += WORD) this.trace(scores, lane, this.orders + first * VECTOR);
    }
  }

  // @inline
  private bestBranch(scores: usize, used: i32, modes: i32): v128 {
    const here = scores + popcnt(used) * VECTOR;
    let best = all(-Infinity);
    for (; modes !== 0; modes &= modes - 1) {
      const rest = v128.load(this.best + (used | (modes & -modes)) * VECTOR);
      best = greater(best, add(v128.load(here + ctz(modes) * this.D * VECTOR), rest));
    }
    return best;
  }

  private trace(scores: usize, lane: i32, order: usize): void {
    for (let position = 0, used = 0, following = true; position < this.n; position++) {
      const limit = following ? load<i32>(this.last + position * VECTOR) : this.n;
      let best: f32 = -Infinity;
      let chosen = ctz(~used);
      for (let modes = ~used & ((2 << min(limit, this.n - 1)) - 1); modes !== 0; modes &= modes - 1) {
        const mode = ctz(modes);
        const rest =
          mode === limit ? this.bounded + (position + 1) * VECTOR : this.best + (used | (1 << mode)) * VECTOR;
        const total = load<f32>(scores + (mode * this.D + position) * VECTOR + lane) + load<f32>(rest + lane);
        chosen = select(mode, chosen, total > best);
        best = select(total, best, total > best);
        tally(2);
      }
      store<i32>(order + position * VECTOR + lane, chosen);
      used |= 1 << chosen;
      following = chosen === limit;
    }
  }
}

/** A shortlist for orders that are too many to list: the best, and those in which two subcarriers swap their modes. */
// @kernel
export class Swaps extends Shortlist {
  constructor(
    private scores: usize,
    private orders: usize,
    n: i32,
    private D: i32,
    private indexBits: i32,
  ) {
    super(1 + (n * (n - 1)) / 2, 1, n);
  }

  fill(first: i32): void {
    const n = this.labels;
    const row = this.D * VECTOR;
    for (let at = 0; at <= (n * (n - 1)) / 2; at++) v128.store(this.totals + at * VECTOR, all(ABSENT));
    this.size = 0;
    for (let lane = 0; lane < VECTOR; lane += WORD) {
      const order = this.orders + first * VECTOR + lane;
      const scores = this.scores + first * VECTOR + lane;
      let size = <i32>this.enter(order, 0, lane, 0);
      let singles: f32 = 0;
      let pairs: f32 = 0;
      let faint: f32 = 0;
      for (let a = 0; a < n * VECTOR; a += VECTOR) {
        for (let b = 0; b < a; b += VECTOR) {
          const modeA = load<i32>(order + a);
          const modeB = load<i32>(order + b);
          const lossA = load<f32>(scores + modeA * row + a) - load<f32>(scores + modeB * row + a);
          const loss = lossA + load<f32>(scores + modeB * row + b) - load<f32>(scores + modeA * row + b);
          const odds = Mathf.exp(-min<f32>(max<f32>(loss, 0), 40));
          tally(10);
          pairs += singles * odds;
          singles += odds;
          if (loss > FAINT) faint += odds;
          else {
            store<i32>(order + a, modeB);
            store<i32>(order + b, modeA);
            size += <i32>this.enter(order, size, lane, -loss);
            store<i32>(order + a, modeA);
            store<i32>(order + b, modeB);
          }
        }
      }
      // Two swaps are taken to be as likely as the product of each alone.
      store<f32>(this.missing + lane, faint + pairs);
      this.size = max(this.size, size);
    }
  }

  /** Lists the order at `index`, if it is legal. */
  private enter(order: usize, index: i32, lane: i32, total: f32): bool {
    const n = this.labels;
    const rank = rankOfOrder(order, n);
    if (rank >> this.indexBits) return false;
    for (let position = 0; position < n; position++) {
      const cell = load<i32>(order + position * VECTOR) * this.D + position;
      store<i32>(this.cells + (index * n + position) * VECTOR + lane, cell);
    }
    store<i32>(this.ranks + index * VECTOR + lane, rank);
    store<f32>(this.totals + index * VECTOR + lane, total);
    return true;
  }
}
