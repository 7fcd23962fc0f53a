// MMSE estimates shrink towards 0. Where the power gain is P and noise is λ of the signal, they lose the share
// λ/(P + λ) of what was sent, and that loss is their mean square error too.
import {
  add,
  all,
  allocate,
  COMPLEX,
  div,
  greater,
  imaginary,
  mul,
  putProduct,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { scale, squared } from "./vectors";

/** The least λ, and the least share of a point that is kept. Single precision tells nothing smaller from 0. */
export const LEAST: f32 = 1e-6;

/** λ: the noise and the ISI, over the energy of a point. */
// @kernel
export class Level extends Step {
  constructor(
    private noise: usize,
    private level: usize,
    private energy: f32,
    private isi: f32,
  ) {
    super();
  }

  run(): void {
    store<f32>(this.level, max(LEAST, load<f32>(this.noise) / this.energy + this.isi));
  }
}

/** MMSE on each data subcarrier, with the symbol's ICI as noise. The idle ones become 0. */
// @kernel
export class OneTap extends Step {
  constructor(
    private level: usize,
    private ici: usize,
    private spectrum: usize,
    private gains: usize,
    private losses: usize,
    private N: i32,
    private D: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    for (let symbol = 0, loss = this.losses; symbol < this.symbols; symbol++) {
      const level = add(v128.load32_splat(this.level), v128.load(this.ici + symbol * VECTOR));
      let at = this.spectrum + symbol * this.N * COMPLEX;
      let gain = this.gains + symbol * this.N * COMPLEX;
      const end = at + this.D * COMPLEX;
      do {
        const inverse = div(all(1), add(squared(real(gain), imaginary(gain)), level));
        putProduct(at, real(at), imaginary(at), mul(real(gain), inverse), f32x4.neg(mul(imaginary(gain), inverse)));
        v128.store(loss, mul(level, inverse));
        gain += COMPLEX;
        loss += VECTOR;
      } while ((at += COMPLEX) < end);
      memory.fill(at, 0, (this.N - this.D) * COMPLEX);
    }
  }
}

/** Turns power gains into losses. */
// @kernel
export class Losses extends Step {
  constructor(
    private level: usize,
    private powers: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const level = v128.load32_splat(this.level);
    for (let at = this.powers, end = at + this.count * VECTOR; at < end; at += VECTOR) {
      v128.store(at, div(level, add(v128.load(at), level)));
    }
  }
}

/** Gives each point back the mean loss of the slices and subcarriers that it lies on, and weighs it. */
// @kernel
export class Unbiasing extends Step {
  private means: usize = 0;

  /** `losses` has D for each slice of each symbol. A point keeps to its subcarrier, to its slice, or to neither. */
  constructor(
    private losses: usize,
    private values: usize,
    private weights: usize,
    private energy: f32,
    private D: i32,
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
      const last = this.keepsSubcarrier ? first + 1 : ((group + 1) * D) / groups;
      for (let row = 0; row < this.symbols * D; row += D) {
        for (let point = row + first; point < row + last; point++) {
          scale(this.values + point * COMPLEX, factor);
          v128.store(this.weights + point * VECTOR, weight);
        }
      }
      first = last;
    }
  }
}
