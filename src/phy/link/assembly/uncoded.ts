// An uncoded link in a loop: random bits in, errors counted. A block's bits are held as fields of one word each, and a
// field's mask says which of its bits are in use.
import { LANES, VECTOR, WORD } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Sequence, Step } from "../../runtime/assembly/step";

class Drawing extends Step {
  constructor(
    private random: Random,
    private fields: usize,
    private masks: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    this.random.fill(this.fields, this.count * VECTOR);
    for (
      let at = this.fields, mask = this.masks, end = at + this.count * VECTOR;
      at < end;
      at += VECTOR, mask += WORD
    ) {
      v128.store(at, v128.and(v128.load(at), v128.load32_splat(mask)));
    }
  }
}

export function newDrawing(random: Random, fields: usize, masks: usize, count: i32): Step {
  return new Drawing(random, fields, masks, count);
}

function countWrongBits(sent: usize, detected: usize, bytes: i32): v128 {
  let count = i32x4.splat(0);
  let at = 0;
  do {
    const wrong = i8x16.popcnt(v128.xor(v128.load(sent + at), v128.load(detected + at)));
    count = i32x4.add(count, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(wrong)));
  } while ((at += VECTOR) < bytes);
  return count;
}

/** Not 0 in the lanes where a bit under the masks is wrong. */
function wrongUnder(masks: usize, sent: usize, detected: usize, bytes: i32): v128 {
  let wrong = i32x4.splat(0);
  for (let at = 0; at < bytes; at += VECTOR, masks += WORD) {
    wrong = v128.or(
      wrong,
      v128.and(v128.xor(v128.load(sent + at), v128.load(detected + at)), v128.load32_splat(masks)),
    );
  }
  return wrong;
}

class Uncoded {
  /**
   * `lastMasks` cover the bits that a packet fills of its last block. `totals` gets three doubles: the packet errors,
   * the bit errors, and the sum of the squares of each trial's bit errors. A trial is `trialBlocks` blocks.
   */
  constructor(
    private startPacket: Sequence,
    private sendBlock: Sequence,
    private sent: usize,
    private detected: usize,
    private fields: i32,
    private lastMasks: usize,
    private blocks: i32,
    private trialBlocks: i32,
    private totals: usize,
  ) {}

  /** Each lane sends its own packets, one after another. */
  send(packets: i32): void {
    const bytes = this.fields * VECTOR;
    memory.fill(this.totals, 0, 24);
    for (let left = packets; left > 0; left -= LANES) {
      const inUse = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left));
      let spoilt = i32x4.splat(0);
      let inTrial = i32x4.splat(0);
      this.startPacket.run();
      for (let block = 1, trialEnd = this.trialBlocks; block <= this.blocks; block++) {
        this.sendBlock.run();
        const errors = v128.and(countWrongBits(this.sent, this.detected, bytes), inUse);
        if (v128.any_true(errors)) {
          const own = block < this.blocks ? errors : wrongUnder(this.lastMasks, this.sent, this.detected, bytes);
          spoilt = v128.or(spoilt, v128.and(own, inUse));
          inTrial = i32x4.add(inTrial, errors);
        }
        if (block < trialEnd) continue;
        this.record(inTrial);
        inTrial = i32x4.splat(0);
        trialEnd += this.trialBlocks;
      }
      store<f64>(this.totals, load<f64>(this.totals) + popcnt(i32x4.bitmask(i32x4.ne(spoilt, i32x4.splat(0)))));
    }
  }

  // @inline
  private record(errors: v128): void {
    const low = f64x2.convert_low_i32x4_s(errors);
    const high = f64x2.convert_low_i32x4_s(i64x2.shuffle(errors, errors, 1, 1));
    const sums = f64x2.add(low, high);
    const squares = f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high));
    const both = f64x2.add(f64x2.shuffle(sums, squares, 0, 2), f64x2.shuffle(sums, squares, 1, 3));
    v128.store(this.totals, f64x2.add(v128.load(this.totals, 8), both), 8);
  }
}

export function newUncoded(
  startPacket: Sequence,
  sendBlock: Sequence,
  sent: usize,
  detected: usize,
  fields: i32,
  lastMasks: usize,
  blocks: i32,
  trialBlocks: i32,
  totals: usize,
): Uncoded {
  return new Uncoded(startPacket, sendBlock, sent, detected, fields, lastMasks, blocks, trialBlocks, totals);
}

export function sendPackets(link: Uncoded, packets: i32): void {
  link.send(packets);
}
