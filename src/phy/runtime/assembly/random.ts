// Random bits from one SFC32 generator (Chris Doty-Humphrey's "small fast counting") in each lane, and Gaussian noise.
import { excessOf, exponentOf, logOfParts, multiplyAdd } from "./elementary";
import { add, all, allocate, COMPLEX, imaginary, mul, put, real, VECTOR } from "./lanes";

const KEY = 64;
const CHUNK = 128 * COMPLEX;

// Least-squares fits of sin(πx/2) and cos(πx/2) on [−1, 1], good to 10⁻⁶.
const S1: f32 = 1.570791;
const S3: f32 = -0.64589266;
const S5: f32 = 0.079433971;
const S7: f32 = -0.0043328817;
const C0: f32 = 0.99999995;
const C2: f32 = -1.2336982;
const C4: f32 = 0.25365071;
const C6: f32 = -0.020810571;
const C8: f32 = 0.00085816254;

function generate(state: usize, start: usize, bytes: i32): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let counter = v128.load(state, 48);
  let at = start;
  do {
    const result = i32x4.add(i32x4.add(a, counter), b);
    counter = i32x4.add(counter, i32x4.splat(1));
    a = v128.xor(b, i32x4.shr_u(b, 9));
    b = i32x4.add(c, i32x4.shl(c, 3));
    c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), result);
    v128.store(at, result);
  } while ((at += VECTOR) < start + bytes);
  put(state, a, b);
  put(state + COMPLEX, c, counter);
}

/**
 * Makes a radius √(−variance · ln u) of each pair of words. The uniform u has 43 bits, 12 of them from the second word,
 * so the tail is true to 7.8 standard deviations. Near u = 1 it works from 1 − u, for the deepest fades.
 */
function drawRadii(drawn: usize, radii: usize, bytes: i32, variance: f32): void {
  const unit = all(1.0 / 2147483648);
  let at = 0;
  do {
    const whole = i32x4.shr_u(real(drawn + at), 1);
    const low = f32x4.convert_i32x4_s(v128.and(imaginary(drawn + at), i32x4.splat(4095)));
    const fraction = multiplyAdd(low, all(1.0 / 4096), 1.0 / 8192);
    const u = mul(add(f32x4.convert_i32x4_s(whole), fraction), unit);
    const belowOne = mul(add(f32x4.convert_i32x4_s(v128.or(whole, i32x4.splat(i32.MIN_VALUE))), fraction), unit);
    const exponent = exponentOf(u);
    put(radii + at, exponent, v128.bitselect(excessOf(u, exponent), belowOne, i32x4.shr_s(exponent, 31)));
  } while ((at += COMPLEX) < bytes);
  at = 0;
  do v128.store(radii + at, logOfParts(real(radii + at), imaginary(radii + at)));
  while ((at += COMPLEX) < bytes);
  at = 0;
  do {
    const radius = f32x4.sqrt(mul(real(radii + at), all(-variance)));
    v128.store(radii + at, v128.xor(radius, i32x4.shl(real(drawn + at), 31)));
  } while ((at += COMPLEX) < bytes);
}

/** Each radius has a random sign, so half a turn is enough for its angle. */
function addTurned(drawn: usize, radii: usize, to: usize, bytes: i32): void {
  let at = 0;
  do {
    const angle = f32x4.convert_i32x4_s(i32x4.shr_s(imaginary(drawn + at), 12));
    const x = multiplyAdd(angle, all(1.0 / 524288), 1.0 / 1048576);
    const square = mul(x, x);
    const sine = multiplyAdd(multiplyAdd(multiplyAdd(all(S7), square, S5), square, S3), square, S1);
    const inner = multiplyAdd(multiplyAdd(all(C8), square, C6), square, C4);
    const cosine = multiplyAdd(multiplyAdd(inner, square, C2), square, C0);
    const radius = real(radii + at);
    put(to, add(real(to), mul(radius, cosine)), add(imaginary(to), mul(mul(radius, x), sine)));
    to += COMPLEX;
  } while ((at += COMPLEX) < bytes);
}

// @kernel
export class Random {
  private state: usize = allocate(KEY);
  private drawn: usize = allocate(CHUNK);
  private radii: usize = allocate(CHUNK);

  /** `key` is the address of the bytes that name a family of random streams. */
  constructor(private key: usize) {}

  /** Starts the key's stream with this number. Streams start from the same counter, so they cannot run into each other. */
  start(stream: f64): void {
    const state = this.state;
    memory.copy(state, this.key, KEY);
    const low = v128.xor(v128.load(state), i32x4.splat(<i32>(<u64>stream)));
    put(state, low, v128.xor(v128.load(state, 16), i32x4.splat(<i32>((<u64>stream) >> 32))));
    this.fill(this.drawn, 24 * VECTOR);
  }

  /** Fills whole vectors. */
  fill(start: usize, bytes: i32): void {
    generate(this.state, start, bytes);
  }

  /** Adds circular complex Gaussian noise of this variance (both parts together), by the method of Box and Muller. */
  addNoise(start: usize, count: i32, variance: f32): void {
    for (let to = start, end = start + count * COMPLEX; to < end; to += CHUNK) {
      const bytes = min(CHUNK, <i32>(end - to));
      this.fill(this.drawn, bytes);
      drawRadii(this.drawn, this.radii, bytes, variance);
      addTurned(this.drawn, this.radii, to, bytes);
    }
  }
}

// @kernel
export function startStream(random: Random, stream: f64): void {
  random.start(stream);
}
