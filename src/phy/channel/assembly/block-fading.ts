// Fading that is drawn anew for each symbol, with a mean power gain of 1, and white Gaussian noise.
import { Transform } from "../../runtime/assembly/fft";
import { add, all, allocate, COMPLEX, imaginary, mul, put, putProduct, real, sub } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";

class Noise extends Step {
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

export function newNoise(random: Random, density: usize, samples: usize, count: i32, N: i32): Step {
  return new Noise(random, density, samples, count, N);
}

/** An independent gain on each data subcarrier. */
class Rayleigh extends Step {
  constructor(
    private random: Random,
    private grid: usize,
    private gains: usize,
    private N: i32,
    private D: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const D = this.D;
    for (let row = 0; row < this.symbols * this.N * COMPLEX; row += this.N * COMPLEX) {
      let gain = this.gains + row;
      memory.fill(gain, 0, D * COMPLEX);
      this.random.addNoise(gain, D, 1);
      for (let at = this.grid + row, end = at + D * COMPLEX; at < end; at += COMPLEX, gain += COMPLEX) {
        putProduct(at, real(at), imaginary(at), real(gain), imaginary(gain));
      }
    }
  }
}

export function newRayleigh(random: Random, grid: usize, gains: usize, N: i32, D: i32, symbols: i32): Step {
  return new Rayleigh(random, grid, gains, N, D, symbols);
}

/** Convolves the stream of samples with taps of equal mean power, one sample apart. */
class Echoes extends Step {
  /** The last taps − 1 samples of earlier symbols, then this symbol's. */
  private line: usize = 0;

  /** `responses` and `gains` get N values for each symbol: its taps, and their transform. */
  constructor(
    private random: Random,
    private transform: Transform,
    private samples: usize,
    private responses: usize,
    private gains: usize,
    private taps: i32,
    private N: i32,
    private prefix: i32,
    private symbols: i32,
  ) {
    super();
    this.line = allocate((taps + prefix + N) * COMPLEX);
  }

  run(): void {
    const length = (this.prefix + this.N) * COMPLEX;
    const past = (this.taps - 1) * COMPLEX;
    const line = this.line;
    for (let symbol = 0, to = this.samples; symbol < this.symbols; symbol++) {
      const first = this.responses + symbol * this.N * COMPLEX;
      memory.fill(first, 0, past + COMPLEX);
      this.random.addNoise(first, this.taps, <f32>1 / <f32>this.taps);
      this.transform.run(first, this.gains + symbol * this.N * COMPLEX, false);
      memory.copy(line + past, to, length);
      for (let newest = line + past, end = to + length; to < end; to += COMPLEX, newest += COMPLEX) {
        let re = all(0);
        let im = all(0);
        for (let tap = first, at = newest; tap <= first + past; tap += COMPLEX, at -= COMPLEX) {
          re = add(re, sub(mul(real(at), real(tap)), mul(imaginary(at), imaginary(tap))));
          im = add(im, add(mul(real(at), imaginary(tap)), mul(imaginary(at), real(tap))));
        }
        put(to, re, im);
      }
      memory.copy(line, line + length, past);
    }
  }
}

export function newEchoes(
  random: Random,
  transform: Transform,
  samples: usize,
  responses: usize,
  gains: usize,
  taps: i32,
  N: i32,
  prefix: i32,
  symbols: i32,
): Step {
  return new Echoes(random, transform, samples, responses, gains, taps, N, prefix, symbols);
}
