// A number's digits, exactly as JavaScript's `String` gives them. `String` takes several times as long, and would be
// most of the time that a large CSV file takes.

/** "00000000" */
const ZEROS: u64 = (u64(0x3030_3030) << 32) | 0x3030_3030;
const POINT: u8 = 46;

/** Splits a double into two halves whose products are exact (Dekker). */
const SPLITTER: f64 = 134_217_729; // 2²⁷ + 1

/** A choice that is closer than this, in units of the last digit, is not made here. */
const DOUBT: f64 = 1e-6;

/** Powers of ten, each as the sum of two doubles. */
const POWER_COUNT = 48;
const POWERS = memory.data(16 * POWER_COUNT);
for (let index = 0, near = 1.0, rest = 0.0; index < POWER_COUNT; index++) {
  store<f64>(POWERS + 16 * index, near);
  store<f64>(POWERS + 16 * index, rest, 8);
  const tenfold = 10 * near;
  const lost = 2 * near - (tenfold - 8 * near) + 10 * rest;
  near = tenfold + lost;
  rest = lost - (near - tenfold);
}

/** The eight digits of a number below 10⁸, one in each byte, the first lowest. Each step halves every group. */
// @inline
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10_000) | (u64(value % 10_000) << 32);
  const hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
  return tens | ((twos - 10 * tens) << 8);
}

// @inline
function writeWhole(at: usize, value: u32): usize {
  const digits = eightDigits(value);
  const leading = ctz<u64>(digits | (u64(1) << 56)) >> 3;
  store<u64>(at, (digits | ZEROS) >> (8 * leading));
  return at + 8 - usize(leading);
}

/** Writes 17 digits, less the zeros at their end, with the first at 10^exponent. */
// @inline
function writeDecimal(at: usize, digits: u64, exponent: i32): usize {
  const small = exponent < 0 && exponent >= -6;
  const start = small ? at + 1 - exponent : at;
  const high = u32(digits / 100_000_000);
  const middle = eightDigits(high % 100_000_000);
  const last = eightDigits(u32(digits - u64(high) * 100_000_000));
  store<u64>(at, ZEROS);
  store<u8>(at, POINT, 1);
  store<u8>(start, 48 + high / 100_000_000);
  store<u64>(start, middle | ZEROS, 1);
  store<u64>(start, last | ZEROS, 9);
  let end = start + select<usize>(17 - usize(clz(last) >> 3), 9 - usize(clz(middle) >> 3), last !== 0);
  if (small) return end;
  const point = at + 1 + max(0, exponent);
  v128.store(point, v128.load(point), 1);
  store<u8>(point, POINT);
  end = select<usize>(end + 1, point, end > point);
  if (exponent >= 0) return end;
  store<u16>(end, 0x2d65); // e-
  return writeWhole(end + 2, -exponent);
}

/**
 * Writes the value at `at`, where 32 bytes must be free, and returns where it ends. It returns 0 for the rare ones
 * that are left to `String`.
 */
// @inline
export function writeNumber(at: usize, value: f64): usize {
  if (value >= 0 && value < 1e8 && floor(value) === value) return writeWhole(at, u32(value));
  if (!(value >= 1e-30 && value < 1e15)) return 0;
  const twos = i32(reinterpret<u64>(value) >> 52);
  // The power of ten of the first digit, from 78913 / 2¹⁸ ≈ log₁₀ 2. Scaled, the value has 17 digits before the point.
  let exponent = ((twos - 1023) * 78_913) >> 18;
  exponent += i32(value * load<f64>(POWERS + 16 * (16 - exponent)) >= 1e17);
  const power = load<f64>(POWERS + 16 * (16 - exponent));
  const scaled = value * power;
  const valueHigh = SPLITTER * value - (SPLITTER * value - value);
  const powerHigh = SPLITTER * power - (SPLITTER * power - power);
  const valueLow = value - valueHigh;
  const powerLow = power - powerHigh;
  const lost = valueHigh * powerHigh - scaled + valueHigh * powerLow + valueLow * powerHigh + valueLow * powerLow;
  const lastTwo = i32(u64(i64(scaled)) % 100);
  const exact = f64(lastTwo) + lost + value * load<f64>(POWERS + 16 * (16 - exponent), 8);
  // Any decimal within half the gap to the next double reads back as this one; the roundest of them is wanted.
  const reach = reinterpret<f64>(u64(twos - 53) << 52) * power;
  let unit: f64 = 100;
  let low = 100 * nearest(exact * 0.01);
  if (abs(low - exact) > reach + DOUBT) low = (unit = 10) * nearest(exact * 0.1);
  if (abs(low - exact) > reach + DOUBT) low = (unit = 1) * nearest(exact);
  // Below a power of two the gap is half as wide.
  const within = reinterpret<u64>(value) << 12 === 0 ? reach / 2 : reach;
  if (abs(low - exact) >= within - DOUBT || abs(low - exact) >= unit / 2 - DOUBT) return 0;
  const digits = i64(scaled) - lastTwo + i64(low);
  return digits < i64(1e16) || digits >= i64(1e17) ? 0 : writeDecimal(at, digits, exponent);
}
