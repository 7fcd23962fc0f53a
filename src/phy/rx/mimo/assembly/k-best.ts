// Soft K-best detection of BPSK and square QAM: max-log LLRs over the survivors of the search in tree.ts.
//
// Often no survivor has the other value of a bit, or a better vector with that value was dropped on the way. A fixed
// limit on the LLRs is then too sure at a low SNR and too unsure at a high one. So an LLR is limited to the larger of
// two things: the distance between the best and the worst survivor, and LMMSE's LLR if that has the same sign.
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  div,
  greater,
  imaginary,
  lesser,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Constellation } from "../../../tx/mappers/assembly/constellation";
import { Observations } from "./observations";
import { MAX_LAYERS, shareKept, System } from "./system";
import { levelOf, PATH, QUADRATURE, SURVIVOR, Tree } from "./tree";

// @inline
function gray(path: v128): v128 {
  return v128.xor(path, v128.and(i32x4.shr_u(path, 1), i32x4.splat(0x7f7f7f7f)));
}

/** `constellation` is made for one symbol of each layer, and has a mean energy of 1 ÷ `ridge`. */
// @kernel
export class KBest extends Step {
  private system: System = changetype<System>(0);
  private tree: Tree = changetype<Tree>(0);
  private weights: usize = allocate(MAX_LAYERS * VECTOR);
  /** The LLRs in the order of the system's rows: first LMMSE's, and then those of the search. */
  private sortedLlrs: usize = 0;
  /** The Gray labels of the best survivor, on each axis. */
  private best: usize = allocate(COMPLEX);

  constructor(
    private observations: Observations,
    private constellation: Constellation,
    private levelsI: i32,
    private levelsQ: i32,
    ridge: f32,
    candidates: i32,
    private distortion: f32,
    private llrs: usize,
  ) {
    super();
    this.system = new System(observations.layers, ridge, true);
    this.tree = new Tree(this.system, candidates, levelsI, levelsQ);
    this.sortedLlrs = allocate(MAX_LAYERS * constellation.bits * VECTOR);
  }

  run(): void {
    const observations = this.observations;
    const system = this.system;
    const bytes = system.layers * this.constellation.bits * VECTOR;
    for (let index = 0, to = this.llrs; index < observations.width; index++, to += bytes) {
      observations.load(index, system.matrix);
      system.factor();
      this.putLinearLlrs();
      system.allowFor(this.distortion);
      this.tree.search();
      const spread = this.settle();
      this.putListLlrs(0, 0, ctz(this.levelsI), spread);
      this.putListLlrs(QUADRATURE, ctz(this.levelsI), ctz(this.levelsQ), spread);
      this.unsort(to);
    }
  }

  private putLinearLlrs(): void {
    const system = this.system;
    system.solve();
    for (let row = 0; row < system.layers; row++) {
      const at = system.estimates + row * COMPLEX;
      const variance = v128.load(system.variances + row * VECTOR);
      const scale = div(all(1), shareKept(variance, system.ridge));
      put(at, mul(real(at), scale), mul(imaginary(at), scale));
      v128.store(this.weights + row * VECTOR, div(all(1), add(mul(variance, scale), all(this.distortion))));
    }
    this.constellation.demap(system.estimates, this.weights, this.sortedLlrs, this.constellation.bits * VECTOR);
  }

  /**
   * Takes the ridge's bias towards small symbols out of the survivors' distances, and counts those from the best one.
   * Turns their paths into Gray labels. Gives the largest distance.
   */
  private settle(): v128 {
    const first = this.tree.survivors;
    const end = first + this.tree.count * SURVIVOR;
    const centreI = all(<f32>(this.levelsI - 1) / 2);
    const centreQ = all(<f32>(this.levelsQ - 1) / 2);
    const ridge = all(4 * this.system.ridge);
    const layers = this.system.layers;
    let least = all(Infinity);
    let bestI = all(0);
    let bestQ = all(0);
    let at = first;
    do {
      const pathI = real(at + PATH);
      const pathQ = imaginary(at + PATH);
      let energy = all(0);
      for (let layer = 0; layer < layers; layer++) {
        const i = sub(levelOf(pathI, layer), centreI);
        const q = sub(levelOf(pathQ, layer), centreQ);
        energy = add(energy, add(mul(i, i), mul(q, q)));
      }
      const distance = sub(v128.load(at), mul(energy, ridge));
      const isBetter = f32x4.lt(distance, least);
      least = lesser(least, distance);
      bestI = v128.bitselect(pathI, bestI, isBetter);
      bestQ = v128.bitselect(pathQ, bestQ, isBetter);
      v128.store(at, distance);
    } while ((at += SURVIVOR) < end);
    put(this.best, gray(bestI), gray(bestQ));
    let spread = all(0);
    at = first;
    do {
      const distance = sub(v128.load(at), least);
      spread = greater(spread, distance);
      v128.store(at, distance);
      // From here on, a path has a 1 for each bit that it shares with the best.
      put(
        at + PATH,
        v128.not(gray(v128.xor(real(at + PATH), bestI))),
        v128.not(gray(v128.xor(imaginary(at + PATH), bestQ))),
      );
    } while ((at += SURVIVOR) < end);
    return spread;
  }

  /** The LLRs of one axis's `bits`, which start at bit `first` of a label. */
  private putListLlrs(axis: i32, first: i32, bits: i32, spread: v128): void {
    const survivors = this.tree.survivors;
    const end = survivors + this.tree.count * SURVIVOR;
    for (let row = 0; row < this.system.layers; row++) {
      for (let bit = 0; bit < bits; bit++) {
        const shift = 31 - 8 * row - bit;
        const to = this.sortedLlrs + (row * this.constellation.bits + first + bit) * VECTOR;
        const sign = v128.and(i32x4.shl(v128.load(this.best + axis), shift), all(-0.0));
        let size = greater(spread, v128.xor(v128.load(to), sign));
        let at = survivors;
        do {
          const agrees = i32x4.shr_s(i32x4.shl(v128.load(at + PATH + axis), shift), 31);
          size = counted(i32x4.min_u(size, v128.or(v128.load(at), agrees)));
        } while ((at += SURVIVOR) < end);
        v128.store(to, v128.or(size, sign));
      }
    }
  }

  /** Writes the LLRs in the order of the layers. */
  private unsort(to: usize): void {
    const system = this.system;
    const bytes = this.constellation.bits * VECTOR;
    for (let layer = 0; layer < system.layers; layer++, to += bytes) {
      for (let row = 0, from = this.sortedLlrs; row < system.layers; row++, from += bytes) {
        const where = i32x4.eq(v128.load(system.order + row * VECTOR), i32x4.splat(layer));
        for (let at = 0; at < bytes; at += VECTOR) {
          v128.store(to + at, v128.bitselect(v128.load(from + at), v128.load(to + at), where));
        }
      }
    }
  }
}
