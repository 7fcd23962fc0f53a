// Shannon's limit for a verdict's grid and antennas.
import { countBlock } from "../../core/count.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { scenarioOf } from "../findings/conditions.js";
import { FAINT, INK, type Fragment } from "../parts/chart.js";
import { drawn, X, Y } from "../parts/marks.js";

/** Data subcarriers in a second for each hertz, on the shortest symbols of any mode. */
function usedShare(verdict: Verdict): number {
  const { numerology } = scenarioOf(verdict);
  const symbolRate = verdict.modes.reduce((most, { model }) => {
    const { symbols, duration } = countBlock(model, numerology);
    return Math.max(most, symbols / duration);
  }, 0);
  return (numerology.dataSubcarriers * symbolRate) / numerology.bandwidth;
}

/** In b/s/Hz. No channel with a mean gain of 1 does better than parallel layers that share the received power equally. */
export function capacityOf(verdict: Verdict): { at(snr: number): number; snrFor(capacity: number): number } {
  const layers = verdict.modes.reduce((most, { model }) => Math.max(most, model.radio?.layers ?? 1), 1);
  const [share, gain] = [layers * usedShare(verdict), (verdict.study.antennas?.rx ?? 1) / layers];
  return {
    at: (snr) => share * Math.log2(1 + gain * 10 ** (snr / 10)),
    snrFor: (capacity) => 10 * Math.log10((2 ** (capacity / share) - 1) / gain),
  };
}

/** The capacity, cut off at the top of the chart. */
export function shannonLimit(
  capacity: ReturnType<typeof capacityOf>,
  left: number,
  right: number,
  top: number,
): Fragment[] {
  const end = Math.min(right, capacity.snrFor(top));
  const label = {
    type: "text",
    text: "Shannon’s limit",
    fontStyle: "italic",
    color: INK,
    x: 6,
    y: 4,
    align: "left",
    baseline: "top",
  };
  if (end <= left) return [];
  const values = Array.from({ length: 41 }, (_, index) => {
    const x = left + ((end - left) * index) / 40;
    return { x, y: capacity.at(x), top };
  });
  // The name stands in the corner that the limit cuts off. Beside a small corner it could run into a curve.
  const roomy = capacity.at(left + (right - left) / 5) < 0.9 * top;
  const encoding = { x: X, y: Y };
  return [
    {
      data: { values },
      mark: { type: "area", color: "#000000", opacity: 0.05, aria: false },
      encoding: { ...encoding, y2: { field: "top" } },
    },
    { data: { values }, mark: { type: "line", color: FAINT, strokeWidth: 1 }, encoding },
    ...(roomy ? [drawn([{}], label)] : []),
  ];
}
