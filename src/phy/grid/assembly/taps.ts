// A channel's taps through a block. They are held at knots, `span` samples apart, and run straight between them.
// Time is counted from the end of a symbol's prefix.
import { add, all, COMPLEX, imaginary, mul, put, real, sub } from "../../runtime/assembly/lanes";

// @inline
export function between(from: v128, to: v128, share: v128): v128 {
  return add(from, mul(share, sub(to, from)));
}

// @kernel
export class Taps {
  /** Strides are in bytes. Taps that stand still have a `knotStride` of 0. */
  constructor(
    public N: i32,
    public first: i32,
    public count: i32,
    public span: i32,
    public knots: usize,
    public knotStride: i32,
    public symbolStride: i32,
  ) {}

  /** The knot at or before this time. */
  // @inline
  knotBefore(symbol: i32, time: i32): usize {
    return this.knots + symbol * this.symbolStride + (time / this.span) * this.knotStride;
  }

  /** How far this time is from that knot to the next. */
  // @inline
  shareAt(time: i32): v128 {
    return all(<f32>(time % this.span) / <f32>this.span);
  }

  /** The place of a tap in a cyclic response of N samples. */
  // @inline
  placeOf(tap: i32): i32 {
    return (this.first + tap + this.N) % this.N;
  }

  /** Writes the taps at one time into a cyclic response of N samples. */
  writeResponse(symbol: i32, time: i32, response: usize): void {
    const share = this.shareAt(time);
    for (let tap = 0, at = this.knotBefore(symbol, time); tap < this.count; tap++, at += COMPLEX) {
      const next = at + this.knotStride;
      const to = response + this.placeOf(tap) * COMPLEX;
      put(to, between(real(at), real(next), share), between(imaginary(at), imaginary(next), share));
    }
  }

  /** Writes a symbol's channel matrix by columns: for each sample that is sent, the gain that each tap gives it. */
  writeColumns(symbol: i32, columns: usize, pitch: i32): void {
    const N = this.N;
    const width = this.count * COMPLEX;
    const stride = this.knotStride;
    for (let time = 0; time < N; time++) {
      const share = this.shareAt(time);
      let at = this.knotBefore(symbol, time);
      let offset = ((time - this.first + N) % N) * pitch;
      const end = at + width;
      do {
        const re = between(real(at), real(at + stride), share);
        put(columns + offset, re, between(imaginary(at), imaginary(at + stride), share));
        offset += COMPLEX - pitch;
        if (offset < 0) offset += N * pitch;
      } while ((at += COMPLEX) < end);
    }
  }

  /** Copies a symbol's samples so that column i meets those from i on. There are N, and then the first few again. */
  writeAligned(samples: usize, to: usize): void {
    const start = this.placeOf(0) * COMPLEX;
    const period = this.N * COMPLEX;
    memory.copy(to, samples + start, period - start);
    memory.copy(to + period - start, samples, start);
    memory.copy(to + period, to, (this.count - 1) * COMPLEX);
  }
}
