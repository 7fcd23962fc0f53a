// One resource element's normal equations, (HᴴH/σ² + ridge·I)·x = Hᴴy/σ², and their factors UᴴDU.
//
// U is upper triangular with ones on its diagonal. With u the right side after the same elimination, the distance
// ‖y − Hx‖²/σ² + ridge·‖x‖² is Σ dₖ·|uₖ − (Ux)ₖ|² and a constant. Row k involves only the layers from k on.
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  div,
  greater,
  imaginary,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";

export const MAX_LAYERS = 4;
/** In bytes. A row has an entry for each layer, and then the right side. */
export const ROW = (MAX_LAYERS + 1) * COMPLEX;

/** Below this share of its diagonal entry, a pivot is rounding error. */
const PRECISION: f32 = 1e-6;
/** Keeps a channel of zeros from dividing by zero. */
const TINY: f32 = 1e-12;

// @inline
export function power(at: usize): v128 {
  return add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at)));
}

/** Takes (re + j·im) times the value at `by` from the value at `at`. */
// @inline
function subtractProduct(at: usize, re: v128, im: v128, by: usize): void {
  put(
    at,
    sub(real(at), sub(mul(re, real(by)), mul(im, imaginary(by)))),
    sub(imaginary(at), add(mul(re, imaginary(by)), mul(im, real(by)))),
  );
}

// @inline
function swap(a: usize, b: usize, where: v128): void {
  const change = v128.and(v128.xor(v128.load(a), v128.load(b)), where);
  v128.store(a, v128.xor(v128.load(a), change));
  v128.store(b, v128.xor(v128.load(b), change));
}

// @inline
function swapComplex(a: usize, b: usize, where: v128): void {
  swap(a, b, where);
  swap(a + VECTOR, b + VECTOR, where);
}

export class System {
  /** After `factor`: U and u, and on the diagonal dₖ with 1/dₖ in place of an imaginary part. */
  matrix: usize = allocate(MAX_LAYERS * ROW);
  /** The layer that each row stands for, as an integer in each lane. */
  order: usize = allocate(MAX_LAYERS * VECTOR);
  /** After `solve`, for each row: the estimate, and the variance of its error. */
  estimates: usize = allocate(MAX_LAYERS * COMPLEX);
  variances: usize = allocate(MAX_LAYERS * VECTOR);
  private inverse: usize = allocate(ROW);

  /** `ridge` is 1 over a symbol's mean energy for MMSE, and 0 otherwise. `sorted` puts the strongest layers last. */
  constructor(
    public layers: i32,
    public ridge: f32,
    private sorted: bool,
  ) {}

  factor(): void {
    const layers = this.layers;
    const matrix = this.matrix;
    const floor = all(max(this.ridge, TINY));
    for (let k = 0, at = matrix; k < layers; k++, at += ROW + COMPLEX) {
      put(at, add(mul(real(at), all(1 + PRECISION)), floor), all(0));
      v128.store(this.order + k * VECTOR, i32x4.splat(k));
    }
    for (let k = 0; k < layers; k++) {
      if (this.sorted) this.bringWeakest(k);
      const row = matrix + k * ROW;
      const pivot = greater(real(row + k * COMPLEX), floor);
      const inverse = div(all(1), pivot);
      put(row + k * COMPLEX, pivot, inverse);
      for (let i = k + 1; i <= layers; i++) {
        const entry = row + i * COMPLEX;
        const re = mul(real(entry), inverse);
        const im = mul(imaginary(entry), inverse);
        for (let j = i; i < layers && j <= layers; j++) {
          subtractProduct(matrix + i * ROW + j * COMPLEX, re, f32x4.neg(im), row + j * COMPLEX);
        }
        put(entry, re, im);
      }
    }
  }

  /** In each lane, makes the layer with the least pivot among those that are left the k-th. */
  private bringWeakest(k: i32): void {
    const layers = this.layers;
    const matrix = this.matrix;
    for (let i = k + 1; i < layers; i++) {
      const rowK = matrix + k * ROW;
      const rowI = matrix + i * ROW;
      const where = counted(f32x4.lt(real(rowI + i * COMPLEX), real(rowK + k * COMPLEX)));
      const conjugate = v128.and(where, all(-0.0));
      swap(rowK + k * COMPLEX, rowI + i * COMPLEX, where);
      swap(this.order + k * VECTOR, this.order + i * VECTOR, where);
      for (let row = matrix; row < rowK; row += ROW) swapComplex(row + k * COMPLEX, row + i * COMPLEX, where);
      for (let j = i + 1; j <= layers; j++) swapComplex(rowK + j * COMPLEX, rowI + j * COMPLEX, where);
      // Only the upper triangle is kept, so the entries that cross the diagonal are conjugated.
      for (let j = k + 1; j <= i; j++) {
        const a = rowK + j * COMPLEX;
        v128.store(a, v128.xor(imaginary(a), conjugate), VECTOR);
        if (j === i) break;
        const b = matrix + j * ROW + i * COMPLEX;
        v128.store(b, v128.xor(imaginary(b), conjugate), VECTOR);
        swapComplex(a, b, where);
      }
    }
  }

  /** The estimate is U⁻¹u, and its error has the covariance U⁻¹D⁻¹U⁻ᴴ. Both come from one row of U⁻¹ at a time. */
  solve(): void {
    const layers = this.layers;
    const matrix = this.matrix;
    const inverse = this.inverse;
    for (let k = 0; k < layers; k++) {
      const row = matrix + k * ROW;
      let variance = imaginary(row + k * COMPLEX);
      // Clearing row k with the rows below leaves −U⁻¹ where U was, and the estimate on the right side.
      for (let at = (k + 1) * COMPLEX; at <= layers * COMPLEX; at += COMPLEX) {
        put(inverse + at, real(row + at), imaginary(row + at));
      }
      for (let i = k + 1; i < layers; i++) {
        const entry = inverse + i * COMPLEX;
        const below = matrix + i * ROW;
        variance = add(variance, mul(power(entry), imaginary(below + i * COMPLEX)));
        for (let j = i + 1; j <= layers; j++) {
          subtractProduct(inverse + j * COMPLEX, real(entry), imaginary(entry), below + j * COMPLEX);
        }
      }
      const estimate = inverse + layers * COMPLEX;
      put(this.estimates + k * COMPLEX, real(estimate), imaginary(estimate));
      v128.store(this.variances + k * VECTOR, variance);
    }
  }

  /** Lowers each dₖ by what distortion of this variance in the symbols adds to the error of row k. */
  allowFor(distortion: f32): void {
    for (let k = 0, row = this.matrix; distortion > 0 && k < this.layers; k++, row += ROW) {
      let gain = all(1);
      for (let j = k + 1; j < this.layers; j++) gain = add(gain, power(row + j * COMPLEX));
      const variance = add(imaginary(row + k * COMPLEX), mul(gain, all(distortion)));
      put(row + k * COMPLEX, div(all(1), variance), variance);
    }
  }
}

/** What an MMSE estimate with an error of this variance keeps of its symbol. */
// @inline
export function shareKept(variance: v128, ridge: f32): v128 {
  return greater(sub(all(1), mul(variance, all(ridge))), all(PRECISION));
}
