// A memoryless nonlinearity on the oversampled signal of each symbol: an amplifier, or the clipper ahead of it.
import { Transform } from "../../../runtime/assembly/fft";
import { ROUNDER } from "../../../runtime/assembly/elementary";
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  div,
  greater,
  imaginary,
  mul,
  put,
  putProduct,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";

// @inline
export function power(at: usize): v128 {
  return add(mul(real(at), real(at)), mul(imaginary(at), imaginary(at)));
}

/** A gain that depends on a sample's amplitude. It is 1 for small ones, and saturates at 1 ÷ `drive`. */
export abstract class Curve {
  abstract apply(samples: usize, count: i32, drive: f32): void;
}

/** Holds the amplitude at 1 ÷ `drive`. */
// @kernel
export class Limiter extends Curve {
  constructor() {
    super();
  }

  apply(at: usize, count: i32, drive: f32): void {
    const end = at + count * COMPLEX;
    const level = all(1 / drive);
    do {
      const gain = div(level, greater(counted(f32x4.sqrt(power(at))), level));
      put(at, mul(real(at), gain), mul(imaginary(at), gain));
    } while ((at += COMPLEX) < end);
  }
}

/**
 * Straight lines between complex gains at even steps of 1/(1 + amplitude), which covers all amplitudes. `table` has
 * four floats for each of `steps` + 1 places: the gain, and its change up to the next place.
 */
// @kernel
export class Tabulated extends Curve {
  constructor(
    private table: usize,
    private steps: i32,
  ) {
    super();
  }

  apply(samples: usize, count: i32, drive: f32): void {
    const end = samples + count * COMPLEX;
    const table = this.table;
    const level = all(1 / drive);
    const scale = all(<f32>this.steps / drive);
    let at = samples;
    do {
      const place = div(scale, add(f32x4.sqrt(power(at)), level));
      const whole = f32x4.floor(place);
      const part = sub(place, whole);
      const offsets = i32x4.shl(add(whole, all(ROUNDER)), 16);
      const a = v128.load(table + ((<u32>i32x4.extract_lane(offsets, 0)) >> 12));
      const b = v128.load(table + ((<u32>i32x4.extract_lane(offsets, 1)) >> 12));
      const c = v128.load(table + ((<u32>i32x4.extract_lane(offsets, 2)) >> 12));
      const d = v128.load(table + ((<u32>i32x4.extract_lane(offsets, 3)) >> 12));
      const gainsAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
      const gainsCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
      const slopesAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
      const slopesCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
      const re = add(v128.shuffle<f64>(gainsAb, gainsCd, 0, 2), mul(part, v128.shuffle<f64>(slopesAb, slopesCd, 0, 2)));
      const im = add(v128.shuffle<f64>(gainsAb, gainsCd, 1, 3), mul(part, v128.shuffle<f64>(slopesAb, slopesCd, 1, 3)));
      putProduct(at, real(at), imaginary(at), re, im);
    } while ((at += COMPLEX) < end);
  }
}

/**
 * Takes the first D subcarriers of each row to `size` samples, through the curve, and back to those subcarriers.
 * `setting` holds three floats: the drive, and the complex gain of the output. If there is a `spectrum`, the power of
 * each of the `size` frequencies is added to it, before that gain.
 */
// @kernel
export class Distorting extends Step {
  private padded: usize = 0;
  private samples: usize = 0;
  private output: usize = 0;

  constructor(
    private curve: Curve,
    private setting: usize,
    private transform: Transform,
    private size: i32,
    private from: usize,
    private to: usize,
    private rows: i32,
    private N: i32,
    private D: i32,
    private spectrum: usize,
  ) {
    super();
    this.padded = allocate(size * COMPLEX);
    this.samples = allocate(size * COMPLEX);
    this.output = allocate(size * COMPLEX);
  }

  run(): void {
    const size = this.size;
    const output = this.output;
    const spectrum = this.spectrum;
    const bytes = this.D * COMPLEX;
    for (let row = 0; row < this.rows * this.N * COMPLEX; row += this.N * COMPLEX) {
      memory.copy(this.padded, this.from + row, bytes);
      this.transform.run(this.padded, this.samples, true);
      this.curve.apply(this.samples, size, load<f32>(this.setting));
      this.transform.run(this.samples, output, false);
      for (let at = 0; spectrum && at < size * VECTOR; at += VECTOR) {
        v128.store(spectrum + at, add(v128.load(spectrum + at), power(output + 2 * at)));
      }
      const re = all(load<f32>(this.setting, 4) / <f32>size);
      const im = all(load<f32>(this.setting, 8) / <f32>size);
      const to = this.to + row;
      let at = 0;
      do putProduct(to + at, real(output + at), imaginary(output + at), re, im);
      while ((at += COMPLEX) < bytes);
    }
  }
}
