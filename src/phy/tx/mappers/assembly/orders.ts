// Subblocks whose n subcarriers take n modes in some order. An order's rank is its place in dictionary order.
//
// A subblock's fields are its rank, and then the label on each subcarrier. A set of modes is the bits of an integer.
import { LANES, tally, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { MODE_SHIFT } from "./constellation";

/** An order is n words that lie VECTOR bytes apart. */
export function orderOfRank(rank: u32, n: i32, order: usize): void {
  for (let position = n - 1; position >= 0; position--) {
    store<u32>(order + position * VECTOR, rank % <u32>(n - position));
    rank /= <u32>(n - position);
    tally(2);
  }
  for (let position = 0, free = (1 << n) - 1; position < n; position++) {
    let rest = free;
    for (let skipped = load<i32>(order + position * VECTOR); skipped > 0; skipped--, tally(1)) rest &= rest - 1;
    store<i32>(order + position * VECTOR, ctz(rest));
    free ^= rest & -rest;
    tally(1);
  }
}

export function rankOfOrder(order: usize, n: i32): i32 {
  let rank = 0;
  for (let position = 0, free = (1 << n) - 1; position < n; position++) {
    const mode = 1 << load<i32>(order + position * VECTOR);
    rank = rank * (n - position) + popcnt(free & (mode - 1));
    free ^= mode;
    tally(4);
  }
  return rank;
}

/** Fields → the label and mode of each of the D subcarriers. Those after the last subblock are of mode 0. */
// @kernel
export class Ordering extends Step {
  constructor(
    private fields: usize,
    private labels: usize,
    private n: i32,
    private D: i32,
  ) {
    super();
  }

  run(): void {
    const n = this.n;
    let field = this.fields;
    let to = this.labels;
    for (let left = this.D / n; left > 0; left--, field += VECTOR) {
      for (let lane = 0; lane < LANES; lane++) orderOfRank(load<u32>(field + lane * WORD), n, to + lane * WORD);
      for (const end = to + n * VECTOR; to < end; to += VECTOR) {
        field += VECTOR;
        v128.store(to, v128.or(i32x4.shl(v128.load(to), MODE_SHIFT), v128.load(field)));
      }
    }
    memory.copy(to, field, (this.D % n) * VECTOR);
  }
}

/** The mode of each subcarrier, and each mode's nearest label there → fields. */
// @kernel
export class Unordering extends Step {
  constructor(
    private orders: usize,
    private labels: usize,
    private fields: usize,
    private n: i32,
    private D: i32,
  ) {
    super();
  }

  run(): void {
    const n = this.n;
    const row = this.D * VECTOR;
    const whole = (this.D - (this.D % n)) * VECTOR;
    for (let lane = 0; lane < VECTOR; lane += WORD) {
      for (let at = 0, to = this.fields + lane; at < row; at += VECTOR, to += VECTOR) {
        const order = this.orders + at + lane;
        if (at < whole && at % (n * VECTOR) === 0) {
          store<i32>(to, rankOfOrder(order, n));
          to += VECTOR;
        }
        store<i32>(to, load<i32>(this.labels + load<i32>(order) * row + at + lane));
      }
    }
  }
}
