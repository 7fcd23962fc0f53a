import { allocate, tally, WORD } from "../../../runtime/assembly/lanes";

/** A whole number of any size, in 32-bit words with the least significant first. Words past `size` are 0. */
export class Natural {
  words: usize;
  size: i32 = 0;

  constructor(capacity: i32) {
    this.words = allocate(capacity * WORD);
  }

  // @inline
  private word(index: i32): u64 {
    return load<u32>(this.words + index * WORD);
  }

  // @inline
  private setWord(index: i32, value: u64): void {
    store<u32>(this.words + index * WORD, <u32>value);
  }

  // @inline
  private trim(size: i32): void {
    while (size > 0 && this.word(size - 1) === 0) size--;
    this.size = size;
  }

  set(value: u32): void {
    for (let index = 1; index < this.size; index++) this.setWord(index, 0);
    this.setWord(0, value);
    this.size = value ? 1 : 0;
  }

  /** Takes `count` words that lie `step` bytes apart. */
  read(from: usize, count: i32, step: i32): void {
    this.set(0);
    for (let index = 0; index < count; index++) this.setWord(index, load<u32>(from + index * step));
    this.trim(count);
  }

  write(to: usize, count: i32, step: i32): void {
    for (let index = 0; index < count; index++) store<u32>(to + index * step, <u32>this.word(index));
  }

  // @inline
  isAtLeast(other: Natural): bool {
    let index = max(max(this.size, other.size) - 1, 0);
    tally(1);
    for (; index > 0 && this.word(index) === other.word(index); index--) tally(0, 1);
    return this.word(index) >= other.word(index);
  }

  /** Adds `other` once, or with a sign of −1 takes it away. */
  // @inline
  add(other: Natural, sign: i64): void {
    let carry: i64 = 0;
    let index = 0;
    for (; index < other.size || carry !== 0; index++) {
      carry += <i64>this.word(index) + sign * <i64>other.word(index);
      this.setWord(index, carry);
      carry >>= 32;
    }
    tally(1, max(index, 1));
    this.trim(max(this.size, index));
  }

  /** Multiplies, then divides. The division must leave nothing over. */
  // @inline
  scale(times: u32, over: u32): void {
    const size = this.size;
    tally(2, 2 * max(size, 1));
    let carry: u64 = 0;
    for (let index = 0; index < size; index++) {
      carry += this.word(index) * times;
      this.setWord(index, carry);
      carry >>= 32;
    }
    if (carry >= over) {
      this.setWord(size, carry / over);
      carry %= over;
    }
    for (let index = size - 1; index >= 0; index--) {
      const dividend = (carry << 32) | this.word(index);
      const quotient = dividend / over;
      this.setWord(index, quotient);
      carry = dividend - quotient * over;
    }
    this.trim(size + 1);
  }
}
