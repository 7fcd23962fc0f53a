// Maximal-ratio combining, sample by sample. Each sample's estimate takes in what all its taps received and no other
// sample explains, and is drawn towards the decisions as far as they can be trusted. That is a Gauss–Seidel sweep
// towards the LMMSE estimate with the decisions as its prior.
import { Taps } from "../../../grid/assembly/taps";
import {
  add,
  all,
  allocate,
  COMPLEX,
  div,
  imaginary,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { accumulate, squared, takeMultiple } from "./vectors";

// @kernel
export class Rake {
  private columns: usize = 0;
  /** For each symbol, what was received less what the estimates explain, as `writeAligned` lays it out. */
  private rests: usize = 0;
  /** For each sample, the power of its taps. */
  private powers: usize = 0;
  private sum: usize = allocate(COMPLEX);

  /** `received` and `estimates` are blocks of samples. */
  constructor(
    private taps: Taps,
    private received: usize,
    private estimates: usize,
    private prefix: i32,
    private symbols: i32,
  ) {
    this.columns = allocate(taps.N * taps.count * COMPLEX);
    this.rests = allocate(symbols * (taps.N + taps.count) * COMPLEX);
    this.powers = allocate(symbols * taps.N * VECTOR);
  }

  /** With no decisions, this only takes the first estimates from what was received. `trust` is λ over their variance. */
  sweep(decisions: usize, trust: v128): void {
    const taps = this.taps;
    const period = taps.N * COMPLEX;
    const width = taps.count * COMPLEX;
    const sum = this.sum;
    for (let symbol = 0, power = this.powers; symbol < this.symbols; symbol++) {
      const body = symbol * period + (symbol + 1) * this.prefix * COMPLEX;
      const rest = this.rests + symbol * (period + width);
      taps.writeColumns(symbol, this.columns, width);
      if (!decisions) taps.writeAligned(this.received + body, rest);
      for (let at = 0, column = this.columns; at < period; at += COMPLEX, column += width, power += VECTOR) {
        // The last columns wrap round to samples that the first ones have changed.
        const last = rest + at + width - COMPLEX;
        if (last >= rest + period) put(last, real(last - period), imaginary(last - period));
        const estimate = this.estimates + body + at;
        let re = real(estimate);
        let im = imaginary(estimate);
        if (decisions) {
          const decision = decisions + body + at;
          put(sum, mul(trust, sub(real(decision), re)), mul(trust, sub(imaginary(decision), im)));
          accumulate(sum, rest + at, column, width, true);
          const inverse = div(all(1), add(v128.load(power), trust));
          re = mul(real(sum), inverse);
          im = mul(imaginary(sum), inverse);
          put(estimate, add(real(estimate), re), add(imaginary(estimate), im));
        } else v128.store(power, powerOf(column, width));
        takeMultiple(rest + at, column, width, re, im);
      }
      memory.copy(rest, rest + period, width - COMPLEX);
    }
  }
}

function powerOf(column: usize, bytes: i32): v128 {
  let power = all(0);
  for (let at = column; at < column + bytes; at += COMPLEX) power = add(power, squared(real(at), imaginary(at)));
  return power;
}

// @kernel
export class Sweep extends Step {
  constructor(
    private rake: Rake,
    private decisions: usize,
    private trust: usize,
  ) {
    super();
  }

  run(): void {
    this.rake.sweep(this.decisions, v128.load(this.trust));
  }
}
