// From LLRs to narrow integers.
//
// A true LLR has a scale of its own: 0.1 is next to nothing and 20 is certain, whatever the SNR. So the steps are fixed, and
// strong bits are clipped and cannot drown the weak ones. A packet whose LLRs are all far too strong or too weak to need
// decoding, as from a detector that misjudges its noise, is first scaled by a power of two.
import { VECTOR, WORD } from "./buffers";

const SAMPLES = 256;
const exponents = memory.data(SAMPLES, VECTOR);
/** The exponent of the floats from 1 up to 2. */
const ONE = 127;

/** The exponent that so many of the samples lie below. */
function exponentAt(rank: i32): i32 {
  let exponent = 0;
  for (let bit = 128; bit > 0; bit >>= 1) {
    const trial = i8x16.splat(<i8>(exponent | bit));
    let below = 0;
    for (let at = 0; at < SAMPLES; at += VECTOR) {
      below += popcnt(i8x16.bitmask(i8x16.lt_u(v128.load(exponents + at), trial)));
    }
    exponent |= below <= rank ? bit : 0;
  }
  return exponent;
}

/**
 * What to multiply one packet's LLRs by: 1, as a rule. It is less if all but a few of them reach 4, and more if
 * too few reach 1/2 to carry the packet.
 */
function gainOf(llrs: usize, count: i32, infoBits: i32): f32 {
  // Steps of the golden ratio fall evenly on the places of a label and on the subcarriers.
  for (let sample: u32 = 0; sample < <u32>SAMPLES; sample++) {
    const at = <u32>((<u64>(sample * 0x9e3779b9) * <u64>count) >> 32);
    store<u8>(exponents + sample, load<u32>(llrs + at * WORD) >> 23);
  }
  const needed = (SAMPLES * infoBits) / count;
  const weak = exponentAt((SAMPLES - needed) / 8) - ONE;
  if (weak > 1) return powerOfTwo(1 - weak);
  const strong = exponentAt(SAMPLES - 1 - (3 * needed) / 4) - ONE;
  return strong < -1 ? powerOfTwo(1 - strong) : 1;
}

function powerOfTwo(exponent: i32): f32 {
  return reinterpret<f32>((ONE + max(-126, min(120, exponent))) << 23);
}

/** The bytes that say how one packet's LLRs are scaled: a vector of its gain, and one of the size that is kept as it is. */
export const SCALING = 2 * VECTOR;

/**
 * Chooses the scaling of `count` LLRs that carry `infoBits`.
 * A gain below 1 must not turn the packet's weakest bits into erasures, since their LLRs may well be true. */
export function setScaling(scaling: usize, llrs: usize, count: i32, infoBits: i32): void {
  const gain = gainOf(llrs, count, infoBits);
  v128.store(scaling, f32x4.splat(gain));
  v128.store(scaling, f32x4.splat(gain < 1 ? 2 : 0), VECTOR);
}

// @inline
function within(values: v128, limit: v128): v128 {
  return f32x4.pmax(f32x4.pmin(values, limit), f32x4.neg(limit));
}

/** Four LLRs, scaled, in steps of 1/unit, and clipped to ±limit. */
// @inline
export function clipped(at: usize, scaling: usize, unit: f32, limit: f32): v128 {
  const given = v128.load(at);
  const scaled = f32x4.add(f32x4.mul(given, v128.load(scaling)), within(given, v128.load(scaling, VECTOR)));
  return within(f32x4.mul(scaled, f32x4.splat(unit)), f32x4.splat(limit));
}

/** The nearest integers. Adding 1.5 × 2²³ leaves them in the low bits, which is quicker than a conversion. */
// @inline
export function nearest(values: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, shift), shift);
}

/** Eight LLRs as 16-bit integers, in steps of 1/unit. */
// @inline
export function eightLlrs(at: usize, scaling: usize, unit: f32, limit: f32): v128 {
  const first = nearest(clipped(at, scaling, unit, limit));
  return i16x8.narrow_i32x4_s(first, nearest(clipped(at + VECTOR, scaling, unit, limit)));
}
