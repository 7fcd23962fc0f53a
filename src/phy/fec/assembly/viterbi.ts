// The Viterbi algorithm for a terminated code of rate 1/2, on eight packets at once: one in each 16-bit lane.
//
// A state is the last K − 1 bits, with the newest lowest. States j and j + states/2 lead to 2j and 2j + 1: a butterfly. Each
// generator has its first and last bit set, so the four branches of a butterfly have one metric and its negative.
import { allocate, tally, VECTOR } from "./buffers";

export const LANES = 8;
/** The largest soft bit. Two states differ by at most 4(K − 1) of these, and a step adds 4 more, which fits 16 bits. */
export const SOFT_LIMIT: f32 = 894;

/** The steps whose decisions are kept. A longer packet is traced back in windows that overlap by far more than paths take to merge. */
const WINDOW = 4096;
const OVERLAP = 512;

let memoryBits = 0;
let states = 0;
/** Two sets of a vector for each state: before a step and after it. */
let metrics: usize = 0;
/** For each step and state, a byte with each lane's choice between the two ways into it. */
let decisions: usize = 0;
/** For each pair of coded bits, its metric and that of its complement. */
const branches = memory.data(8 * VECTOR, VECTOR);
/** For each butterfly, where its first branch is in `branches`. */
let branchOf: usize = 0;

export function planViterbi(constraintLength: i32, generatorA: i32, generatorB: i32, steps: i32): void {
  memoryBits = constraintLength - 1;
  states = 1 << memoryBits;
  metrics = allocate(2 * states * VECTOR);
  decisions = allocate(min(steps, WINDOW) * states);
  branchOf = allocate(states / 2);
  for (let butterfly = 0; butterfly < states / 2; butterfly++) {
    let register = 0;
    for (let age = 1; age < memoryBits; age++) register |= ((butterfly >> (age - 1)) & 1) << (memoryBits - age);
    const pair = 2 * (popcnt(register & generatorA) & 1) + (popcnt(register & generatorB) & 1);
    store<u8>(branchOf + butterfly, pair * 2 * VECTOR);
  }
}

// @inline
function setBranches(pair: i32, metric: v128, drift: v128): void {
  const same = i16x8.sub(metric, drift);
  const other = i16x8.sub(i16x8.neg(metric), drift);
  v128.store(branches + 2 * pair * VECTOR, same);
  v128.store(branches + 2 * pair * VECTOR, other, VECTOR);
  v128.store(branches + 2 * (3 - pair) * VECTOR, other);
  v128.store(branches + 2 * (3 - pair) * VECTOR, same, VECTOR);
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

function advance(softA: usize, softB: usize, first: i32, end: i32): void {
  const size = states * VECTOR;
  let step = first;
  do {
    let low = metrics + (step & 1) * size;
    let to = metrics + (~step & 1) * size;
    let high = low + size / 2;
    let choices = decisions + (step & (WINDOW - 1)) * states;
    const a = v128.load(softA + step * VECTOR);
    const b = v128.load(softB + step * VECTOR);
    // Taking state 0's metric from every branch keeps all metrics near zero.
    const drift = v128.load(low);
    setBranches(0, i16x8.add(a, b), drift);
    setBranches(1, i16x8.sub(a, b), drift);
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
    // A butterfly has four sums, two maxima and two comparisons.
    tally(LANES * (8 + 4 * states));
  } while (++step < end);
}

/** Writes the bit that left the register on the way into a state, and gives the state before. */
// @inline
function retreat(choices: usize, state: u32, lane: i32, oldest: i32, bit: usize): u32 {
  const choice = ((<u32>load<u8>(choices + state)) >> lane) & 1;
  store<u8>(bit, choice);
  tally(4);
  return (state >> 1) | (choice << oldest);
}

/** Follows four lanes back from state 0. Their chains of loads overlap. */
function traceBack(first: i32, end: i32, lane: i32, bits: usize, stride: i32): void {
  const oldest = memoryBits - 1;
  const start = bits + lane * stride - memoryBits;
  let state0: u32 = 0;
  let state1: u32 = 0;
  let state2: u32 = 0;
  let state3: u32 = 0;
  for (let step = end - 1; step >= max(first, memoryBits); step--) {
    const choices = decisions + (step & (WINDOW - 1)) * states;
    state0 = retreat(choices, state0, lane, oldest, start + step);
    state1 = retreat(choices, state1, lane + 1, oldest, start + step + stride);
    state2 = retreat(choices, state2, lane + 2, oldest, start + step + 2 * stride);
    state3 = retreat(choices, state3, lane + 3, oldest, start + step + 3 * stride);
  }
}

/** The soft bits of each generator have a vector for each step. Each lane's bits go to `bits`, one packet after another. */
export function viterbi(softA: usize, softB: usize, steps: i32, bits: usize): void {
  for (let state = 0; state < states; state++) {
    v128.store(metrics + state * VECTOR, i16x8.splat(state === 0 ? 0 : i16.MIN_VALUE));
  }
  for (let done = 0; done < steps;) {
    const first = max(0, done - OVERLAP);
    const end = min(steps, first + WINDOW);
    advance(softA, softB, done, end);
    for (let lane = 0; lane < LANES; lane += 4) traceBack(first, end, lane, bits, steps - memoryBits);
    done = end;
  }
}
