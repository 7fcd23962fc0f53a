import { add, all, COMPLEX, div, imaginary, mul, putProduct, real, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

/** Without fading the weights change only with the noise. */
// @kernel
export class EvenWeights extends Step {
  constructor(
    private noise: usize,
    private weights: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const weight = all(1 / load<f32>(this.noise));
    for (let index = 0; index < this.count; index++) v128.store(this.weights + index * VECTOR, weight);
  }
}

/** Divides by each gain. The weights keep what that would lose: how far each subcarrier can be trusted. */
// @kernel
export class ZeroForcing extends Step {
  constructor(
    private noise: usize,
    private spectrum: usize,
    private gains: usize,
    private weights: usize,
    private N: i32,
    private D: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const trust = all(1 / load<f32>(this.noise));
    for (let row = 0; row < this.symbols * this.N; row += this.N) {
      let at = this.spectrum + row * COMPLEX;
      let gain = this.gains + row * COMPLEX;
      let weight = this.weights + row * VECTOR;
      const end = at + this.D * COMPLEX;
      do {
        const power = add(add(mul(real(gain), real(gain)), mul(imaginary(gain), imaginary(gain))), all(1e-20));
        const inverse = div(all(1), power);
        putProduct(at, real(at), imaginary(at), mul(real(gain), inverse), f32x4.neg(mul(imaginary(gain), inverse)));
        v128.store(weight, mul(power, trust));
        gain += COMPLEX;
        weight += VECTOR;
      } while ((at += COMPLEX) < end);
    }
  }
}
