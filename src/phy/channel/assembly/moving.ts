// Sends samples through taps that change from each to the next, and sums up what that does to the subcarriers.
import { Transform } from "../../runtime/assembly/fft";
import {
  add,
  all,
  allocate,
  COMPLEX,
  greater,
  imaginary,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";
import { between, Taps } from "../../grid/assembly/taps";

/**
 * A symbol is a sum of tones that last through its prefix, so a delay within the prefix shifts it cyclically, however
 * far its interpolation reaches. Only a channel that `spills` hears the symbol before. Prefixes stay as they are.
 */
class Convolution extends Step {
  /** `line` holds 3·N + prefix values: the N that came before, the prefix, the symbol, and its start again. */
  constructor(
    private taps: Taps,
    private samples: usize,
    private line: usize,
    private prefix: i32,
    private symbols: i32,
    private spills: bool,
  ) {
    super();
  }

  run(): void {
    const taps = this.taps;
    const period = taps.N * COMPLEX;
    const prefix = this.prefix * COMPLEX;
    const width = taps.knotStride;
    const body = this.line + period + prefix;
    for (let symbol = 0, to = this.samples; symbol < this.symbols; symbol++) {
      to += prefix;
      if (this.spills) {
        memory.copy(this.line, body, period);
        memory.copy(body - prefix, to - prefix, prefix);
      } else memory.copy(body - period, to, period);
      memory.copy(body, to, period);
      if (taps.first < 0) memory.copy(body + period, to, -taps.first * COMPLEX);
      for (let time = 0; time < taps.N; time++, to += COMPLEX) {
        const share = taps.shareAt(time);
        let tap = taps.knotBefore(symbol, time);
        let at = body + (time - taps.first) * COMPLEX;
        let re = all(0);
        let im = all(0);
        const end = tap + width;
        do {
          const tapRe = between(real(tap), real(tap + width), share);
          const tapIm = between(imaginary(tap), imaginary(tap + width), share);
          const sentRe = real(at);
          const sentIm = imaginary(at);
          re = add(re, sub(mul(sentRe, tapRe), mul(sentIm, tapIm)));
          im = add(im, add(mul(sentRe, tapIm), mul(sentIm, tapRe)));
          at -= COMPLEX;
        } while ((tap += COMPLEX) < end);
        put(to, re, im);
      }
    }
  }
}

export function newConvolution(taps: Taps, samples: usize, line: usize, prefix: i32, symbols: i32, spills: bool): Step {
  return new Convolution(taps, samples, line, prefix, symbols, spills);
}

/** A tap's mean over a symbol gives the subcarriers their gains, and its variance is what leaks between them. */
class Averages extends Step {
  private response: usize = 0;

  /** `scale` is the channel's power on the data subcarriers over that of its taps. */
  constructor(
    private taps: Taps,
    private transform: Transform,
    private gains: usize,
    private leakage: usize,
    private symbols: i32,
    private scale: f32,
  ) {
    super();
    this.response = allocate(taps.N * COMPLEX);
  }

  /** Puts the mean in the response, and returns the variance. */
  private average(symbol: i32, tap: i32): v128 {
    const taps = this.taps;
    const span = <f32>taps.span;
    let meanRe = all(0);
    let meanIm = all(0);
    let power = all(0);
    for (let time = 0; time < taps.N; time += taps.span) {
      const length = <f32>min(taps.span, taps.N - time);
      const at = taps.knotBefore(symbol, time) + tap * COMPLEX;
      const riseRe = sub(real(at + taps.knotStride), real(at));
      const riseIm = sub(imaginary(at + taps.knotStride), imaginary(at));
      const middle = all((length - 1) / (2 * span));
      const re = add(real(at), mul(middle, riseRe));
      const im = add(imaginary(at), mul(middle, riseIm));
      const weight = all(length / <f32>taps.N);
      const swing = mul(add(mul(riseRe, riseRe), mul(riseIm, riseIm)), all((length * length - 1) / (12 * span * span)));
      meanRe = add(meanRe, mul(weight, re));
      meanIm = add(meanIm, mul(weight, im));
      power = add(power, mul(weight, add(swing, add(mul(re, re), mul(im, im)))));
    }
    put(this.response + taps.placeOf(tap) * COMPLEX, meanRe, meanIm);
    return sub(power, add(mul(meanRe, meanRe), mul(meanIm, meanIm)));
  }

  run(): void {
    for (let symbol = 0; symbol < this.symbols; symbol++) {
      let variance = all(0);
      for (let tap = 0; tap < this.taps.count; tap++) variance = add(variance, this.average(symbol, tap));
      v128.store(this.leakage + symbol * VECTOR, mul(greater(variance, all(0)), all(this.scale)));
      this.transform.run(this.response, this.gains + symbol * this.taps.N * COMPLEX, false);
    }
  }
}

export function newAverages(
  taps: Taps,
  transform: Transform,
  gains: usize,
  leakage: usize,
  symbols: i32,
  scale: f32,
): Step {
  return new Averages(taps, transform, gains, leakage, symbols, scale);
}

/** The power gain of each data subcarrier in the middle of each of a symbol's slices of time. */
class Powers extends Step {
  private response: usize = 0;
  private gains: usize = 0;

  constructor(
    private taps: Taps,
    private transform: Transform,
    private powers: usize,
    private D: i32,
    private slices: i32,
    private symbols: i32,
  ) {
    super();
    this.response = allocate(taps.N * COMPLEX);
    this.gains = allocate(taps.N * COMPLEX);
  }

  run(): void {
    for (let symbol = 0, to = this.powers; symbol < this.symbols; symbol++) {
      for (let slice = 0; slice < this.slices; slice++) {
        this.taps.writeResponse(symbol, ((2 * slice + 1) * this.taps.N) / (2 * this.slices), this.response);
        this.transform.run(this.response, this.gains, false);
        for (let at = this.gains, end = at + this.D * COMPLEX; at < end; at += COMPLEX, to += VECTOR) {
          v128.store(to, add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at))));
        }
      }
    }
  }
}

export function newPowers(taps: Taps, transform: Transform, powers: usize, D: i32, slices: i32, symbols: i32): Step {
  return new Powers(taps, transform, powers, D, slices, symbols);
}
