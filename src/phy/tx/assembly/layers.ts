import { all, COMPLEX, imaginary, mul, put, real } from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";

/** Takes one layer's `count` symbols out of those of all layers, and gives it its share of the energy. */
// @kernel
export class Layer extends Step {
  constructor(
    private from: usize,
    private to: usize,
    private layers: i32,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const share = all(1 / sqrt(<f32>this.layers));
    for (let index = 0, at = this.from; index < this.count; index++, at += this.layers * COMPLEX) {
      put(this.to + index * COMPLEX, mul(real(at), share), mul(imaginary(at), share));
    }
  }
}
