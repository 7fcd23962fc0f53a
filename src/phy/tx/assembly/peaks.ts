import { Transform } from "../../runtime/assembly/fft";
import { add, all, allocate, COMPLEX, greater, imaginary, mul, put, real } from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";

/** For each symbol, a vector of the largest power among `size` samples of it, and one of their sum. */
// @kernel
export class Peaks extends Step {
  private padded: usize = 0;
  private samples: usize = 0;

  constructor(
    private transform: Transform,
    private size: i32,
    private subcarriers: usize,
    private powers: usize,
    private N: i32,
    private symbols: i32,
  ) {
    super();
    this.padded = allocate(size * COMPLEX);
    this.samples = allocate(size * COMPLEX);
  }

  run(): void {
    const period = this.N * COMPLEX;
    for (let symbol = 0; symbol < this.symbols; symbol++) {
      memory.copy(this.padded, this.subcarriers + symbol * period, period);
      this.transform.run(this.padded, this.samples, true);
      let peak = all(0);
      let sum = all(0);
      for (let at = this.samples, end = at + this.size * COMPLEX; at < end; at += COMPLEX) {
        const power = add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at)));
        peak = greater(peak, power);
        sum = add(sum, power);
      }
      put(this.powers + symbol * COMPLEX, peak, sum);
    }
  }
}
