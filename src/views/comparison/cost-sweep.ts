// Cost against the swept quantity: the figure that every paper on complexity has.
import { familyKey } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import { extent, logTicks } from "../parts/axis.js";
import { CHART_HEIGHT, curveChart, INK, type ChartAxis } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { drawn, X, Y } from "../parts/marks.js";
import { counted, listNames, nameOf } from "../parts/names.js";
import { percent, scientific, significant } from "../parts/numbers.js";
import { displayOf } from "../parts/quantities.js";
import { atPoint, describePoint } from "../parts/setting.js";
import { inWords, sentences, text, type Text } from "../parts/text.js";
import type { ChartView } from "../parts/view.js";
import { orderAt, type CostCurves, type Crossing, type Sample } from "./cost-curves.js";
import { labelOf } from "./shown-modes.js";
import { horizontal } from "./sweep-axis.js";

const [MAX_RINGS, MAX_IN_WORDS] = [24, 4];

const factor = (ratio: number): string => (ratio < 1e4 ? significant(ratio, 3) : scientific(ratio, 2));

const namesOf = (study: Study, { focus }: CostCurves): string[] =>
  focus.waveforms.map(({ name }) => labelOf(study, name));

/** Where the two straight pieces of line meet, on logarithmic axes if the values allow. */
function meeting({ cheaper, costlier, before, after }: Crossing, valueOf: Measure): { x: number; y: number } {
  const at = (curve: number): number[] => [before, after].map((sample) => valueOf(sample, curve));
  const [[a0, a1], [b0, b1]] = [at(cheaper), at(costlier)] as [[number, number], [number, number]];
  const share = Math.log(a0 / b0) / (Math.log(a0 / b0) - Math.log(a1 / b1));
  const x = before.x > 0 ? before.x * (after.x / before.x) ** share : before.x + share * (after.x - before.x);
  return { x, y: a0 * (a1 / a0) ** share };
}

type Measure = (sample: Sample, curve: number) => number;

function sweptCostChart(
  id: string,
  what: string,
  y: ChartAxis,
  study: Study,
  curves: CostCurves,
  valueOf: Measure,
): ChartView {
  const { focus, along, samples, crossings, note, everyPair } = curves;
  const [names, { convert }] = [namesOf(study, curves), displayOf(along)];
  const ringed = crossings.slice(0, MAX_RINGS);
  const through = new Map(
    [...samples, ...ringed.flatMap(({ before, after }) => [before, after])].map((one) => [one.x, one]),
  );
  const all = names.flatMap((waveform, curve) =>
    [...through.values()].map((sample) => ({
      waveform,
      x: convert(sample.x),
      y: valueOf(sample, curve),
      ...(!samples.includes(sample) && { marked: false }),
    })),
  );
  const points = all.filter((point) => point.y > 0 && point.y < Infinity);
  const rings = ringed
    .map((crossing) => meeting(crossing, valueOf))
    .filter((ring) => ring.y > 0 && Number.isFinite(ring.x + ring.y))
    .map((ring) => ({ ...ring, x: convert(ring.x) }));
  const above = [drawn(rings, { type: "point", size: 170, color: INK, strokeWidth: 1, opacity: 1 }, { x: X, y: Y })];
  const point = Object.fromEntries(
    Object.entries(focus.point).filter(([name]) => ![along.name, familyKey(along.name)].includes(name)),
  );
  const [low, high] = extent(points.map((one) => one.y));
  const margin = Math.max(1.1, (high / low) ** 0.04);
  const which = rings.length < crossings.length ? `${rings.length} of the ${crossings.length} places ` : "";
  return curveChart(
    id,
    sentences(
      `${what}${atPoint({ point })}.`,
      rings.length > 0 &&
        `Rings mark ${which}where ${everyPair ? "two curves cross" : "a curve crosses the baseline’s"}.`,
      points.length < all.length && "A cost of 0 has no place on this scale.",
      note.trim(),
    ),
    {
      looks: looksOf(focus.waveforms.map((waveform, curve) => ({ ...waveform, name: names[curve] as string }))),
      points,
      x: horizontal(along, true),
      y: {
        ...y,
        log: 10,
        axis: { ...logTicks([low / margin, high * margin], id === "cost-ratio" ? 6 : 8), labelOverlap: false },
        scale: { domain: [low / margin, high * margin], nice: false },
      },
      above,
      height: id === "cost-ratio" ? 0.75 * CHART_HEIGHT : CHART_HEIGHT,
    },
  );
}

