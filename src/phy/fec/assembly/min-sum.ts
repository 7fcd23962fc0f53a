// Layered min-sum decoding of one code block, on sixteen checks of a row at once, in 8 bits.
//
// A row writes each of its columns in the order of its own checks, and twice in a row. The next row that has the column then
// finds it, shifted as it needs, at an offset that is known beforehand: nothing is ever rotated.
import { allocate, copy, setWord, VECTOR, WORD, wordAt } from "./buffers";
import {
  codeword,
  columnOf,
  CORE_ROWS,
  degreeOf,
  doubledSize,
  hasRow,
  infoBits,
  infoColumns,
  MOST_ENTRIES,
  PUNCTURED_COLUMNS,
  rows,
  shiftOf,
  Z,
} from "./lifted-graph";

/** The steps in an LLR of 1, and the largest that the channel or a check may give. */
export const UNIT: f32 = 6;
export const LIMIT: i8 = 63;

/** A row reads a column from one place and writes it to another. Between iterations it is in the first of its three. */
const PLACES = 3;
/** For each entry, the address that it reads from and the one that it writes to. */
const ROUTE = 2 * WORD;

/** The rows in use, in the order that they are taken. */
let order: usize = 0;
let turns = 0;
let rowsInUse: u64 = 0;
let beliefs: usize = 0;
let routes: usize = 0;
/** For each column, the shift of the last row that has it. */
let lastShifts: usize = 0;
/** For planning the routes: each column's last row, and the place that it is in. */
let lastRows: usize = 0;
let places: usize = 0;
/** The checks' last messages, in the order that they are used. */
let messages: usize = 0;
let messageBytes = 0;
/** Where one row's bits are between iterations. */
const addresses = memory.data(MOST_ENTRIES * WORD, WORD);
/** ln(1 + exp(−x)), in LLRs. */
const correction = memory.data(VECTOR, VECTOR);

// @inline
function placeOf(column: i32, place: i32): i32 {
  return <i32>beliefs + (place * (infoColumns + CORE_ROWS) + column) * doubledSize;
}

/** The entries of a row that it shares with others: all but its own parity column. */
// @inline
function sharedOf(row: i32): i32 {
  return degreeOf(row) - i32(row >= CORE_ROWS);
}

/** The offset of a shift in a column that was written with another. */
// @inline
function offsetOf(shift: i32, written: i32): i32 {
  return shift - written + (shift < written ? Z : 0);
}

/**
 * A row that has both punctured columns learns nothing until one of them is known, so those with one go first. Among each
 * kind, short rows go first, being the surest. This saves about a tenth of the iterations.
 */
function orderRows(): void {
  turns = 0;
  for (let row = 0; row < rows; row++) {
    if (!hasRow(rowsInUse, row)) continue;
    let turn = turns++;
    for (; turn > 0 && doubtOf(wordAt(order, turn - 1)) > doubtOf(row); turn--)
      setWord(order, turn, wordAt(order, turn - 1));
    setWord(order, turn, row);
  }
}

function doubtOf(row: i32): i32 {
  return degreeOf(row) + (columnOf(row, 1) < PUNCTURED_COLUMNS ? MOST_ENTRIES : 0);
}

export function openMinSum(): void {
  const columns = infoColumns + CORE_ROWS;
  let entries = 0;
  for (let row = 0; row < rows; row++) entries += sharedOf(row);
  order = allocate(rows * WORD);
  beliefs = allocate(PLACES * columns * doubledSize);
  lastShifts = allocate(columns * WORD);
  lastRows = allocate(columns * WORD);
  places = allocate(columns * WORD);
  routes = allocate(entries * ROUTE);
  messages = allocate(entries * (Z + VECTOR));
  for (let x = 0; x < VECTOR; x++)
    store<u8>(correction + x, <u8>(UNIT * Mathf.log(1 + Mathf.exp(<f32>-x / UNIT)) + 0.5));
}

/** Decodes from now on with a set of rows, which has a bit for each. */
export function useRows(rowSet: u64): void {
  if (rowSet === rowsInUse) return;
  rowsInUse = rowSet;
  orderRows();
  let entries = 0;
  for (let turn = 0; turn < turns; turn++) {
    const row = wordAt(order, turn);
    for (let entry = 0; entry < sharedOf(row); entry++, entries++) {
      setWord(lastRows, columnOf(row, entry), row);
      setWord(lastShifts, columnOf(row, entry), shiftOf(row, entry));
    }
  }
  for (let turn = 0, route = routes; turn < turns; turn++) {
    const row = wordAt(order, turn);
    for (let entry = 0; entry < sharedOf(row); entry++, route += ROUTE) {
      const column = columnOf(row, entry);
      const from = wordAt(places, column);
      const to = row === wordAt(lastRows, column) ? 0 : 1 + (from & 1);
      setWord(route, 0, placeOf(column, from) + offsetOf(shiftOf(row, entry), wordAt(lastShifts, column)));
      setWord(route, 1, placeOf(column, to));
      setWord(places, column, to);
      setWord(lastShifts, column, shiftOf(row, entry));
    }
  }
  messageBytes = entries * ((Z + VECTOR - 1) & -VECTOR);
}

