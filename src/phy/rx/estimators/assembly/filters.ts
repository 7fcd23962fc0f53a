// The two sums that every estimator is made of. Their weights come from tables, and strides are in complex values.
import { add, COMPLEX, imaginary, mul, put, real, sub, WORD } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

/** A place, and the two parts of its weight. */
const TERM = 3 * WORD;

// @inline
function realOfTerm(row: usize, term: usize): v128 {
  const at = row + load<i32>(term) * COMPLEX;
  return sub(mul(real(at), v128.load32_splat(term, WORD)), mul(imaginary(at), v128.load32_splat(term, 2 * WORD)));
}

// @inline
function imaginaryOfTerm(row: usize, term: usize): v128 {
  const at = row + load<i32>(term) * COMPLEX;
  return add(mul(real(at), v128.load32_splat(term, 2 * WORD)), mul(imaginary(at), v128.load32_splat(term, WORD)));
}

/** Each value of a row is a sum of a few values from anywhere in another row, with complex weights. */
// @kernel
export class Gather extends Step {
  /** `table` has `terms` terms for each of the `count` values. */
  constructor(
    private table: usize,
    private count: i32,
    private terms: i32,
    private from: usize,
    private fromStride: i32,
    private to: usize,
    private toStride: i32,
    private rows: i32,
  ) {
    super();
  }

  run(): void {
    const size = TERM * this.terms;
    for (let row = 0; row < this.rows * COMPLEX; row += COMPLEX) {
      const from = this.from + row * this.fromStride;
      let term = this.table;
      for (let to = this.to + row * this.toStride, end = to + this.count * COMPLEX; to < end; to += COMPLEX) {
        const last = term + size;
        let re = realOfTerm(from, term);
        let im = imaginaryOfTerm(from, term);
        while ((term += TERM) < last) {
          re = add(re, realOfTerm(from, term));
          im = add(im, imaginaryOfTerm(from, term));
        }
        put(to, re, im);
      }
    }
  }
}

/**
 * Each of `count` outputs is a sum of neighbouring inputs with real weights. Inputs and outputs lie `step` apart, and
 * the same is done on several lines. So it filters along rows, with a step of 1, or across them, with strides of 1.
 */
// @kernel
export class Filter extends Step {
  /**
   * `table` has 2 + `width` words for each output: its first input, its number of inputs, and their weights. An output
   * with no inputs stays as it is.
   */
  constructor(
    private table: usize,
    private count: i32,
    private width: i32,
    private from: usize,
    private fromStep: i32,
    private fromStride: i32,
    private to: usize,
    private toStep: i32,
    private toStride: i32,
    private lines: i32,
  ) {
    super();
  }

  run(): void {
    const step = this.fromStep * COMPLEX;
    const fromStride = this.fromStride * COMPLEX;
    const toStride = this.toStride * COMPLEX;
    for (let output = 0; output < this.count; output++) {
      const entry = this.table + output * (2 + this.width) * WORD;
      const last = entry + load<i32>(entry, WORD) * WORD;
      if (last === entry) continue;
      let from = this.from + load<i32>(entry) * step;
      let to = this.to + output * this.toStep * COMPLEX;
      for (let left = this.lines; left > 0; left--, from += fromStride, to += toStride) {
        let by = v128.load32_splat(entry, 2 * WORD);
        let re = mul(real(from), by);
        let im = mul(imaginary(from), by);
        for (let weight = entry + WORD, at = from + step; weight < last; weight += WORD, at += step) {
          by = v128.load32_splat(weight, 2 * WORD);
          re = add(re, mul(real(at), by));
          im = add(im, mul(imaginary(at), by));
        }
        put(to, re, im);
      }
    }
  }
}
