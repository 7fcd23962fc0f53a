// A terminated convolutional code, punctured and interleaved. Its recipe is in catalog/codes/convolutional.ts.
import {
  allocate,
  coded,
  codedBits,
  decoded,
  labelBits,
  llrs,
  openBuffers,
  packetBits,
  sent,
  setWord,
  symbolBits,
  take,
  takeList,
  VECTOR,
  WORD,
  wordAt,
} from "./buffers";
import { clipped, nearest, SCALING, setScaling } from "./llrs";
import { LANES, planViterbi, llrLimit, viterbi } from "./viterbi";

export { batch, coded, decoded, llrs, reserveRecipe, sent } from "./buffers";

/** The steps in an LLR of 1. */
const UNIT: f32 = 16;

let constraintLength = 0;
let generators: usize = 0;
let generatorCount = 0;
/** The packet and its tail. */
let steps = 0;
/** The packets, with zeros on both sides. */
let input: usize = 0;
/** All outputs of one generator and then all of the next: as bits, and as LLRs, which stay 0 where punctured. */
let outputs: usize = 0;
let received: usize = 0;
/** For each bit that is sent, which of those outputs it is. */
let sources: usize = 0;
let interleaved: usize = 0;

function puncture(period: i32, pattern: usize): void {
  for (let output = 0, phase = 0, count = 0; output < generatorCount * steps; output++) {
    if (wordAt(pattern, phase)) setWord(sources, count++, output / generatorCount + (output % generatorCount) * steps);
    if (++phase === period) phase = 0;
  }
}

/**
 * A fixed shuffle of the whole packet, which suits any waveform and grid. A bit keeps its place in the label, so that strong
 * and weak places take turns along the trellis.
 */
function shufflePacket(): void {
  let random: u64 = 1;
  for (let at = labelBits; at < codedBits; at++) {
    // eslint-disable-next-line no-loss-of-precision -- AssemblyScript has 64-bit integers.
    random = random * 6364136223846793005 + 1442695040888963407;
    const other = at - labelBits * <i32>(((random >> 32) * <u64>(at / labelBits + 1)) >> 32);
    const source = wordAt(sources, at);
    setWord(sources, at, wordAt(sources, other));
    setWord(sources, other, source);
  }
}

const COLUMNS = 16;

/**
 * The interleaver of IEEE 802.11a, for the bits of one symbol. They are written in rows of 16 and read in columns. Then the
 * bits of each axis of a label are rotated by their column's number. A last row that is not full has its gaps skipped.
 */
function interleaveSymbol(to: usize, from: usize, count: i32): void {
  const axisBits = max(1, labelBits / 2);
  for (let column = 0, read = 0, rotation = 0; column < COLUMNS; column++) {
    for (let written = column; written < count; written += COLUMNS, read++) {
      const place = read % axisBits;
      if (place === 0) rotation = read + axisBits > count ? 0 : axisBits - (column % axisBits);
      setWord(to, read - place + ((place + rotation) % axisBits), wordAt(from, written));
    }
  }
}

function interleaveSymbols(): void {
  const before = sources;
  sources = allocate(codedBits * WORD);
  for (let at = 0; at < codedBits; at += symbolBits) {
    interleaveSymbol(sources + at * WORD, before + at * WORD, min(symbolBits, codedBits - at));
  }
}

export function open(): void {
  openBuffers(LANES);
  constraintLength = take();
  generatorCount = take();
  generators = takeList(generatorCount);
  steps = packetBits + constraintLength - 1;
  input = allocate(steps);
  outputs = allocate(generatorCount * steps);
  received = allocate((generatorCount * steps + 1) * VECTOR);
  sources = allocate(codedBits * WORD);
  interleaved = allocate(codedBits);
  const period = take();
  puncture(period, takeList(period));
  if (take()) interleaveSymbols();
  else shufflePacket();
  // The decoder reads four bits at a time; those past the end go to a spare place.
  for (let spare = 0; spare < 3; spare++) setWord(sources, codedBits + spare, generatorCount * steps);
  planViterbi(constraintLength, generators, generatorCount, steps, take(), take());
}

