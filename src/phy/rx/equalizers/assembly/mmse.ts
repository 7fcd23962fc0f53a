// MMSE estimates shrink towards 0. Where the power gain is P and noise is λ of the signal, they lose the share
// λ/(P + λ) of what was sent, and that loss is their mean square error too.
import { add, all, allocate, COMPLEX, div, greater, mul, sub, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { scale } from "./vectors";

/** The least λ, and the least share of a point that is kept. Single precision tells nothing smaller from 0. */
export const LEAST: f32 = 1e-6;

/** λ for each symbol: all that the equalizer cannot undo, over the energy of a point. */
// @kernel
export class Levels extends Step {
  /** `ici` and `errorVariance` have a vector for each symbol, or are 0. */
  constructor(
    private noise: usize,
    private energy: f32,
    private isi: f32,
    private ici: usize,
    private errorVariance: usize,
    private levels: usize,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const steady = all(max(LEAST, load<f32>(this.noise) / this.energy + this.isi));
    for (let at = 0; at < this.symbols * VECTOR; at += VECTOR) {
      let level = steady;
      if (this.ici) level = add(level, v128.load(this.ici + at));
      if (this.errorVariance) level = add(level, v128.load(this.errorVariance + at));
      v128.store(this.levels + at, level);
    }
  }
}

/** Turns power gains into losses. */
// @kernel
export class Losses extends Step {
  /** Each symbol has `count` powers. */
  constructor(
    private levels: usize,
    private powers: usize,
    private count: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    for (let symbol = 0, at = this.powers; symbol < this.symbols; symbol++) {
      const level = v128.load(this.levels + symbol * VECTOR);
      for (const end = at + this.count * VECTOR; at < end; at += VECTOR) {
        v128.store(at, div(level, add(v128.load(at), level)));
      }
    }
  }
}

/** Gives each point back the mean loss of the slices and subcarriers that it lies on, and weighs it. */
// @kernel
export class Unbiasing extends Step {
  private means: usize = 0;

  /**
   * `losses` has D for each slice of each symbol, and `values` has `points` for each symbol. A point keeps to its
   * subcarrier, to its slice, or to neither.
   */
  constructor(
    private losses: usize,
    private values: usize,
    private weights: usize,
    private energy: f32,
    private D: i32,
    private points: i32,
    private slices: i32,
    private symbols: i32,
    private keepsSubcarrier: bool,
    private keepsSlice: bool,
  ) {
    super();
    this.means = allocate(D * VECTOR);
  }

  run(): void {
    const D = this.D;
    const groups = this.keepsSubcarrier ? D : this.keepsSlice ? this.slices : 1;
    const rows = this.symbols * this.slices;
    const step = this.keepsSubcarrier ? VECTOR : 0;
    memory.fill(this.means, 0, groups * VECTOR);
    for (let row = 0, at = this.losses; row < rows; row++) {
      let to = this.means + (this.keepsSlice ? row % groups : 0) * VECTOR;
      for (const end = at + D * VECTOR; at < end; at += VECTOR, to += step) {
        v128.store(to, add(v128.load(to), v128.load(at)));
      }
    }
    const share = all(<f32>groups / <f32>(rows * D));
    for (let group = 0, first = 0; group < groups; group++) {
      const loss = mul(v128.load(this.means + group * VECTOR), share);
      const kept = greater(sub(all(1), loss), all(LEAST));
      const factor = div(all(1), kept);
      const weight = div(kept, mul(loss, all(this.energy)));
      const last = this.keepsSubcarrier ? first + 1 : ((group + 1) * this.points) / groups;
      for (let row = 0; row < this.symbols * this.points; row += this.points) {
        for (let point = row + first; point < row + last; point++) {
          scale(this.values + point * COMPLEX, factor);
          v128.store(this.weights + point * VECTOR, weight);
        }
      }
      first = last;
    }
  }
}
