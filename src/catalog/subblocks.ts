// What index-modulated waveforms share: g subblocks of n subcarriers, of which a selector picks k.
import type { Objection, Stage } from "../core/waveform.js";
import type { Variables } from "../formula/tree.js";
import type { Parameter } from "./built-in.js";

export const SUBBLOCK_PARAMS = {
  n: { default: "span", kind: "count", meaning: "subcarriers in a subblock" },
  k: { default: "floor(n / 2)", kind: "count", meaning: "subcarriers that the selector picks in a subblock" },
  g: { default: "span / n", kind: "derived", meaning: "subblocks" },
} satisfies Record<string, Parameter>;

/** How a link finds the pattern. All are charged alike. */
export const DETECTORS = ["llr", "ml", "top-k"] as const;
export type Detector = (typeof DETECTORS)[number];

export const SOFT_ASSUMPTION =
  "With a code, the detector gives LLRs from a list of patterns whose length is bounded, and keeps its formula.";

export const INDEX_BITS = "floor(log2(binom(n, k)))";

/** The factor 2 makes the O(gnk) cost equal the paper's N² when g = 1 and k = N/2. */
export const SELECTOR: Stage = { choice: "selector", cases: { original: "2 * g * n * k", optimized: "N" } };

export const SELECTOR_ASSUMPTION =
  "The original selector works out each binomial afresh; the optimized one steps from each to the next, " +
  "and is linear if arithmetic on integers of any size costs 1.";

export function checkSubblocks({ D = 0, n = 0, k = 0 }: Variables): Objection | undefined {
  if (D % n !== 0) {
    const divisors = Array.from({ length: Math.min(D, 64) }, (_, i) => i + 1).filter((size) => D % size === 0);
    const fix = `Choose n from ${divisors.join(", ")}${D > 64 ? ", …" : ""}, or leave it out for one subblock.`;
    return { parameter: "n", problem: `n = ${n} does not divide the ${D} data subcarriers`, fix };
  }
  if (k > n) return { parameter: "k", problem: `k = ${k} is more than n = ${n}`, fix: `Choose k from 1 to ${n}.` };
  return undefined;
}

/** Up to this size, `modes: all` tries every k, and the ML detector too. */
const SMALL_SUBBLOCK = 8;

/**
 * The subblocks and receivers that `modes: all` tries. The original selector never costs less than the optimized one,
 * and top-k costs as much as llr and makes more errors, so neither can be the best.
 */
export function searchedSubblocks({ D = 1, n: fixed }: Variables): Record<string, number | string>[] {
  const sizes = fixed ? [fixed] : [...new Set([2, 3, 4, 6, 8, 16, D])].filter((size) => size > 1 && D % size === 0);
  return sizes.flatMap((n) => {
    const small = n <= SMALL_SUBBLOCK;
    const picks = small
      ? Array.from({ length: Math.max(1, n - 1) }, (_, index) => index + 1)
      : [1, 2, 3].map((quarters) => Math.floor((quarters * n) / 4));
    return picks.flatMap((k) =>
      (small ? ["llr", "ml"] : ["llr"]).map((detector) => ({ n, k, selector: "optimized", detector })),
    );
  });
}
