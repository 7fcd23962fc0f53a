// The paths of a list decoder: one in each 16-bit lane. A value for every path is a row of 1, 2 or 4 vectors.
//
// A path's LLRs and bits are never copied. A fork gives an ancestry instead: for each lane, the lane that its path came from, as
// the indices of a swizzle. Older rows are read through it when they are next needed.
//
// The type parameter `Row` is u8, u16 or u32. Its size is the vectors of a row, which so is a constant in each version of a function.
import { everyIteration, VECTOR } from "./buffers";

export const LANES = 8;
export const MOST_PATHS = 32;
export const LONGEST_ROW = (MOST_PATHS / LANES) * VECTOR;

export let listSize = 0;
/** The less, the likelier. A lane with no path has the largest that there is. */
export const metrics = memory.data(LONGEST_ROW, VECTOR);
/** At a fork: the metric of each path's less likely branch. */
export const rivals = memory.data(LONGEST_ROW, VECTOR);
/** After a fork: all ones in the lanes that took such a branch. */
export const flipped = memory.data(LONGEST_ROW, VECTOR);
/** All ones in the first `listSize` lanes. */
const inUse = memory.data(LONGEST_ROW, VECTOR);
/** The ancestry in which each path stays in its lane. */
const unmoved = memory.data(LONGEST_ROW, VECTOR);

// @inline
export function rowBytes<Row>(): i32 {
  return <i32>sizeof<Row>() * VECTOR;
}

export function openPaths(size: i32): void {
  listSize = size;
  memory.fill(inUse, 0xff, 2 * size);
  for (let at = 0; at < LONGEST_ROW; at++) store<u8>(unmoved + at, at);
}

export function startWithOnePath(): void {
  for (let at = 0; at < LONGEST_ROW; at += VECTOR) v128.store(metrics + at, i16x8.splat(-1));
  store<u16>(metrics, 0);
}

// @inline
export function keepLanes<Row>(ancestry: usize): void {
  for (let at = 0; at < rowBytes<Row>(); at += VECTOR) v128.store(ancestry + at, v128.load(unmoved + at));
}

/** One vector of a row, as the paths with this vector of an ancestry see it. A swizzle gives 0 for an index out of its range. */
// @inline
export function inherited<Row>(row: usize, ancestry: v128): v128 {
  let found = i8x16.swizzle(v128.load(row), ancestry);
  if (sizeof<Row>() > 1)
    found = v128.or(found, i8x16.swizzle(v128.load(row, 16), i8x16.sub(ancestry, i8x16.splat(16))));
  if (sizeof<Row>() > 2) {
    found = v128.or(found, i8x16.swizzle(v128.load(row, 32), i8x16.sub(ancestry, i8x16.splat(32))));
    found = v128.or(found, i8x16.swizzle(v128.load(row, 48), i8x16.sub(ancestry, i8x16.splat(48))));
  }
  return found;
}

/** The largest metric of the list, in every lane. */
// @inline
function worstMetric<Row>(): v128 {
  let most = v128.and(v128.load(metrics), v128.load(inUse));
  for (let at = VECTOR; at < rowBytes<Row>(); at += VECTOR) {
    most = i16x8.max_u(most, v128.and(v128.load(metrics + at), v128.load(inUse + at)));
  }
  most = i16x8.max_u(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  most = i16x8.max_u(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
  return i16x8.max_u(most, i16x8.shuffle(most, most, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** The smallest value of a row, in every lane. */
// @inline
function leastOf<Row>(row: usize): v128 {
  let least = v128.load(row);
  for (let at = VECTOR; at < rowBytes<Row>(); at += VECTOR) least = i16x8.min_u(least, v128.load(row + at));
  least = i16x8.min_u(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  least = i16x8.min_u(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  return i16x8.min_u(least, i16x8.shuffle(least, least, 1, 0, 3, 2, 5, 4, 7, 6));
}

/** The first lane of a row that has this value, as an ancestry has it, in every lane. */
// @inline
function laneWith<Row>(row: usize, value: v128): v128 {
  let bytes: u64 = 0;
  for (let at = 0; at < rowBytes<Row>(); at += VECTOR) {
    bytes |= (<u64>i8x16.bitmask(i16x8.eq(v128.load(row + at), value))) << (<u64>at);
  }
  return i16x8.splat(<i16>(0x0100 + 0x0101 * <i32>ctz(bytes)));
}

/** Whether a fork would replace any path by one of the `rivals`. */
// @inline
export function hasBetterRival<Row>(): bool {
  return v128.any_true(i16x8.sub_sat_u(worstMetric<Row>(), leastOf<Row>(rivals)));
}

/**
 * Keeps the best of all paths and their `rivals`: the best rival replaces the worst path for as long as it is better. A rival is
 * never better than its own path, so at most half of the list is replaced.
 */
// @inline
export function fork<Row>(ancestry: usize): void {
  keepLanes<Row>(ancestry);
  for (let at = 0; at < rowBytes<Row>(); at += VECTOR) v128.store(flipped + at, i16x8.splat(0));
  for (let left = listSize >> 1; left > 0; left--) {
    const worst = worstMetric<Row>();
    const best = leastOf<Row>(rivals);
    const gain = i16x8.sub_sat_u(worst, best);
    if (!v128.any_true(gain) && !everyIteration) return;
    const from = laneWith<Row>(rivals, best);
    // In a round that runs only for the worst case's sake, no lane is replaced.
    const to = v128.any_true(gain) ? laneWith<Row>(metrics, worst) : i16x8.splat(0);
    for (let at = 0; at < rowBytes<Row>(); at += VECTOR) {
      const lanes = v128.load(unmoved + at);
      const replaced = i16x8.eq(lanes, to);
      v128.store(metrics + at, v128.bitselect(best, v128.load(metrics + at), replaced));
      v128.store(ancestry + at, v128.bitselect(from, v128.load(ancestry + at), replaced));
      v128.store(flipped + at, v128.or(v128.load(flipped + at), replaced));
      v128.store(rivals + at, v128.or(v128.load(rivals + at), i16x8.eq(lanes, from)));
    }
  }
}

/** The lane of the likeliest path that has not been taken yet. */
export function takeBestPath(): i32 {
  let best = 0;
  for (let lane = 1; lane < listSize; lane++) {
    if (load<u16>(metrics + 2 * lane) < load<u16>(metrics + 2 * best)) best = lane;
  }
  store<u16>(metrics + 2 * best, u16.MAX_VALUE);
  return best;
}
