// The channel estimators, and what they cost for all pairs of a layer and a receive antenna.
import { FFT_COST } from "./built-in.js";
import type { Estimator } from "./part.js";

/** The pilots that the Wiener filter takes for one subcarrier of a pilot symbol. */
export const FREQUENCY_WINDOW = 16;
/** The nearest pilot symbols that it takes for one data symbol, and the nearest symbols with an embedded pilot. */
export const TIME_WINDOW = { symbols: 4, embedded: 14 };

const PAIRS = "N_rx * N_l";

/** Work on each pilot symbol, shared among the data symbols. */
const perPilotSymbol = (cost: string): string => `S_p / S_d * (${cost})`;

/**
 * The banded equalizer and the rake need taps, so each pilot symbol's gains are transformed and fitted to their band.
 * An FFT of each data symbol's taps then gives the weights of its LLRs.
 */
export const TAPS_COST = `${PAIRS} * (${perPilotSymbol(`${FFT_COST} + taps^2`)} + ${FFT_COST})`;

/** One FFT leads to each symbol's guard. Its taps come from there, are filtered in time, and give gains by another FFT. */
const embedded = (window: number): string => `N_rx * L * (taps * (delays + ${window}) + 2 * ${FFT_COST})`;

/** The default is first. */
export const ESTIMATORS: Estimator[] = [
  {
    name: "lmmse",
    summary:
      "A Wiener filter in frequency and then in time, for the longest delay, the largest Doppler shift and the SNR.",
    cost: `${PAIRS} * N * (${perPilotSymbol(`${FREQUENCY_WINDOW} + 1`)} + ${TIME_WINDOW.symbols})`,
    embeddedCost: embedded(TIME_WINDOW.embedded),
    wait: "period",
    assumptions: [
      `The cost is derived here. Each subcarrier of a pilot symbol is a sum over ${FREQUENCY_WINDOW} pilots, and each ` +
        `subcarrier of a data symbol is a sum over the nearest ${TIME_WINDOW.symbols} pilot symbols.`,
      "The filter's weights depend only on the SNR and on those two limits, so they come from a table and are free.",
      "It takes the power as even over all delays up to the longest, and the Doppler spectrum as Jakes's.",
    ],
    sources: [],
  },
  {
    name: "ls",
    summary: "Least squares: divides by the pilots, and joins them with straight lines in frequency and then in time.",
    cost: `${PAIRS} * N * (${perPilotSymbol("2")} + 2)`,
    embeddedCost: embedded(2),
    wait: "next",
    assumptions: ["The cost is derived here: a straight line takes two products for each subcarrier."],
    sources: [],
  },
  {
    name: "perfect",
    summary: "Perfect channel state information (CSI): it pays for the pilots' time, and is told the channel.",
    wait: "none",
    ideal: true,
    assumptions: ["No real receiver can do this. It shows how much the estimate loses."],
    sources: [],
  },
];
