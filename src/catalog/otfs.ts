import type { Stage } from "../core/waveform.js";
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

const FFTS = `L * ${FFT_COST}`;
/** N transforms of L points and L transforms of N points. */
const FFT_2D = "L * N * log2(L * N)";
/** Where D = N, the transforms of N points undo the OFDM modem's, and neither is needed. */
const SPREAD_FFTS = `${SPREAD} * ${FFTS}`;
const SPREAD_FFT_2D = `L * N * (log2(L) + ${SPREAD} * log2(N))`;
const SLICER = "L * N * log2(M)";

const RAKE = rakeCost("L * N", `log2(L) + 2 * ${SPREAD} * log2(N)`);

/** A receiver that divides by each subcarrier's gain needs the whole of both transforms. */
function transform(whole: string, collapsed: string): Stage {
  return {
    choice: "detector",
    cases: { mp: collapsed, lmmse: whole, "one-tap": whole, banded: collapsed, rake: whole },
  };
}

export const otfs: BuiltIn = {
  type: "otfs",
  name: "OTFS",
  summary: "Symbols lie on a delay–Doppler grid, and a two-dimensional transform spreads each over L OFDM symbols.",
  params: {
    M: ORDER,
    L: { default: 14, kind: "count", meaning: "symbols in a block, and Doppler bins", searched: [2, 4, 7, 12, 14, 28] },
    paths: { default: 4, kind: "count", meaning: "channel paths, for message passing; a time-varying channel sets it" },
    iterations: iterationsOf("message passing or of the rake"),
    taps: TAPS,
    delays: DELAYS,
  },
  choices: { detector: "mp" },
  bits: "L * D * log2(M)",
  symbols: "L",
  tx: { isfft: SPREAD_FFT_2D, ifft: SPREAD_FFTS },
  rx: {
    fft: transform(FFTS, SPREAD_FFTS),
    equalizer: { choice: "detector", cases: { banded: `L * ${BANDED_COST}`, rake: RAKE } },
    sfft: transform(FFT_2D, SPREAD_FFT_2D),
    detector: {
      choice: "detector",
      cases: { mp: "iterations * paths * L * N * M", lmmse: SLICER, "one-tap": SLICER, banded: SLICER, rake: SLICER },
    },
  },
  assumptions: [
    "Bits and costs are for a block of L symbols, each with its own prefix. " +
      "No pilot or guard takes room on the grid unless the study asks for pilots.",
    "The transforms' costs are derived here: the symplectic FFT is N FFTs of L points and L FFTs of N points, " +
      "around an OFDM modem. Where D = N, the modem's FFTs undo the latter, and only the former are charged.",
    "Message passing (mp) is counted from the source's loops: each round weighs M points for each path of " +
      "each grid cell. Delays and Doppler shifts fall on the grid, and every round is run.",
    "lmmse takes the channel matrix as block circulant, which makes it one tap on each subcarrier of each symbol, " +
      "between the FFT and the symplectic FFT. It costs what one-tap does.",
    BANDED_ASSUMPTION,
    RAKE_ASSUMPTION,
  ],
  sources: [
    "github.com/whatshow/Phy_Mod_OTFS: OTFS.m for the transforms, and OTFSDetector.m for the message passing " +
      "that it credits to P. Raviteja.",
    'G. D. Surabhi and A. Chockalingam, "Low-complexity Linear Equalization for OTFS", 2019, the abstract.',
    "github.com/tharaj90/OTFS-MRC-detection-MATLAB-package, MRC_delay_time_detector.m, for T. Thaj and E. Viterbo's rake.",
  ],
};
