// A shortlist for patterns that are too many to list: the best legal one, and those that trade one of its weakest
// picks for one of the strongest subcarriers that it passed over.
import { allocate, LANES, tally, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { ABSENT, FAINT, Shortlist } from "./shortlist";
import { Subblocks } from "./subblocks";

/** The doubtful subcarriers on each side. */
const DOUBTS = 5;
const MOST = 1 + DOUBTS * DOUBTS;

/** The picked subcarriers, or the others. A margin is how far a score lies on its own side of a threshold. */
class Side {
  /** The positions with the least margins, and those margins, rising. */
  positions: usize = allocate(DOUBTS * WORD);
  margins: usize = allocate(DOUBTS * WORD);
  count: i32 = 0;
  /** Over all sets of one, two and three of its subcarriers, the sum of e^−(their margins). */
  singles: f64 = 0;
  pairs: f64 = 0;
  triples: f64 = 0;

  clear(): void {
    this.count = 0;
    this.singles = this.pairs = this.triples = 0;
  }

  // @inline
  margin(index: i32): f32 {
    return load<f32>(this.margins + index * WORD);
  }

  // @inline
  position(index: i32): i32 {
    return load<i32>(this.positions + index * WORD);
  }

  // @inline
  consider(position: i32, margin: f32): void {
    tally(1);
    if (this.count === DOUBTS && margin >= this.margin(DOUBTS - 1)) return;
    let at = (this.count = min(this.count + 1, DOUBTS)) - 1;
    for (; at > 0 && margin < this.margin(at - 1); at--) {
      store<f32>(this.margins + at * WORD, this.margin(at - 1));
      store<i32>(this.positions + at * WORD, this.position(at - 1));
      tally(1);
    }
    store<f32>(this.margins + at * WORD, margin);
    store<i32>(this.positions + at * WORD, position);
  }

  include(margin: f32): void {
    const odds = oddsOf(margin);
    this.triples += this.pairs * odds;
    this.pairs += this.singles * odds;
    this.singles += odds;
    tally(5);
  }
}

/** A margin is below 0 only where the best pattern of all is not legal. */
function oddsOf(margin: f32): f64 {
  tally(1);
  return margin > 40 ? 0 : Mathf.exp(-max<f32>(margin, 0));
}

// @kernel
export class Neighbours extends Shortlist {
  private picked: Side = new Side();
  private others: Side = new Side();
  /** For each position: 1 if the best pattern has it. */
  private marks: usize = 0;
  private pattern: usize = 0;

  /** The search has put the best patterns in `blocks`. */
  constructor(
    private blocks: Subblocks,
    private scores: usize,
  ) {
    super(MOST, blocks.rankWords, blocks.dualMode ? blocks.n : blocks.k);
    this.marks = allocate(blocks.n);
    this.pattern = allocate(blocks.n * WORD);
  }

  fill(first: i32): void {
    const blocks = this.blocks;
    for (let at = 0; at < MOST; at++) v128.store(this.totals + at * VECTOR, f32x4.splat(ABSENT));
    this.size = 0;
    for (let lane = 0; lane < LANES; lane++) {
      const best = blocks.patternOf(first / blocks.n, lane);
      memory.fill(this.marks, 0, blocks.n);
      for (let pick = 0; pick < blocks.k; pick++) store<u8>(this.marks + load<u32>(best + pick * WORD) / VECTOR, 1);
      this.size = max(this.size, this.fillLane(this.scores + first * VECTOR + lane * WORD, lane * WORD));
    }
  }

  private fillLane(scores: usize, lane: i32): i32 {
    const picked = this.picked;
    const others = this.others;
    const threshold = this.sort(scores);
    let missing = picked.singles * others.singles + picked.pairs * others.pairs + picked.triples * others.triples;
    let size = <i32>this.enter(0, lane, 0);
    for (let out = 0; out < picked.count; out++) {
      for (let into = 0; into < others.count; into++) {
        const loss = picked.margin(out) + others.margin(into);
        if (loss > FAINT) break;
        missing -= oddsOf(picked.margin(out) - threshold) * oddsOf(others.margin(into) + threshold);
        this.trade(picked.position(out), others.position(into));
        size += <i32>this.enter(size, lane, -loss);
        this.trade(others.position(into), picked.position(out));
      }
    }
    store<f32>(this.missing + lane, <f32>max<f64>(missing, 0));
    return size;
  }

  /** Fills both sides, and gives the threshold: midway between the weakest pick and the strongest of the others. */
  private sort(scores: usize): f32 {
    const picked = this.picked;
    const others = this.others;
    picked.clear();
    others.clear();
    for (let position = 0; position < this.blocks.n; position++) {
      const score = load<f32>(scores + position * VECTOR);
      if (load<u8>(this.marks + position)) picked.consider(position, score);
      else others.consider(position, -score);
    }
    const threshold = (picked.margin(0) - others.margin(0)) / 2;
    for (let position = 0; position < this.blocks.n; position++) {
      const excess = load<f32>(scores + position * VECTOR) - threshold;
      if (load<u8>(this.marks + position)) picked.include(excess);
      else others.include(-excess);
    }
    return threshold;
  }

  private trade(out: i32, into: i32): void {
    store<u8>(this.marks + out, 0);
    store<u8>(this.marks + into, 1);
  }

  /** Lists the marked pattern at `index`, if it is legal. */
  private enter(index: i32, lane: i32, total: f32): bool {
    const blocks = this.blocks;
    const cells = this.cells + index * this.labels * VECTOR + lane;
    const modeB = blocks.count * blocks.n;
    for (let position = 0, pick = 0; position < blocks.n; position++) {
      if (load<u8>(this.marks + position)) {
        store<i32>(this.pattern + pick * WORD, position * VECTOR);
        store<i32>(cells + VECTOR * pick++, position);
      } else if (blocks.dualMode) store<i32>(cells + (blocks.k + position - pick) * VECTOR, modeB + position);
    }
    if (!blocks.isLegal(this.pattern)) return false;
    blocks.selector.rankOfPattern(
      this.pattern,
      this.ranks + index * this.rankWords * VECTOR + lane,
      this.rankWords,
      true,
    );
    store<f32>(this.totals + index * VECTOR + lane, total);
    return true;
  }
}
