// A batch of cells → the bytes of CSV. Text k lies between the addresses that are words k - 1 and k of `bounds`.
import { writeNumber } from "./digits";

/** Writes the value as `String` does, and returns where it ends. */
declare function spell(at: usize, value: f64): usize;

const COMMA: u8 = 44;
const LINE_END: u8 = 10;
/** The most that a cell touches, besides the bytes of its text. */
const CELL_BYTES = 33;

/** The memory is the caller's from here on. */
export function free(): usize {
  return (__heap_base + 7) & ~7;
}

/** The bytes that the lines may need. */
export function roomFor(kinds: usize, bounds: usize, cells: i32): usize {
  let room: usize = CELL_BYTES * cells;
  for (let cell = 0; cell < cells; cell++) {
    const kind = load<i32>(kinds + 4 * cell);
    if (kind) room += load<usize>(bounds + 4 * kind) - load<usize>(bounds + 4 * (kind - 1));
  }
  return room;
}

/** Writes whole lines at `at`, and returns where they end. */
export function writeLines(at: usize, numbers: usize, kinds: usize, bounds: usize, cells: i32, columns: i32): usize {
  for (let cell = 0; cell < cells;) {
    for (const next = cell + columns; cell < next; cell++) {
      const kind = load<i32>(kinds + 4 * cell);
      if (kind) {
        const text = load<usize>(bounds + 4 * (kind - 1));
        const length = load<usize>(bounds + 4 * kind) - text;
        for (let done: usize = 0; done < length; done += 16) v128.store(at + done, v128.load(text + done));
        at += length;
      } else {
        const value = load<f64>(numbers + 8 * cell);
        const end = writeNumber(at, value);
        at = end ? end : spell(at, value);
      }
      store<u8>(at++, COMMA);
    }
    store<u8>(at - 1, LINE_END);
  }
  return at;
}
