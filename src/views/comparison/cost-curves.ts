// Each waveform's cost along one swept quantity, and the places where two of them change order.
import { best } from "../../analysis/focus.js";
import { blockIfPossible } from "../../analysis/sizes.js";
import { scenarioAt, type Axis } from "../../analysis/sweep.js";
import { InputError } from "../../core/input-error.js";
import { fullName, modesOf } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import { shownModes, type ShownModes } from "./shown-modes.js";
import { drawnValues, numericAxes } from "./sweep-axis.js";

const MAX_CURVES = 9;
const MAX_CROSSINGS = 24;
const NEARBY = 64;

/** Instructions for each symbol at both ends together, for each curve. */
export interface Sample {
  x: number;
  costs: number[];
}

export interface Crossing {
  /** Indices of curves: the one that costs less after the crossing, and the one that did before it. */
  cheaper: number;
  costlier: number;
  /** The nearest values on either side at which all the waveforms exist. The two may be equal between them. */
  before: Sample;
  after: Sample;
}

export interface CostCurves extends ShownModes {
  along: Axis;
  /** At the swept values, rising. */
  samples: Sample[];
  crossings: Crossing[];
  /** With many curves, only their crossings with the baseline are sought. */
  everyPair: boolean;
}

type Sampler = (x: number) => Sample | undefined;

function sampler(study: Study, { focus }: ShownModes, { name }: Axis): Sampler {
  const shown = new Set(focus.waveforms.map((waveform) => waveform.name));
  return (x) => {
    try {
      const { waveforms, numerology } = scenarioAt(study, { ...focus.point, [name]: x });
      const modes = waveforms.flatMap(modesOf).filter((mode) => shown.has(fullName(mode)));
      const blocks = modes.flatMap((mode) => blockIfPossible(mode, numerology) ?? []);
      const costs = blocks.map(({ instructions, symbols }) => (instructions.tx + instructions.rx) / symbols);
      return blocks.length === modes.length ? { x, costs } : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
}

/** −1 if curve `a` costs less here than curve `b`, 1 if more, and 0 if they differ by rounding error only. */
export function orderAt({ costs }: Sample, a: number, b: number): number {
  const [first, second] = [costs[a], costs[b]] as [number, number];
  return Math.abs(first - second) <= 1e-9 * Math.max(first, second) ? 0 : Math.sign(first - second);
}

/** Closes in by halving, on whole numbers if the sweep has no others. */
function narrowed({ cheaper, costlier, before, after }: Crossing, sample: Sampler, whole: boolean): Crossing {
  for (let halvings = 0; halvings < (whole ? 60 : 16); halvings++) {
    const middle = (before.x + after.x) / 2;
    const nearby = Array.from(
      { length: NEARBY },
      (_, step) => Math.floor(middle) + (step % 2 ? (step + 1) / 2 : -step / 2),
    );
    let found: Sample | undefined;
    for (const x of whole ? nearby : [middle]) if (x > before.x && x < after.x) found ??= sample(x);
    if (!found) break;
    if (orderAt(found, cheaper, costlier) < 0) after = found;
    else before = found;
  }
  return { cheaper, costlier, before, after };
}

function crossingsOf(samples: Sample[], a: number, b: number): Crossing[] {
  const apart = samples.filter((sample) => orderAt(sample, a, b) !== 0);
  return apart.slice(1).flatMap((after, index) => {
    const [before, order] = [apart[index] as Sample, orderAt(after, a, b)];
    if (order === orderAt(before, a, b)) return [];
    return [{ cheaper: order < 0 ? a : b, costlier: order < 0 ? b : a, before, after }];
  });
}

/** Along the swept number with the most values, of those that change a cost. Nothing if none does. */
export function costCurvesOf(study: Study): CostCurves | undefined {
  const shown = shownModes(study, MAX_CURVES);
  const candidates = numericAxes(study.sweep)
    .map((along) => {
      const sample = sampler(study, shown, along);
      return { along, sample, samples: drawnValues(along).flatMap((x) => sample(x) ?? []) };
    })
    .filter(({ samples }) => new Set(samples.map(({ costs }) => String(costs))).size > 1);
  if (candidates.length === 0) return undefined;
  const { along, sample, samples } = best(candidates, (candidate) => candidate.along.values.length);
  const curves = shown.focus.waveforms.map((_, index) => index);
  const everyPair = curves.length <= MAX_CURVES;
  const whole = samples.every(({ x }) => Number.isInteger(x));
  const crossings = (everyPair ? curves : [0])
    .flatMap((a) => curves.slice(a + 1).flatMap((b) => crossingsOf(samples, a, b)))
    .map((crossing, index) => (index < MAX_CROSSINGS ? narrowed(crossing, sample, whole) : crossing));
  return { ...shown, along, samples, crossings, everyPair };
}
