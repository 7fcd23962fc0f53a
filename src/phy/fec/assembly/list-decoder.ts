// Successive-cancellation list decoding of a polar code, with min-sum LLRs in 16 bits. paths.ts says how the paths are held.
//
// The decoder walks the code's tree. A node gets a row of LLRs for each of its bits, and gives a row of bits for each, as masks,
// and the ancestry of the paths that leave it. The shortcuts at frozen, repetition and free nodes change no path and no metric.
import { allocate, everyIteration, take, takeList, VECTOR, wordAt } from "./buffers";
import {
  flipped,
  fork,
  hasBetterRival,
  inherited,
  keepLanes,
  LANES,
  listSize,
  LONGEST_ROW,
  metrics,
  openPaths,
  rivals,
  rowBytes,
  startWithOnePath,
} from "./paths";

/** What the inputs under a node are: all frozen, all but the last frozen, or none frozen. catalog/codes/polar.ts works them out. */
const FROZEN = 1;
const REPETITION = 2;
const FREE = 3;

const MOST_DEPTH = 10;

let length = 0;
let kinds: usize = 0;
/** The bytes of a row. */
let rowSize = 0;
/** The LLRs of a node of n bits are the rows from n to 2n. */
let llrRows: usize = 0;
let bitRows: usize = 0;
/** Two for each level of the tree: those of a node's children. */
const ancestries = memory.data((2 * MOST_DEPTH + 1) * LONGEST_ROW, VECTOR);
/** The likelier bit of each path, at a fork. */
const likelier = memory.data(LONGEST_ROW, VECTOR);

export function openListDecoder(N: i32): void {
  length = N;
  openPaths(take());
  kinds = takeList(2 * N);
  rowSize = listSize <= LANES ? VECTOR : listSize <= 2 * LANES ? 2 * VECTOR : 4 * VECTOR;
  llrRows = allocate(2 * N * rowSize);
  bitRows = allocate(N * rowSize);
}

// @inline
function negated(values: v128): v128 {
  return i16x8.sub_sat_s(i16x8.splat(0), values);
}

/** Adds to a metric what it costs to take the bit as 0. */
// @inline
function withZero(metric: v128, llr: v128): v128 {
  return i16x8.add_sat_u(metric, i16x8.max_s(negated(llr), i16x8.splat(0)));
}

// @inline
function frozenNode<Row>(llrs: usize, bytes: i32, bits: usize): void {
  for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
    let metric = v128.load(metrics + lane);
    let at = lane;
    do {
      if (listSize > 1) metric = withZero(metric, v128.load(llrs + at));
      v128.store(bits + at, i16x8.splat(0));
    } while ((at += rowBytes<Row>()) < bytes);
    v128.store(metrics + lane, metric);
  }
}

/** All bits of the node are the same, so each path forks once. A single information bit is such a node too. */
// @inline
function repetitionNode<Row>(llrs: usize, bytes: i32, bits: usize, ancestry: usize): void {
  for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
    let zeros = v128.load(metrics + lane);
    let ones = zeros;
    let at = lane;
    do {
      const llr = v128.load(llrs + at);
      zeros = withZero(zeros, llr);
      ones = i16x8.add_sat_u(ones, i16x8.max_s(llr, i16x8.splat(0)));
    } while ((at += rowBytes<Row>()) < bytes);
    v128.store(metrics + lane, i16x8.min_u(zeros, ones));
    v128.store(rivals + lane, i16x8.max_u(zeros, ones));
    v128.store(likelier + lane, i16x8.lt_u(ones, zeros));
  }
  fork<Row>(ancestry);
  for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
    const bit = v128.xor(inherited<Row>(likelier, v128.load(ancestry + lane)), v128.load(flipped + lane));
    let at = lane;
    do v128.store(bits + at, bit);
    while ((at += rowBytes<Row>()) < bytes);
  }
}

/** In a node with no frozen input, the signs of the LLRs are the bits, unless a path would survive with its weakest bit flipped. */
// @inline
function signsDecide<Row>(llrs: usize, bytes: i32): bool {
  if (listSize === 1) return true;
  if (everyIteration) return false;
  for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
    let weakest = i16x8.splat(-1);
    let at = lane;
    do weakest = i16x8.min_u(weakest, i16x8.abs(v128.load(llrs + at)));
    while ((at += rowBytes<Row>()) < bytes);
    v128.store(rivals + lane, i16x8.add_sat_u(v128.load(metrics + lane), weakest));
  }
  return !hasBetterRival<Row>();
}

