// The gains of a layer on all data subcarriers, as weighted sums of its pilots in one pilot symbol. Each pilot
// has been divided by the value that was sent, so a layer that shares them is left with the cover code +−.
import { FREQUENCY_WINDOW } from "../../../catalog/estimators.js";
import { sinc } from "../../../core/numbers.js";
import type { Comb } from "../../grid/pilots.js";
import { dot, listOf, mean, powerOf, solverOf, withDiagonal, type Matrix } from "./matrix.js";
import { straightLine, type Sum } from "./sums.js";

export interface FrequencyFilter {
  /** One for each data subcarrier. */
  sums: Sum[];
  /** As in `Quality`, and the share of a pilot's noise that a gain keeps. */
  match: number;
  power: number;
  noiseGain: number;
}

/**
 * The correlation of gains that are `gap` subcarriers apart, where the delays fill `spread` of the N samples evenly.
 * It is real once their middle is turned to 0. Otherwise this is its real part, which is all that real weights see.
 */
type Correlation = (gap: number) => number;

function covarianceOf({ shared }: Comb, correlation: Correlation, size: number): Matrix {
  const leak = (gap: number): number => (shared ? (-1) ** gap : 0);
  return listOf(size, (i) => listOf(size, (j) => correlation(2 * (i - j)) * (1 + leak(i - j))));
}

/** Of `size` pilots from the one at `first` with the gain of a subcarrier. */
function sharedWith(comb: Comb, correlation: Correlation, subcarrier: number, first: number, size: number): number[] {
  return listOf(size, (index) => correlation(comb.offset + 2 * (first + index) - subcarrier));
}

function rated(comb: Comb, correlation: Correlation, sums: Sum[]): FrequencyFilter {
  const covariance = covarianceOf(comb, correlation, FREQUENCY_WINDOW);
  const matches = sums.map(({ first, weights }, subcarrier) =>
    dot(weights, sharedWith(comb, correlation, subcarrier, first, weights.length)),
  );
  const corner = (size: number): Matrix => covariance.slice(0, size).map((row) => row.slice(0, size));
  const powers = new Map(sums.map(({ weights }) => [weights, 0]));
  for (const weights of powers.keys()) powers.set(weights, powerOf(weights, corner(weights.length)));
  return {
    sums,
    match: mean(matches),
    power: mean(sums.map(({ weights }) => powers.get(weights) as number)),
    noiseGain: mean(sums.map(({ weights }) => dot(weights, weights))),
  };
}

/** Straight lines between the pilots. Where they are shared, the mean of each pair of them removes the other layer. */
export function linesInFrequency(comb: Comb, D: number, spread: number): FrequencyFilter {
  const size = comb.shared ? 2 : 1;
  const middles = listOf(Math.floor(comb.phases.length / size), (group) => comb.offset + 2 * size * group + size - 1);
  const sums = listOf(D, (subcarrier) => {
    const { first, weights } = straightLine(middles, subcarrier);
    return { first: size * first, weights: weights.flatMap((weight) => listOf(size, () => weight / size)) };
  });
  return rated(comb, (gap) => sinc(2 * gap * spread), sums);
}

/** The Wiener filter on the nearest pilots, which have been turned so that the middle delay is 0. */
export function wienerInFrequency(comb: Comb, D: number, spread: number, noise: number): FrequencyFilter {
  const correlation: Correlation = (gap) => sinc(gap * spread);
  const size = Math.min(FREQUENCY_WINDOW, comb.phases.length);
  const solve = solverOf(withDiagonal(covarianceOf(comb, correlation, size), () => noise));
  // Away from the band's edges, all subcarriers of one parity have the same weights.
  const designs: Record<number, number[]> = {};
  const sums = listOf(D, (subcarrier) => {
    const first = Math.max(
      0,
      Math.min(comb.phases.length - size, Math.ceil((subcarrier - comb.offset - size + 1) / 2)),
    );
    const weights = (designs[subcarrier - 2 * first] ??= solve(sharedWith(comb, correlation, subcarrier, first, size)));
    return { first, weights };
  });
  return rated(comb, correlation, sums);
}
