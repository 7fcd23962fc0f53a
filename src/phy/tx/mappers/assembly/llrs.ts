// The LLRs of subblocks. Each pattern on a shortlist votes, with its likelihood, for its own index bits, and for
// each label's bits as they look in the cell where it puts that label. The likelihood off the list is split evenly.
import { decay, log } from "../../../runtime/assembly/elementary";
import {
  add,
  all,
  allocate,
  COMPLEX,
  div,
  gather,
  greater,
  imaginary,
  mul,
  put,
  real,
  sub,
  VECTOR,
  WORD,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { ABSENT, Shortlist } from "./shortlist";

/** Keeps a ratio finite: no LLR is much past ±40. */
const LEAST: f32 = 1e-18;

// @inline
function vote(tally: usize, zero: v128, one: v128, summed: bool): void {
  if (summed) put(tally, add(real(tally), zero), add(imaginary(tally), one));
  else put(tally, greater(real(tally), zero), greater(imaginary(tally), one));
}

// @kernel
export class SubblockLlrs extends Step {
  /** For each cell and bit of a label, the likelihoods of 0 and of 1. */
  private odds: usize = 0;
  /** The same for each bit of a subblock. */
  private tallies: usize = 0;

  /**
   * `cellBits` holds `widest` LLRs for each of the `cells`, and `widths` the bits of each of a subblock's labels.
   * Likelihoods are `summed`, or else the largest is taken.
   */
  constructor(
    private list: Shortlist,
    private cellBits: usize,
    private cells: i32,
    private widest: i32,
    private widths: usize,
    private n: i32,
    private subblocks: i32,
    private indexBits: i32,
    private bits: i32,
    private summed: bool,
    private llrs: usize,
  ) {
    super();
    this.odds = allocate(cells * widest * COMPLEX);
    this.tallies = allocate(bits * COMPLEX);
  }

  run(): void {
    const list = this.list;
    this.findOdds();
    for (let subblock = 0, to = this.llrs; subblock < this.subblocks; subblock++) {
      list.fill(subblock * this.n);
      let best = all(ABSENT);
      for (let at = 0; at < list.size; at++) best = greater(best, v128.load(list.totals + at * VECTOR));
      memory.fill(this.tallies, 0, this.bits * COMPLEX);
      for (let at = 0; at < list.size; at++) {
        const total = v128.load(list.totals + at * VECTOR);
        const weight = v128.and(decay(sub(best, total)), f32x4.gt(total, all(ABSENT)));
        this.voteOnIndex(weight, list.ranks + at * list.rankWords * VECTOR);
        this.voteOnLabels(weight, list.cells + at * list.labels * VECTOR, subblock * this.n);
      }
      const floor = add(mul(v128.load(list.missing), all(0.5)), all(LEAST));
      for (let at = this.tallies, end = at + this.bits * COMPLEX; at < end; at += COMPLEX, to += VECTOR) {
        v128.store(to, log(div(add(real(at), floor), add(imaginary(at), floor))));
      }
    }
  }

  private findOdds(): void {
    for (let at = 0; at < this.cells * this.widest * VECTOR; at += VECTOR) {
      const llr = v128.load(this.cellBits + at);
      const ratio = decay(f32x4.abs(llr));
      const likelier = this.summed ? div(all(1), add(ratio, all(1))) : all(1);
      const rarer = mul(ratio, likelier);
      const isOne = i32x4.shr_s(llr, 31);
      put(this.odds + 2 * at, v128.bitselect(rarer, likelier, isOne), v128.bitselect(likelier, rarer, isOne));
    }
  }

  // @inline
  private voteOnIndex(weight: v128, rank: usize): void {
    const summed = this.summed;
    for (let bit = 0, tally = this.tallies, bits = this.indexBits; bit < bits; bit++, tally += COMPLEX) {
      const isOne = i32x4.shr_s(i32x4.shl(v128.load(rank + (bit >> 5) * VECTOR), 31 - (bit & 31)), 31);
      vote(tally, v128.andnot(weight, isOne), v128.and(weight, isOne), summed);
    }
  }

  // @inline
  private voteOnLabels(weight: v128, cells: usize, first: i32): void {
    const summed = this.summed;
    const shared = this.list.shared;
    const cellBytes = this.widest * COMPLEX;
    const odds = this.odds + first * cellBytes;
    let tally = this.tallies + this.indexBits * COMPLEX;
    for (
      let width = this.widths, last = width + this.list.labels * WORD;
      width < last;
      width += WORD, cells += VECTOR
    ) {
      const end = tally + load<i32>(width) * COMPLEX;
      if (shared) {
        for (let at = odds + load<i32>(cells) * cellBytes; tally < end; at += COMPLEX, tally += COMPLEX) {
          vote(tally, mul(weight, real(at)), mul(weight, imaginary(at)), summed);
        }
      } else {
        const offsets = i32x4.add(i32x4.mul(v128.load(cells), i32x4.splat(cellBytes)), i32x4(0, 4, 8, 12));
        for (let at = odds; tally < end; at += COMPLEX, tally += COMPLEX) {
          vote(tally, mul(weight, gather(at, offsets)), mul(weight, gather(at + VECTOR, offsets)), summed);
        }
      }
    }
  }
}
