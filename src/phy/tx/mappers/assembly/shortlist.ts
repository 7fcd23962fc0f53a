// The patterns of a subblock that its LLRs are made from.
//
// A cell is a mode on a subcarrier, and has the number mode × D + position, counted from the subblock's first. A pattern
// puts each of the subblock's labels, first to last, in a cell.
import { add, all, allocate, VECTOR } from "../../../runtime/assembly/lanes";

/** The log-likelihood of a place in the list that a lane leaves empty. */
export const ABSENT: f32 = -1e37;
/** A pattern this far below the best in log-likelihood is not worth listing. */
export const FAINT: f32 = 12;

export abstract class Shortlist {
  /** For each pattern, a vector of log-likelihoods, `rankWords` vectors for its rank, and `labels` vectors of cells. */
  totals: usize = 0;
  ranks: usize = 0;
  cells: usize = 0;
  /** A vector: about how likely all patterns off the list are together, as a multiple of the best one. */
  missing: usize = allocate(VECTOR);
  /** Whether all lanes have the same patterns. */
  shared: bool = false;

  /** `size` is the most patterns, and after `fill` how many there are. */
  constructor(
    public size: i32,
    public rankWords: i32,
    public labels: i32,
  ) {
    this.totals = allocate(size * VECTOR);
    this.ranks = allocate(size * rankWords * VECTOR);
    this.cells = allocate(size * labels * VECTOR);
  }

  /** `first` is the subblock's first subcarrier. */
  abstract fill(first: i32): void;
}

/** Every pattern that can be sent. Its log-likelihood is the sum of the scores of its first `scored` cells. */
// @kernel
export class WholeList extends Shortlist {
  constructor(
    private scores: usize,
    table: usize,
    size: i32,
    labels: i32,
    private scored: i32,
  ) {
    super(size, 1, labels);
    this.shared = true;
    for (let rank = 0; rank < size; rank++) v128.store(this.ranks + rank * VECTOR, i32x4.splat(rank));
    for (let at = 0; at < size * labels; at++) v128.store(this.cells + at * VECTOR, v128.load32_splat(table + 4 * at));
  }

  fill(first: i32): void {
    const scores = this.scores + first * VECTOR;
    const scored = this.scored * VECTOR;
    for (let rank = 0, cells = this.cells; rank < this.size; rank++, cells += this.labels * VECTOR) {
      let total = all(0);
      for (let at = cells; at < cells + scored; at += VECTOR)
        total = add(total, v128.load(scores + load<i32>(at) * VECTOR));
      v128.store(this.totals + rank * VECTOR, total);
    }
  }
}
