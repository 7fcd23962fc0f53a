// Between a codec's packets, which lie one after another with a byte or a float for each bit, and the lanes of a frame.
// Packets are `stride` bits apart, and the word at `cursor` says at which of their bits the frame starts.
import { VECTOR, WORD } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";

/** Fills whole vectors with random bytes of 0 or 1. */
// @kernel
export function drawBytes(random: Random, start: usize, count: i32): void {
  random.fill(start, count);
  for (let at = start; at < start + count; at += VECTOR) v128.store(at, v128.and(v128.load(at), i8x16.splat(1)));
}

// @kernel
export class Feeding extends Step {
  constructor(
    private bits: usize,
    private stride: i32,
    private cursor: usize,
    private fields: usize,
    private masks: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    const stride = this.stride;
    let at = this.bits + load<i32>(this.cursor);
    for (let field = this.fields, mask = this.masks, end = field + this.count * VECTOR; field < end; field += VECTOR) {
      let word = i32x4.splat(0);
      for (let rest = load<i32>(mask); rest !== 0; rest &= rest - 1, at++) {
        let bit = v128.load8_lane(at, i32x4.splat(0), 0);
        bit = v128.load8_lane(at + stride, bit, 4);
        bit = v128.load8_lane(at + 2 * stride, bit, 8);
        word = v128.or(word, i32x4.shl(v128.load8_lane(at + 3 * stride, bit, 12), ctz(rest)));
      }
      v128.store(field, word);
      mask += WORD;
    }
  }
}

/** Transposes four LLRs of the four lanes at a time, so it may write three past the frame. */
// @kernel
export class Draining extends Step {
  constructor(
    private from: usize,
    private count: i32,
    private llrs: usize,
    private stride: i32,
    private cursor: usize,
  ) {
    super();
  }

  run(): void {
    const row = this.stride * WORD;
    let to = this.llrs + load<i32>(this.cursor) * WORD;
    for (let at = this.from, end = at + this.count * VECTOR; at < end; at += 4 * VECTOR, to += VECTOR) {
      const lowFirst = i32x4.shuffle(v128.load(at), v128.load(at, 16), 0, 4, 1, 5);
      const highFirst = i32x4.shuffle(v128.load(at), v128.load(at, 16), 2, 6, 3, 7);
      const lowLast = i32x4.shuffle(v128.load(at, 32), v128.load(at, 48), 0, 4, 1, 5);
      const highLast = i32x4.shuffle(v128.load(at, 32), v128.load(at, 48), 2, 6, 3, 7);
      v128.store(to, i64x2.shuffle(lowFirst, lowLast, 0, 2));
      v128.store(to + row, i64x2.shuffle(lowFirst, lowLast, 1, 3));
      v128.store(to + 2 * row, i64x2.shuffle(highFirst, highLast, 0, 2));
      v128.store(to + 3 * row, i64x2.shuffle(highFirst, highLast, 1, 3));
    }
  }
}
