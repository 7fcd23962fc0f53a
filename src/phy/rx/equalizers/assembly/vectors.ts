// The inner loops of the equalizers that work on a band of taps. Lengths are in bytes, and may be 0.
import { add, all, COMPLEX, imaginary, mul, put, real, sub } from "../../../runtime/assembly/lanes";

// @inline
function change(to: usize, re: v128, im: v128, adds: bool): void {
  if (adds) put(to, add(real(to), re), add(imaginary(to), im));
  else put(to, sub(real(to), re), sub(imaginary(to), im));
}

/** Adds Σ a·conj(b) to the value at `to`, or takes it away. */
// @inline
export function accumulate(to: usize, a: usize, b: usize, bytes: i32, adds: bool): void {
  if (bytes <= 0) return;
  let re = all(0);
  let im = all(0);
  const end = a + bytes;
  do {
    const aRe = real(a);
    const aIm = imaginary(a);
    const bRe = real(b);
    const bIm = imaginary(b);
    re = add(re, add(mul(aRe, bRe), mul(aIm, bIm)));
    im = add(im, sub(mul(aIm, bRe), mul(aRe, bIm)));
    b += COMPLEX;
  } while ((a += COMPLEX) < end);
  change(to, re, im, adds);
}

/** The same twice, sharing the loads of b. The second sum is `stride` further on in a, and `toStride` in `to`. */
// @inline
export function accumulateTwo(to: usize, toStride: i32, a: usize, stride: i32, b: usize, bytes: i32, adds: bool): void {
  if (bytes <= 0) return;
  let firstRe = all(0);
  let firstIm = all(0);
  let secondRe = all(0);
  let secondIm = all(0);
  let other = a + stride;
  const end = a + bytes;
  do {
    const re = real(b);
    const im = imaginary(b);
    const aRe = real(a);
    const aIm = imaginary(a);
    firstRe = add(firstRe, add(mul(aRe, re), mul(aIm, im)));
    firstIm = add(firstIm, sub(mul(aIm, re), mul(aRe, im)));
    const otherRe = real(other);
    const otherIm = imaginary(other);
    secondRe = add(secondRe, add(mul(otherRe, re), mul(otherIm, im)));
    secondIm = add(secondIm, sub(mul(otherIm, re), mul(otherRe, im)));
    b += COMPLEX;
    other += COMPLEX;
  } while ((a += COMPLEX) < end);
  change(to, firstRe, firstIm, adds);
  change(to + toStride, secondRe, secondIm, adds);
}

/** Takes each value at `from`, times a factor, from its match at `to`. */
// @inline
export function takeMultiple(to: usize, from: usize, bytes: i32, re: v128, im: v128): void {
  if (bytes <= 0) return;
  const end = to + bytes;
  do {
    const fromRe = real(from);
    const fromIm = imaginary(from);
    const restRe = sub(real(to), sub(mul(fromRe, re), mul(fromIm, im)));
    put(to, restRe, sub(imaginary(to), add(mul(fromRe, im), mul(fromIm, re))));
    from += COMPLEX;
  } while ((to += COMPLEX) < end);
}

// @inline
export function scale(at: usize, factor: v128): void {
  put(at, mul(real(at), factor), mul(imaginary(at), factor));
}

// @inline
export function squared(re: v128, im: v128): v128 {
  return add(mul(re, re), mul(im, im));
}
