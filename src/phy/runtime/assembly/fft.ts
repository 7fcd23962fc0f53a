// The discrete Fourier transform of any length, unscaled both ways.
import { all, allocate, COMPLEX, imaginary, put, putProduct, real, WORD } from "./lanes";
import { lastPassOfTwo, pairedPass, passOfFour, passOfThree, ROOT } from "./passes";

/** Past this prime factor, Bluestein's convolution is quicker than a pass. */
const LARGEST_RADIX = 67;

/** Odd factors come first, then fours, and a last two needs no twiddles. */
function radixOf(length: i32): i32 {
  const odd = length >> ctz(length);
  for (let factor = 3; factor * factor <= odd; factor += 2) if (odd % factor === 0) return factor;
  return odd > 1 ? odd : min(length, 4);
}

function rootsOf(length: i32, sign: f64): usize {
  const roots = allocate(length * ROOT);
  for (let index = 0; index < length; index++) {
    const angle = (2 * Math.PI * index) / length;
    store<f32>(roots + index * ROOT, <f32>Math.cos(angle));
    store<f32>(roots + index * ROOT, <f32>(sign * Math.sin(angle)), 4);
  }
  return roots;
}

// @kernel
export class Transform {
  private radices: usize = allocate(32 * WORD);
  private passes: i32 = 0;
  private forwardRoots: usize = 0;
  private inverseRoots: usize = 0;
  private scratch: usize = 0;
  private pairs: usize = allocate(LARGEST_RADIX * COMPLEX);
  private chirps: Bluestein | null = null;

  constructor(private size: i32) {
    let largest = 0;
    for (let rest = size; rest > 1; rest /= radixOf(rest)) {
      store<i32>(this.radices + WORD * this.passes++, radixOf(rest));
      largest = max(largest, radixOf(rest));
    }
    if (largest > LARGEST_RADIX) {
      this.chirps = new Bluestein(size);
    } else {
      this.scratch = allocate(size * COMPLEX);
      this.forwardRoots = rootsOf(size, -1);
      this.inverseRoots = rootsOf(size, 1);
    }
  }

  /** `from` stays as it is, and may not overlap `to`. */
  run(from: usize, to: usize, inverse: bool): void {
    const chirps = this.chirps;
    if (chirps) return chirps.run(from, to, inverse);
    const size = this.size;
    const roots = inverse ? this.inverseRoots : this.forwardRoots;
    if (size === 1) memory.copy(to, from, COMPLEX);
    for (let left = this.passes, next = this.radices, stride = 1; left > 0; left--, next += WORD) {
      const radix = load<i32>(next);
      const target = left & 1 ? to : this.scratch;
      if (radix === 4) passOfFour(from, target, size, stride, roots, inverse);
      else if (radix === 2) lastPassOfTwo(from, target, size);
      else if (radix === 3) passOfThree(from, target, size, stride, roots);
      else pairedPass(from, target, size, stride, roots, radix, this.pairs);
      from = target;
      stride *= radix;
    }
  }
}

function multiply(from: usize, by: usize, to: usize, count: i32): void {
  for (const end = to + count * COMPLEX; to < end; from += COMPLEX, by += COMPLEX, to += COMPLEX) {
    putProduct(to, real(from), imaginary(from), real(by), imaginary(by));
  }
}

/** As 2jk = j² + k² − (k − j)², a transform is a convolution with a chirp, which a power of two can hold. */
class Bluestein {
  private length: i32 = 0;
  private inner: Transform = changetype<Transform>(0);
  private chirp: usize = 0;
  private filter: usize = 0;
  private padded: usize = 0;
  private spectrum: usize = 0;

  constructor(private size: i32) {
    const length = (this.length = 1 << (32 - clz(2 * size - 2)));
    this.inner = new Transform(length);
    this.chirp = allocate(size * COMPLEX);
    this.filter = allocate(length * COMPLEX);
    this.padded = allocate(length * COMPLEX);
    this.spectrum = allocate(length * COMPLEX);
    for (let index = 0; index < size; index++) {
      const angle = (Math.PI * <f64>((<i64>index * index) % (2 * size))) / size;
      const cosine = <f32>Math.cos(angle);
      const sine = <f32>Math.sin(angle);
      put(this.chirp + index * COMPLEX, all(cosine), all(-sine));
      put(this.padded + index * COMPLEX, all(cosine / <f32>length), all(sine / <f32>length));
      memory.copy(this.padded + ((length - index) % length) * COMPLEX, this.padded + index * COMPLEX, COMPLEX);
    }
    this.inner.run(this.padded, this.filter, false);
  }

  run(from: usize, to: usize, inverse: bool): void {
    const size = this.size;
    const padded = this.padded;
    const spectrum = this.spectrum;
    multiply(from, this.chirp, padded, size);
    memory.fill(padded + size * COMPLEX, 0, (this.length - size) * COMPLEX);
    this.inner.run(padded, spectrum, false);
    multiply(spectrum, this.filter, spectrum, this.length);
    this.inner.run(spectrum, padded, true);
    multiply(padded, this.chirp, inverse ? padded : to, size);
    // The inverse is the same transform, read backwards.
    for (let index = 0; inverse && index < size; index++) {
      const at = padded + ((size - index) % size) * COMPLEX;
      put(to + index * COMPLEX, real(at), imaginary(at));
    }
  }
}
