// What any code would lose on a link, from the qualities of some of the link's packets. It only decides what is decoded.
import { lossAt, qualityOf } from "./quality.js";
import type { RatedCode } from "./waterfalls.js";

/**
 * The spread of the packets' qualities accounts for part of a waterfall's width, so only this share of it is kept. With
 * the shift in dB, forecasts err on the hopeful side: real decoding corrects those, but never tries a mode that is written off.
 */
const HOPEFUL = { width: 0.5, shift: 0.05, shiftInWidths: 0.3 };
/** A logistic curve of width 1 has about this standard deviation. */
const DEVIATIONS_PER_WIDTH = 1.7;

/** The qualities of some packets, rising, with their median and the variance below it. */
interface Qualities {
  sorted: number[];
  median: number;
  variance: number;
}

export interface Forecast {
  /** The share of packets that is lost. */
  per: number;
  /** In dB: the median quality less the code's middle, and the standard deviation of that difference. */
  margin: number;
  deviation: number;
}

/** One link at one SNR. */
export class Screened {
  private readonly known: Qualities[] = [];

  /** `information` is as `screenLink` gives it. */
  constructor(
    readonly snr: number,
    readonly lengths: number[],
    private readonly information: Float32Array,
  ) {}

  get packets(): number {
    return this.information.length / this.lengths.length;
  }

  /** In dB: how well the median quality of its longest packets is known. */
  get error(): number {
    return Math.sqrt(this.qualities(this.lengths.length - 1, 1, false).variance / this.packets);
  }

  forecast({ code, middle, width }: RatedCode, transmissions: number): Forecast {
    const fitting = this.lengths.findIndex((length) => length >= code.codedBits);
    const { sorted, median, variance } = this.qualities(
      fitting < 0 ? this.lengths.length - 1 : fitting,
      transmissions,
      code.incremental,
    );
    const [centre, narrow] = [middle - HOPEFUL.shift - HOPEFUL.shiftInWidths * width, width * HOPEFUL.width];
    let lost = 0;
    for (const quality of sorted) {
      if (quality > centre + 14 * narrow) break;
      lost += quality < centre - 7 * narrow ? 1 : lossAt(quality, centre, narrow);
    }
    return {
      per: lost / sorted.length,
      margin: median - centre,
      deviation: Math.sqrt(variance + (DEVIATIONS_PER_WIDTH * narrow) ** 2),
    };
  }

  /** Other packets stand in for a packet's retransmissions. New bits add their information, and repeated ones their SNR. */
  private qualities(length: number, transmissions: number, incremental: boolean): Qualities {
    const place = 2 * (transmissions * this.lengths.length + length) + Number(incremental && transmissions > 1);
    if (this.known[place]) return this.known[place];
    const { packets, information, lengths } = this;
    const sorted = Array.from({ length: packets }, (_, packet) => {
      let sum = 0;
      for (let sent = 0; sent < transmissions; sent++) {
        const own = information[((packet + sent) % packets) * lengths.length + length] as number;
        sum += incremental ? Math.max(own, 0) : 10 ** (qualityOf(own) / 10);
      }
      return incremental ? qualityOf(sum) : 10 * Math.log10(sum);
    }).sort((a, b) => a - b);
    // Only the lower half matters, and the upper one is stretched where no bit is in doubt.
    const median = ((sorted[packets >> 1] as number) + (sorted[(packets - 1) >> 1] as number)) / 2;
    const variance = (2 * sorted.reduce((sum, quality) => sum + Math.min(quality - median, 0) ** 2, 0)) / packets;
    return (this.known[place] = { sorted, median, variance });
  }
}

/** How many standard deviations of a Gaussian leave this share beyond them, to about 0.003 (Abramowitz and Stegun, 26.2.22). */
export function deviationsFor(share: number): number {
  if (share > 0.5) return -deviationsFor(1 - share);
  const t = Math.sqrt(-2 * Math.log(share));
  return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
}