/** The costs themselves, and their ratios to the baseline's where there is one to divide by. */
export function costSweepCharts(study: Study, curves: CostCurves): ChartView[] {
  const [baseline, ...others] = namesOf(study, curves) as [string, ...string[]];
  const cost: Measure = ({ costs }, curve) => costs[curve] as number;
  const ratio: Measure = (sample, curve) => cost(sample, curve) / cost(sample, 0);
  const total = "Instructions for each symbol, at both ends together";
  const charts = [sweptCostChart("cost-sweep", total, { title: "Cost (inst)" }, study, curves, cost)];
  if (others.length === 0 || !curves.samples.some((sample) => cost(sample, 0) > 0)) return charts;
  const relative = `Each cost divided by that of ${nameOf(baseline)}`;
  return [...charts, sweptCostChart("cost-ratio", relative, { title: "Cost ÷ the baseline’s" }, study, curves, ratio)];
}

/** Who costs least at each end of the sweep, and where the order changes. */
export function costSweepWords(study: Study, curves: CostCurves): Text {
  const { along, samples, crossings, everyPair, note } = curves;
  const names = namesOf(study, curves);
  const [first, last] = [samples[0], samples.at(-1)] as [Sample, Sample];
  const at = ({ x }: Sample): string => describePoint({ [along.name]: x });
  if (names.length === 1) {
    const [from, to] = [first, last].map((sample) => `${significant(sample.costs[0] as number)} at ${at(sample)}`);
    return `The instructions for each symbol go from ${from} to ${to}.`;
  }
  const extreme = (sample: Sample, sign: number): string[] =>
    names.filter((_, a) => names.every((_, b) => sign * orderAt(sample, a, b) >= 0));
  if (samples.every((sample) => extreme(sample, 1).length === names.length))
    return "The costs are equal all along the sweep.";
  const cost = (subjects: string[]): string => `${listNames(subjects)} ${subjects.length > 1 ? "cost" : "costs"}`;
  const span = (sample: Sample): string => {
    const [cheapest, costliest, [low, high]] = [extreme(sample, -1), extreme(sample, 1), extent(sample.costs)];
    if (cheapest.length === names.length) return "the costs are equal";
    if (low === 0) return `${cost(cheapest)} nothing`;
    const more = high / low < 2 ? `${percent(high / low - 1, 2)} more` : `${factor(high / low)} times as much`;
    return `${cost(cheapest)} the least, and ${cost(costliest)} ${more}`;
  };
  const where = ({ before, after }: Crossing): string => {
    if (after.x - before.x === 1 && Number.isInteger(after.x)) return `at ${at(after)}`;
    const close = after.x - before.x < 1e-3 * Math.abs(after.x);
    return close
      ? `near ${at({ ...after, x: Number(after.x.toPrecision(3)) })}`
      : `between ${at(before)} and ${at(after)}`;
  };
  const told = crossings.slice(0, crossings.length > MAX_IN_WORDS ? MAX_IN_WORDS - 1 : MAX_IN_WORDS);
  const clauses = told
    .sort((a, b) => a.after.x - b.after.x)
    .map(
      (one) =>
        `${nameOf(names[one.costlier] as string)} starts to cost more than ${nameOf(names[one.cheaper] as string)} ${where(one)}`,
    );
  const rest = crossings.length - told.length;
  return sentences(
    note.trim().replace("drawn", "compared here"),
    span(first) === span(last)
      ? `At both ends of the sweep, ${span(first)}.`
      : `At ${at(first)}, ${span(first)}. At ${at(last)}, ${span(last)}.`,
    clauses.length > 0 && text`${inWords(clauses)}.`,
    rest > 0 && `There are ${counted(rest, "more crossing")}.`,
    crossings.length === 0 &&
      `At the swept values, ${everyPair ? "no two curves cross" : "no curve crosses the baseline’s"}.`,
  );
}