/** Starts from the LLRs in the codeword. */
export function startDecoding(): void {
  memory.fill(messages, 0, messageBytes);
  for (let column = 0; column < infoColumns + CORE_ROWS; column++) {
    const shift = wordAt(lastShifts, column);
    const from = codeword + column * Z;
    const to = placeOf(column, 0);
    copy(to, from + shift, Z - shift);
    copy(to + Z - shift, from, Z);
    copy(to + 2 * Z - shift, from, shift);
  }
}

/** The size of the LLR of the sum of two bits, whose own LLRs have the sizes less ≤ more. */
// @inline
function combine(less: v128, more: v128, table: v128): v128 {
  const raised = i8x16.add(less, i8x16.swizzle(table, i8x16.add(less, more)));
  return i8x16.sub_sat_u(raised, i8x16.swizzle(table, i8x16.sub(more, less)));
}

/** Negates the lanes where `signs` is negative. */
// @inline
function withSignOf(signs: v128, values: v128): v128 {
  const negative = i8x16.lt_s(signs, i8x16.splat(0));
  return i8x16.sub(v128.xor(values, negative), negative);
}

/** `own` is the row's own parity column, or 0. No other row has it, so it always tells the check what the channel said. */
function updateRow(firstRoute: usize, shared: i32, own: usize, firstMessage: usize): void {
  const end = firstRoute + shared * ROUTE;
  const size = Z;
  const table = v128.load(correction);
  const limit = i8x16.splat(LIMIT);
  const most = i8x16.splat(127);
  let message = firstMessage;
  // Backwards, so that the second copy of a column covers what the last vector of the first spills into it.
  let at = (size - 1) & -VECTOR;
  do {
    let signs = own ? v128.load(own + at) : most;
    let least = i8x16.min_u(i8x16.abs(signs), most);
    let second = most;
    let third = most;
    let route = firstRoute;
    let slot = message;
    do {
      const told = i8x16.sub_sat_s(v128.load(load<u32>(route) + at), v128.load(slot));
      signs = v128.xor(signs, told);
      const strength = i8x16.abs(told);
      third = i8x16.min_u(third, i8x16.max_u(second, strength));
      second = i8x16.min_u(second, i8x16.max_u(least, strength));
      least = i8x16.min_u(least, strength);
      slot += VECTOR;
    } while ((route += ROUTE) < end);
    const forOthers = withSignOf(signs, i8x16.min_u(combine(least, second, table), limit));
    const forWeakest = withSignOf(signs, i8x16.min_u(combine(second, third, table), limit));
    const difference = v128.xor(forWeakest, forOthers);
    route = firstRoute;
    do {
      const before = v128.load(load<u32>(route) + at);
      const last = v128.load(message);
      const told = i8x16.sub_sat_s(before, last);
      const isWeakest = i8x16.eq(i8x16.abs(told), least);
      const change = i8x16.sub(withSignOf(told, v128.xor(forOthers, v128.and(difference, isWeakest))), last);
      const after = i8x16.add_sat_s(before, change);
      // The message is what the belief really took in. If more were taken out again, a saturated belief would drain away.
      v128.store(message, i8x16.add(last, i8x16.sub(after, before)));
      const to = load<u32>(route, WORD) + at;
      v128.store(to, after);
      v128.store(to + size, after);
      message += VECTOR;
    } while ((route += ROUTE) < end);
  } while ((at -= VECTOR) >= 0);
}

export function iterate(): void {
  const vectors = (Z + VECTOR - 1) & -VECTOR;
  for (let turn = 0, entries = 0; turn < turns; turn++) {
    const row = wordAt(order, turn);
    const own: usize = row < CORE_ROWS ? 0 : codeword + (infoColumns + row) * Z;
    updateRow(routes + entries * ROUTE, sharedOf(row), own, messages + entries * vectors);
    entries += sharedOf(row);
  }
}

/** Whether the decisions pass the checks of the core, which has every information bit. */
export function coreHolds(): bool {
  for (let row = 0; row < CORE_ROWS; row++) {
    const degree = degreeOf(row);
    for (let entry = 0; entry < degree; entry++) {
      const column = columnOf(row, entry);
      setWord(addresses, entry, placeOf(column, 0) + offsetOf(shiftOf(row, entry), wordAt(lastShifts, column)));
    }
    for (let at = 0; at < Z; at += VECTOR) {
      let signs = i8x16.splat(0);
      for (let entry = 0; entry < degree; entry++) signs = v128.xor(signs, v128.load(wordAt(addresses, entry) + at));
      const checks = min(VECTOR, Z - at);
      if (i8x16.bitmask(signs) & ((1 << checks) - 1)) return false;
    }
  }
  return true;
}

/** Writes the block's `infoBits`, and up to a column past them. */
export function decide(bits: usize): void {
  for (let column = 0; column * Z < infoBits; column++) {
    const from = placeOf(column, 0) + offsetOf(0, wordAt(lastShifts, column));
    for (let at = 0; at < Z; at += VECTOR) v128.store(bits + column * Z + at, i8x16.shr_u(v128.load(from + at), 7));
  }
}
