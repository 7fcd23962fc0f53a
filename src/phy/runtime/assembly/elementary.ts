// The logarithm and the exponential on four lanes, to about the precision of a float.
import { add, all, div, lesser, mul, sub } from "./lanes";

/** Added to a float from 0 to 2²², this rounds it to a whole number and leaves that number in the low bits. */
export const ROUNDER: f32 = 8388608;

// @inline
export function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return add(mul(a, b), all(constant));
}

/** The e for which x / 2ᵉ lies between √½ and √2, as an integer. */
// @inline
export function exponentOf(x: v128): v128 {
  return i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
}

/** x / 2ᵉ − 1 */
// @inline
export function excessOf(x: v128, exponent: v128): v128 {
  return sub(i32x4.sub(x, i32x4.shl(exponent, 23)), all(1));
}

/** ln(2ᵉ · (1 + excess)), from the series of 2·artanh(s) with s = excess / (2 + excess). */
// @inline
export function logOfParts(exponent: v128, excess: v128): v128 {
  const s = div(excess, add(excess, all(2)));
  const square = mul(s, s);
  const series = multiplyAdd(multiplyAdd(multiplyAdd(all(2.0 / 7), square, 2.0 / 5), square, 2.0 / 3), square, 2);
  return add(mul(series, s), mul(f32x4.convert_i32x4_s(exponent), all(Mathf.LN2)));
}

// @inline
export function log(x: v128): v128 {
  const exponent = exponentOf(x);
  return logOfParts(exponent, excessOf(x, exponent));
}

/** e⁻ˣ for x ≥ 0. It stops falling at e⁻⁴⁰, which is nothing beside 1, so it never underflows. */
// @inline
export function decay(x: v128): v128 {
  const bounded = lesser(x, all(40));
  const halvings = multiplyAdd(bounded, all(Mathf.LOG2E), ROUNDER);
  const rest = sub(mul(sub(halvings, all(ROUNDER)), all(Mathf.LN2)), bounded);
  const high = multiplyAdd(multiplyAdd(multiplyAdd(all(1.0 / 120), rest, 1.0 / 24), rest, 1.0 / 6), rest, 0.5);
  return i32x4.sub(multiplyAdd(multiplyAdd(high, rest, 1), rest, 1), i32x4.shl(halvings, 23));
}
