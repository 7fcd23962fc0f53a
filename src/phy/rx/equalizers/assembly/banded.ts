// LMMSE on each symbol's samples: x = (HᴴH + λI)⁻¹ Hᴴy, where H is a band of taps with a corner. With several
// antennas, HᴴH and Hᴴy are sums over them.
import { Taps } from "../../../grid/assembly/taps";
import { add, allocate, COMPLEX, imaginary, mul, put, real, VECTOR } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { CyclicBand } from "./cyclic-band";
import { accumulate, accumulateTwo } from "./vectors";

// @kernel
export class Banded extends Step {
  /** A 0 follows each, so that a shorter sum can run beside a longer one. */
  private columns: usize = 0;
  private received: usize = 0;
  /** The conjugate of Hᴴy. */
  private matched: usize = 0;
  private matrix: CyclicBand = changetype<CyclicBand>(0);

  /**
   * `levels` has λ for each symbol. `known` is the mean of what each symbol sends, or 0; λ times it is added to Hᴴy.
   * The estimates take the place of the first antenna's samples.
   */
  constructor(
    private taps: Taps,
    private levels: usize,
    private known: usize,
    private samples: usize,
    private prefix: i32,
    private symbols: i32,
    private antennas: i32,
  ) {
    super();
    this.matrix = new CyclicBand(taps.N, taps.count - 1);
    this.columns = allocate(taps.N * (taps.count + 1) * COMPLEX);
    this.received = allocate((taps.N + taps.count) * COMPLEX);
    this.matched = allocate(taps.N * COMPLEX);
  }

  /** Columns that are a gap apart share all but that many of their rows. */
  private addToMatrix(): void {
    const N = this.taps.N;
    const count = this.taps.count;
    const width = count * COMPLEX;
    const pitch = width + COMPLEX;
    const matrix = this.matrix;
    const columns = this.columns;
    for (let i = 0, own = columns; i < N; i++, own += pitch) {
      const diagonal = matrix.row(i) + i * COMPLEX;
      const unwrapped = min(i + 1, count) * COMPLEX;
      for (let gap = 0, other = own; gap < unwrapped; gap += 2 * COMPLEX, other -= 2 * width) {
        if (gap + COMPLEX < unwrapped) accumulateTwo(diagonal - gap, -COMPLEX, other, -width, own, width - gap, true);
        else accumulate(diagonal - gap, other, own, width - gap, true);
      }
      for (let gap = i + 1; gap < count; gap++) {
        const j = i - gap + N;
        accumulate(matrix.row(j) + i * COMPLEX, own, columns + j * pitch + gap * COMPLEX, width - gap * COMPLEX, true);
      }
    }
  }

  /** The samples of a symbol after its prefix. The symbols of all antennas are counted in one row, as the taps' are. */
  private bodyOf(row: i32): usize {
    return this.samples + (row * (this.taps.N + this.prefix) + this.prefix) * COMPLEX;
  }

  private addAntenna(row: i32): void {
    const taps = this.taps;
    taps.writeColumns(row, this.columns, (taps.count + 1) * COMPLEX);
    taps.writeAligned(this.bodyOf(row), this.received);
    this.addToMatrix();
    for (let at = 0; at < taps.N * COMPLEX; at += COMPLEX) {
      accumulate(
        this.matched + at,
        this.columns + at * (taps.count + 1),
        this.received + at,
        taps.count * COMPLEX,
        true,
      );
    }
  }

  run(): void {
    const N = this.taps.N;
    const matrix = this.matrix;
    const matched = this.matched;
    for (let symbol = 0; symbol < this.symbols; symbol++) {
      const level = v128.load(this.levels + symbol * VECTOR);
      matrix.clear();
      if (this.known) {
        for (let at = 0; at < N * COMPLEX; at += COMPLEX) {
          put(matched + at, mul(level, real(this.known + at)), f32x4.neg(mul(level, imaginary(this.known + at))));
        }
      } else memory.fill(matched, 0, N * COMPLEX);
      for (let antenna = 0; antenna < this.antennas; antenna++) this.addAntenna(antenna * this.symbols + symbol);
      for (let i = 0; i < N; i++) {
        const diagonal = matrix.row(i) + i * COMPLEX;
        v128.store(diagonal, add(real(diagonal), level));
      }
      matrix.factor(level);
      matrix.solveConjugate(matched);
      for (let at = matched, to = this.bodyOf(symbol); at < matched + N * COMPLEX; at += COMPLEX, to += COMPLEX) {
        put(to, real(at), f32x4.neg(imaginary(at)));
      }
    }
  }
}
