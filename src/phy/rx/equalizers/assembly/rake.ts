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
  /** For each antenna, the columns of one symbol. */
  private columns: usize = 0;
  /** For each symbol and antenna, what was received less what the estimates explain, as `writeAligned` lays it out. */
  private rests: usize = 0;
  /** For each sample, the power of its taps. */
  private powers: usize = 0;
  private sum: usize = allocate(COMPLEX);

  /** `received` has a block of samples for each antenna, and `estimates` has one. `levels` has λ for each symbol. */
  constructor(
    private taps: Taps,
    private levels: usize,
    private received: usize,
    private estimates: usize,
    private prefix: i32,
    private symbols: i32,
    private antennas: i32,
  ) {
    this.columns = allocate(antennas * taps.N * taps.count * COMPLEX);
    this.rests = allocate(symbols * antennas * (taps.N + taps.count) * COMPLEX);
    this.powers = allocate(symbols * taps.N * VECTOR);
  }

  /** With no decisions, this only takes the first estimates from what was received. */
  private sweepSymbol(symbol: i32, decisions: usize, trust: v128): void {
    const taps = this.taps;
    const period = taps.N * COMPLEX;
    const length = period + this.prefix * COMPLEX;
    const width = taps.count * COMPLEX;
    const restStride = period + width;
    const columnStride = taps.N * width;
    const body = (symbol + 1) * length - period;
    const rests = this.rests + symbol * this.antennas * restStride;
    const end = rests + this.antennas * restStride;
    const sum = this.sum;
    for (let antenna = 0; antenna < this.antennas; antenna++) {
      taps.writeColumns(antenna * this.symbols + symbol, this.columns + antenna * columnStride, width);
      if (!decisions)
        taps.writeAligned(this.received + antenna * this.symbols * length + body, rests + antenna * restStride);
    }
    let power = this.powers + symbol * taps.N * VECTOR;
    for (let at = 0, columns = this.columns; at < period; at += COMPLEX, columns += width, power += VECTOR) {
      const estimate = this.estimates + body + at;
      let re = real(estimate);
      let im = imaginary(estimate);
      const decision = decisions + body + at;
      if (decisions) put(sum, mul(trust, sub(real(decision), re)), mul(trust, sub(imaginary(decision), im)));
      else v128.store(power, all(0));
      for (let rest = rests + at, column = columns; rest < end; rest += restStride, column += columnStride) {
        // The last columns wrap round to samples that the first ones have changed.
        const last = rest + width - COMPLEX;
        if (at + width > period) put(last, real(last - period), imaginary(last - period));
        if (decisions) accumulate(sum, rest, column, width, true);
        else v128.store(power, powerOf(column, width, v128.load(power)));
      }
      if (decisions) {
        const inverse = div(all(1), add(v128.load(power), trust));
        re = mul(real(sum), inverse);
        im = mul(imaginary(sum), inverse);
        put(estimate, add(real(estimate), re), add(imaginary(estimate), im));
      }
      for (let rest = rests + at, column = columns; rest < end; rest += restStride, column += columnStride) {
        takeMultiple(rest, column, width, re, im);
      }
    }
    for (let rest = rests; rest < end; rest += restStride) memory.copy(rest, rest + period, width - COMPLEX);
  }

  /** `confidence` is the energy of a point over the variance of the decisions. Times λ, it is the trust in them. */
  sweep(decisions: usize, confidence: v128): void {
    for (let symbol = 0; symbol < this.symbols; symbol++) {
      this.sweepSymbol(symbol, decisions, mul(confidence, v128.load(this.levels + symbol * VECTOR)));
    }
  }
}

/** Adds a column's power to `power`. */
function powerOf(column: usize, bytes: i32, power: v128): v128 {
  for (let at = column; at < column + bytes; at += COMPLEX) power = add(power, squared(real(at), imaginary(at)));
  return power;
}

// @kernel
export class Sweep extends Step {
  constructor(
    private rake: Rake,
    private decisions: usize,
    private confidence: usize,
  ) {
    super();
  }

  run(): void {
    this.rake.sweep(this.decisions, v128.load(this.confidence));
  }
}
