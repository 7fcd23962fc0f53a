// A delay that falls between samples, as taps.
import { bandAround, type Ray, type Sampling } from "../../catalog/channels/rays.js";

export interface Kernel {
  /** The delay of the first tap. */
  first: number;
  /** As [re, im]. */
  taps: [number, number][];
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** A sinc under a hyperbolic-sine window, which tapers as much as the idle subcarriers allow. */
function pulse(offset: number, reach: number, idle: number): number {
  const taper = Math.PI * reach * idle;
  const root = Math.sqrt(1 - (offset / reach) ** 2);
  return sinc(offset) * (taper * root > 0 ? Math.sinh(taper * root) / (root * Math.sinh(taper)) : 1);
}

/** The taps that give data subcarrier k the phase −2πk·delay/N, with the ray's phase and its mean power. */
export function kernelOf({ delay, power, phase }: Ray, sampling: Sampling): Kernel {
  const { subcarriers: N, dataSubcarriers: D } = sampling;
  const { first, taps } = bandAround(delay, sampling);
  const offsets = Array.from({ length: taps }, (_, tap) => first + tap - delay);
  const sizes = offsets.map((offset) => pulse(offset, taps / 2, 1 - D / N));
  const overlap = (gap: number): number => sinc((gap * D) / N) / sinc(gap / N);
  const inBand = sizes.flatMap((a, i) => sizes.map((b, j) => a * b * overlap(i - j))).reduce((sum, one) => sum + one);
  return {
    first,
    taps: offsets.map((offset, tap) => {
      // The data subcarriers are the first D, so the pulse moves to their middle.
      const angle = phase + (Math.PI * offset * (D - 1)) / N;
      const size = (sizes[tap] as number) * Math.sqrt(power / inBand);
      return [size * Math.cos(angle), size * Math.sin(angle)];
    }),
  };
}
