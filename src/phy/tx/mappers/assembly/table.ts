// Any points, such as PSK's, listed in the order of their labels.
import { decay, log } from "../../../runtime/assembly/elementary";
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  gather,
  imaginary,
  lesser,
  mul,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Constellation, putOfMode } from "./constellation";

/** The bytes of a point in the list: two floats. */
const POINT = 8;

// @kernel
export class Table extends Constellation {
  /** The squared distance of one value from each point. */
  private distances: usize = 0;

  constructor(
    count: i32,
    private points: usize,
    private order: i32,
  ) {
    super(ctz(order), count);
    this.distances = allocate(order * VECTOR);
  }

  map(labels: usize, mode: i32, points: usize, scale: f32): void {
    for (const end = points + this.count * COMPLEX; points < end; points += COMPLEX, labels += VECTOR) {
      const label = v128.load(labels);
      const offsets = i32x4.shl(v128.and(label, i32x4.splat(this.order - 1)), ctz(POINT));
      const re = mul(gather(this.points, offsets), all(scale));
      const im = mul(gather(this.points + 4, offsets), all(scale));
      putOfMode(points, re, im, label, mode);
    }
  }

  /** Fills `distances`, writes the nearest point's label, and gives its distance. */
  private measure(value: usize, label: usize): v128 {
    const re = real(value);
    const im = imaginary(value);
    let least = all(Infinity);
    let nearest = i32x4.splat(0);
    for (let index = 0, point = this.points; index < this.order; index++, point += POINT) {
      const gapRe = sub(re, v128.load32_splat(point));
      const gapIm = sub(im, v128.load32_splat(point, 4));
      const distance = add(mul(gapRe, gapRe), mul(gapIm, gapIm));
      v128.store(this.distances + index * VECTOR, distance);
      nearest = i32x4.max_s(nearest, v128.and(i32x4.splat(index), counted(f32x4.lt(distance, least))));
      least = f32x4.pmin(least, distance);
    }
    v128.store(label, nearest);
    return least;
  }

  slice(values: usize, labels: usize): void {
    for (let at = 0; at < this.count * VECTOR; at += VECTOR) this.measure(values + 2 * at, labels + at);
  }

  weigh(values: usize, weights: usize, labels: usize, scores: usize, summed: bool): void {
    const end = this.distances + this.order * VECTOR;
    for (let at = 0; at < this.count * VECTOR; at += VECTOR) {
      const least = this.measure(values + 2 * at, labels + at);
      const weight = v128.load(weights + at);
      let score = f32x4.neg(add(mul(least, weight), v128.load(scores + at)));
      if (summed) {
        let sum = all(0);
        for (let each = this.distances; each < end; each += VECTOR)
          sum = add(sum, decay(mul(sub(v128.load(each), least), weight)));
        score = add(score, log(sum));
      }
      v128.store(scores + at, score);
    }
  }

  /** Each bit halves the list: a pair of labels that differ only in it keeps the lesser of its distances. */
  demap(values: usize, weights: usize, llrs: usize, stride: i32): void {
    const distances = this.distances;
    for (let at = 0; at < this.count * VECTOR; at += VECTOR, llrs += stride) {
      this.measure(values + 2 * at, llrs);
      for (let bit = 0; bit < this.bits; bit++) {
        let zero = all(Infinity);
        let one = zero;
        for (let pair = 0; pair < (this.order >> (bit + 1)) * VECTOR; pair += VECTOR) {
          const even = v128.load(distances + 2 * pair);
          const odd = v128.load(distances + 2 * pair, VECTOR);
          zero = lesser(zero, even);
          one = lesser(one, odd);
          v128.store(distances + pair, lesser(even, odd));
        }
        v128.store(llrs + bit * VECTOR, mul(sub(one, zero), v128.load(weights + at)));
      }
    }
  }
}
