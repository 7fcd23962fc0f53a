// A rectangular grid of points, 2 apart: BPSK and QAM. A label has the Gray code of its in-phase level in its low half,
// and that of its quadrature level in its high half.
import { decay, log, ROUNDER } from "../../../runtime/assembly/elementary";
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  greater,
  imaginary,
  lesser,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Constellation, MODE_SHIFT, putOfMode } from "./constellation";

/** A coordinate on the scale where the levels of its axis are 0, 1, 2 and so on. */
// @inline
function onAxis(coordinate: v128, lowest: v128): v128 {
  return mul(sub(coordinate, lowest), all(0.5));
}

/** The nearest level, plus ROUNDER. */
// @inline
function nearest(position: v128, top: v128): v128 {
  return add(lesser(greater(position, all(0)), top), all(ROUNDER));
}

// @inline
function labelOf(nearestI: v128, nearestQ: v128): v128 {
  const levels = v128.or(v128.and(nearestI, i32x4.splat(0xffff)), i32x4.shl(nearestQ, 16));
  return counted(v128.xor(levels, i16x8.shr_u(levels, 1)));
}

/**
 * The highest bit of a Gray code tells the side of the axis's centre. At y from it, the nearest level of the other side
 * is |y| + 1 away. The two sides mirror each other, so folding one onto the other brings up the next bit.
 */
function softenAxis(
  values: usize,
  weights: usize,
  count: i32,
  levels: i32,
  lowest: f32,
  llrs: usize,
  stride: i32,
): void {
  if (levels === 1) return;
  const centre = all(lowest + <f32>(levels - 1));
  const widest = all(<f32>(levels >> 1));
  const sign = all(-0.0);
  const half = all(0.5);
  const one = all(1);
  const highest = (ctz(levels) - 1) * VECTOR;
  const end = values + count * COMPLEX;
  do {
    const weight = v128.load(weights);
    let y = sub(v128.load(values), centre);
    let at = llrs + highest;
    for (let fold = widest; at > llrs; at -= VECTOR, fold = f32x4.mul(fold, half)) {
      v128.store(at, y);
      y = sub(fold, v128.andnot(y, sign));
    }
    v128.store(at, y);
    const gap = sub(v128.andnot(y, sign), one);
    do {
      const folded = v128.load(at);
      const other = add(v128.andnot(folded, sign), one);
      v128.store(at, v128.xor(mul(mul(sub(other, gap), add(other, gap)), weight), v128.andnot(sign, folded)));
    } while ((at += VECTOR) <= llrs + highest);
    weights += VECTOR;
    llrs += stride;
  } while ((values += COMPLEX) < end);
}

// @kernel
export class Qam extends Constellation {
  /**
   * For each point and axis: the distance from the nearest level, that level, and the likelihoods of all the levels
   * added up as a multiple of the nearest one's.
   */
  private gaps: usize = 0;
  private nearestLevels: usize = 0;
  private sums: usize = 0;
  private exponents: usize = 0;

  constructor(
    count: i32,
    private levelsI: i32,
    private levelsQ: i32,
    private lowestI: f32,
    private lowestQ: f32,
  ) {
    super(ctz(levelsI * levelsQ), count);
    this.gaps = allocate(count * COMPLEX);
    this.nearestLevels = allocate(count * COMPLEX);
    this.sums = allocate(count * COMPLEX);
    this.exponents = allocate(count * VECTOR);
  }

  map(labels: usize, mode: i32, points: usize, scale: f32): void {
    const spacing = all(2 * scale);
    const lowestI = all(this.lowestI * scale);
    const lowestQ = all(this.lowestQ * scale);
    const end = points + this.count * COMPLEX;
    do {
      const label = v128.load(labels);
      let levels = v128.and(label, i32x4.splat((1 << MODE_SHIFT) - 1));
      levels = v128.xor(levels, i16x8.shr_u(levels, 1));
      levels = v128.xor(levels, i16x8.shr_u(levels, 2));
      levels = v128.xor(levels, i16x8.shr_u(levels, 4));
      const re = mul(f32x4.convert_i32x4_s(v128.and(levels, i32x4.splat(0xffff))), spacing);
      const im = mul(f32x4.convert_i32x4_s(i32x4.shr_u(levels, 16)), spacing);
      putOfMode(points, add(re, lowestI), add(im, lowestQ), label, mode);
      labels += VECTOR;
    } while ((points += COMPLEX) < end);
  }

