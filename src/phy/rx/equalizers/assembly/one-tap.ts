import { add, all, COMPLEX, div, imaginary, mul, put, real, sub, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { squared } from "./vectors";

/** Without fading the weights change only with the noise. */
// @kernel
export class EvenWeights extends Step {
  constructor(
    private noise: usize,
    private power: f32,
    private weights: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const weight = all(this.power / load<f32>(this.noise));
    for (let index = 0; index < this.count; index++) v128.store(this.weights + index * VECTOR, weight);
  }
}

/**
 * Maximal-ratio combining of the antennas on each data subcarrier, into the first antenna's place. With `shrinks` it is
 * MMSE: `rated` gets the losses, and the idle subcarriers become 0. Without, it is unbiased, and `rated` gets weights.
 */
// @kernel
export class OneTap extends Step {
  /** `known` is the mean of what each symbol sends, or 0. */
  constructor(
    private levels: usize,
    private known: usize,
    private energy: f32,
    private spectrum: usize,
    private gains: usize,
    private rated: usize,
    private shrinks: bool,
    private N: i32,
    private D: i32,
    private symbols: i32,
    private antennas: i32,
  ) {
    super();
  }

  run(): void {
    const stride = this.symbols * this.N * COMPLEX;
    const others = this.antennas * stride;
    const shrinks = this.shrinks;
    for (let symbol = 0, to = this.rated; symbol < this.symbols; symbol++) {
      const level = v128.load(this.levels + symbol * VECTOR);
      const floor = shrinks ? level : all(1e-20);
      const factor = shrinks ? level : div(all(1 / this.energy), level);
      let at = this.spectrum + symbol * this.N * COMPLEX;
      let gain = this.gains + symbol * this.N * COMPLEX;
      let known = this.known;
      const end = at + this.D * COMPLEX;
      do {
        let power = add(squared(real(gain), imaginary(gain)), floor);
        let re = add(mul(real(at), real(gain)), mul(imaginary(at), imaginary(gain)));
        let im = sub(mul(imaginary(at), real(gain)), mul(real(at), imaginary(gain)));
        for (let other = stride; other < others; other += stride) {
          const gainRe = real(gain + other);
          const gainIm = imaginary(gain + other);
          power = add(power, squared(gainRe, gainIm));
          re = add(re, add(mul(real(at + other), gainRe), mul(imaginary(at + other), gainIm)));
          im = add(im, sub(mul(imaginary(at + other), gainRe), mul(real(at + other), gainIm)));
        }
        if (known) {
          re = add(re, mul(level, real(known)));
          im = add(im, mul(level, imaginary(known)));
          known += COMPLEX;
        }
        const inverse = div(all(1), power);
        put(at, mul(re, inverse), mul(im, inverse));
        v128.store(to, mul(factor, shrinks ? inverse : power));
        gain += COMPLEX;
        to += VECTOR;
      } while ((at += COMPLEX) < end);
      if (shrinks) memory.fill(at, 0, (this.N - this.D) * COMPLEX);
    }
  }
}
