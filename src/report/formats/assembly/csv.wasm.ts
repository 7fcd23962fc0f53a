// Cells → the bytes of CSV. csv.ts lays the memory out, from `free()` on.
import { writeNumber } from "./digits";

/** Writes the value as `String` does, and returns where it ends. */
declare function spell(at: usize, value: f64): usize;

const COMMA: u8 = 44;
const LINE_END: u8 = 10;

export function free(): usize {
  return __heap_base;
}

/**
 * Writes whole lines at `at`, and returns where they end. A cell has a double among the `numbers` and a word among the
 * `texts`: 0 for a number, or else the address of its text, which begins with its length. Text is copied in sixteens.
 */
export function writeLines(at: usize, numbers: usize, texts: usize, lines: i32, columns: i32): usize {
  for (; lines > 0; lines--) {
    for (let column = 0; column < columns; column++, numbers += 8, texts += 4) {
      const text = load<usize>(texts);
      if (text) {
        const length = load<usize>(text);
        for (let done: usize = 0; done < length; done += 16) v128.store(at + done, v128.load(text + done, 4));
        at += length;
      } else {
        const end = writeNumber(at, load<f64>(numbers));
        at = end ? end : spell(at, load<f64>(numbers));
      }
      store<u8>(at++, COMMA);
    }
    store<u8>(at - 1, LINE_END);
  }
  return at;
}
