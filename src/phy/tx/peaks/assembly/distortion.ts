// Measures the distortion of a signal, and lets the receiver allow for it.
import { add, all, COMPLEX, div, imaginary, mul, real, sub, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { power } from "./nonlinearity";

// @inline
function addLanes(to: usize, values: v128): void {
  const pairs = f32x4.add(values, v128.shuffle<f64>(values, values, 1, 0));
  store<f64>(to, load<f64>(to) + f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

/**
 * Adds to four doubles: Σ|x|², Σ|e|², and the two parts of Σ e·x*. x is the ideal signal in rows of D, and e what the actual one
 * differs from it by. Sums of the difference keep their precision where the distortion is slight.
 */
// @kernel
export class Comparing extends Step {
  constructor(
    private ideal: usize,
    private actual: usize,
    private rows: i32,
    private D: i32,
    private sums: usize,
  ) {
    super();
  }

  run(): void {
    for (let row = 0; row < this.rows * this.D * COMPLEX; row += this.D * COMPLEX) {
      let sent = all(0);
      let error = all(0);
      let crossRe = all(0);
      let crossIm = all(0);
      for (
        let x = this.ideal + row, y = this.actual + row, end = x + this.D * COMPLEX;
        x < end;
        x += COMPLEX, y += COMPLEX
      ) {
        const re = sub(real(y), real(x));
        const im = sub(imaginary(y), imaginary(x));
        sent = add(sent, power(x));
        error = add(error, add(mul(re, re), mul(im, im)));
        crossRe = add(crossRe, add(mul(re, real(x)), mul(im, imaginary(x))));
        crossIm = add(crossIm, sub(mul(im, real(x)), mul(re, imaginary(x))));
      }
      addLanes(this.sums, sent);
      addLanes(this.sums + 8, error);
      addLanes(this.sums + 16, crossRe);
      addLanes(this.sums + 24, crossIm);
    }
  }
}

/** Adds `variance` to the variance that each weight is 1 over. */
// @kernel
export class Discounting extends Step {
  constructor(
    private from: usize,
    private to: usize,
    private count: i32,
    private variance: f32,
  ) {
    super();
  }

  run(): void {
    const variance = all(this.variance);
    for (let at = 0; at < this.count * VECTOR; at += VECTOR) {
      const weight = v128.load(this.from + at);
      v128.store(this.to + at, div(weight, add(mul(weight, variance), all(1))));
    }
  }
}
