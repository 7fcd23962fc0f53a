// Which modes can exist. A grid makes every combination, and some of them, such as k > n, cannot.
import { scenarioAt, sweepPoints, type Axis } from "../../analysis/sweep.js";
import type { Scenario } from "../../core/compare.js";
import { countBlock } from "../../core/count.js";
import { variablesFor } from "../../core/scope.js";
import { InputError, warning } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { checkedPatterns } from "../../core/patterns.js";
import { modesOf, placeOf, type Waveform } from "../../core/waveform.js";

/** Why the mode cannot exist at the first point of the sweep where it cannot. */
function faultOf(mode: Waveform, scenario: Scenario, sweep: readonly Axis[]): InputError | undefined {
  for (const point of sweepPoints(sweep)) {
    const { numerology, waveforms } = scenarioAt({ ...scenario, waveforms: [mode] }, point, sweep[0]?.place);
    const there = waveforms[0] as Waveform;
    try {
      countBlock(there, numerology);
      const { n = 1, k = 1 } = variablesFor(there, numerology, "bits");
      checkedPatterns(there, n, k);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
  return undefined;
}

/**
 * The waveform without the combinations that cannot exist at every point, of which a warning tells. Anything that was
 * written out by itself, and cannot exist, is refused.
 */
export function possibleModes(
  waveform: Waveform,
  combined: ReadonlySet<string | undefined>,
  scenario: Scenario & { sweep: readonly Axis[] },
  warnings: string[],
): Waveform {
  const { sweep } = scenario;
  const faults: InputError[] = [];
  const modes = modesOf(waveform).filter((mode) => {
    // A long sweep is not run twice: where it can only be refused, its own run does that.
    const waits = sweep.length > 0 && !combined.has(mode.mode) && !mode.patterns;
    const fault = waits ? undefined : faultOf(mode, scenario, sweep);
    if (fault && !combined.has(mode.mode)) throw fault;
    if (fault) faults.push(fault);
    return !fault;
  });
  const [[first], [fault]] = [modes, faults];
  if (!fault) return waveform;
  if (!first) throw fault;
  const share = `${faults.length} of the ${modes.length + faults.length} modes of ${quote(waveform.name)}`;
  const problem = `${share} cannot exist${sweep.length > 0 ? " at every point of the sweep" : ""}, and ${faults.length === 1 ? "is" : "are"} left out`;
  warnings.push(warning(problem, `For example, ${fault.problem}.`, placeOf(waveform, "modes")));
  return { ...first, modes, varied: waveform.varied };
}
