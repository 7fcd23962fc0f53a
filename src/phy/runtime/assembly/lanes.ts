// Four packets go through the link side by side, one in each lane of a SIMD vector. A complex value is two vectors:
// the real parts, then the imaginary parts.
//
// The link is built twice. Where the build sets COUNTING to 0, every trace of counting is compiled away.
//
// Hot loops test at the bottom. V8 hoists vector constants only out of such loops, and rebuilds them in each turn of
// any other. Long chains of arithmetic are cut into several short loops, whose turns the processor can overlap.

export const LANES = 4;
/** Sizes in bytes. */
export const WORD = 4;
export const VECTOR = 16;
export const COMPLEX = 32;

/** Arithmetic and comparisons on data, with an integer of any size counted as one value. */
export let operations: i64 = 0;
/** The same, with each 32-bit word of a long integer counted. */
export let wordOperations: i64 = 0;

// @inline
export function tally(count: i32, words: i32 = count): void {
  if (!COUNTING) return;
  operations += count;
  wordOperations += words;
}

// @inline
export function counted(result: v128): v128 {
  tally(LANES);
  return result;
}

// @inline
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

// @inline
export function add(a: v128, b: v128): v128 {
  return counted(f32x4.add(a, b));
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return counted(f32x4.sub(a, b));
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return counted(f32x4.mul(a, b));
}

// @inline
export function div(a: v128, b: v128): v128 {
  return counted(f32x4.div(a, b));
}

// @inline
export function lesser(a: v128, b: v128): v128 {
  return counted(f32x4.pmin(a, b));
}

// @inline
export function greater(a: v128, b: v128): v128 {
  return counted(f32x4.pmax(a, b));
}

// @inline
export function real(at: usize): v128 {
  return v128.load(at);
}

// @inline
export function imaginary(at: usize): v128 {
  return v128.load(at, VECTOR);
}

// @inline
export function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, VECTOR);
}

// @inline
export function putProduct(at: usize, re: v128, im: v128, byRe: v128, byIm: v128): void {
  put(at, sub(mul(re, byRe), mul(im, byIm)), add(mul(re, byIm), mul(im, byRe)));
}

// @inline
export function addProduct(to: usize, re: v128, im: v128, byRe: v128, byIm: v128): void {
  const sumRe = add(real(to), sub(mul(re, byRe), mul(im, byIm)));
  put(to, sumRe, add(imaginary(to), add(mul(re, byIm), mul(im, byRe))));
}

/** In each lane, the word at its own offset. */
// @inline
export function gather(base: usize, offsets: v128): v128 {
  let words = v128.load32_zero(base + i32x4.extract_lane(offsets, 0));
  words = v128.load32_lane(base + i32x4.extract_lane(offsets, 1), words, 1);
  words = v128.load32_lane(base + i32x4.extract_lane(offsets, 2), words, 2);
  return v128.load32_lane(base + i32x4.extract_lane(offsets, 3), words, 3);
}

/** Zeroed memory that starts on a cache line, with room to read or write one value past its end. */
export function allocate(bytes: i32): usize {
  const start = (heap.alloc(bytes + 128) + 63) & ~63;
  memory.fill(start, 0, bytes + 64);
  return start;
}
