// What ../rig.ts needs of the module, and the steps that take a signal from one domain to the other.
import { Transform } from "./fft";
import { all, COMPLEX, imaginary, mul, put, real } from "./lanes";
import { Random } from "./random";
import { Sequence, Step } from "./step";

export { allocate, operations, wordOperations } from "./lanes";

export function run(step: Step): void {
  step.run();
}

export function newSequence(steps: usize, count: i32): Step {
  return new Sequence(steps, count);
}

export function newRandom(key: usize): Random {
  return new Random(key);
}

// @kernel
export function startStream(random: Random, stream: f64): void {
  random.start(stream);
}

export function newTransform(size: i32): Transform {
  return new Transform(size);
}

/** Transforms `count` rows. Strides are in complex values. */
// @kernel
class Transforms extends Step {
  constructor(
    private transform: Transform,
    private from: usize,
    private fromStride: i32,
    private to: usize,
    private toStride: i32,
    private count: i32,
    private inverse: bool,
  ) {
    super();
  }

  run(): void {
    for (let row = 0; row < this.count * COMPLEX; row += COMPLEX) {
      this.transform.run(this.from + row * this.fromStride, this.to + row * this.toStride, this.inverse);
    }
  }
}

export function newTransforms(
  transform: Transform,
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
  count: i32,
  inverse: bool,
): Step {
  return new Transforms(transform, from, fromStride, to, toStride, count, inverse);
}

// @kernel
class Prefixes extends Step {
  constructor(
    private samples: usize,
    private N: i32,
    private prefix: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const period = this.N * COMPLEX;
    const prefix = this.prefix * COMPLEX;
    for (let left = this.symbols, start = this.samples; left > 0; left--, start += prefix + period) {
      for (let at = start + prefix; at > start;) {
        at -= COMPLEX;
        put(at, real(at + period), imaginary(at + period));
      }
    }
  }
}

export function newPrefixes(samples: usize, N: i32, prefix: i32, symbols: i32): Step {
  return new Prefixes(samples, N, prefix, symbols);
}

// @kernel
class Scale extends Step {
  constructor(
    private values: usize,
    private count: i32,
    private factor: f32,
  ) {
    super();
  }

  run(): void {
    const factor = all(this.factor);
    for (let at = this.values, end = at + this.count * COMPLEX; at < end; at += COMPLEX) {
      put(at, mul(real(at), factor), mul(imaginary(at), factor));
    }
  }
}

export function newScale(values: usize, count: i32, factor: f32): Step {
  return new Scale(values, count, factor);
}
