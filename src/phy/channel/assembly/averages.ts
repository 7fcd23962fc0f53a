import { Taps } from "../../grid/assembly/taps";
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

/** A tap's mean over a symbol gives the subcarriers their gains, and its variance is the ICI. */
// @kernel
export class Averages extends Step {
  private response: usize = 0;

  /** It adds `scale` times the variance of one pair's taps to `ici`, or with `first` puts it there. */
  constructor(
    private taps: Taps,
    private transform: Transform,
    private gains: usize,
    private ici: usize,
    private symbols: i32,
    private scale: f32,
    private first: bool,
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
      const at = this.ici + symbol * VECTOR;
      v128.store(at, add(this.first ? all(0) : v128.load(at), mul(greater(variance, all(0)), all(this.scale))));
      this.transform.run(this.response, this.gains + symbol * this.taps.N * COMPLEX, false);
    }
  }
}
