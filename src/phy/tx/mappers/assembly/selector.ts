// The index selector: between a rank and the pattern c₁ < … < cₖ with rank = Σ C(cᵢ, i), in combinadic order.
// A pattern is k words, each a position times VECTOR. A rank is `count` words that lie VECTOR bytes apart.
import { VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Natural } from "./natural";

function workOut(result: Natural, c: i32, i: i32): void {
  result.set(c < i ? 0 : 1);
  if (c >= i) for (let factor = 1; factor <= i; factor++) result.scale(c - i + factor, factor);
}

export class Selector {
  private rank: Natural;
  private binomial: Natural;
  /** C(n − 1, k), where every walk starts. */
  private first: Natural;

  constructor(
    private n: i32,
    private k: i32,
  ) {
    const capacity = (n >> 5) + 2;
    this.rank = new Natural(capacity);
    this.binomial = new Natural(capacity);
    this.first = new Natural(capacity);
    workOut(this.first, n - 1, k);
  }

  /**
   * Walks down from the last position, and picks each whose binomial still fits in the rank. The original selector works
   * each binomial out afresh. The optimized one steps: C(c−1, i−1) = C(c, i)·i/c and C(c−1, i) = C(c, i)·(c−i)/c.
   */
  patternOfRank(from: usize, count: i32, pattern: usize, optimized: bool): void {
    const rest = this.rank;
    const term = this.binomial;
    rest.read(from, count, VECTOR);
    if (optimized) term.read(this.first.words, this.first.size, WORD);
    for (let c = this.n - 1, i = this.k; i > 0; c--) {
      if (!optimized) workOut(term, c, i);
      let factor = c - i;
      if (rest.isAtLeast(term)) {
        rest.add(term, -1);
        factor = i--;
        store<u32>(pattern + i * WORD, c * VECTOR);
      }
      if (optimized && i > 0) term.scale(factor, c);
    }
  }

  /** The way back. The original selector needs only the k binomials of the picked positions. */
  rankOfPattern(pattern: usize, to: usize, count: i32, optimized: bool): void {
    const sum = this.rank;
    const term = this.binomial;
    sum.set(0);
    if (optimized) term.read(this.first.words, this.first.size, WORD);
    for (let c = this.n - 1, i = this.k; i > 0; c--) {
      let factor = c - i;
      if (load<u32>(pattern + (i - 1) * WORD) === c * VECTOR) {
        if (!optimized) workOut(term, c, i);
        sum.add(term, 1);
        factor = i--;
      }
      if (optimized && i > 0) term.scale(factor, c);
    }
    sum.write(to, count, VECTOR);
  }
}
