// How a channel changes in time, to a receiver that knows only its largest Doppler shift and assumes Jakes's spectrum.
// Shifts are in subcarrier spacings. Times are in units of 1/spacing, from the middle of a symbol's N samples.
import { sinc } from "../../../core/numbers.js";
import { dot, listOf, type Vector } from "./matrix.js";

/** A weighted average of the channel over a symbol, given as what it makes of a path with this shift: [re, im]. */
export type Probe = (shift: number) => [number, number];

export const MEAN: Probe = (shift) => [sinc(shift), 0];

/** The mean of the symbol's second half less that of its first, halved. */
export const SLOPE: Probe = (shift) => [0, sinc(shift / 2) * Math.sin((Math.PI * shift) / 2)];

export function instant(time: number): Probe {
  return (shift) => [Math.cos(2 * Math.PI * shift * time), Math.sin(2 * Math.PI * shift * time)];
}

/** The means of the channel times cos(2π·harmonic·time), and times the sine. */
export function harmonicProbes(harmonic: number): [cosine: Probe, sine: Probe] {
  return [
    (shift) => [(sinc(shift - harmonic) + sinc(shift + harmonic)) / 2, 0],
    (shift) => [0, (sinc(shift - harmonic) - sinc(shift + harmonic)) / 2],
  ];
}

/** From this shift on, a pilot tells enough of the change within its own symbol to be worth the work. */
export const FAST_SHIFT = 0.05;

const MAX_TONES = 512;

/**
 * A probe of the symbol at `time` as a vector, such that the dot product of two is their correlation. This is the
 * Gauss–Chebyshev rule over the spectrum, and holds for probes up to `span` apart.
 */
export function featuresOf(largest: number, span: number, probe: Probe, time = 0): Vector {
  const tones = Math.min(MAX_TONES, Math.ceil(Math.PI * largest * (span + 1)) + 8);
  return listOf(tones, (tone) => largest * Math.cos((Math.PI * (tone + 0.5)) / (2 * tones))).flatMap((shift) => {
    const [[re, im], [byRe, byIm]] = [probe(shift), instant(time)(shift)];
    return [(re * byRe - im * byIm) / Math.sqrt(tones), (re * byIm + im * byRe) / Math.sqrt(tones)];
  });
}

/** The mean power of a probe, where the channel's is 1. */
export function probePower(largest: number, probe: Probe): number {
  const features = featuresOf(largest, 0, probe);
  return dot(features, features);
}

/** The mean power of inter-carrier interference (ICI): all that a symbol's mean leaves out. */
export function iciPower(largest: number): number {
  return Math.max(0, 1 - probePower(largest, MEAN));
}
