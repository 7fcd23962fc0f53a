// A quasi-cyclic parity-check matrix in the shape of TS 38.212, and its encoder.
//
// An entry (column, shift) of a row joins the row's check i to bit (i + shift) mod Z of that column. The information columns
// come first, then the four parity columns of the core. Each later row ends with a parity column of its own.
import { allocate, copy, setWord, take, takeList, VECTOR, WORD, wordAt } from "./buffers";

export const CORE_ROWS = 4;
/** The first columns are never sent. */
export const PUNCTURED_COLUMNS = 2;
/** In one row. */
export const MOST_ENTRIES = 19;

export let infoColumns = 0;
export let Z = 0;
/** A code block's bits, without the filler that follows them. */
export let infoBits = 0;
export let rows = 0;
/** A code block, a byte for each bit or LLR, column after column. */
export let codeword: usize = 0;

let entryLists: usize = 0;
/** The encoder holds each column twice in a row, so that a shift is an offset. */
let doubled: usize = 0;
export let doubledSize = 0;

export function readGraph(): void {
  infoColumns = take();
  Z = take();
  infoBits = take();
  rows = take();
  entryLists = allocate(rows * WORD);
  for (let row = 0; row < rows; row++) setWord(entryLists, row, <i32>takeList(2 * take()));
  codeword = allocate((infoColumns + rows) * Z);
  doubledSize = (2 * Z + 2 * VECTOR) & -VECTOR;
  doubled = allocate((infoColumns + CORE_ROWS) * doubledSize);
}

// @inline
export function hasRow(rowSet: u64, row: i32): bool {
  return ((rowSet >> (<u64>row)) & 1) !== 0;
}

// @inline
export function degreeOf(row: i32): i32 {
  return wordAt(wordAt(entryLists, row), -1);
}

// @inline
export function columnOf(row: i32, entry: i32): i32 {
  return wordAt(wordAt(entryLists, row), 2 * entry);
}

// @inline
export function shiftOf(row: i32, entry: i32): i32 {
  return wordAt(wordAt(entryLists, row), 2 * entry + 1);
}

function double(column: i32): void {
  copy(doubled + column * doubledSize, codeword + column * Z, Z);
  copy(doubled + column * doubledSize + Z, codeword + column * Z, Z);
}

const terms = memory.data(CORE_ROWS * MOST_ENTRIES * WORD, WORD);

/** Writes to a column of the codeword the sum of some rows' entries that lie in the columns before it. */
function sumRows(first: i32, end: i32, column: i32): void {
  let count = 0;
  for (let row = first; row < end; row++) {
    for (let entry = 0; entry < degreeOf(row) && columnOf(row, entry) < column; entry++) {
      setWord(terms, count++, <i32>doubled + columnOf(row, entry) * doubledSize + shiftOf(row, entry));
    }
  }
  const to = codeword + column * Z;
  for (let at = 0; at < Z; at += 2 * VECTOR) {
    let sum = i8x16.splat(0);
    let next = sum;
    for (let term = 0; term < count; term++) {
      sum = v128.xor(sum, v128.load(wordAt(terms, term) + at));
      next = v128.xor(next, v128.load(wordAt(terms, term) + at, VECTOR));
    }
    v128.store(to + at, sum);
    v128.store(to + at, next, VECTOR);
  }
}

/** In the sum of the core's rows, all parity cancels but one entry of the first parity column. This is its shift. */
function survivingShift(): i32 {
  let shift = 0;
  for (let row = 0; row < CORE_ROWS; row++) {
    for (let entry = 0; entry < degreeOf(row); entry++) {
      if (columnOf(row, entry) === infoColumns) shift ^= shiftOf(row, entry);
    }
  }
  return shift;
}

/** Fills in the codeword after its `infoBits`: the core's parity, and that of the rows in a set, which has a bit for each. */
export function addParity(rowSet: u64): void {
  memory.fill(codeword + infoBits, 0, infoColumns * Z - infoBits);
  for (let column = 0; column < infoColumns; column++) double(column);
  sumRows(0, CORE_ROWS, infoColumns);
  double(infoColumns);
  copy(codeword + infoColumns * Z, doubled + infoColumns * doubledSize + Z - survivingShift(), Z);
  for (let row = 0; row < CORE_ROWS; row++) {
    if (row > 0) sumRows(row - 1, row, infoColumns + row);
    double(infoColumns + row);
  }
  for (let row = CORE_ROWS; row < rows; row++) if (hasRow(rowSet, row)) sumRows(row, row + 1, infoColumns + row);
}
