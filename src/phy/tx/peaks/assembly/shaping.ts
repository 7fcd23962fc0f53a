import { COMPLEX, counted, imaginary, mul, put, real } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

/** Puts `width` values in the middle of D subcarriers, repeats them cyclically to the edges, and weights them all. */
// @kernel
export class Shaping extends Step {
  constructor(
    private from: usize,
    private width: i32,
    private to: usize,
    private D: i32,
    private weights: usize,
  ) {
    super();
  }

  run(): void {
    const end = this.from + this.width * COMPLEX;
    let at = end - ((this.D - this.width) >> 1) * COMPLEX;
    for (let k = 0; k < this.D; k++, at += COMPLEX) {
      if (at === end) at = this.from;
      const weight = v128.load32_splat(this.weights + 4 * k);
      put(this.to + k * COMPLEX, mul(real(at), weight), mul(imaginary(at), weight));
    }
  }
}

/** Turns every other point of each layer by 90°, or `back`. The layers' points lie side by side. */
// @kernel
export class Rotating extends Step {
  constructor(
    private points: usize,
    private count: i32,
    private layers: i32,
    private back: bool,
  ) {
    super();
  }

  run(): void {
    const run = this.layers * COMPLEX;
    for (let first = this.points + run, end = this.points + this.count * COMPLEX; first < end; first += 2 * run) {
      for (let at = first; at < first + run; at += COMPLEX) {
        if (this.back) put(at, imaginary(at), counted(f32x4.neg(real(at))));
        else put(at, counted(f32x4.neg(imaginary(at))), real(at));
      }
    }
  }
}
