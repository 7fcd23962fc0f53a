// What the waveforms' receivers share: the equalizers, and the size of the channel that they undo.
import type { Stage } from "../core/waveform.js";
import type { Parameter } from "./built-in.js";

/** Where a study names no channel, its delays fill an eighth of the prefix: 3 taps on 802.11a, and 293 ns on NR at 30 kHz. */
const DEFAULT_DELAYS = "max(3, floor(span * Ncp / (8 * N)) + 1)";

export const TAPS: Parameter = {
  default: DEFAULT_DELAYS,
  kind: "count",
  meaning: "channel taps, one sample apart; a simulated channel sets it",
};

export const DELAYS: Parameter = {
  default: DEFAULT_DELAYS,
  kind: "count",
  meaning: "delay bins: the longest delay in samples, plus 1; a time-varying channel sets it",
};

/** The parameter `iterations`, with the receivers that it is for in words. */
export function iterationsOf(receivers: string): Parameter {
  return { default: 10, kind: "count", meaning: `rounds of ${receivers}`, searched: [1, 2, 3, 5, 10] };
}

/** 1 where some subcarriers are idle, so that a signal made on D points has to be spread onto the others; else 0. */
export const SPREAD = "min(1, N - D)";

export const BANDED_COST = "2 * N * taps^2";

/** One tap a subcarrier is free, so that case has no stage. */
export const EQUALIZER: Stage = { choice: "equalizer", cases: { banded: BANDED_COST } };

/**
 * A round of the rake combines and cancels each tap, decides each axis of each symbol, and goes from the samples to
 * the symbols and back. `transform` is the cost of one way for each of `samples`.
 */
export function rakeCost(samples: string, transform: string): string {
  return `2 * iterations * ${samples} * (taps + sqrt(M) + ${transform})`;
}

export const RAKE_ASSUMPTION =
  "The rake starts from one-tap. Each round combines and cancels each tap of each sample, and feeds back " +
  "soft decisions, which weigh the √M levels of each axis.";

export const BANDED_ASSUMPTION =
  "The banded equalizer is LMMSE on a symbol's N samples, whose channel matrix is a band of taps with a corner. " +
  "Factoring it takes about 2·taps² steps for each sample.";

/** The equalizers that have a link. A waveform offers those of them for which it has a case, with its own cost. */
export const EQUALIZERS = [
  {
    name: "one-tap",
    summary: "Divides each subcarrier by its gain, and leaves inter-carrier interference (ICI) as it is.",
  },
  {
    name: "banded",
    summary: "A linear minimum mean square error (LMMSE) equalizer on a symbol's samples, which undoes ICI.",
  },
  { name: "rake", summary: "An iterative receiver that combines the paths and cancels them with soft decisions." },
] as const;

export type EqualizerName = (typeof EQUALIZERS)[number]["name"];
