// The mutual information of a packet's LLRs. A bit whose LLR is x, with the sign that is right, lacks
// ln(1 + e⁻ˣ) = max(−x, 0) + ln(1 + e^−|x|) of it. The last terms are multiplied, to take few logarithms.
import { decay, log } from "../../runtime/assembly/elementary";
import { add, all, allocate, greater, lesser, mul, sub, VECTOR, WORD } from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";

/** The LLRs are tried at ⅛, ¼, ½ and all of their size. */
const SCALES = 4;
/** Each factor is at most 2, so a float holds a product of this many. */
const FACTORS = 64;

// @kernel
export class InformationSum {
  /** For each scale, the sum of the logarithms so far. */
  private logs: usize = allocate(SCALES * VECTOR);
  /** The sum of the sizes of the LLRs whose sign is wrong. */
  private wrong: usize = allocate(VECTOR);
  private bits: i32 = 0;
  private reached: i32 = 0;

  /** `ends` are rising numbers of bits, and then −1. `results` gets a vector for each: the information per bit so far. */
  constructor(
    private ends: usize,
    private results: usize,
  ) {}

  restart(): void {
    memory.fill(this.logs, 0, SCALES * VECTOR);
    memory.fill(this.wrong, 0, VECTOR);
    this.bits = this.reached = 0;
  }

  // @inline
  private addLog(scale: i32, product: v128): void {
    v128.store(this.logs + scale * VECTOR, add(v128.load(this.logs + scale * VECTOR), log(product)));
  }

  private addRun(at: usize, count: i32): void {
    let wrong = all(0);
    let eighth = all(1);
    let quarter = all(1);
    let half = all(1);
    let whole = all(1);
    const end = at + count * VECTOR;
    do {
      const llr = v128.load(at);
      wrong = sub(wrong, lesser(llr, all(0)));
      // The bound keeps the eighth power from underflowing.
      let power = decay(lesser(mul(f32x4.abs(llr), all(0.125)), all(10)));
      eighth = mul(eighth, add(all(1), power));
      quarter = mul(quarter, add(all(1), (power = mul(power, power))));
      half = mul(half, add(all(1), (power = mul(power, power))));
      whole = mul(whole, add(all(1), mul(power, power)));
    } while ((at += VECTOR) < end);
    v128.store(this.wrong, add(v128.load(this.wrong), wrong));
    this.addLog(0, eighth);
    this.addLog(1, quarter);
    this.addLog(2, half);
    this.addLog(3, whole);
  }

  private record(): void {
    let least = all(f32.MAX_VALUE);
    for (let scale = 0; scale < SCALES; scale++) {
      const wrong = mul(v128.load(this.wrong), all(<f32>(1 << scale) / 8));
      least = lesser(least, add(wrong, v128.load(this.logs + scale * VECTOR)));
    }
    const information = sub(all(1), mul(least, all(Mathf.LOG2E / <f32>this.bits)));
    v128.store(this.results + this.reached++ * VECTOR, greater(information, all(0)));
  }

  /** Takes in the next LLRs, as far as the last end. */
  add(llrs: usize, count: i32): void {
    for (let end = load<i32>(this.ends + this.reached * WORD); count > 0 && end >= 0;) {
      const run = min(min(count, FACTORS), end - this.bits);
      this.addRun(llrs, run);
      llrs += run * VECTOR;
      count -= run;
      if ((this.bits += run) < end) continue;
      this.record();
      end = load<i32>(this.ends + this.reached * WORD);
    }
  }
}

// @kernel
export function restart(sum: InformationSum): void {
  sum.restart();
}

/** Turns the sign of each of a frame's LLRs whose bit is 1, and adds them to the sum. */
// @kernel
export class Information extends Step {
  constructor(
    private sum: InformationSum,
    private fields: usize,
    private masks: usize,
    private count: i32,
    private llrs: usize,
  ) {
    super();
  }

  run(): void {
    let at = this.llrs;
    for (let field = 0; field < this.count; field++) {
      const word = v128.load(this.fields + field * VECTOR);
      for (let rest = load<i32>(this.masks + field * WORD); rest !== 0; rest &= rest - 1, at += VECTOR) {
        v128.store(at, v128.xor(v128.load(at), i32x4.shl(i32x4.shr_u(word, ctz(rest)), 31)));
      }
    }
    this.sum.add(this.llrs, <i32>(at - this.llrs) / VECTOR);
  }
}
