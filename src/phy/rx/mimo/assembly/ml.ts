// Maximum-likelihood (ML) detection: the distance of every vector of symbols, and from those the max-log LLRs.
import {
  add,
  all,
  allocate,
  COMPLEX,
  imaginary,
  lesser,
  mul,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Observations } from "./observations";
import { MAX_LAYERS, ROW, System } from "./system";

/** Of one symbol in the table: a pair of floats. */
const PAIR = 8;

/** `points` has the constellation's symbols in the order of their labels. */
// @kernel
export class Exhaustive extends Step {
  private system: System = changetype<System>(0);
  /** For each layer and label, the least distance of the vectors that have it. */
  private least: usize = 0;
  /** For each layer, the address of the symbol that is being tried. */
  private tried: usize = allocate(MAX_LAYERS * 4);

  constructor(
    private observations: Observations,
    private points: usize,
    private order: i32,
    private distortion: f32,
    private llrs: usize,
  ) {
    super();
    this.system = new System(observations.layers, 0, false);
    this.least = allocate(observations.layers * order * VECTOR);
  }

  run(): void {
    const observations = this.observations;
    const system = this.system;
    const end = this.least + system.layers * this.order * VECTOR;
    for (let index = 0, to = this.llrs; index < observations.width; index++) {
      observations.load(index, system.matrix);
      system.factor();
      system.allowFor(this.distortion);
      for (let at = this.least; at < end; at += VECTOR) v128.store(at, all(Infinity));
      this.search(system.layers - 1, all(0));
      for (let at = this.least; at < end; at += this.order * VECTOR) to = this.putLlrs(at, to);
    }
  }

  /** Tries all symbols on this layer and the lower ones, and gives the least distance. `above` is the distance so far. */
  private search(layer: i32, above: v128): v128 {
    const layers = this.system.layers;
    const row = this.system.matrix + layer * ROW;
    let re = real(row + layers * COMPLEX);
    let im = imaginary(row + layers * COMPLEX);
    for (let other = layer + 1; other < layers; other++) {
      const entry = row + other * COMPLEX;
      const point = load<usize>(this.tried + 4 * other);
      const pointRe = v128.load32_splat(point);
      const pointIm = v128.load32_splat(point, 4);
      re = sub(re, sub(mul(real(entry), pointRe), mul(imaginary(entry), pointIm)));
      im = sub(im, add(mul(real(entry), pointIm), mul(imaginary(entry), pointRe)));
    }
    const pivot = real(row + layer * COMPLEX);
    const end = this.points + this.order * PAIR;
    let point = this.points;
    let least = this.least + layer * this.order * VECTOR;
    let best = all(Infinity);
    do {
      const gapRe = sub(re, v128.load32_splat(point));
      const gapIm = sub(im, v128.load32_splat(point, 4));
      let distance = add(above, mul(pivot, add(mul(gapRe, gapRe), mul(gapIm, gapIm))));
      if (layer > 0) {
        store<usize>(this.tried + 4 * layer, point);
        distance = this.search(layer - 1, distance);
      }
      v128.store(least, lesser(v128.load(least), distance));
      best = lesser(best, distance);
      least += VECTOR;
    } while ((point += PAIR) < end);
    return best;
  }

  /** Writes one layer's LLRs, and gives the address after them. */
  private putLlrs(least: usize, to: usize): usize {
    for (let bit = 1; bit < this.order; bit <<= 1, to += VECTOR) {
      let zero = all(Infinity);
      let one = all(Infinity);
      for (let label = 0; label < this.order; label++) {
        if (label & bit) one = lesser(one, v128.load(least + label * VECTOR));
        else zero = lesser(zero, v128.load(least + label * VECTOR));
      }
      v128.store(to, sub(one, zero));
    }
    return to;
  }
}

/** For a link with no code: the label of each symbol from the signs of its LLRs. `mask` has a label's bits. */
// @kernel
export class Signs extends Step {
  constructor(
    private llrs: usize,
    private mask: u32,
    private count: i32,
    private labels: usize,
  ) {
    super();
  }

  run(): void {
    for (let from = this.llrs, to = this.labels, end = to + this.count * VECTOR; to < end; to += VECTOR) {
      let label = i32x4.splat(0);
      for (let rest = this.mask; rest !== 0; rest &= rest - 1, from += VECTOR) {
        label = v128.or(label, i32x4.shl(i32x4.shr_u(v128.load(from), 31), ctz(rest)));
      }
      v128.store(to, label);
    }
  }
}
