// What the receiver has seen of one resource element, reduced to the normal equations of y = Hx + n.
import { add, all, COMPLEX, div, imaginary, mul, put, real, sub } from "../../../runtime/assembly/lanes";
import { ROW } from "./system";

// @kernel
export class Observations {
  /**
   * `received`, `gains`, `errorVariance`, `ici` and `isi` are those of one symbol, as in grid/csi.ts, and `noise` holds N0. Each layer is
   * sent with an `amplitude` times its symbols, and all together with this `energy`.
   *
   * `shaping` has the transmitter's weight of each of the D subcarriers, if any. A layer has `width` values in the
   * symbol. They lie in the middle of the band, and repeat cyclically out to its edges.
   */
  constructor(
    private received: usize,
    private gains: usize,
    private errorVariance: usize,
    private ici: usize,
    private isi: f32,
    private noise: usize,
    private energy: f32,
    private amplitude: f32,
    private shaping: usize,
    private antennas: i32,
    public layers: i32,
    private N: i32,
    private D: i32,
    public width: i32,
  ) {}

  /** Writes the upper triangle of [HᴴH, Hᴴy] over the noise's variance. Copies of a value add up, as antennas do. */
  load(index: i32, matrix: usize): void {
    const width = this.width;
    const first = index + ((this.D - width) >> 1);
    this.addSubcarrier(first, matrix, false);
    if (first >= width) this.addSubcarrier(first - width, matrix, true);
    if (first + width < this.D) this.addSubcarrier(first + width, matrix, true);
  }

  // @inline
  private variance(weight: f32): v128 {
    const energy = this.energy;
    let variance = all(load<f32>(this.noise) + energy * this.isi);
    if (this.ici) variance = add(variance, mul(v128.load(this.ici), all(energy)));
    if (!this.errorVariance) return variance;
    return add(variance, mul(v128.load(this.errorVariance), all(energy * weight * weight)));
  }

  private addSubcarrier(subcarrier: i32, matrix: usize, onTop: bool): void {
    const layers = this.layers;
    const weight: f32 = this.shaping ? load<f32>(this.shaping + 4 * subcarrier) : 1;
    const once = div(all(weight * this.amplitude), this.variance(weight));
    const twice = mul(once, all(weight * this.amplitude));
    const plane = this.N * COMPLEX;
    const offset = subcarrier * COMPLEX;
    const gains = this.gains + offset;
    const stride = layers * plane;
    for (let row = 0; row < layers; row++) {
      const first = gains + row * plane;
      const end = first + this.antennas * stride;
      for (let column = row; column <= layers; column++) {
        const isLast = column === layers;
        const step = isLast ? plane : stride;
        let a = first;
        let b = isLast ? this.received + offset : gains + column * plane;
        let re = all(0);
        let im = all(0);
        do {
          re = add(re, add(mul(real(a), real(b)), mul(imaginary(a), imaginary(b))));
          if (column !== row) im = add(im, sub(mul(real(a), imaginary(b)), mul(imaginary(a), real(b))));
          b += step;
        } while ((a += stride) < end);
        const at = matrix + row * ROW + column * COMPLEX;
        const scale = isLast ? once : twice;
        if (onTop) put(at, add(real(at), mul(re, scale)), add(imaginary(at), mul(im, scale)));
        else put(at, mul(re, scale), mul(im, scale));
      }
    }
  }
}
