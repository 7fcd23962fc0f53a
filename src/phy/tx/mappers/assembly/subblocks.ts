// Subblocks of n subcarriers, of which a pattern picks k.
//
// A subblock's fields are the words of its rank, least significant first; the k labels of constellation A; then, if B
// carries bits, its n − k labels.
import { allocate, LANES, VECTOR, WORD } from "../../../runtime/assembly/lanes";
import { Selector } from "./selector";

/** How a pattern is found from its rank, and back. */
export enum Selection {
  Original,
  Optimized,
  Table,
}

// @kernel
export class Subblocks {
  rankWords: i32 = 0;
  /** The bits of a rank's last word. */
  topMask: u32 = 0;
  /** The bytes of one subblock's fields. */
  bytes: i32 = 0;
  /** For each subblock and lane, the address of its pattern. */
  chosen: usize = 0;
  /** The legal pattern of the highest rank. */
  lastLegal: usize = 0;
  selector: Selector;
  /** Room for the patterns that are not in the table. */
  private ownPatterns: usize = 0;

  /** `table` has room for `listed` patterns. Unless it is `given`, they are listed in combinadic order. */
  constructor(
    public n: i32,
    public k: i32,
    public count: i32,
    public indexBits: i32,
    public dualMode: bool,
    public table: usize,
    public listed: i32,
    public given: bool,
  ) {
    const selector = new Selector(n, k);
    this.selector = selector;
    const words = (this.rankWords = (indexBits + 31) >> 5);
    this.topMask = u32.MAX_VALUE >>> (32 * words - indexBits);
    this.bytes = (words + (dualMode ? n : k)) * VECTOR;
    this.chosen = allocate(count * VECTOR);
    this.ownPatterns = allocate(count * LANES * k * WORD);
    this.lastLegal = allocate(k * WORD);
    const rank = allocate(words * VECTOR);
    for (let index = 0; !given && index < listed; index++) {
      store<u32>(rank, index);
      selector.patternOfRank(rank, 1, table + index * k * WORD, true);
    }
    memory.fill(rank, 255, words * VECTOR);
    store<u32>(rank + (words - 1) * VECTOR, this.topMask);
    selector.patternOfRank(rank, words, this.lastLegal, true);
  }

  /** Makes a subblock's pattern in one lane its own, and returns where to write it. */
  // @inline
  choosePattern(subblock: i32, lane: i32): usize {
    const pattern = this.ownPatterns + (subblock * LANES + lane) * this.k * WORD;
    store<usize>(this.chosen + subblock * VECTOR + lane * WORD, pattern);
    return pattern;
  }

  // @inline
  chooseListed(subblock: i32, ranks: v128): void {
    const patterns = i32x4.add(i32x4.splat(<i32>this.table), i32x4.mul(ranks, i32x4.splat(this.k << 2)));
    v128.store(this.chosen + subblock * VECTOR, patterns);
  }

  // @inline
  patternOf(subblock: i32, lane: i32): usize {
    return load<usize>(this.chosen + subblock * VECTOR + lane * WORD);
  }

  /** Of combinadic order. */
  isLegal(pattern: usize): bool {
    const last = this.lastLegal;
    let pick = (this.k - 1) * WORD;
    while (pick > 0 && load<u32>(pattern + pick) === load<u32>(last + pick)) pick -= WORD;
    return load<u32>(pattern + pick) <= load<u32>(last + pick);
  }
}
