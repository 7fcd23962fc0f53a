// Cyclic convolution by FFTs, which is quicker than tap by tap where there are many taps and few knots.
//
// The taps run straight between knots, so the output is a blend of the outputs for the taps at each knot.
import { Taps } from "../../grid/assembly/taps";
import { Transform } from "../../runtime/assembly/fft";
import { add, all, allocate, COMPLEX, imaginary, mul, put, putProduct, real } from "../../runtime/assembly/lanes";

// @kernel
export class Spectral {
  private spectrum: usize = 0;
  private response: usize = 0;
  private product: usize = 0;
  private output: usize = 0;

  constructor(
    private taps: Taps,
    private transform: Transform,
  ) {
    this.spectrum = allocate(taps.N * COMPLEX);
    this.response = allocate(taps.N * COMPLEX);
    this.product = allocate(taps.N * COMPLEX);
    this.output = allocate(taps.N * COMPLEX);
  }

  /** Takes the N samples of a symbol, for the calls of `add` that follow. */
  load(samples: usize): void {
    this.transform.run(samples, this.spectrum, false);
  }

  /** Puts N times the symbol's cyclic convolution with one knot's taps in `output`. */
  private convolve(knot: usize): void {
    const taps = this.taps;
    const product = this.product;
    for (let tap = 0; tap < taps.count; tap++, knot += COMPLEX) {
      put(this.response + taps.placeOf(tap) * COMPLEX, real(knot), imaginary(knot));
    }
    this.transform.run(this.response, product, false);
    for (let at = product, by = this.spectrum, end = at + taps.N * COMPLEX; at < end; at += COMPLEX, by += COMPLEX) {
      putProduct(at, real(at), imaginary(at), real(by), imaginary(by));
    }
    this.transform.run(product, this.output, true);
  }

  /** Adds the received samples from `start` on to the symbol at `to`. `knot` is the symbol's first. */
  add(knot: usize, to: usize, start: i32): void {
    const N = this.taps.N;
    const span = this.taps.span;
    const stride = this.taps.knotStride;
    const slope = stride === 0 ? <f32>0 : 1 / <f32>span;
    for (let middle = 0; middle < (stride === 0 ? N : N + span); middle += span, knot += stride) {
      this.convolve(knot);
      for (let time = max(start, middle - span + 1), end = min(N, middle + span); time < end; time++) {
        const weight = all((1 - slope * <f32>abs(time - middle)) / <f32>N);
        const from = this.output + time * COMPLEX;
        const at = to + time * COMPLEX;
        put(at, add(real(at), mul(weight, real(from))), add(imaginary(at), mul(weight, imaginary(from))));
      }
    }
  }
}
