// One formula's sums are bounded, but a sweep or a grid of modes works them out many times over.
import { countPoints, scenarioAt, setAxis, type Axis, type Point } from "../../analysis/sweep.js";
import type { Scenario } from "../../core/compare.js";
import { variablesFor } from "../../core/scope.js";
import { InputError, type Place } from "../../core/input-error.js";
import { SIDES } from "../../core/units.js";
import { modesOf, stagesOf, type Waveform } from "../../core/waveform.js";
import { termsIn } from "../../formula/evaluate.js";
import { parse } from "../../formula/parse.js";
import { MAX_TERMS, outerSums } from "../../formula/sum.js";
import type { Tree } from "../../formula/tree.js";

const MAX_STUDY_TERMS = 5e8;

/** The sweep is sampled at its start, its middle and its end, with Simpson's weights. */
const SAMPLES = [
  [0, 1 / 6],
  [0.5, 4 / 6],
  [1, 1 / 6],
] as const;

function formulasWithSums(mode: Waveform): Tree[] {
  const stages = SIDES.flatMap((side) => stagesOf(mode, side).map(([, rule]) => rule));
  return [mode.bits, mode.symbols, ...Object.values(mode.params), ...stages]
    .flatMap((rule) => (typeof rule === "string" ? parse(rule) : []))
    .filter((tree) => outerSums(tree).length > 0);
}

/** Refuses a study whose sums would take minutes. A single formula with too many terms is refused where it is counted. */
export function checkSums(scenario: Scenario, axes: Axis[], place: Place): void {
  if (scenario.waveforms.flatMap(modesOf).every((mode) => formulasWithSums(mode).length === 0)) return;
  let total = 0;
  for (const [share, weight] of SAMPLES) {
    const point: Point = {};
    for (const axis of axes) setAxis(point, axis, Math.round(share * (axis.values.length - 1)));
    const { waveforms, numerology } = scenarioAt(scenario, point, place);
    for (const mode of waveforms.flatMap(modesOf)) {
      const variables = variablesFor(mode, numerology, "cost");
      const terms = formulasWithSums(mode).map((tree) => termsIn(tree)(variables));
      for (const count of terms) total += count <= MAX_TERMS ? weight * countPoints(axes) * count : 0;
      if (total <= MAX_STUDY_TERMS) continue;
      const problem = `over all its points and modes, the study's sums have more than ${MAX_STUDY_TERMS / 1e6} million terms`;
      throw new InputError(problem, "Write the sums in closed form, or take larger steps.", place);
    }
  }
}
