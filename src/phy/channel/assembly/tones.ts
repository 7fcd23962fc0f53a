// A time-varying channel's taps as sums of tones: each tone has a Doppler shift, and an amplitude on each tap.
import {
  add,
  addProduct,
  all,
  allocate,
  COMPLEX,
  div,
  imaginary,
  mul,
  put,
  putProduct,
  real,
} from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";
import { Taps } from "../../grid/assembly/taps";

/** A complex number in double precision. */
const PHASOR = 16;

enum Kind {
  Scattered,
  Direct,
  Fixed,
}

/** Draws the size of one ray's tones for a packet, and for each pair of antennas. */
// @kernel
export class RayDraws extends Step {
  /** A ray that is not scattered has one tone, which `steering` turns for each pair by a pair of floats. */
  constructor(
    private random: Random,
    private kind: Kind,
    private draws: usize,
    private tones: i32,
    private pairs: i32,
    private steering: usize,
  ) {
    super();
  }

  run(): void {
    const draws = this.draws;
    const count = this.kind === Kind.Scattered ? this.pairs * this.tones : 1;
    memory.fill(draws, 0, count * COMPLEX);
    if (this.kind === Kind.Fixed) put(draws, all(1), all(0));
    else this.random.addNoise(draws, count, <f32>1 / <f32>this.tones);
    if (this.kind === Kind.Scattered) return;
    const size = f32x4.sqrt(add(mul(real(draws), real(draws)), mul(imaginary(draws), imaginary(draws))));
    const re = div(real(draws), size);
    const im = div(imaginary(draws), size);
    for (let pair = 0, by = this.steering; pair < this.pairs; pair++, by += 8) {
      putProduct(draws + pair * COMPLEX, re, im, v128.load32_splat(by), v128.load32_splat(by, 4));
    }
  }
}

/** Adds one ray to the amplitudes of its tones, which lie by pair of antennas, then by tone, then by tap. */
// @kernel
export class Ray extends Step {
  /** `shares` is `width` pairs of floats: the ray's share of each tap from the one at `amplitudes` on. */
  constructor(
    private draws: usize,
    private tones: i32,
    private pairs: i32,
    private amplitudes: usize,
    private taps: i32,
    private pairStride: i32,
    private shares: usize,
    private width: i32,
  ) {
    super();
  }

  run(): void {
    for (let pair = 0, draw = this.draws; pair < this.pairs; pair++) {
      for (let tone = 0; tone < this.tones; tone++, draw += COMPLEX) {
        let to = this.amplitudes + pair * this.pairStride + tone * this.taps * COMPLEX;
        for (let at = this.shares, end = at + 8 * this.width; at < end; at += 8, to += COMPLEX) {
          addProduct(to, real(draw), imaginary(draw), v128.load32_splat(at), v128.load32_splat(at, 4));
        }
      }
    }
  }
}

// @inline
function turn(from: usize, by: usize, to: usize): void {
  const re = load<f64>(from) * load<f64>(by) - load<f64>(from, 8) * load<f64>(by, 8);
  store<f64>(to, load<f64>(from) * load<f64>(by, 8) + load<f64>(from, 8) * load<f64>(by), 8);
  store<f64>(to, re);
}

/** Sums the tones at each knot of a frame, for one pair of antennas. */
// @kernel
export class Knots extends Step {
  private phasor: usize = allocate(PHASOR);

  /** `phasors` has three for each tone: its phase at the next symbol, its turn in a span, and its turn in a symbol. */
  constructor(
    private taps: Taps,
    private amplitudes: usize,
    private phasors: usize,
    private tones: i32,
    private symbols: i32,
  ) {
    super();
  }

  run(): void {
    const taps = this.taps;
    const width = taps.knotStride;
    const phasor = this.phasor;
    memory.fill(taps.knots, 0, this.symbols * taps.symbolStride);
    for (let tone = 0; tone < this.tones; tone++) {
      const own = this.phasors + 3 * tone * PHASOR;
      const amplitudes = this.amplitudes + tone * width;
      for (let symbol = 0, to = taps.knots; symbol < this.symbols; symbol++) {
        v128.store(phasor, v128.load(own));
        for (const end = to + taps.symbolStride; to < end;) {
          const re = all(<f32>load<f64>(phasor));
          const im = all(<f32>load<f64>(phasor, 8));
          let at = amplitudes;
          do {
            addProduct(to, real(at), imaginary(at), re, im);
            to += COMPLEX;
          } while ((at += COMPLEX) < amplitudes + width);
          turn(phasor, own + PHASOR, phasor);
        }
        turn(own, own + 2 * PHASOR, own);
      }
    }
  }
}

/** Lets time pass: turns the phase of each of Knots' tones by its own phasor in `turns`. */
// @kernel
export class Pause extends Step {
  constructor(
    private phasors: usize,
    private turns: usize,
    private tones: i32,
  ) {
    super();
  }

  run(): void {
    for (let tone = 0, own = this.phasors; tone < this.tones; tone++, own += 3 * PHASOR) {
      turn(own, this.turns + tone * PHASOR, own);
    }
  }
}

/** Puts a buffer back as it was when this step was made. */
// @kernel
export class Rewind extends Step {
  private kept: usize = 0;

  constructor(
    private buffer: usize,
    private bytes: i32,
  ) {
    super();
    this.kept = allocate(bytes);
    memory.copy(this.kept, buffer, bytes);
  }

  run(): void {
    memory.copy(this.buffer, this.kept, this.bytes);
  }
}
