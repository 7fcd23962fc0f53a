// A study → the distribution of each waveform's peak power.
import { InputError } from "../core/input-error.js";
import { exceededBy, OVERSAMPLING, peakPowers, symbolsFor, linkOf } from "../phy/index.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";
import { channelSettings, settingsOf, type Setting } from "./links.js";

const PROBABILITIES = [0.99, 0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];
const LEAST_PROBABILITY = 1e-4;

export interface PeakPowerRow {
  waveform: string;
  mode?: string;
  /** The share of the symbols whose peak lies above `papr`. */
  probability: number;
  /** In dB: a symbol's peak power over the mean power of all symbols. */
  papr: number;
}

export interface PeakPower {
  kind: "peakPower";
  study: Study;
  /** One for each waveform, mode and probability, in that order. */
  rows: PeakPowerRow[];
  /** The least number of symbols that each distribution comes from. */
  symbols: number;
  oversampling: number;
}

export interface PeakPowerOptions {
  /** Default: from 0.99 down to 0.001, and the study's `backOff`. */
  probabilities?: readonly number[];
}

function checked(probabilities: readonly number[]): number[] {
  const fits = (share: number): boolean => typeof share === "number" && share >= LEAST_PROBABILITY && share < 1;
  if (Array.isArray(probabilities) && probabilities.length > 0 && probabilities.every(fits)) {
    return [...new Set<number>(probabilities)].sort((a, b) => b - a);
  }
  const fix = `Give a list of numbers from ${LEAST_PROBABILITY} to below 1, such as [0.01, 0.001].`;
  throw new InputError(`the probabilities ${JSON.stringify(probabilities)} are out of range`, fix);
}

/**
 * Sends random bits through each waveform's real transmitter, and gives the distribution of its symbols' peak-to-average
 * power ratio (PAPR).
 *
 * @example peakPower({ numerology: "802.11a", waveforms: ["ofdm", "dft-s-ofdm"] }).rows
 */
export function peakPower(source: StudySource, options: PeakPowerOptions = {}): PeakPower {
  const study = toStudy(source);
  const { backOff, detector } = settingsOf(study);
  const probabilities = checked(options.probabilities ?? [...PROBABILITIES, ...(backOff ? [backOff] : [])]);
  const symbols = symbolsFor(probabilities.at(-1) as number);
  const [{ modes, scenario }] = channelSettings(study) as [Setting];
  const rows = modes.flatMap((one) => {
    const peaks = peakPowers(linkOf(one, scenario.numerology, { channel: "awgn", detector }), symbols);
    const subject = { waveform: one.name, ...(one.mode !== undefined && { mode: one.mode }) };
    return probabilities.map((probability) => ({ ...subject, probability, papr: exceededBy(peaks, probability) }));
  });
  return { kind: "peakPower", study, rows, symbols, oversampling: OVERSAMPLING };
}
