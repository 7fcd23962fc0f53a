// Cyclic redundancy checks over bits that are stored a byte each, sixteen at a step. The register has the highest term lowest.
import { allocate, setWord, VECTOR, WORD, wordAt } from "./buffers";

/** A table of what 8 steps, and then what 16 steps, make of each byte. `polynomial` is without its highest term. */
export function planCrc(bits: i32, polynomial: i32): usize {
  const table = allocate(512 * WORD);
  let reflected = 0;
  for (let term = 0; term < bits; term++) reflected |= ((polynomial >> term) & 1) << (bits - 1 - term);
  for (let byte = 0; byte < 256; byte++) {
    for (let step = 1, register = byte; step <= 16; step++) {
      register = (register >> 1) ^ (-(register & 1) & reflected);
      if (step % 8 === 0) setWord(table, (step / 8 - 1) * 256 + byte, register);
    }
  }
  return table;
}

/** 0 where the bits end with their own CRC. */
export function remainder(table: usize, bits: usize, count: i32): i32 {
  // Zeros in front change nothing, so the first step starts early and masks what lies there.
  const early = -count & (VECTOR - 1);
  let register = 0;
  for (let at = -early, mask = -1 << early; at < count; at += VECTOR, mask = -1) {
    register ^= i8x16.bitmask(i8x16.neg(v128.load(bits + at))) & mask;
    register = (register >> 16) ^ wordAt(table, 256 + (register & 255)) ^ wordAt(table, (register >> 8) & 255);
  }
  return register;
}

export function appendCrc(table: usize, crcBits: i32, bits: usize, count: i32): void {
  const register = remainder(table, bits, count);
  for (let bit = 0; bit < crcBits; bit++) store<u8>(bits + count + bit, (register >> bit) & 1);
}
