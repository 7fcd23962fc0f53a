import type { Objection } from "../core/waveform.js";
import type { Variables } from "../formula/tree.js";
import { FFT_COST, ORDER, type BuiltIn } from "./built-in.js";
import { EQUALIZER, TAPS } from "./equalizers.js";
import { SOFT_ASSUMPTION } from "./subblocks.js";

/** The trellis has 2ⁿ states, so this is far past any receiver that can be built. */
const MAX_MODES = 64;

function checkModes({ D = 0, n = 0 }: Variables): Objection | undefined {
  const most = Math.min(D, MAX_MODES);
  if (n <= most) return undefined;
  const limit = n > D ? `the ${D} data subcarriers` : `the limit of ${MAX_MODES} modes`;
  return { parameter: "n", problem: `n = ${n} is more than ${limit}`, fix: `Choose n from 1 to ${most}.` };
}

export const mmOfdmIm: BuiltIn = {
  type: "mm-ofdm-im",
  name: "MM-OFDM-IM",
  summary: "The n subcarriers of a subblock use n different constellations (modes), and their order carries bits too.",
  params: {
    M: { ...ORDER, meaning: "constellation order of each mode" },
    n: { default: 4, kind: "count", meaning: "subcarriers, and modes, in a subblock", searched: [2, 3, 4, 6, 8] },
    g: { default: "floor(span / n)", kind: "derived", meaning: "subblocks" },
    taps: TAPS,
  },
  choices: { equalizer: "one-tap" },
  options: { detector: ["llr", "ml"] },
  searched: () => ["llr", "ml"].map((detector) => ({ detector })),
  bits: "D * log2(M) + g * floor(log2(factorial(n)))",
  tx: { permutation: "g * n^2", ifft: FFT_COST },
  rx: {
    equalizer: EQUALIZER,
    fft: FFT_COST,
    detector: "N * n * M",
    trellis: "g * n * 2^(n - 1)",
    permutation: "g * n^2",
  },
  check: checkModes,
  assumptions: [
    "Subcarriers left over after the last whole subblock carry a symbol each and no index bits.",
    "The costs are derived here. The detector weighs the M points of all n modes on each subcarrier.",
    "The trellis finds the best order. A state is the set of modes used so far and a branch adds one, " +
      "which makes n·2^(n−1) branches.",
    "Turning bits into an order, or back, takes n picks from a list of at most n modes.",
    SOFT_ASSUMPTION,
  ],
  sources: [
    "github.com/ceffrosynis/Index-Modulation, folder MM-OFDM-IM: mmofdmimindexplot.m for the bits, " +
      "ml.m and trellisGenerator.m for the receiver.",
  ],
};
