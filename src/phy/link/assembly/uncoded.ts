// An uncoded link in a loop: random bits in, errors counted. A frame's bits are held as fields of one word each, and a
// field's mask says which of its bits are in use.
import { LANES, VECTOR, WORD } from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";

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

// @kernel
export class Uncoded {
  /**
   * `lastMasks` cover the bits that a packet fills of its last frame. `totals` gets three doubles: the packet errors,
   * the bit errors, and the sum of the squares of each trial's bit errors. A trial is `trialFrames` frames.
   */
  constructor(
    private startPacket: Step,
    private sendFrame: Step,
    private sent: usize,
    private detected: usize,
    private fields: i32,
    private lastMasks: usize,
    private frames: i32,
    private trialFrames: i32,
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
      for (let frame = 1, trialEnd = this.trialFrames; frame <= this.frames; frame++) {
        this.sendFrame.run();
        const errors = v128.and(countWrongBits(this.sent, this.detected, bytes), inUse);
        if (v128.any_true(errors)) {
          const own = frame < this.frames ? errors : wrongUnder(this.lastMasks, this.sent, this.detected, bytes);
          spoilt = v128.or(spoilt, v128.and(own, inUse));
          inTrial = i32x4.add(inTrial, errors);
        }
        if (frame < trialEnd) continue;
        this.record(inTrial);
        inTrial = i32x4.splat(0);
        trialEnd += this.trialFrames;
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

// @kernel
export function sendPackets(link: Uncoded, packets: i32): void {
  link.send(packets);
}
