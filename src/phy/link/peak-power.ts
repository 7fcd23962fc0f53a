// The peak-to-average power ratio (PAPR) of a link's symbols, from its own transmitter with random bits.
import { COMPLEX, LANES } from "../runtime/rig.js";
import { toFrequency } from "../runtime/signal.js";
import type { Link } from "../spec/link.js";
import { openTransmitter } from "./parts.js";

/** A peak may fall between samples, so the signal is looked at this many times as often. */
export const OVERSAMPLING = 4;

const LEAST_SYMBOLS = 10_000;
/** The symbols that lie beyond a level, to know it within about 0.05 dB. */
const BEYOND = 100;
const MAX_KEPT = 32;

/** The symbols that it takes to know the level that this share of them exceeds. */
export function symbolsFor(probability: number): number {
  return Math.max(LEAST_SYMBOLS, Math.ceil(BEYOND / probability));
}

function measurePeaks(link: Link, count: number): Float32Array {
  const { rig, sent, next } = openTransmitter(link);
  const size = OVERSAMPLING * link.subcarriers;
  const subcarriers = toFrequency(rig, sent).address;
  const powers = rig.allocate(rig.symbols * COMPLEX);
  rig.add("newPeaks", [rig.transform(size), size, subcarriers, powers, link.subcarriers, rig.symbols]);
  const peaks = new Float32Array(Math.ceil(count / (LANES * rig.symbols)) * LANES * rig.symbols);
  let total = 0;
  for (let done = 0; done < peaks.length;) {
    next();
    rig.floats(powers, 2 * LANES * rig.symbols).forEach((value, index) => {
      if (index % (2 * LANES) < LANES) peaks[done++] = value;
      else total += value;
    });
  }
  const mean = total / (peaks.length * size);
  return peaks.map((peak) => 10 * Math.log10(peak / mean)).sort();
}

const kept = new Map<string, Float32Array>();

/**
 * The peak power of each of at least `count` symbols, in dB and in rising order. It is over the mean power of them
 * all, which is what an amplifier is set by. The same link always gives the same values.
 */
export function peakPowers(link: Link, count: number): Float32Array {
  const receiving = { channel: undefined, equalizer: undefined, detector: undefined, code: undefined };
  const key = JSON.stringify([{ ...link, ...receiving }, count]);
  const peaks = kept.get(key) ?? measurePeaks(link, count);
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(key, peaks);
  return peaks;
}

/** The level that this share of the peaks exceeds. */
export function exceededBy(peaks: Float32Array, probability: number): number {
  return peaks[peaks.length - 1 - Math.floor(probability * peaks.length)] as number;
}

/** In dB: the peak power that this share of a link's symbols exceeds. */
export function peakPowerAt(link: Link, probability: number): number {
  return exceededBy(peakPowers(link, symbolsFor(probability)), probability);
}