  slice(values: usize, labels: usize): void {
    const lowestI = all(this.lowestI);
    const lowestQ = all(this.lowestQ);
    const topI = all(<f32>(this.levelsI - 1));
    const topQ = all(<f32>(this.levelsQ - 1));
    const end = values + this.count * COMPLEX;
    do {
      const nearestI = nearest(onAxis(real(values), lowestI), topI);
      v128.store(labels, labelOf(nearestI, nearest(onAxis(imaginary(values), lowestQ), topQ)));
      labels += VECTOR;
    } while ((values += COMPLEX) < end);
  }

  weigh(values: usize, weights: usize, labels: usize, scores: usize, summed: bool): void {
    const lowestI = all(this.lowestI);
    const lowestQ = all(this.lowestQ);
    const topI = all(<f32>(this.levelsI - 1));
    const topQ = all(<f32>(this.levelsQ - 1));
    const gap = this.gaps;
    const level = this.nearestLevels;
    const end = this.count * VECTOR;
    let at = 0;
    do {
      const i = onAxis(real(values + 2 * at), lowestI);
      const q = onAxis(imaginary(values + 2 * at), lowestQ);
      const nearestI = nearest(i, topI);
      const nearestQ = nearest(q, topQ);
      v128.store(labels + at, labelOf(nearestI, nearestQ));
      const levelI = sub(nearestI, all(ROUNDER));
      const levelQ = sub(nearestQ, all(ROUNDER));
      put(level + 2 * at, levelI, levelQ);
      put(gap + 2 * at, sub(i, levelI), sub(q, levelQ));
    } while ((at += VECTOR) < end);
    at = 0;
    do {
      const gapI = real(gap + 2 * at);
      const gapQ = imaginary(gap + 2 * at);
      const exponent = mul(add(mul(gapI, gapI), mul(gapQ, gapQ)), mul(v128.load(weights + at), all(-4)));
      v128.store(scores + at, sub(exponent, v128.load(scores + at)));
    } while ((at += VECTOR) < end);
    if (summed) this.weighOthers(weights, scores);
  }

  demap(values: usize, weights: usize, llrs: usize, stride: i32): void {
    const bitsI = ctz(this.levelsI);
    softenAxis(values, weights, this.count, this.levelsI, this.lowestI, llrs, stride);
    softenAxis(values + VECTOR, weights, this.count, this.levelsQ, this.lowestQ, llrs + bitsI * VECTOR, stride);
  }

  /**
   * Brings in the points other than the nearest. The sum over a grid is a product of one sum for each axis. The nearest
   * point is factored out of it, so nothing overflows or vanishes however small the noise.
   */
  private weighOthers(weights: usize, scores: usize): void {
    const sum = this.sums;
    const end = this.count * VECTOR;
    let at = 0;
    do put(sum + 2 * at, all(1), all(1));
    while ((at += VECTOR) < end);
    for (let step = 1; step < this.levelsI; step++) this.addLevel(0, <f32>step, <f32>this.levelsI, weights);
    for (let step = 1; step < this.levelsQ; step++) this.addLevel(VECTOR, <f32>step, <f32>this.levelsQ, weights);
    at = 0;
    do v128.store(scores + at, add(v128.load(scores + at), log(mul(real(sum + 2 * at), imaginary(sum + 2 * at)))));
    while ((at += VECTOR) < end);
  }

  /** Adds to an axis's sums the level that lies `step` above the nearest, counting on from the lowest past the top. */
  private addLevel(axis: usize, step: f32, levels: f32, weights: usize): void {
    const gap = this.gaps + axis;
    const level = this.nearestLevels + axis;
    const sum = this.sums + axis;
    const exponent = this.exponents;
    const end = this.count * VECTOR;
    let at = 0;
    do {
      const past = counted(f32x4.ge(v128.load(level + 2 * at), all(levels - step)));
      const away = sub(all(2 * step), v128.and(past, all(2 * levels)));
      const further = mul(away, sub(away, mul(v128.load(gap + 2 * at), all(4))));
      v128.store(exponent + at, mul(further, v128.load(weights + at)));
    } while ((at += VECTOR) < end);
    at = 0;
    do v128.store(sum + 2 * at, add(v128.load(sum + 2 * at), decay(v128.load(exponent + at))));
    while ((at += VECTOR) < end);
  }
}
