// Which modes can exist. A grid makes every combination, and some of them, such as k > n, cannot.
import { scenarioAt, sweepPoints, type Axis } from "../../analysis/sweep.js";
import { packetObjection, type Code } from "../../catalog/codes/codes.js";
import { DEFAULT_PACKET_BYTES } from "../../core/coding.js";
import type { Scenario } from "../../core/compare.js";
import { countBlock } from "../../core/count.js";
import { variablesFor } from "../../core/scope.js";
import { InputError, warning } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { checkedPatterns } from "../../core/patterns.js";
import { modesOf, placeOf, type Waveform } from "../../core/waveform.js";

function checkPacket(mode: Waveform, packetBytes = DEFAULT_PACKET_BYTES): void {
  const objection = mode.code && packetObjection(mode.code as Code, 8 * packetBytes);
  if (objection) throw new InputError(objection.problem, objection.fix, placeOf(mode, "code"));
}

/** Why the mode cannot exist at the first point of the sweep where it cannot. */
function faultOf(mode: Waveform, scenario: Scenario, sweep: readonly Axis[]): InputError | undefined {
  for (const point of sweepPoints(sweep)) {
    const { numerology, waveforms, packetBytes } = scenarioAt(
      { ...scenario, waveforms: [mode] },
      point,
      sweep[0]?.place,
    );
    const there = waveforms[0] as Waveform;
    try {
      countBlock(there, numerology);
      checkPacket(there, packetBytes);
      if (!there.patterns) continue;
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
  const packets = (sweep.find(({ name }) => name === "packetBytes")?.values as number[]) ?? [scenario.packetBytes];
  const faults: InputError[] = [];
  const modes = modesOf(waveform).filter((mode) => {
    // A long sweep is not run twice: where it can only be refused, its own run does that.
    const waits = sweep.length > 0 && !combined.has(mode.mode) && !mode.patterns;
    if (waits) for (const bytes of packets) checkPacket(mode, bytes);
    const fault = waits ? undefined : faultOf(mode, scenario, sweep);
    if (fault && !combined.has(mode.mode)) throw fault;
    if (fault) faults.push(fault);
    return !fault;
  });
  const [[first], [fault]] = [modes, faults];
  if (!first) throw fault;
  if (waveform.space) {
    const fits = (code?: Code): boolean => !code || packets.every((bytes) => !packetObjection(code, 8 * bytes));
    const codes = (waveform.space.codes as (Code | undefined)[]).filter(fits);
    return { ...first, modes, varied: waveform.varied, space: { ...waveform.space, codes } };
  }
  if (!fault) return waveform;
  const share = `${faults.length} of the ${modes.length + faults.length} modes of ${quote(waveform.name)}`;
  const problem = `${share} cannot exist${sweep.length > 0 ? " at every point of the sweep" : ""}, and ${faults.length === 1 ? "is" : "are"} left out`;
  warnings.push(warning(problem, `For example, ${fault.problem}.`, placeOf(waveform, "modes")));
  return { ...first, modes, varied: waveform.varied };
}
