// The swept quantity that a chart runs along.
import { best } from "../../analysis/focus.js";
import type { Axis } from "../../analysis/sweep.js";
import type { ChartAxis } from "../parts/axis.js";
import { displayOf, titleOf } from "../parts/quantities.js";
import { thinned } from "../parts/thinned.js";

const MAX_POINTS = 200;

export function numericAxes(sweep: readonly Axis[]): Axis[] {
  return sweep.filter(({ values }) => typeof values[0] === "number" && values.some((value) => value !== values[0]));
}

/** The numeric one with the most values. */
export function mainAxis(sweep: readonly Axis[]): Axis | undefined {
  const numeric = numericAxes(sweep);
  return numeric.length > 0 ? best(numeric, ({ values }) => values.length) : undefined;
}

/** As many of its values as a chart can tell apart, rising. */
export function drawnValues({ values }: Axis): number[] {
  return thinned(
    [...new Set(values as number[])].sort((a, b) => a - b),
    MAX_POINTS,
  );
}

/** Logarithmic for values that grow by a factor rather than by a step, or wherever it can be if `preferLog` is set. */
export function horizontal(along: Axis, preferLog = false): ChartAxis {
  const values = drawnValues(along).map(displayOf(along).convert);
  const [first, middle, last] = [values[0], values[values.length >> 1], values.at(-1)] as [number, number, number];
  const log = first > 0 && (preferLog || (last / first >= 4 && middle < 0.45 * (first + last)));
  const doubling = Number.isInteger(Math.log2(last)) && last / first >= 8;
  const ticks = values.length <= 12 ? { axis: { values, format: ".7~g", labelOverlap: "greedy" } } : {};
  return {
    title: titleOf(along),
    log: !log ? undefined : doubling ? 2 : 10,
    ...(!log || doubling ? { axis: { format: ".7~g" } } : {}),
    ...ticks,
    scale: { domain: [first, last], nice: false, ...(log ? {} : { zero: false }) },
  };
}