/** The LLRs of the sums of two halves' bits: the sign of the product, and the smaller size. */
// @inline
function leftLlrs(to: usize, llrs: usize, half: i32): void {
  let at = 0;
  do {
    const a = v128.load(llrs + at);
    const b = v128.load(llrs + half + at);
    v128.store(to + at, i16x8.max_s(i16x8.min_s(a, b), negated(i16x8.max_s(a, b))));
  } while ((at += VECTOR) < half);
}

/** The LLRs of the second half's bits, once those sums are known. */
// @inline
function rightLlrs<Row>(to: usize, llrs: usize, half: i32, bits: usize, left: usize): void {
  for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
    const ancestry = v128.load(left + lane);
    let at = 0;
    do {
      const sum = v128.load(bits + at + lane);
      const signed = i16x8.sub_sat_s(v128.xor(inherited<Row>(llrs + at, ancestry), sum), sum);
      v128.store(to + at + lane, i16x8.add_sat_s(inherited<Row>(llrs + half + at, ancestry), signed));
    } while ((at += rowBytes<Row>()) < half);
  }
}

// @inline
function joinedBits<Row>(row: usize, half: i32, right: usize, lane: i32): v128 {
  return v128.xor(inherited<Row>(row, v128.load(right + lane)), v128.load(row + half + lane));
}

/** Turns the sums into the first half's bits. A row is read whole before any of it is written. */
// @inline
function joinBits<Row>(bits: usize, half: i32, right: usize): void {
  let row = bits;
  do {
    const first = joinedBits<Row>(row, half, right, 0);
    const second = sizeof<Row>() > 1 ? joinedBits<Row>(row, half, right, 16) : first;
    if (sizeof<Row>() > 2) {
      const third = joinedBits<Row>(row, half, right, 32);
      v128.store(row, joinedBits<Row>(row, half, right, 48), 48);
      v128.store(row, third, 32);
    }
    if (sizeof<Row>() > 1) v128.store(row, second, 16);
    v128.store(row, first);
  } while ((row += rowBytes<Row>()) < bits + half);
}

/** `bytes` is the size of the node's rows. The ancestries of its children go after its own. */
function decodeNode<Row>(node: i32, bytes: i32, bits: usize, ancestry: usize): void {
  const kind = wordAt(kinds, node);
  const llrs = llrRows + bytes;
  if (kind === FROZEN) {
    frozenNode<Row>(llrs, bytes, bits);
    keepLanes<Row>(ancestry);
  } else if (kind === REPETITION || (bytes === rowBytes<Row>() && listSize > 1)) {
    repetitionNode<Row>(llrs, bytes, bits, ancestry);
  } else if (kind === FREE && signsDecide<Row>(llrs, bytes)) {
    let at = 0;
    do v128.store(bits + at, i16x8.shr_s(v128.load(llrs + at), 15));
    while ((at += VECTOR) < bytes);
    keepLanes<Row>(ancestry);
  } else {
    const half = bytes >> 1;
    const left = ancestry + rowBytes<Row>();
    const right = left + rowBytes<Row>();
    // With one path, no metric is compared, and a frozen child needs no LLRs.
    if (listSize > 1 || wordAt(kinds, 2 * node) !== FROZEN) leftLlrs(llrRows + half, llrs, half);
    decodeNode<Row>(2 * node, half, bits, left);
    rightLlrs<Row>(llrRows + half, llrs, half, bits, left);
    decodeNode<Row>(2 * node + 1, half, bits + half, right);
    joinBits<Row>(bits, half, right);
    for (let lane = 0; lane < rowBytes<Row>(); lane += VECTOR) {
      v128.store(ancestry + lane, inherited<Row>(left, v128.load(right + lane)));
    }
  }
}

/** From the mother code's LLRs, in 16 bits, to a codeword and a metric for each path. */
export function decodeList(llrs: usize): void {
  const bytes = length * rowSize;
  for (let lane = 0; lane < rowSize; lane += VECTOR) {
    for (let bit = 0, to = llrRows + bytes + lane; bit < length; bit++, to += rowSize) {
      v128.store(to, v128.load16_splat(llrs + 2 * bit));
    }
  }
  startWithOnePath();
  if (rowSize === VECTOR) decodeNode<u8>(1, bytes, bitRows, ancestries);
  else if (rowSize === 2 * VECTOR) decodeNode<u16>(1, bytes, bitRows, ancestries);
  else decodeNode<u32>(1, bytes, bitRows, ancestries);
}

/** Writes the codeword of one path, a byte for each bit. */
export function readCodeword(lane: i32, to: usize): void {
  for (let bit = 0, from = bitRows + 2 * lane; bit < length; bit++, from += rowSize)
    store<u8>(to + bit, load<u8>(from) & 1);
}
