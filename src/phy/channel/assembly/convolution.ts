// Sends each layer's samples through the taps to each receive antenna.
import { between, Taps } from "../../grid/assembly/taps";
import { add, all, allocate, COMPLEX, imaginary, mul, put, real, sub, VECTOR } from "../../runtime/assembly/lanes";
import { Step } from "../../runtime/assembly/step";
import { Spectral } from "./spectral";

/** Adds `count` samples through taps that stand still. `newest` is the sample that the first tap meets first. */
function throughStill(taps: usize, width: i32, newest: usize, to: usize, count: i32): void {
  for (const last = to + count * COMPLEX; to < last; to += COMPLEX, newest += COMPLEX) {
    let re = real(to);
    let im = imaginary(to);
    let tap = taps;
    let at = newest;
    do {
      re = add(re, sub(mul(real(at), real(tap)), mul(imaginary(at), imaginary(tap))));
      im = add(im, add(mul(real(at), imaginary(tap)), mul(imaginary(at), real(tap))));
      at -= COMPLEX;
    } while ((tap += COMPLEX) < taps + width);
    put(to, re, im);
  }
}

/** The same through taps that run from one knot to the next, which is `span` samples later. */
function throughChanging(knot: usize, width: i32, span: i32, newest: usize, to: usize, count: i32): void {
  for (let time = 0; time < count; time++, to += COMPLEX, newest += COMPLEX) {
    const share = all(<f32>time / <f32>span);
    let re = real(to);
    let im = imaginary(to);
    let tap = knot;
    let at = newest;
    do {
      const tapRe = between(real(tap), real(tap + width), share);
      const tapIm = between(imaginary(tap), imaginary(tap + width), share);
      const sentRe = real(at);
      const sentIm = imaginary(at);
      re = add(re, sub(mul(sentRe, tapRe), mul(sentIm, tapIm)));
      im = add(im, add(mul(sentRe, tapIm), mul(sentIm, tapRe)));
      at -= COMPLEX;
    } while ((tap += COMPLEX) < knot + width);
    put(to, re, im);
  }
}

/**
 * A symbol is a sum of tones that last through its prefix, so a delay within the prefix shifts it cyclically, however
 * far its interpolation reaches. Only a channel that `spills` has ISI. The received prefixes are left empty.
 */
// @kernel
export class Convolution extends Step {
  /** For each layer, 3·N + prefix values: the N that came before, the prefix, the symbol, and its start again. */
  private lines: usize = 0;

  /**
   * `taps` are those of the first pair of antennas. The word at `isFirst` is not 0 for a packet's first frame. The first
   * `direct` samples of a symbol are worked out tap by tap, and the rest, which must have no ISI, by `spectral`.
   */
  constructor(
    private taps: Taps,
    private sent: usize,
    private received: usize,
    private layers: i32,
    private rx: i32,
    private symbols: i32,
    private prefix: i32,
    private spills: bool,
    private isFirst: usize,
    private direct: i32,
    private spectral: Spectral,
  ) {
    super();
    this.lines = allocate(layers * (3 * taps.N + prefix) * COMPLEX);
  }

  /** Puts a symbol's N samples at `body` in its line, with what comes before and after them. */
  private fillLine(body: usize, samples: usize): void {
    const period = this.taps.N * COMPLEX;
    const prefix = this.prefix * COMPLEX;
    if (this.spills) {
      memory.copy(body - prefix - period, body, period);
      memory.copy(body - prefix, samples - prefix, prefix);
    } else memory.copy(body - period, samples, period);
    memory.copy(body, samples, period);
    if (this.taps.first < 0) memory.copy(body + period, samples, -this.taps.first * COMPLEX);
  }

  run(): void {
    const taps = this.taps;
    const period = taps.N * COMPLEX;
    const prefix = this.prefix * COMPLEX;
    const antenna = this.symbols * (prefix + period);
    const direct = this.direct;
    const width = taps.count * COMPLEX;
    memory.fill(this.received, 0, this.rx * antenna);
    for (let layer = 0; layer < this.layers; layer++) {
      const sent = this.sent + layer * antenna;
      const body = this.lines + layer * (3 * period + prefix) + period + prefix;
      // Another packet goes before this one. The next lane's last symbol stands for it, which takes no random numbers.
      for (let at = 0; this.spills && load<i32>(this.isFirst) && at < period; at += VECTOR) {
        const values = v128.load(sent + antenna - period + at);
        v128.store(body + at, i32x4.shuffle(values, values, 1, 2, 3, 0));
      }
      for (let symbol = 0, start = prefix; symbol < this.symbols; symbol++, start += prefix + period) {
        this.fillLine(body, sent + start);
        if (direct < taps.N) this.spectral.load(body);
        for (let rx = 0; rx < this.rx; rx++) {
          const pair = (rx * this.layers + layer) * this.symbols * taps.symbolStride;
          const received = this.received + rx * antenna + start;
          if (direct < taps.N) this.spectral.add(taps.knotBefore(symbol, 0) + pair, received, direct);
          for (let time = 0; time < direct; time += taps.span) {
            const knot = taps.knotBefore(symbol, time) + pair;
            const newest = body + (time - taps.first) * COMPLEX;
            const to = received + time * COMPLEX;
            if (taps.knotStride === 0) throughStill(knot, width, newest, to, direct);
            else throughChanging(knot, width, taps.span, newest, to, min(taps.span, direct - time));
          }
        }
      }
    }
    store<i32>(this.isFirst, 0);
  }
}
