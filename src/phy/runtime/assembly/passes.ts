// Stockham's self-sorting passes, decimated in frequency. A pass of radix r splits each of `stride` interleaved
// transforms into r shorter ones. `roots` holds the `size` roots of unity, in the direction of the transform.
import { add, all, COMPLEX, imaginary, mul, put, putProduct, real, sub } from "./lanes";

/** The bytes of a root: one cosine and one sine. */
export const ROOT = 8;

// @inline
function putTurned(at: usize, re: v128, im: v128, root: usize, turned: bool): void {
  if (turned) putProduct(at, re, im, v128.load32_splat(root), v128.load32_splat(root, 4));
  else put(at, re, im);
}

// @inline
function butterfly(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  to: usize,
  step: i32,
  roots: usize,
  turn: i32,
  turned: bool,
): void {
  const evenSumRe = add(real(a), real(c));
  const evenGapRe = sub(real(a), real(c));
  const evenSumIm = add(imaginary(a), imaginary(c));
  const evenGapIm = sub(imaginary(a), imaginary(c));
  const oddSumRe = add(real(b), real(d));
  const oddGapRe = sub(real(b), real(d));
  const oddSumIm = add(imaginary(b), imaginary(d));
  const oddGapIm = sub(imaginary(b), imaginary(d));
  put(to, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm));
  putTurned(to + step, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), roots + turn, turned);
  putTurned(to + 2 * step, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), roots + 2 * turn, turned);
  putTurned(to + 3 * step, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), roots + 3 * turn, turned);
}

export function passOfFour(from: usize, to: usize, size: i32, stride: i32, roots: usize, inverse: bool): void {
  const quarter = (size >> 2) * COMPLEX;
  const step = stride * COMPLEX;
  // Swapping the two odd inputs turns the butterfly the other way.
  const b = inverse ? 3 * quarter : quarter;
  const c = 2 * quarter;
  const d = 4 * quarter - b;
  let at = from;
  for (; at < from + step; at += COMPLEX, to += COMPLEX) butterfly(at, at + b, at + c, at + d, to, step, 0, 0, false);
  while (at < from + quarter) {
    const turn = <i32>((at - from) / (COMPLEX / ROOT));
    const end = at + step;
    to += 3 * step;
    do {
      butterfly(at, at + b, at + c, at + d, to, step, roots, turn, true);
      at += COMPLEX;
      to += COMPLEX;
    } while (at < end);
  }
}

export function lastPassOfTwo(from: usize, to: usize, size: i32): void {
  const half = (size >> 1) * COMPLEX;
  for (let a = from; a < from + half; a += COMPLEX, to += COMPLEX) {
    put(to, add(real(a), real(a + half)), add(imaginary(a), imaginary(a + half)));
    put(to + half, sub(real(a), real(a + half)), sub(imaginary(a), imaginary(a + half)));
  }
}

export function passOfThree(from: usize, to: usize, size: i32, stride: i32, roots: usize): void {
  const third = (size / 3) * COMPLEX;
  const step = stride * COMPLEX;
  const sine = v128.load32_splat(roots + (size / 3) * ROOT, 4);
  for (let at = from, turn = 0; at < from + third; turn += stride * ROOT, to += 2 * step) {
    const end = at + step;
    do {
      const b = at + third;
      const c = b + third;
      const sumRe = add(real(b), real(c));
      const sumIm = add(imaginary(b), imaginary(c));
      const gapRe = mul(sub(real(b), real(c)), sine);
      const gapIm = mul(sub(imaginary(b), imaginary(c)), sine);
      const re = sub(real(at), mul(sumRe, all(0.5)));
      const im = sub(imaginary(at), mul(sumIm, all(0.5)));
      put(to, add(real(at), sumRe), add(imaginary(at), sumIm));
      putTurned(to + step, sub(re, gapIm), add(im, gapRe), roots + turn, turn > 0);
      putTurned(to + 2 * step, add(re, gapIm), sub(im, gapRe), roots + 2 * turn, turn > 0);
      to += COMPLEX;
    } while ((at += COMPLEX) < end);
  }
}

/**
 * Any odd radix. Inputs j and r − j meet the same cosine and opposite sines, and so do outputs j and r − j, which saves
 * three quarters of the products. `pairs` has room for r values.
 */
export function pairedPass(
  from: usize,
  to: usize,
  size: i32,
  stride: i32,
  roots: usize,
  radix: i32,
  pairs: usize,
): void {
  const part = size / radix;
  const step = stride * COMPLEX;
  const lastPair = pairs + (radix - 1) * COMPLEX;
  for (let group = 0; group < part; group += stride, to += (radix - 1) * step) {
    for (const end = from + step; from < end; from += COMPLEX, to += COMPLEX) {
      let totalRe = real(from);
      let totalIm = imaginary(from);
      for (let pair = pairs, a = from, b = from + size * COMPLEX; pair < lastPair; pair += 2 * COMPLEX) {
        a += part * COMPLEX;
        b -= part * COMPLEX;
        put(pair, add(real(a), real(b)), add(imaginary(a), imaginary(b)));
        put(pair + COMPLEX, sub(real(a), real(b)), sub(imaginary(a), imaginary(b)));
        totalRe = add(totalRe, real(pair));
        totalIm = add(totalIm, imaginary(pair));
      }
      put(to, totalRe, totalIm);
      for (let output = 1; 2 * output < radix; output++) {
        let re = real(from);
        let im = imaginary(from);
        let gapRe = all(0);
        let gapIm = all(0);
        for (let pair = pairs, power = 0; pair < lastPair; pair += 2 * COMPLEX) {
          power += output * part;
          power -= select(size, 0, power >= size);
          const cosine = v128.load32_splat(roots + power * ROOT);
          const sine = v128.load32_splat(roots + power * ROOT, 4);
          re = add(re, mul(real(pair), cosine));
          im = add(im, mul(imaginary(pair), cosine));
          gapRe = add(gapRe, mul(real(pair + COMPLEX), sine));
          gapIm = add(gapIm, mul(imaginary(pair + COMPLEX), sine));
        }
        const mirror = radix - output;
        putTurned(to + output * step, sub(re, gapIm), add(im, gapRe), roots + group * output * ROOT, group > 0);
        putTurned(to + mirror * step, add(re, gapIm), sub(im, gapRe), roots + group * mirror * ROOT, group > 0);
      }
    }
  }
}
