// The Viterbi algorithm for a terminated code of rate 1/2 or 1/3, on eight packets at once: one in each 16-bit lane.
//
// A state is the last K − 1 bits, with the newest lowest. States j and j + states/2 lead to 2j and 2j + 1: a butterfly. Each
// generator has its first and last bit set, so the four branches of a butterfly have one metric and its negative.
import { allocate, VECTOR, wordAt } from "./buffers";

export const LANES = 8;
/**
 * The largest LLR, in the quantizer's steps. With g generators, two states differ by at most 2g(K − 1) of these, and a step adds
 * 2g more, which must fit 16 bits.
 */
export let llrLimit: f32 = 0;

/** The decoder traces back over a window of steps. The next window covers the last `overlap` of them again, and corrects them. */
let window = 0;
let overlap = 0;
/** The decisions are kept in a ring, whose length is this plus 1. */
let ringMask = 0;

let outputs = 0;
let steps = 0;
let memoryBits = 0;
let states = 0;
/** Two sets of a vector for each state: before a step and after it. */
let metrics: usize = 0;
/** For each step and state, a byte with each lane's choice between the two ways into it. */
let decisions: usize = 0;
/** For each value of the coded bits of a step, its metric and that of its complement. */
const branches = memory.data(16 * VECTOR, VECTOR);
/** For each butterfly, where its first branch is in `branches`. */
let branchOf: usize = 0;

export function planViterbi(
  constraintLength: i32,
  generators: usize,
  generatorCount: i32,
  stepCount: i32,
  windowSteps: i32,
  overlapSteps: i32,
): void {
  outputs = generatorCount;
  steps = stepCount;
  window = windowSteps;
  overlap = overlapSteps;
  ringMask = -1 >>> clz(window - 1);
  llrLimit = outputs === 2 ? 894 : 594;
  memoryBits = constraintLength - 1;
  states = 1 << memoryBits;
  metrics = allocate(2 * states * VECTOR);
  decisions = allocate(min(steps, ringMask + 1) * states);
  branchOf = allocate(states / 2);
  for (let butterfly = 0; butterfly < states / 2; butterfly++) {
    let register = 0;
    for (let age = 1; age < memoryBits; age++) register |= ((butterfly >> (age - 1)) & 1) << (memoryBits - age);
    let bits = 0;
    for (let index = 0; index < outputs; index++) bits = 2 * bits + (popcnt(register & wordAt(generators, index)) & 1);
    store<u8>(branchOf + butterfly, bits * 2 * VECTOR);
  }
}

// @inline
function setBranches(bits: i32, complement: i32, metric: v128, drift: v128): void {
  const same = i16x8.sub(metric, drift);
  const other = i16x8.sub(i16x8.neg(metric), drift);
  v128.store(branches + 2 * bits * VECTOR, same);
  v128.store(branches + 2 * bits * VECTOR, other, VECTOR);
  v128.store(branches + 2 * complement * VECTOR, other);
  v128.store(branches + 2 * complement * VECTOR, same, VECTOR);
}

// @inline
function setAllBranches(llrs: usize, drift: v128): void {
  const a = v128.load(llrs);
  const b = v128.load(llrs + steps * VECTOR);
  const sum = i16x8.add(a, b);
  const difference = i16x8.sub(a, b);
  if (outputs === 2) {
    setBranches(0b00, 0b11, sum, drift);
    setBranches(0b01, 0b10, difference, drift);
  } else {
    const c = v128.load(llrs + 2 * steps * VECTOR);
    setBranches(0b000, 0b111, i16x8.add(sum, c), drift);
    setBranches(0b001, 0b110, i16x8.sub(sum, c), drift);
    setBranches(0b010, 0b101, i16x8.add(difference, c), drift);
    setBranches(0b011, 0b100, i16x8.sub(difference, c), drift);
  }
}

