// The rake's feedback, by expectation propagation: each side passes on only what the other did not tell it.
// The estimates therefore stay unbiased, with errors of a known variance, which is what a decoder needs.
import { add, all, COMPLEX, div, greater, lesser, mul, sub, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { Decider } from "./decider";
import { LEAST } from "./mmse";

/** The bounds on the share of its variance that an estimate keeps once it is decided. */
const SUREST: f32 = 0.001;
const LEAST_SURE: f32 = 0.95;
/** The weight of a round's decisions against the last round's. */
const DAMPING: f32 = 0.7;

/** Estimates → decisions, divided by N as a precoder takes them, and the confidence that the sweep is to have in them. */
// @kernel
export class Feedback extends Step {
  /** `variance` holds that of the decisions. It is the same for all of a block's points, as the weights are. */
  constructor(
    private decider: Decider,
    private values: usize,
    private weights: usize,
    private decisions: usize,
    private variance: usize,
    private confidence: usize,
    private energy: f32,
    private N: i32,
    private first: bool,
  ) {
    super();
  }

  run(): void {
    const weight = v128.load(this.weights);
    this.decider.decide(this.values, weight);
    const share = lesser(greater(mul(v128.load(this.decider.variance), weight), all(SUREST)), all(LEAST_SURE));
    const gain = div(all(this.first ? 1 : DAMPING), sub(all(1), share));
    const old = all(this.first ? 0 : 1 - DAMPING);
    const ofMean = div(gain, all(<f32>this.N));
    const ofValue = mul(ofMean, share);
    for (let at = 0; at < this.decider.count * COMPLEX; at += VECTOR) {
      const fresh = sub(mul(ofMean, v128.load(this.decider.means + at)), mul(ofValue, v128.load(this.values + at)));
      v128.store(this.decisions + at, add(fresh, mul(old, v128.load(this.decisions + at))));
    }
    const variance = add(div(mul(gain, share), weight), mul(old, v128.load(this.variance)));
    v128.store(this.variance, variance);
    v128.store(this.confidence, div(all(this.energy), variance));
  }
}

/** What a sweep made of the points → estimates with the decisions' own share taken out, and their weights. */
// @kernel
export class Extrinsic extends Step {
  /** Each symbol has `powerCount` powers, and its λ in `levels`. */
  constructor(
    private decider: Decider,
    private combined: usize,
    private decisions: usize,
    private variance: usize,
    private confidence: usize,
    private levels: usize,
    private powers: usize,
    private powerCount: i32,
    private symbols: i32,
    private values: usize,
    private weights: usize,
    private N: i32,
  ) {
    super();
  }

  /** The share of the estimates that is the channel's and not the decisions'. */
  private receivedShare(): v128 {
    let sum = all(0);
    for (let symbol = 0, at = this.powers; symbol < this.symbols; symbol++) {
      const trust = mul(v128.load(this.confidence), v128.load(this.levels + symbol * VECTOR));
      for (const end = at + this.powerCount * VECTOR; at < end; at += VECTOR) {
        sum = add(sum, div(v128.load(at), add(v128.load(at), trust)));
      }
    }
    return lesser(greater(div(sum, all(<f32>(this.symbols * this.powerCount))), all(LEAST * LEAST)), all(1 - LEAST));
  }

  run(): void {
    const decider = this.decider;
    const received = this.receivedShare();
    const factor = div(all(1), received);
    for (let at = 0; at < decider.count * COMPLEX; at += VECTOR) {
      const decision = mul(v128.load(this.decisions + at), all(<f32>this.N));
      v128.store(this.values + at, add(decision, mul(factor, sub(v128.load(this.combined + at), decision))));
    }
    const settled = mul(v128.load(this.variance), sub(factor, all(1)));
    // One sweep falls short of the LMMSE estimate, and the points' scatter shows by how much.
    decider.decide(this.values, div(all(1), settled));
    const weight = div(all(1), greater(settled, add(v128.load(decider.variance), v128.load(decider.distance))));
    for (let at = 0; at < decider.count * VECTOR; at += VECTOR) v128.store(this.weights + at, weight);
  }
}
