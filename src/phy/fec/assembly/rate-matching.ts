// Bit selection and bit interleaving: TS 38.212, Section 5.4.2, for the first transmission and a whole circular buffer.
import { allocate, codedBits, copy, label, labelBits, tally, VECTOR, WORD, wordAt } from "./buffers";
import { codeword, infoBits, infoColumns, keepRows, PUNCTURED_COLUMNS, rows, Z } from "./lifted-graph";
import { LIMIT, UNIT } from "./min-sum";
import { clipped, nearest } from "./soft-bits";

let blocks = 0;
/** The circular buffer leaves out the first two columns, and the filler. */
let puncturedBits = 0;
let systematicBits = 0;
let bufferBits = 0;
/** One block's bits or soft bits, before the interleaver and after it. */
let selected: usize = 0;
let interleaved: usize = 0;

/** Blocks get whole labels, the later ones one more. The last also gets the bits that fill no label. */
export function sentBitsOf(block: i32): i32 {
  const labels = (codedBits / labelBits + block) / blocks;
  return labels * labelBits + (block === blocks - 1 ? codedBits % labelBits : 0);
}

export function planRateMatching(blockCount: i32): void {
  blocks = blockCount;
  puncturedBits = PUNCTURED_COLUMNS * Z;
  systematicBits = infoBits - puncturedBits;
  const most = sentBitsOf(blocks - 1);
  keepRows(most - systematicBits);
  bufferBits = systematicBits + rows * Z;
  selected = allocate(max(most, bufferBits));
  interleaved = allocate(most);
}

// @inline
function copyStrided(to: usize, toStep: i32, from: usize, fromStep: i32, count: i32): void {
  for (let left = count; left > 0; left--, to += toStep, from += fromStep) store<u8>(to, load<u8>(from));
}

/** From the codeword to `count` bits. The first of them take the most reliable place of each label. */
export function matchRate(to: usize, count: i32): void {
  copy(selected, codeword + puncturedBits, systematicBits);
  copy(selected + systematicBits, codeword + infoColumns * Z, rows * Z);
  for (let at = bufferBits; at < count; at += bufferBits)
    memory.copy(selected + at, selected, min(bufferBits, count - at));
  const labels = labelBits > 1 ? count / labelBits : 0;
  for (let place = 0; place < labelBits; place++) {
    copyStrided(to + wordAt(label, place), labelBits, selected + place * labels, 1, labels);
  }
  const done = labels * labelBits;
  copy(to + done, selected + done, count - done);
}

// @inline
function eightSoftBits(llrs: usize, scaling: usize): v128 {
  return i16x8.narrow_i32x4_s(
    nearest(clipped(llrs, scaling, UNIT, LIMIT)),
    nearest(clipped(llrs + VECTOR, scaling, UNIT, LIMIT)),
  );
}

function quantize(llrs: usize, count: i32, scaling: usize): void {
  let at = 0;
  do {
    const from = llrs + at * WORD;
    v128.store(
      interleaved + at,
      i8x16.narrow_i16x8_s(eightSoftBits(from, scaling), eightSoftBits(from + 2 * VECTOR, scaling)),
    );
  } while ((at += VECTOR) < count);
  tally(8 * count);
}

/** From `count` LLRs to the codeword's soft bits: 0 for what was not sent, and the sum of what was repeated. */
export function recoverRate(llrs: usize, count: i32, scaling: usize): void {
  quantize(llrs, count, scaling);
  const labels = labelBits > 1 ? count / labelBits : 0;
  for (let place = 0; place < labelBits; place++) {
    copyStrided(selected + place * labels, 1, interleaved + wordAt(label, place), labelBits, labels);
  }
  const done = labels * labelBits;
  copy(selected + done, interleaved + done, count - done);
  memory.fill(selected + count, 0, max(VECTOR, bufferBits - count));
  for (let start = bufferBits; start < count; start += bufferBits) {
    const repeated = min(bufferBits, count - start);
    for (let at = 0; at < repeated; at += VECTOR) {
      v128.store(selected + at, i8x16.add_sat_s(v128.load(selected + at), v128.load(selected + start + at)));
    }
    tally(repeated);
  }
  memory.fill(codeword, 0, puncturedBits);
  copy(codeword + puncturedBits, selected, systematicBits);
  memory.fill(codeword + infoBits, i8.MAX_VALUE, infoColumns * Z - infoBits);
  copy(codeword + infoColumns * Z, selected + systematicBits, rows * Z);
}
