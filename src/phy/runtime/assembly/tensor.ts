// Steps on whole tensors.
import { Transform } from "./fft";
import { all, COMPLEX, imaginary, mul, put, real } from "./lanes";
import { Step } from "./step";

/** Transforms `count` rows. Strides are in complex values. */
// @kernel
export class Transforms extends Step {
  constructor(
    private transform: Transform,
    private from: usize,
    private fromStride: i32,
    private to: usize,
    private toStride: i32,
    private count: i32,
    private inverse: bool,
  ) {
    super();
  }

  run(): void {
    for (let row = 0; row < this.count * COMPLEX; row += COMPLEX) {
      this.transform.run(this.from + row * this.fromStride, this.to + row * this.toStride, this.inverse);
    }
  }
}

// @kernel
export class Prefixes extends Step {
  constructor(
    private samples: usize,
    private N: i32,
    private prefix: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const period = this.N * COMPLEX;
    const prefix = this.prefix * COMPLEX;
    for (let left = this.symbols, start = this.samples; left > 0; left--, start += prefix + period) {
      for (let at = start + prefix; at > start;) {
        at -= COMPLEX;
        put(at, real(at + period), imaginary(at + period));
      }
    }
  }
}

// @kernel
export class Scale extends Step {
  constructor(
    private values: usize,
    private count: i32,
    private factor: f32,
  ) {
    super();
  }

  run(): void {
    const factor = all(this.factor);
    for (let at = this.values, end = at + this.count * COMPLEX; at < end; at += COMPLEX) {
      put(at, mul(real(at), factor), mul(imaginary(at), factor));
    }
  }
}

/** Copies `rows` rows. Their length and the strides are in bytes. */
// @kernel
export class Copy extends Step {
  constructor(
    private from: usize,
    private fromStride: i32,
    private to: usize,
    private toStride: i32,
    private rows: i32,
    private bytes: i32,
  ) {
    super();
  }

  run(): void {
    for (let row = 0; row < this.rows; row++) {
      memory.copy(this.to + row * this.toStride, this.from + row * this.fromStride, this.bytes);
    }
  }
}
