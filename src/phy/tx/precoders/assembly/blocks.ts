// Steps on a block whose rows are its symbols. Strides are in complex values.
import { Transform } from "../../../runtime/assembly/fft";
import { all, allocate, COMPLEX, imaginary, mul, put, putProduct, real } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

/** Multiplies a row by a table, which has a pair of floats for each of its values. */
// @kernel
export class Twist extends Step {
  constructor(
    private table: usize,
    private from: usize,
    private to: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    for (let at = 0, by = this.table; at < this.count * COMPLEX; at += COMPLEX, by += 8) {
      const from = this.from + at;
      putProduct(this.to + at, real(from), imaginary(from), v128.load32_splat(by), v128.load32_splat(by, 4));
    }
  }
}

/** Transforms each column, and scales it. */
// @kernel
export class Columns extends Step {
  private given: usize = 0;
  private made: usize = 0;

  constructor(
    private transform: Transform,
    private from: usize,
    private fromStride: i32,
    private to: usize,
    private toStride: i32,
    private rows: i32,
    private columns: i32,
    private scale: f32,
    private inverse: bool,
  ) {
    super();
    this.given = allocate(rows * COMPLEX);
    this.made = allocate(rows * COMPLEX);
  }

  run(): void {
    const bytes = this.rows * COMPLEX;
    const scale = all(this.scale);
    for (let column = 0; column < this.columns * COMPLEX; column += COMPLEX) {
      for (let row = 0; row < bytes; row += COMPLEX) {
        const at = this.from + column + row * this.fromStride;
        put(this.given + row, real(at), imaginary(at));
      }
      this.transform.run(this.given, this.made, this.inverse);
      for (let row = 0; row < bytes; row += COMPLEX) {
        const at = this.made + row;
        put(this.to + column + row * this.toStride, mul(real(at), scale), mul(imaginary(at), scale));
      }
    }
  }
}
