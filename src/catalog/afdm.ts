import type { Objection } from "../core/waveform.js";
import type { Variables } from "../formula/tree.js";
import { FFT_COST, ORDER, type BuiltIn } from "./built-in.js";
import {
  BANDED_ASSUMPTION,
  BANDED_COST,
  DELAYS,
  iterationsOf,
  RAKE_ASSUMPTION,
  rakeCost,
  SPREAD,
  TAPS,
} from "./equalizers.js";

const GUARDED_BITS = "(D - Q) * log2(M)";
const ALL_BITS = "D * log2(M)";
/** One FFT to the subcarriers and one from them. */
const TWO_FFTS = `2 * ${FFT_COST}`;
const SPREADING = `${SPREAD} * ${TWO_FFTS}`;
/** The way from the samples to the symbols is the despreading, two chirps and an FFT. */
const RAKE = rakeCost("N", `2 + log2(N) + 2 * ${SPREAD} * log2(N)`);

function checkGuard({ D = 0, Q = 0 }: Variables, { equalizer }: Record<string, string>): Objection | undefined {
  if (Q < D || (equalizer !== "guarded" && equalizer !== "mrc")) return undefined;
  const problem = `the guard of ${Q} null chirps leaves none of the ${D} for data`;
  const fix = `Keep delays × dopplers at ${D} or less, or use equalizer: banded, which needs no guard.`;
  return { parameter: "delays", problem, fix };
}

export const afdm: BuiltIn = {
  type: "afdm",
  name: "AFDM",
  summary:
    "Symbols are sent on chirps in place of subcarriers, so that each delay and Doppler shift of the channel stays apart.",
  params: {
    M: ORDER,
    delays: DELAYS,
    dopplers: {
      default: 3,
      kind: "count",
      meaning: "Doppler bins: 2a + 1 for shifts of up to ±a subcarriers; a time-varying channel sets it",
    },
    paths: { default: 4, kind: "count", meaning: "channel paths, for mrc; a time-varying channel sets it" },
    iterations: iterationsOf("mrc or of the rake"),
    taps: TAPS,
    Q: { default: "delays * dopplers - 1", kind: "derived", meaning: "null chirps that guard the data" },
  },
  choices: { equalizer: "guarded" },
  bits: {
    choice: "equalizer",
    cases: { guarded: GUARDED_BITS, banded: ALL_BITS, mrc: GUARDED_BITS, "one-tap": ALL_BITS, rake: ALL_BITS },
  },
  tx: {
    chirps: "2 * N",
    ifft: FFT_COST,
    spreading: { choice: "equalizer", cases: { banded: SPREADING, "one-tap": SPREADING, rake: SPREADING } },
  },
  rx: {
    despreading: { choice: "equalizer", cases: { banded: SPREADING, "one-tap": TWO_FFTS, rake: TWO_FFTS } },
    fft: FFT_COST,
    chirps: "2 * N",
    equalizer: {
      choice: "equalizer",
      cases: { guarded: "N * (Q + 1)^2", banded: BANDED_COST, mrc: "2 * iterations * paths * N", rake: RAKE },
    },
    detector: "N * log2(M)",
  },
  check: checkGuard,
  assumptions: [
    "The costs are derived here. The affine transform is an FFT between two multiplications by a chirp.",
    "For guarded and mrc, each pair of a delay and a Doppler bin fills one diagonal of the channel matrix, and Q " +
      "null chirps keep these Q + 1 diagonals from wrapping round. The paths are taken to fall on the grid.",
    "guarded is LMMSE by LDL factorization of that band, about (Q + 1)² steps for each of N rows.",
    "mrc is decision feedback with maximal-ratio combining: each round combines and cancels each path of each chirp.",
    "banded, one-tap and rake need no null chirps. Where D < N, they make the chirps on D points and spread them onto " +
      "the data subcarriers, with two more FFTs at each end. one-tap and rake always need the receiver's two.",
    BANDED_ASSUMPTION,
    RAKE_ASSUMPTION,
    "The prefix is as long as OFDM's, and free.",
  ],
  sources: [
    "github.com/eric-hs-rou/doubly-dispersive-channel-simulation, AFDMmod.m, for the transform.",
    'A. Bemani, N. Ksairi and M. Kountouris, "Low Complexity Equalization for AFDM in Doubly Dispersive Channels", ' +
      "ICASSP 2022, the abstract, for the null chirps and for guarded and mrc.",
  ],
};