function convolve(generator: i32, to: usize): void {
  const oldest = input - (constraintLength - 1);
  for (let step = 0; step < steps; step += VECTOR) {
    let sum = v128.load(oldest + step);
    for (let taps = generator & ~1; taps; taps &= taps - 1) sum = v128.xor(sum, v128.load(oldest + step + ctz(taps)));
    v128.store(to + step, sum);
  }
}

/** All packets are encoded at once, each in one bit of a byte. */
export function encode(packets: i32): void {
  memory.fill(input, 0, steps);
  for (let packet = 0; packet < packets; packet++) {
    const from = sent + packet * packetBits;
    for (let at = 0; at < packetBits; at += VECTOR) {
      v128.store(input + at, v128.or(v128.load(input + at), i16x8.shl(v128.load(from + at), packet)));
    }
  }
  v128.store(input + packetBits, i8x16.splat(0));
  for (let index = 0; index < generatorCount; index++) convolve(wordAt(generators, index), outputs + index * steps);
  for (let at = 0; at < codedBits; at++) store<u8>(interleaved + at, load<u8>(outputs + wordAt(sources, at)));
  for (let packet = 0; packet < packets; packet++) {
    const to = coded + packet * codedBits;
    let at = 0;
    do v128.store(to + at, v128.and(i16x8.shr_u(v128.load(interleaved + at), packet), i8x16.splat(1)));
    while ((at += VECTOR) < codedBits);
  }
}

const scalings = memory.data(LANES * SCALING, VECTOR);

/** Four LLRs of each of two packets. They are odd, so that even the weakest keeps its sign. */
// @inline
function narrowed(at: usize, stride: i32, lane: i32): v128 {
  const first = clipped(at + lane * stride, scalings + lane * SCALING, UNIT, llrLimit);
  const second = clipped(at + (lane + 1) * stride, scalings + (lane + 1) * SCALING, UNIT, llrLimit);
  return v128.or(i16x8.narrow_i32x4_s(nearest(f32x4.floor(first)), nearest(f32x4.floor(second))), i16x8.splat(1));
}

// @inline
function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

// @inline
function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Turns the packets' LLRs on their side, a packet to a lane, and undoes the interleaving. */
function spread(): void {
  const stride = codedBits * WORD;
  let at = 0;
  do {
    const packets01 = narrowed(llrs + at, stride, 0);
    const packets23 = narrowed(llrs + at, stride, 2);
    const packets45 = narrowed(llrs + at, stride, 4);
    const packets67 = narrowed(llrs + at, stride, 6);
    const packets04 = zipLow(packets01, packets45);
    const packets15 = zipHigh(packets01, packets45);
    const packets26 = zipLow(packets23, packets67);
    const packets37 = zipHigh(packets23, packets67);
    const earlyEven = zipLow(packets04, packets26);
    const lateEven = zipHigh(packets04, packets26);
    const earlyOdd = zipLow(packets15, packets37);
    const lateOdd = zipHigh(packets15, packets37);
    v128.store(received + wordAt(sources + at, 0) * VECTOR, zipLow(earlyEven, earlyOdd));
    v128.store(received + wordAt(sources + at, 1) * VECTOR, zipHigh(earlyEven, earlyOdd));
    v128.store(received + wordAt(sources + at, 2) * VECTOR, zipLow(lateEven, lateOdd));
    v128.store(received + wordAt(sources + at, 3) * VECTOR, zipHigh(lateEven, lateOdd));
  } while ((at += VECTOR) < stride);
}

export function decode(packets: i32): f64 {
  for (let packet = 0; packet < packets; packet++) {
    setScaling(scalings + packet * SCALING, llrs + packet * codedBits * WORD, codedBits, packetBits);
  }
  spread();
  viterbi(received, decoded);
  return 0;
}
