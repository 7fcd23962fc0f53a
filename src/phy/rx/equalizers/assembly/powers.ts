import { Taps } from "../../../grid/assembly/taps";
import { Transform } from "../../../runtime/assembly/fft";
import { add, allocate, COMPLEX, imaginary, real, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { squared } from "./vectors";

/** The power gain of each data subcarrier in the middle of each of a symbol's slices of time, over all antennas. */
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
    private antennas: i32,
  ) {
    super();
    this.response = allocate(taps.N * COMPLEX);
    this.gains = allocate(taps.N * COMPLEX);
  }

  run(): void {
    const taps = this.taps;
    for (let row = 0; row < this.antennas * this.symbols; row++) {
      let to = this.powers + (row % this.symbols) * this.slices * this.D * VECTOR;
      for (let slice = 0; slice < this.slices; slice++) {
        taps.writeResponse(row, ((2 * slice + 1) * taps.N) / (2 * this.slices), this.response);
        this.transform.run(this.response, this.gains, false);
        for (let at = this.gains, end = at + this.D * COMPLEX; at < end; at += COMPLEX, to += VECTOR) {
          const power = squared(real(at), imaginary(at));
          v128.store(to, row < this.symbols ? power : add(v128.load(to), power));
        }
      }
    }
  }
}
