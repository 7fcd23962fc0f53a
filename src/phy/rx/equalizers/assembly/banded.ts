// LMMSE on each symbol's samples: x = (HᴴH + λI)⁻¹ Hᴴy, where H is a band of taps with a corner.
import { Taps } from "../../../grid/assembly/taps";
import { add, all, allocate, COMPLEX, imaginary, put, real } from "../../../runtime/assembly/lanes";
import { Step } from "../../../runtime/assembly/step";
import { CyclicBand } from "./cyclic-band";
import { accumulate, accumulateTwo } from "./vectors";

// @kernel
export class Banded extends Step {
  /** A 0 follows each, so that a shorter sum can run beside a longer one. */
  private columns: usize = 0;
  private received: usize = 0;
  private matrix: CyclicBand = changetype<CyclicBand>(0);

  /** `level` is the address of λ. The estimates take the place of the samples. */
  constructor(
    private taps: Taps,
    private level: usize,
    private samples: usize,
    private prefix: i32,
    private symbols: i32,
  ) {
    super();
    this.matrix = new CyclicBand(taps.N, taps.count - 1);
    this.columns = allocate(taps.N * (taps.count + 1) * COMPLEX);
    this.received = allocate((taps.N + taps.count) * COMPLEX);
  }

  /** Columns that are a gap apart share all but that many of their rows. */
  private fillMatrix(level: v128): void {
    const N = this.taps.N;
    const count = this.taps.count;
    const width = count * COMPLEX;
    const pitch = width + COMPLEX;
    const matrix = this.matrix;
    const columns = this.columns;
    matrix.clear();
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
      v128.store(diagonal, add(real(diagonal), level));
    }
  }

  run(): void {
    const taps = this.taps;
    const period = taps.N * COMPLEX;
    const level = v128.load32_splat(this.level);
    for (let symbol = 0, body = this.samples; symbol < this.symbols; symbol++, body += period) {
      body += this.prefix * COMPLEX;
      taps.writeColumns(symbol, this.columns, (taps.count + 1) * COMPLEX);
      taps.writeAligned(body, this.received);
      this.fillMatrix(level);
      this.matrix.factor(level);
      for (let at = 0; at < period; at += COMPLEX) {
        put(body + at, all(0), all(0));
        accumulate(body + at, this.columns + at * (taps.count + 1), this.received + at, taps.count * COMPLEX, true);
      }
      this.matrix.solveConjugate(body);
      for (let at = body; at < body + period; at += COMPLEX) put(at, real(at), f32x4.neg(imaginary(at)));
    }
  }
}
