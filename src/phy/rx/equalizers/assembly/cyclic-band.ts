// A positive definite matrix that is a band with corners, and its Cholesky factor in the same place.
//
// Only the lower half is held. The corner fills the last `reach` rows of the factor, the border, so those are held
// whole; each of the others has a 0 and `reach` values before its diagonal. A factored diagonal holds its own inverse.
import { all, allocate, COMPLEX, div, greater, imaginary, mul, put, real } from "../../../runtime/assembly/lanes";
import { accumulate, accumulateTwo, scale, takeMultiple } from "./vectors";

/** The border fades as it leaves the corner. Below a float's precision it is 0, and so never a slow subnormal number. */
const NEGLIGIBLE: f32 = 1e-8;
/** The rows of the band for so many columns of the border stay in the nearest cache. */
const COLUMNS = 8;

// @inline
function flushed(value: v128): v128 {
  return v128.and(value, f32x4.gt(f32x4.abs(value), all(NEGLIGIBLE)));
}

/** Scales a value of the border, and returns bits that are all 0 if it is. */
// @inline
function settle(at: usize, factor: v128): v128 {
  const re = flushed(mul(real(at), factor));
  const im = flushed(mul(imaginary(at), factor));
  put(at, re, im);
  return v128.or(re, im);
}

// @inline
function invertRoot(diagonal: usize, least: v128): v128 {
  const inverse = div(all(1), f32x4.sqrt(greater(real(diagonal), least)));
  v128.store(diagonal, inverse);
  return inverse;
}

export class CyclicBand {
  /** The rows above the border. */
  private inner: i32 = 0;
  private band: usize = 0;
  private border: usize = 0;
  /** Between the border's rows: a little more than their length, so that they fall on different sets of the cache. */
  private stride: i32 = 0;
  /** The border is 0 from this column up to `resumed`, where its own band begins. */
  private faded: i32 = 0;
  private resumed: i32 = 0;

  constructor(
    private size: i32,
    private reach: i32,
  ) {
    this.inner = size - reach;
    this.resumed = max(0, size - 2 * reach);
    // In each, a row of zeros completes the last pair.
    this.band = allocate((size - reach + 1) * (reach + 2) * COMPLEX);
    this.stride = (size + 6) * COMPLEX;
    this.border = allocate((reach + 1) * this.stride);
  }

  /** Where a row's column 0 would be. */
  // @inline
  row(index: i32): usize {
    const inner = this.inner;
    return index < inner
      ? this.band + (index + 1) * (this.reach + 1) * COMPLEX
      : this.border + (index - inner) * this.stride;
  }

  /** Where the values that run up to a row's diagonal begin. */
  // @inline
  private startOf(index: i32): i32 {
    return index < this.inner ? max(0, index - this.reach) : this.resumed;
  }

  clear(): void {
    memory.fill(this.band, 0, this.inner * (this.reach + 2) * COMPLEX);
    memory.fill(this.border, 0, this.reach * this.stride);
  }

  /** Two rows at a time. The second starts a column early, on its 0. */
  private factorBand(least: v128): void {
    const stride = (this.reach + 1) * COMPLEX;
    for (let i = 0; i < this.inner; i += 2) {
      const start = this.startOf(i);
      const from = this.row(i) + start * COMPLEX;
      let at = from;
      for (let j = start; j <= i; j++, at += COMPLEX) {
        const other = this.row(j);
        accumulateTwo(at, stride, from, stride, other + start * COMPLEX, <i32>(at - from), false);
        if (j < i) scale(at, real(other + j * COMPLEX));
        else invertRoot(at, least);
        scale(at + stride, real(other + j * COMPLEX));
      }
      if (i + 1 === this.inner) return;
      accumulate(at + stride, from + stride, from + stride, <i32>(at - from), false);
      invertRoot(at + stride, least);
    }
  }

  /** The border's values in some columns of the band, two rows at a time. Returns whether any is not 0. */
  private factorColumns(from: i32, to: i32): bool {
    const stride = this.stride;
    let any = all(0);
    for (let own = this.border, end = own + this.reach * stride; own < end; own += 2 * stride) {
      for (let j = from; j < to; j++) {
        const at = own + j * COMPLEX;
        const bytes = min(j, this.reach) * COMPLEX;
        const diagonal = this.row(j) + j * COMPLEX;
        accumulateTwo(at, stride, at - bytes, stride, diagonal - bytes, bytes, false);
        any = v128.or(any, v128.or(settle(at, real(diagonal)), settle(at + stride, real(diagonal))));
      }
    }
    return v128.any_true(any);
  }

  /** Where the border meets itself. */
  private factorCorner(least: v128): void {
    const stride = this.stride;
    const skip = this.resumed * COMPLEX;
    for (let j = this.inner; j < this.size; j++) {
      const pivot = this.row(j);
      const column = j * COMPLEX;
      const end = this.row(this.size);
      for (let own = pivot; own < end; own += 2 * stride) {
        accumulateTwo(own + column, stride, own, stride, pivot, this.faded * COMPLEX, false);
        accumulateTwo(own + column, stride, own + skip, stride, pivot + skip, column - skip, false);
      }
      const inverse = invertRoot(pivot + column, least);
      for (let own = pivot + stride; own < end; own += stride) scale(own + column, inverse);
    }
  }

  /** `least` is a bound below the eigenvalues, which rounding must not take a pivot under. */
  factor(least: v128): void {
    this.factorBand(least);
    let column = 0;
    for (let empty = 0; column < this.resumed && empty < this.reach;) {
      const next = min(column + COLUMNS, this.resumed);
      empty = this.factorColumns(column, next) ? 0 : empty + COLUMNS;
      column = next;
    }
    this.faded = column;
    this.factorColumns(this.resumed, this.inner);
    this.factorCorner(least);
  }

  /** Turns the conjugate of a right-hand side into the conjugate of the solution, which keeps all the sums of one form. */
  solveConjugate(values: usize): void {
    for (let i = 0; i < this.size; i++) {
      const at = values + i * COMPLEX;
      const diagonal = this.row(i) + i * COMPLEX;
      const bytes = (i - this.startOf(i)) * COMPLEX;
      if (i >= this.inner) accumulate(at, values, this.row(i), this.faded * COMPLEX, false);
      accumulate(at, at - bytes, diagonal - bytes, bytes, false);
      scale(at, real(diagonal));
    }
    for (let i = this.size - 1; i >= 0; i--) {
      const at = values + i * COMPLEX;
      const own = this.row(i);
      const start = this.startOf(i) * COMPLEX;
      scale(at, real(own + i * COMPLEX));
      takeMultiple(values + start, own + start, i * COMPLEX - start, real(at), imaginary(at));
      if (i >= this.inner) takeMultiple(values, own, this.faded * COMPLEX, real(at), imaginary(at));
    }
  }
}
