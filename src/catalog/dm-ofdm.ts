import type { Variables } from "../formula/tree.js";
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

/** Two constellations of one order, Mao's pair of four points each, and a smaller constellation B. */
function pairsOf({ M = 2 }: Variables): Record<string, number | string>[] {
  return [{}, ...(M === 4 ? [{ constellations: "mao" }] : []), ...(M > 2 ? [{ MB: Math.max(2, M / 4) }] : [])];
}

export const dmOfdm: BuiltIn = {
  type: "dm-ofdm",
  name: "DM-OFDM",
  summary: "No subcarrier is off: k of each n use constellation A and the rest B, and the choice carries bits too.",
  params: {
    M: { ...ORDER, meaning: "order of both constellations" },
    MA: { ...ORDER, default: "M", meaning: "order of constellation A" },
    MB: { ...ORDER, default: "M", meaning: "order of constellation B" },
    ...SUBBLOCK_PARAMS,
    taps: TAPS,
  },
  choices: { selector: "original", equalizer: "one-tap" },
  options: { detector: [...DETECTORS], constellations: ["shifted", "mao"] },
  searched: (fixed) =>
    searchedSubblocks(fixed).flatMap((subblock) => pairsOf(fixed).map((pair) => ({ ...subblock, ...pair }))),
  takesPatterns: true,
  bits: `g * (k * log2(MA) + (n - k) * log2(MB) + ${INDEX_BITS})`,
  tx: { selector: SELECTOR, ifft: FFT_COST },
  rx: { equalizer: EQUALIZER, fft: FFT_COST, detector: "N * (MA + MB)", selector: SELECTOR },
  check: checkSubblocks,
  assumptions: [
    "The LLR detector weighs the points of both constellations on each subcarrier.",
    SELECTOR_ASSUMPTION,
    SOFT_ASSUMPTION,
  ],
  sources: [
    `${PAPER}, Section II-A and Eqs. (11), (14), (16) and (18).`,
    'T. Mao, Z. Wang, Q. Wang, S. Chen and L. Hanzo, "Dual-mode index modulation aided OFDM", IEEE Access 5, 2017, for constellations: mao.',
  ],
};
