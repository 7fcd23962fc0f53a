// Soft decisions: the mean and the variance of each point that was sent, given an estimate with a Gaussian error.
import { decay } from "../../../runtime/assembly/elementary";
import {
  add,
  all,
  allocate,
  COMPLEX,
  div,
  imaginary,
  lesser,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { squared } from "./vectors";

/** A constellation as a sum of independent parts, each a list of points: QAM's two axes, or all of PSK. */
// @kernel
export class Decider {
  private distances: usize = 0;
  /** The mean of each point given its estimate. */
  means: usize = 0;
  /** Over the block: the mean variance about those, and the mean square of their distance from the estimates. */
  variance: usize = allocate(VECTOR);
  distance: usize = allocate(VECTOR);

  /** `points` has `size` pairs of floats for each part. */
  constructor(
    private points: usize,
    private parts: i32,
    private size: i32,
    public count: i32,
  ) {
    this.distances = allocate(size * VECTOR);
    this.means = allocate(count * COMPLEX);
  }

  /** Adds one part's mean to the value at `to`, and returns its variance. */
  // @inline
  private weighPart(points: usize, re: v128, im: v128, weight: v128, to: usize): v128 {
    const end = points + 8 * this.size;
    let nearest = all(f32.MAX_VALUE);
    for (let at = points, kept = this.distances; at < end; at += 8, kept += VECTOR) {
      const pointRe = v128.load32_splat(at);
      const pointIm = v128.load32_splat(at, 4);
      const distance = add(mul(pointRe, sub(pointRe, add(re, re))), mul(pointIm, sub(pointIm, add(im, im))));
      v128.store(kept, distance);
      nearest = lesser(nearest, distance);
    }
    let total = all(0);
    let meanRe = all(0);
    let meanIm = all(0);
    let power = all(0);
    for (let at = points, kept = this.distances; at < end; at += 8, kept += VECTOR) {
      const likelihood = decay(mul(sub(v128.load(kept), nearest), weight));
      total = add(total, likelihood);
      meanRe = add(meanRe, mul(likelihood, v128.load32_splat(at)));
      meanIm = add(meanIm, mul(likelihood, v128.load32_splat(at, 4)));
      power = add(power, mul(likelihood, squared(v128.load32_splat(at), v128.load32_splat(at, 4))));
    }
    meanRe = div(meanRe, total);
    meanIm = div(meanIm, total);
    put(to, add(real(to), meanRe), add(imaginary(to), meanIm));
    return sub(div(power, total), squared(meanRe, meanIm));
  }

  decide(values: usize, weight: v128): void {
    let variance = all(0);
    let distance = all(0);
    for (let at = values, to = this.means, end = at + this.count * COMPLEX; at < end; at += COMPLEX, to += COMPLEX) {
      put(to, all(0), all(0));
      for (let part = 0; part < this.parts; part++) {
        variance = add(
          variance,
          this.weighPart(this.points + 8 * part * this.size, real(at), imaginary(at), weight, to),
        );
      }
      distance = add(distance, squared(sub(real(at), real(to)), sub(imaginary(at), imaginary(to))));
    }
    v128.store(this.variance, div(variance, all(<f32>this.count)));
    v128.store(this.distance, div(distance, all(<f32>this.count)));
  }
}
