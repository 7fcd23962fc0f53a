// The detectors that separate several layers, and what they cost. A complex product and sum counts as one instruction.
import type { MimoDetector } from "./part.js";

/** The most vectors that maximum-likelihood detection may try on one subcarrier: 16-QAM on four layers. */
const MAX_VECTORS = 2 ** 16;

/** One layer on several antennas: Hᴴy and HᴴH. The first antenna's share is the one tap that is free. */
export const COMBINING_COST = "2 * N * (N_rx - 1)";

/** Half of the Gram matrix HᴴH, the matched filter Hᴴy, and the elimination. */
const FACTORING = "N_rx * N_l * (N_l + 3) / 2 + N_l^2 * (N_l + 3) / 6";
/** Back substitution gives the estimates and the variances of their errors. */
const LINEAR = `${FACTORING} + N_l^2 * (N_l + 3) / 6`;

const EVERY_SYMBOL =
  "The cost is derived here. The channel's matrix is factored anew on every subcarrier of every symbol.";

const SIONNA = "github.com/NVlabs/sionna, src/sionna/phy/mimo/detection.py";

/** The default is first. */
export const MIMO_DETECTORS: MimoDetector[] = [
  {
    name: "lmmse",
    summary: "Linear minimum mean square error (LMMSE): it balances the other layers' interference against the noise.",
    cost: `N * (${LINEAR})`,
    linear: true,
    assumptions: [EVERY_SYMBOL],
    sources: [`${SIONNA}, LinearDetector.`],
  },
  {
    name: "zf",
    summary: "Zero forcing (ZF): it removes the other layers completely, however much that raises the noise.",
    cost: `N * (${LINEAR})`,
    linear: true,
    assumptions: [EVERY_SYMBOL],
    sources: [`${SIONNA}, LinearDetector.`],
  },
  {
    name: "k-best",
    summary: "A tree search that keeps the best candidates after each layer, and takes its LLRs from the last list.",
    cost: `N * (${LINEAR} + N_l * N_k * (N_l / 2 + 2 * sqrt(M) * log2(2 * N_k) + log2(M)))`,
    candidates: { default: 16, most: 256, searched: [4, 16] },
    linear: false,
    assumptions: [
      EVERY_SYMBOL,
      "For each layer, a candidate cancels the layers above, ranks the √M levels of each axis, and votes on each bit.",
      "It includes LMMSE, which limits the LLR of a bit on which all candidates agree.",
    ],
    sources: [`${SIONNA}, KBestDetector.`],
  },
  {
    name: "ml",
    summary: "Maximum likelihood (ML): it tries every vector of symbols, and gives max-log LLRs.",
    cost: `N * (${FACTORING} + 2 * M^N_l + N_l * M * log2(M))`,
    linear: false,
    check: ({ M = 2, N_l = 1 }) =>
      M ** N_l <= MAX_VECTORS
        ? undefined
        : {
            parameter: "mimoDetector",
            problem: `the ml detector would try ${M}^${N_l} vectors on each subcarrier, and its limit is ${MAX_VECTORS}`,
            fix: "Use mimoDetector: k-best, a smaller constellation or fewer layers.",
          },
    assumptions: [
      EVERY_SYMBOL,
      "Vectors share the work on their higher layers, so each costs a distance and a minimum.",
    ],
    sources: [`${SIONNA}, MaximumLikelihoodDetector.`],
  },
];
