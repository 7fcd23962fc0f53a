import { FFT_COST, ORDER, type BuiltIn } from "./built-in.js";
import { BANDED_ASSUMPTION, BANDED_COST, iterationsOf, RAKE_ASSUMPTION, rakeCost, TAPS } from "./equalizers.js";

/** The way from the samples to the symbols is an FFT and the despreading. */
const RAKE = rakeCost("N", "2 * log2(N)");

export const dftSOfdm: BuiltIn = {
  type: "dft-s-ofdm",
  name: "DFT-s-OFDM",
  summary: "OFDM with a DFT in front, which spreads each symbol over all data subcarriers and lowers the peak power.",
  params: { M: ORDER, taps: TAPS, iterations: iterationsOf("the rake") },
  choices: { equalizer: "one-tap" },
  bits: "D * log2(M)",
  tx: { spreading: FFT_COST, ifft: FFT_COST },
  rx: {
    equalizer: { choice: "equalizer", cases: { banded: BANDED_COST, rake: RAKE } },
    fft: FFT_COST,
    despreading: FFT_COST,
    detector: "N * log2(M)",
  },
  assumptions: [
    "The costs are derived here: OFDM's, with one more FFT at each end.",
    "That FFT has D points, but is charged for N like every other stage, whatever the factors of D.",
    "One user holds all data subcarriers. As in OFDM, the one-tap equalizer is free.",
    BANDED_ASSUMPTION,
    RAKE_ASSUMPTION,
  ],
  sources: [
    "3GPP TS 36.211, Section 5.3.3, as implemented in github.com/feron-tech/lte-sidelink, " +
      "lib/phy_transform_precoding.m and lib/phy_transform_deprecoding.m.",
  ],
};