/** Adds, compares and selects for one butterfly, and gives the decisions of its two new states. */
// @inline
function butterfly(branch: usize, low: v128, high: v128, to: usize): i32 {
  const same = v128.load(branch, branches);
  const other = v128.load(branch, branches + VECTOR);
  const lowTo0 = i16x8.add_sat_s(low, same);
  const highTo0 = i16x8.add_sat_s(high, other);
  const lowTo1 = i16x8.add_sat_s(low, other);
  const highTo1 = i16x8.add_sat_s(high, same);
  v128.store(to, i16x8.max_s(lowTo0, highTo0));
  v128.store(to, i16x8.max_s(lowTo1, highTo1), VECTOR);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.gt_s(highTo0, lowTo0), i16x8.gt_s(highTo1, lowTo1)));
}

function advance(llrs: usize, first: i32, end: i32): void {
  const size = states * VECTOR;
  let step = first;
  do {
    let low = metrics + (step & 1) * size;
    let to = metrics + (~step & 1) * size;
    let high = low + size / 2;
    let choices = decisions + (step & ringMask) * states;
    // Taking state 0's metric from every branch keeps all metrics near zero.
    setAllBranches(llrs + step * VECTOR, v128.load(low));
    let branch = branchOf;
    const last = high;
    do {
      const even = butterfly(load<u8>(branch), v128.load(low), v128.load(high), to);
      const odd = butterfly(load<u8>(branch, 1), v128.load(low, VECTOR), v128.load(high, VECTOR), to + 2 * VECTOR);
      store<u32>(choices, even | (odd << 16));
      branch += 2;
      choices += 4;
      high += 2 * VECTOR;
      to += 4 * VECTOR;
    } while ((low += 2 * VECTOR) < last);
  } while (++step < end);
}

/** Writes the bit that left the register on the way into a state, and gives the state before. */
// @inline
function retreat(choices: usize, state: u32, lane: i32, oldest: i32, bit: usize): u32 {
  const choice = ((<u32>load<u8>(choices + state)) >> lane) & 1;
  store<u8>(bit, choice);
  return (state >> 1) | (choice << oldest);
}

/** The state that each lane is traced back from. */
const starts = memory.data(VECTOR, VECTOR);

function bestStates(step: i32): v128 {
  const first = metrics + (step & 1) * states * VECTOR;
  let best = v128.load(first);
  let found = i16x8.splat(0);
  for (let state = 1; state < states; state++) {
    const metric = v128.load(first + state * VECTOR);
    found = v128.bitselect(i16x8.splat(<i16>state), found, i16x8.gt_s(metric, best));
    best = i16x8.max_s(metric, best);
  }
  return found;
}

/** Follows four lanes back. Their chains of loads overlap. */
function traceBack(first: i32, end: i32, lane: i32, bits: usize, stride: i32): void {
  const oldest = memoryBits - 1;
  const start = bits + lane * stride - memoryBits;
  let state0: u32 = load<u16>(starts + 2 * lane);
  let state1: u32 = load<u16>(starts + 2 * lane, 2);
  let state2: u32 = load<u16>(starts + 2 * lane, 4);
  let state3: u32 = load<u16>(starts + 2 * lane, 6);
  for (let step = end - 1; step >= max(first, memoryBits); step--) {
    const choices = decisions + (step & ringMask) * states;
    state0 = retreat(choices, state0, lane, oldest, start + step);
    state1 = retreat(choices, state1, lane + 1, oldest, start + step + stride);
    state2 = retreat(choices, state2, lane + 2, oldest, start + step + 2 * stride);
    state3 = retreat(choices, state3, lane + 3, oldest, start + step + 3 * stride);
  }
}

/** `llrs` has a vector for each step, one generator after another. Each lane's bits go to `bits`, one packet after another. */
export function viterbi(llrs: usize, bits: usize): void {
  for (let state = 0; state < states; state++) {
    v128.store(metrics + state * VECTOR, i16x8.splat(state === 0 ? 0 : i16.MIN_VALUE));
  }
  for (let done = 0; done < steps;) {
    const first = max(0, done - overlap);
    const end = min(steps, first + window);
    advance(llrs, done, end);
    // The tail brings the encoder back to state 0.
    v128.store(starts, end < steps ? bestStates(end) : i16x8.splat(0));
    for (let lane = 0; lane < LANES; lane += 4) traceBack(first, end, lane, bits, steps - memoryBits);
    done = end;
  }
}
