// Packet error rates that the user supplies, in place of a link to simulate.

/** Packet error rates at rising dB, each level once. A rate of 0 says that no error was seen. */
export interface Curve {
  axis: "snr" | "ebN0";
  points: [decibels: number, per: number][];
}

/** A curve, or the SNR in dB from which no packet is lost and below which all are. */
export type ErrorRates = Curve | { requiredSnr: number };

/** Levels this close in dB are the same, so that rounding error never puts an SNR below a threshold. */
const SAME_LEVEL = 1e-9;

const offsetOf = ({ axis }: Curve, informationBitsPerDataSubcarrier: number): number =>
  axis === "snr" ? 0 : 10 * Math.log10(informationBitsPerDataSubcarrier);

/**
 * The SNRs in dB at which the rate is known and not assumed. A curve that starts at a rate of 1 covers all lower SNRs,
 * and one that ends at 0 covers all higher ones.
 */
export function coveredSnrs(
  errorRates: ErrorRates,
  informationBitsPerDataSubcarrier: number,
): [from: number, to: number] {
  if ("requiredSnr" in errorRates) return [-Infinity, Infinity];
  const offset = offsetOf(errorRates, informationBitsPerDataSubcarrier);
  const [[from, first], [to, last]] = [errorRates.points[0] ?? [0, 1], errorRates.points.at(-1) ?? [0, 0]];
  return [first === 1 ? -Infinity : from + offset, last === 0 ? Infinity : to + offset];
}

/** Whether the rate at this SNR in dB is assumed, because the curve does not reach it. */
export function isBeyondData(errorRates: ErrorRates, snr: number, informationBitsPerDataSubcarrier: number): boolean {
  const [from, to] = coveredSnrs(errorRates, informationBitsPerDataSubcarrier);
  return snr < from - SAME_LEVEL || snr > to + SAME_LEVEL;
}

/**
 * The packet error rate at an SNR in dB. Its logarithm is linear in dB between a curve's points; 0 has none, so next
 * to a 0 the rate itself is. It is 1 below the first point, and keeps the last value above the last.
 */
export function perAt(errorRates: ErrorRates, snr: number, informationBitsPerDataSubcarrier: number): number {
  if ("requiredSnr" in errorRates) return snr >= errorRates.requiredSnr - SAME_LEVEL ? 0 : 1;
  const { points } = errorRates;
  const level = snr - offsetOf(errorRates, informationBitsPerDataSubcarrier);
  const index = points.findLastIndex(([decibels]) => decibels <= level + SAME_LEVEL);
  const [below, above] = [points[index], points[index + 1]];
  if (!below) return 1;
  if (!above || level <= below[0]) return below[1];
  const share = (level - below[0]) / (above[0] - below[0]);
  const [from, to] = [below[1], above[1]];
  return from > 0 && to > 0 ? from * (to / from) ** share : from + (to - from) * share;
}
