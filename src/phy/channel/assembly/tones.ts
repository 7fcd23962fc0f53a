// A moving channel's taps as sums of tones: each tone has a Doppler shift, and an amplitude on each tap.
import { add, all, allocate, COMPLEX, div, imaginary, mul, put, real, sub } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";
import { Taps } from "../../grid/assembly/taps";

/** A complex number in double precision. */
const PHASOR = 16;

/** In the order of the host's list. */
enum Kind {
  Scattered,
  Direct,
  Fixed,
}

/** Adds one ray to the amplitudes of its tones, for a packet. */
class Ray extends Step {
  private draws: usize = 0;

  /** `kernel` is `width` pairs of floats: the ray's share of each tap from the one at `amplitudes` on. */
  constructor(
    private random: Random,
    private kind: Kind,
    private amplitudes: usize,
    private taps: i32,
    private tones: i32,
    private kernel: usize,
    private width: i32,
  ) {
    super();
    this.draws = allocate(tones * COMPLEX);
  }

  private draw(): void {
    const draws = this.draws;
    memory.fill(draws, 0, this.tones * COMPLEX);
    if (this.kind === Kind.Fixed) put(draws, all(1), all(0));
    else this.random.addNoise(draws, this.tones, <f32>1 / <f32>this.tones);
    if (this.kind !== Kind.Direct) return;
    const size = f32x4.sqrt(add(mul(real(draws), real(draws)), mul(imaginary(draws), imaginary(draws))));
    put(draws, div(real(draws), size), div(imaginary(draws), size));
  }

  run(): void {
    this.draw();
    for (let tone = 0; tone < this.tones; tone++) {
      const re = real(this.draws + tone * COMPLEX);
      const im = imaginary(this.draws + tone * COMPLEX);
      let to = this.amplitudes + tone * this.taps * COMPLEX;
      for (let at = this.kernel, end = at + 8 * this.width; at < end; at += 8, to += COMPLEX) {
        addProduct(to, re, im, v128.load32_splat(at), v128.load32_splat(at, 4));
      }
    }
  }
}

export function newRay(
  random: Random,
  kind: Kind,
  amplitudes: usize,
  taps: i32,
  tones: i32,
  kernel: usize,
  width: i32,
): Step {
  return new Ray(random, kind, amplitudes, taps, tones, kernel, width);
}

// @inline
function addProduct(to: usize, re: v128, im: v128, byRe: v128, byIm: v128): void {
  const sumRe = add(real(to), sub(mul(re, byRe), mul(im, byIm)));
  put(to, sumRe, add(imaginary(to), add(mul(re, byIm), mul(im, byRe))));
}

// @inline
function turn(from: usize, by: usize, to: usize): void {
  const re = load<f64>(from) * load<f64>(by) - load<f64>(from, 8) * load<f64>(by, 8);
  store<f64>(to, load<f64>(from) * load<f64>(by, 8) + load<f64>(from, 8) * load<f64>(by), 8);
  store<f64>(to, re);
}

/** Sums the tones at each knot of a block. */
class Knots extends Step {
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

export function newKnots(taps: Taps, amplitudes: usize, phasors: usize, tones: i32, symbols: i32): Step {
  return new Knots(taps, amplitudes, phasors, tones, symbols);
}

/** Puts a buffer back as it was when this step was made. */
class Rewind extends Step {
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

export function newRewind(buffer: usize, bytes: i32): Step {
  return new Rewind(buffer, bytes);
}
