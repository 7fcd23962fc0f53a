// Gains that are drawn anew for each symbol, and additive white Gaussian noise (AWGN).
import { add, addProduct, all, COMPLEX, imaginary, mul, put, putProduct, real } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";

// @kernel
export class Noise extends Step {
  constructor(
    private random: Random,
    private density: usize,
    private samples: usize,
    private count: i32,
    private N: i32,
  ) {
    super();
  }

  /** The unscaled FFT adds up the noise of N samples. */
  run(): void {
    this.random.addNoise(this.samples, this.count, load<f32>(this.density) / <f32>this.N);
  }
}

/** Draws the first `count` values of each row from a complex Gaussian distribution. Rows are `length` values long. */
// @kernel
export class Fading extends Step {
  constructor(
    private random: Random,
    private values: usize,
    private rows: i32,
    private length: i32,
    private count: i32,
    private variance: f32,
  ) {
    super();
  }

  run(): void {
    for (let row = 0, at = this.values; row < this.rows; row++, at += this.length * COMPLEX) {
      memory.fill(at, 0, this.count * COMPLEX);
      this.random.addNoise(at, this.count, this.variance);
    }
  }
}

/** Multiplies the values of the pairs of antennas, `count` for each, by a lower triangular matrix of floats. */
// @kernel
export class Correlating extends Step {
  constructor(
    private matrix: usize,
    private values: usize,
    private pairs: i32,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const bytes = this.count * COMPLEX;
    for (let pair = this.pairs - 1; pair > 0; pair--) {
      for (let first = this.values; first < this.values + bytes; first += COMPLEX) {
        let re = all(0);
        let im = all(0);
        for (let other = 0, at = first; other <= pair; other++, at += bytes) {
          const weight = v128.load32_splat(this.matrix + 4 * (pair * this.pairs + other));
          re = add(re, mul(weight, real(at)));
          im = add(im, mul(weight, imaginary(at)));
        }
        put(first + pair * bytes, re, im);
      }
    }
  }
}

/** Gives each receive antenna the sum of the layers times their gains, on the first D of each symbol's N subcarriers. */
// @kernel
export class Gains extends Step {
  constructor(
    private sent: usize,
    private gains: usize,
    private received: usize,
    private layers: i32,
    private rx: i32,
    private symbols: i32,
    private N: i32,
    private D: i32,
  ) {
    super();
  }

  run(): void {
    const period = this.N * COMPLEX;
    const antenna = this.symbols * period;
    for (let pair = 0; pair < this.rx * this.layers; pair++) {
      const layer = pair % this.layers;
      for (let row = 0; row < antenna; row += period) {
        let at = this.sent + layer * antenna + row;
        let gain = this.gains + pair * antenna + row;
        let to = this.received + (pair / this.layers) * antenna + row;
        const end = to + this.D * COMPLEX;
        do {
          if (layer === 0) putProduct(to, real(at), imaginary(at), real(gain), imaginary(gain));
          else addProduct(to, real(at), imaginary(at), real(gain), imaginary(gain));
          at += COMPLEX;
          gain += COMPLEX;
        } while ((to += COMPLEX) < end);
      }
    }
  }
}
