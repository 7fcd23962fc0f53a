// A label is one word: the bits of a point, and in its top byte the number of its constellation, or mode.
import { COMPLEX, imaginary, mul, add, real, VECTOR, put } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

export const MODE_SHIFT = 24;
/** In place of a mode, where all labels are of one constellation. */
export const EVERY = -1;

/** Each method works on the `count` points of a block. */
export abstract class Constellation {
  constructor(
    public bits: i32,
    public count: i32,
  ) {}

  /** Writes the points, times `scale`, of the labels that are of this mode. Mode 0 goes first, and zeroes the rest. */
  abstract map(labels: usize, mode: i32, points: usize, scale: f32): void;

  /** Writes the label of the point nearest to each value. */
  abstract slice(values: usize, labels: usize): void;

  /**
   * Slices, and replaces each score by the constellation's log-likelihood less that score. The likelihood is summed
   * over its points, or is that of the nearest.
   */
  abstract weigh(values: usize, weights: usize, labels: usize, scores: usize, summed: bool): void;

  /** Writes ln P(0)/P(1) for each bit of each label, from the nearest point with either value. Labels lie `stride` bytes apart. */
  abstract demap(values: usize, weights: usize, llrs: usize, stride: i32): void;
}

// @inline
export function putOfMode(at: usize, re: v128, im: v128, labels: v128, mode: i32): void {
  if (mode === EVERY) return put(at, re, im);
  const where = i32x4.eq(i32x4.shr_u(labels, MODE_SHIFT), i32x4.splat(mode));
  if (mode === 0) put(at, v128.and(re, where), v128.and(im, where));
  else put(at, v128.or(real(at), v128.and(re, where)), v128.or(imaginary(at), v128.and(im, where)));
}

// @kernel
export class Mapping extends Step {
  constructor(
    private constellation: Constellation,
    private labels: usize,
    private mode: i32,
    private points: usize,
    private scale: f32,
  ) {
    super();
  }

  run(): void {
    this.constellation.map(this.labels, this.mode, this.points, this.scale);
  }
}

// @kernel
export class Slicing extends Step {
  constructor(
    private constellation: Constellation,
    private values: usize,
    private labels: usize,
  ) {
    super();
  }

  run(): void {
    this.constellation.slice(this.values, this.labels);
  }
}

// @kernel
export class Demapping extends Step {
  constructor(
    private constellation: Constellation,
    private values: usize,
    private weights: usize,
    private llrs: usize,
    private stride: i32,
  ) {
    super();
  }

  run(): void {
    this.constellation.demap(this.values, this.weights, this.llrs, this.stride);
  }
}

/** With `against`, each score becomes a ratio: this constellation's likelihood over the one that it held. */
// @kernel
export class Weighing extends Step {
  constructor(
    private constellation: Constellation,
    private values: usize,
    private weights: usize,
    private labels: usize,
    private scores: usize,
    private summed: bool,
    private against: bool,
  ) {
    super();
  }

  run(): void {
    if (!this.against) memory.fill(this.scores, 0, this.constellation.count * VECTOR);
    this.constellation.weigh(this.values, this.weights, this.labels, this.scores, this.summed);
  }
}

/** Sets each score to the log-likelihood that its subcarrier is off. */
// @kernel
export class Silence extends Step {
  constructor(
    private values: usize,
    private weights: usize,
    private scores: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const weights = this.weights;
    const scores = this.scores;
    for (let at = this.values, offset = 0, end = this.count * VECTOR; offset < end; at += COMPLEX, offset += VECTOR) {
      const power = add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at)));
      v128.store(scores + offset, f32x4.neg(mul(power, v128.load(weights + offset))));
    }
  }
}
