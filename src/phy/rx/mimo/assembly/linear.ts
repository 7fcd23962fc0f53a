// The linear detectors: zero forcing (ZF) and linear minimum mean square error (LMMSE).
import { add, all, COMPLEX, div, imaginary, mul, put, real, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Observations } from "./observations";
import { shareKept, System } from "./system";

/** Writes each layer's estimates and the variances of their errors, in rows of `stride`. */
// @kernel
export class Separating extends Step {
  private system: System = changetype<System>(0);

  constructor(
    private observations: Observations,
    ridge: f32,
    private estimates: usize,
    private variances: usize,
    private stride: i32,
  ) {
    super();
    this.system = new System(observations.layers, ridge, false);
  }

  run(): void {
    const system = this.system;
    for (let index = 0; index < this.observations.width; index++) {
      this.observations.load(index, system.matrix);
      system.factor();
      system.solve();
      for (let layer = 0, to = index; layer < system.layers; layer++, to += this.stride) {
        const estimate = system.estimates + layer * COMPLEX;
        put(this.estimates + to * COMPLEX, real(estimate), imaginary(estimate));
        v128.store(this.variances + to * VECTOR, v128.load(system.variances + layer * VECTOR));
      }
    }
  }
}

/**
 * Takes the bias out of one layer's `count` estimates, and writes them and their weights `layers` places apart. Each
 * run of `spread` estimates shares their errors evenly.
 */
// @kernel
export class Merging extends Step {
  constructor(
    private estimates: usize,
    private variances: usize,
    private ridge: f32,
    private count: i32,
    private spread: i32,
    private values: usize,
    private weights: usize,
    private layers: i32,
  ) {
    super();
  }

  run(): void {
    const spread = this.spread;
    let from = this.estimates;
    for (let at = this.variances, last = at + this.count * VECTOR, to = 0; at < last;) {
      const end = at + spread * VECTOR;
      let variance = v128.load(at);
      while ((at += VECTOR) < end) variance = add(variance, v128.load(at));
      if (spread > 1) variance = mul(variance, all(1 / <f32>spread));
      const kept = shareKept(variance, this.ridge);
      const scale = div(all(1), kept);
      const weight = div(kept, variance);
      for (let left = spread; left > 0; left--, from += COMPLEX, to += this.layers) {
        put(this.values + to * COMPLEX, mul(real(from), scale), mul(imaginary(from), scale));
        v128.store(this.weights + to * VECTOR, weight);
      }
    }
  }
}
