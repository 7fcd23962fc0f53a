import { Taps } from "../../../grid/assembly/taps";
import { Transform } from "../../../runtime/assembly/fft";
import { add, allocate, COMPLEX, imaginary, mul, real, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

/** The power gain of each data subcarrier in the middle of each of a symbol's slices of time. */
// @kernel
export class Powers extends Step {
  private response: usize = 0;
  private gains: usize = 0;

  constructor(
    private taps: Taps,
    private transform: Transform,
    private powers: usize,
    private D: i32,
    private slices: i32,
    private symbols: i32,
  ) {
    super();
    this.response = allocate(taps.N * COMPLEX);
    this.gains = allocate(taps.N * COMPLEX);
  }

  run(): void {
    for (let symbol = 0, to = this.powers; symbol < this.symbols; symbol++) {
      for (let slice = 0; slice < this.slices; slice++) {
        this.taps.writeResponse(symbol, ((2 * slice + 1) * this.taps.N) / (2 * this.slices), this.response);
        this.transform.run(this.response, this.gains, false);
        for (let at = this.gains, end = at + this.D * COMPLEX; at < end; at += COMPLEX, to += VECTOR) {
          v128.store(to, add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at))));
        }
      }
    }
  }
}
