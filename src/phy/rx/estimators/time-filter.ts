// The second stage of an estimator: the channel of each data symbol, as a weighted sum of the soundings around it.
import { featuresOf, instant, MEAN } from "./doppler.js";
import { dot, listOf, powerOf, products, scaled, solverOf, withDiagonal, type Matrix, type Vector } from "./matrix.js";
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

/** An estimate of each target, from the soundings of the symbols at these offsets. */
function estimatesFrom(
  schedule: Schedule,
  filter: TimeFilter,
  quality: Quality,
  targets: Target[],
  offsets: number[],
): Estimate[] {
  const { probes } = schedule;
  const times = offsets.map((offset) => offset * filter.pitch);
  const span = Math.max(0, ...times) - Math.min(0, ...times);
  const seenAt = (offset: number): Matrix =>
    times.flatMap((time) =>
      probes.map((probe) => featuresOf(filter.shift, span, (shift) => probe(shift + offset), time)),
    );
  const seen = seenAt(0);
  const { offsets: aliases = [], power: aliasPower = 0 } = quality.aliases ?? {};
  const sources = [
    scaled(seen, Math.sqrt(quality.power)),
    ...aliases.map((one) => scaled(seenAt(one), Math.sqrt(aliasPower))),
  ];
  const joined = seen.map((_, index) => sources.flatMap((source) => source[index] as Vector));
  const covariance = withDiagonal(products(joined, joined), (index) =>
    Math.max(LEAST_NOISE * quality.power, quality.noise[index % probes.length] as number),
  );
  const solve = solverOf(covariance);
  return targets.map((target) => {
    const wanted = featuresOf(filter.shift, span, target === "mean" ? MEAN : instant(target));
    const shared = seen.map((one) => quality.match * dot(one, wanted));
    const weights = filter.wiener ? solve(shared) : plainWeights(schedule, times, target);
    const error = Math.max(0, dot(wanted, wanted) - 2 * dot(weights, shared) + powerOf(weights, covariance));
    const first = Math.max(
      0,
      weights.findIndex((weight) => weight !== 0),
    );
    const last = weights.findLastIndex((weight) => weight !== 0);
    return { first, weights: weights.slice(first, Math.max(first, last) + 1), error };
  });
}

/** For each of these symbols, an estimate of each target. Symbols that see their soundings alike share one design. */
export function designInTime(
  schedule: Schedule,
  filter: TimeFilter,
  quality: Quality,
  targets: Target[],
  at: number[],
): Estimate[][] {
  const designs = new Map<string, Estimate[]>();
  return at.map((place) => {
    const { first, offsets } = windowAt(schedule, place);
    const design = designs.get(offsets.join()) ?? estimatesFrom(schedule, filter, quality, targets, offsets);
    designs.set(offsets.join(), design);
    return design.map((estimate) => ({ ...estimate, first: estimate.first + first * schedule.probes.length }));
  });
}

/** About the share of a sounding's noise that passes the Wiener filter: that of the spectrum which the channel fills. */
export function noiseKept({ places, window }: Schedule, { shift, pitch }: TimeFilter): number {
  const apart = ((places.at(-1) as number) - (places[0] as number)) / Math.max(1, places.length - 1);
  return Math.min(1, 1 / Math.min(window, places.length) + 2 * shift * pitch * apart);
}
