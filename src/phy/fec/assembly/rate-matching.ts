// Bit selection and bit interleaving, and their inverse with soft combining: TS 38.212, Section 5.4.2, for a whole circular buffer.
import { allocate, codedBits, copy, label, labelBits, takeList, VECTOR, WORD, wordAt } from "./buffers";
import { codeword, CORE_ROWS, infoBits, infoColumns, PUNCTURED_COLUMNS, rows, Z } from "./lifted-graph";
import { eightLlrs } from "./llrs";
import { LIMIT, UNIT } from "./min-sum";

const VERSIONS = 4;

let blocks = 0;
/** The circular buffer leaves out the first two columns, and the filler. */
let puncturedBits = 0;
let systematicBits = 0;
export let bufferBits = 0;
/** Where each transmission starts in it. */
let starts: usize = 0;
/** One block's bits or LLRs, in the order that they are taken from the circular buffer. */
let selected: usize = 0;

/** Blocks get whole labels, the later ones one more. The last also gets the bits that fill no label. */
export function sentBitsOf(block: i32): i32 {
  const labels = (codedBits / labelBits + block) / blocks;
  return labels * labelBits + (block === blocks - 1 ? codedBits % labelBits : 0);
}

export function planRateMatching(blockCount: i32): void {
  blocks = blockCount;
  starts = takeList(VERSIONS);
  puncturedBits = PUNCTURED_COLUMNS * Z;
  systematicBits = infoBits - puncturedBits;
  bufferBits = systematicBits + rows * Z;
  selected = allocate(sentBitsOf(blocks - 1) * WORD);
}

/** A bit for each row that a transmission needs: the core, and those whose own parity is sent. The others tell nothing. */
export function rowsSentIn(transmission: i32): u64 {
  const start = wordAt(starts, transmission % VERSIONS);
  const count = sentBitsOf(blocks - 1);
  let rowSet: u64 = (1 << CORE_ROWS) - 1;
  for (let row = CORE_ROWS; row < rows; row++) {
    const ahead = (systematicBits + row * Z - start + bufferBits) % bufferBits;
    if (ahead < count || ahead + Z > bufferBits) rowSet |= (<u64>1) << (<u64>row);
  }
  return rowSet;
}

// @inline
function copyStrided<T>(to: usize, toStep: i32, from: usize, fromStep: i32, count: i32): void {
  for (let left = count; left > 0; left--, to += toStep, from += fromStep) store<T>(to, load<T>(from));
}

/** From the codeword to `count` bits. The first of them take the most reliable place of each label. */
export function matchRate(to: usize, count: i32, transmission: i32): void {
  for (let done = 0, at = wordAt(starts, transmission % VERSIONS); done < count;) {
    const systematic = at < systematicBits;
    const run = min(count - done, (systematic ? systematicBits : bufferBits) - at);
    copy(selected + done, codeword + at + (systematic ? puncturedBits : infoColumns * Z - systematicBits), run);
    done += run;
    at = (at + run) % bufferBits;
  }
  const labels = labelBits > 1 ? count / labelBits : 0;
  for (let place = 0; place < labelBits; place++) {
    copyStrided<u8>(to + wordAt(label, place), labelBits, selected + place * labels, 1, labels);
  }
  const done = labels * labelBits;
  copy(to + done, selected + done, count - done);
}

function addLlrs(to: usize, from: usize, count: i32): void {
  const bytes = count * WORD;
  let at = 0;
  for (; at + VECTOR <= bytes; at += VECTOR) v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)));
  for (; at < bytes; at += WORD) store<f32>(to + at, load<f32>(to + at) + load<f32>(from + at));
}

/** Adds `count` LLRs to a circular buffer of floats, each where its bit came from. */
export function combine(buffer: usize, llrs: usize, count: i32, transmission: i32): void {
  const labels = labelBits > 1 ? count / labelBits : 0;
  for (let place = 0; place < labelBits; place++) {
    const from = llrs + wordAt(label, place) * WORD;
    copyStrided<u32>(selected + place * labels * WORD, WORD, from, labelBits * WORD, labels);
  }
  const whole = labels * labelBits * WORD;
  copy(selected + whole, llrs + whole, count * WORD - whole);
  for (let done = 0, at = wordAt(starts, transmission % VERSIONS); done < count; at = 0) {
    const run = min(count - done, bufferBits - at);
    addLlrs(buffer + at * WORD, selected + done * WORD, run);
    done += run;
  }
}

function quantize(to: usize, llrs: usize, count: i32, scaling: usize): void {
  let at = 0;
  do {
    const from = llrs + at * WORD;
    v128.store(
      to + at,
      i8x16.narrow_i16x8_s(eightLlrs(from, scaling, UNIT, LIMIT), eightLlrs(from + 2 * VECTOR, scaling, UNIT, LIMIT)),
    );
  } while ((at += VECTOR) < count);
}

/** The bits of the circular buffer up to the end of the last row in a set. */
export function bitsUpTo(rowSet: u64): i32 {
  return systematicBits + (64 - <i32>clz(rowSet)) * Z;
}

/** From the first `count` LLRs of a circular buffer to the codeword, whose filler is known to be zeros. */
export function fillCodeword(buffer: usize, count: i32, scaling: usize): void {
  memory.fill(codeword, 0, puncturedBits);
  quantize(codeword + puncturedBits, buffer, systematicBits, scaling);
  memory.fill(codeword + infoBits, i8.MAX_VALUE, infoColumns * Z - infoBits);
  quantize(codeword + infoColumns * Z, buffer + systematicBits * WORD, count - systematicBits, scaling);
}
