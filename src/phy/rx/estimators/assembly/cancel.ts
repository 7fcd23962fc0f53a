// Takes an embedded pilot out of what was received. Every symbol has the same pilot, whose subcarriers or samples are
// at `pilot`. The symbols of all antennas are counted together, as `rows`.
import { between, Taps } from "../../../grid/assembly/taps";
import { add, COMPLEX, imaginary, mul, put, real, sub } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

// @inline
function takeProduct(to: usize, by: usize, re: v128, im: v128): void {
  const restRe = sub(real(to), sub(mul(real(by), re), mul(imaginary(by), im)));
  put(to, restRe, sub(imaginary(to), add(mul(real(by), im), mul(imaginary(by), re))));
}

// @kernel
export class CancelByGains extends Step {
  constructor(
    private pilot: usize,
    private gains: usize,
    private spectrum: usize,
    private N: i32,
    private D: i32,
    private rows: i32,
  ) {
    super();
  }

  run(): void {
    for (let row = 0; row < this.rows * this.N * COMPLEX; row += this.N * COMPLEX) {
      for (let at = 0; at < this.D * COMPLEX; at += COMPLEX) {
        const gain = this.gains + row + at;
        takeProduct(this.spectrum + row + at, this.pilot + at, real(gain), imaginary(gain));
      }
    }
  }
}

// @kernel
export class CancelByTaps extends Step {
  constructor(
    private pilot: usize,
    private taps: Taps,
    private samples: usize,
    private prefix: i32,
    private rows: i32,
  ) {
    super();
  }

  run(): void {
    const taps = this.taps;
    const N = taps.N;
    for (let row = 0, to = this.samples; row < this.rows; row++) {
      to += this.prefix * COMPLEX;
      for (let time = 0; time < N; time++, to += COMPLEX) {
        const share = taps.shareAt(time);
        let sent = this.pilot + ((time - taps.first + N) % N) * COMPLEX;
        for (let at = taps.knotBefore(row, time), end = at + taps.count * COMPLEX; at < end; at += COMPLEX) {
          const next = at + taps.knotStride;
          takeProduct(to, sent, between(real(at), real(next), share), between(imaginary(at), imaginary(next), share));
          sent += sent > this.pilot ? -COMPLEX : (N - 1) * COMPLEX;
        }
      }
    }
  }
}
