// The second stage of an estimator: the channel of each data symbol, as a weighted sum of the soundings around it.
import { featuresOf, instant, MEAN, type Probe } from "./doppler.js";
import { dot, listOf, powerOf, products, scaled, solverOf, weightedSum, withDiagonal, type Vector } from "./matrix.js";
import { LEAST_NOISE, type Quality, type Schedule } from "./soundings.js";
import { straightLine, type Sum } from "./sums.js";

/** A time in a symbol, or the mean over it. */
export type Target = number | "mean";

export interface TimeFilter {
  wiener: boolean;
  /** The largest Doppler shift, in subcarrier spacings. */
  shift: number;
  /** The length of a symbol with its prefix, in units of 1/spacing. */
  pitch: number;
}

/** With its mean square error. */
export type Estimate = Sum & { error: number };

/** The first of the soundings that the symbol at `place` takes, and their distances from it in symbols. */
function windowAt({ places, window, lastAwaited }: Schedule, place: number): { first: number; offsets: number[] } {
  const awaited = lastAwaited(place);
  const last = places.findLastIndex((one) => one <= awaited);
  const size = Math.min(window, last + 1);
  let first = last + 1 - size;
  while (first > 0 && place - (places[first - 1] as number) < (places[first + size - 1] as number) - place) first--;
  return { first, offsets: places.slice(first, first + size).map((one) => one - place) };
}

/** Straight lines between the soundings. Where a symbol has its own harmonics, their Fourier series. */
function plainWeights({ probes, time }: Schedule, times: number[], target: Target): Vector {
  const weights = listOf(times.length * probes.length, () => 0);
  if (probes.length === 1) {
    const line = straightLine(times, (target === "mean" ? 0 : target) - time);
    return weights.toSpliced(line.first, line.weights.length, ...line.weights);
  }
  const series = probes.map((_, index) => {
    if (index === 0 || target === "mean") return +(index === 0);
    return 2 * (index % 2 ? Math.cos : Math.sin)(2 * Math.PI * Math.ceil(index / 2) * target);
  });
  return weights.toSpliced(times.indexOf(0) * probes.length, probes.length, ...series);
}

/** Without the weights of 0 at either end. */
function trimmed(weights: Vector): Sum {
  const [first, last] = [weights.findIndex(Boolean), weights.findLastIndex(Boolean)];
  return first < 0 ? { first: 0, weights: [0] } : { first, weights: weights.slice(first, last + 1) };
}

/** Gives an estimate of each target, once the soundings' quality is known. */
type Design = (quality: Quality) => Estimate[];

/** For the soundings of the symbols at these offsets. It works out first all that does not depend on the SNR. */
function designFor(schedule: Schedule, filter: TimeFilter, targets: Target[], offsets: number[]): Design {
  const { probes, aliases } = schedule;
  const times = offsets.map((offset) => offset * filter.pitch);
  const span = Math.max(0, ...times) - Math.min(0, ...times);
  const featuresAt = (probe: Probe, time: number, alias = 0): Vector =>
    featuresOf(filter.shift, span, (shift) => probe(shift + alias), time);
  const seen = times.flatMap((time) => probes.map((probe) => featuresAt(probe, time)));
  const aliased = times.flatMap((time) =>
    probes.map((probe) => aliases.flatMap((alias) => featuresAt(probe, time, alias))),
  );
  const wanted = targets.map((target) => featuresAt(target === "mean" ? MEAN : instant(target), 0));
  const [ofSeen, ofAliases, ofWanted] = [products(seen, seen), products(aliased, aliased), products(wanted, seen)];
  return ({ match, power, aliasPower, noise }) => {
    const covariance = withDiagonal(weightedSum(ofSeen, power, ofAliases, aliasPower), (index) =>
      Math.max(LEAST_NOISE * power, noise[index % probes.length] as number),
    );
    const solve = solverOf(covariance);
    return scaled(ofWanted, match).map((shared, index) => {
      const weights = filter.wiener ? solve(shared) : plainWeights(schedule, times, targets[index] as Target);
      const own = wanted[index] as Vector;
      const error = dot(own, own) - 2 * dot(weights, shared) + powerOf(weights, covariance);
      return { ...trimmed(weights), error: Math.max(0, error) };
    });
  };
}

/** Gives the estimates of each of the symbols `at`. Symbols that see their soundings alike share one design. */
export function designInTime(
  schedule: Schedule,
  filter: TimeFilter,
  targets: Target[],
  at: number[],
): (quality: Quality) => Estimate[][] {
  const designs = new Map<string, Design>();
  const windows = at.map((place) => {
    const { first, offsets } = windowAt(schedule, place);
    const key = offsets.join();
    if (!designs.has(key)) designs.set(key, designFor(schedule, filter, targets, offsets));
    return { key, start: first * schedule.probes.length };
  });
  return (quality) => {
    const estimates = new Map(Array.from(designs, ([key, design]) => [key, design(quality)]));
    return windows.map(({ key, start }) =>
      (estimates.get(key) as Estimate[]).map((one) => ({ ...one, first: start + one.first })),
    );
  };
}

/** About the share of a sounding's noise that passes the Wiener filter: that of the spectrum which the channel fills. */
export function noiseKept({ places, window }: Schedule, { shift, pitch }: TimeFilter): number {
  const apart = ((places.at(-1) as number) - (places[0] as number)) / Math.max(1, places.length - 1);
  return Math.min(1, 1 / Math.min(window, places.length) + 2 * shift * pitch * apart);
}
