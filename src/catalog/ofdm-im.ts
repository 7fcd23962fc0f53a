import { FFT_COST, ORDER, PAPER, type BuiltIn } from "./built-in.js";
import { EQUALIZER, TAPS } from "./equalizers.js";
import {
  checkSubblocks,
  DETECTORS,
  SOFT_ASSUMPTION,
  INDEX_BITS,
  searchedSubblocks,
  SELECTOR,
  SELECTOR_ASSUMPTION,
  SUBBLOCK_PARAMS,
} from "./subblocks.js";

export const ofdmIm: BuiltIn = {
  type: "ofdm-im",
  name: "OFDM-IM",
  summary: "Only k of each n subcarriers are on, and the choice of which carries bits too.",
  params: { M: ORDER, ...SUBBLOCK_PARAMS, taps: TAPS },
  choices: { selector: "original", equalizer: "one-tap" },
  options: { detector: [...DETECTORS] },
  searched: searchedSubblocks,
  takesPatterns: true,
  bits: `g * (k * log2(M) + ${INDEX_BITS})`,
  tx: { selector: SELECTOR, ifft: FFT_COST },
  rx: { equalizer: EQUALIZER, fft: FFT_COST, detector: "N * M", selector: SELECTOR },
  check: checkSubblocks,
  assumptions: ["The LLR detector weighs M points on each subcarrier.", SELECTOR_ASSUMPTION, SOFT_ASSUMPTION],
  sources: [`${PAPER}, Section II-A and Eqs. (10), (13), (15) and (17).`],
};
