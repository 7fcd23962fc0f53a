// The two kinds of cost that a study can charge: its formulas, or the operations that its real links count.
import { RATED_FFT, ratedBy } from "../catalog/processors.js";
import { quote } from "../core/names.js";
import { SIDES } from "../core/units.js";
import { inEveryMode, modesOf, type Waveform } from "../core/waveform.js";
import { countedIn, fftOperations, modemOf, obstacleToCounting, type Conditions } from "../measurement/costs.js";
import { defaultSettings } from "./simulation.js";
import type { Study } from "./study.js";

function conditionsOf({ simulation, harq }: Study): Conditions {
  return { channel: simulation?.channel, detector: (simulation ?? defaultSettings()).detector, harq };
}

/** The study under this kind of costs, in its first channel. A named processor is rated anew, by the same FFT. */
export function withCosts(study: Study, costs: Study["costs"]): Study {
  const conditions = conditionsOf(study);
  const charged = (waveform: Waveform): Waveform => {
    const counted = costs === "counted" ? countedIn(conditions) : undefined;
    return inEveryMode(waveform, (mode) => ({
      ...mode,
      counted: counted && !obstacleToCounting(mode, study.numerology, conditions) ? counted : undefined,
    }));
  };
  const processors = study.processors.map((processor) =>
    "fftTime" in processor && processor.fftTime
      ? ratedBy(processor, costs === "counted" ? fftOperations(RATED_FFT.size) : RATED_FFT.instructions)
      : processor,
  );
  return { ...study, costs, processors, waveforms: study.waveforms.map(charged) };
}

const FAVOURED =
  "A formula with a constant of 1 is several times less than a real count, so this favours the waveform. " +
  "Give weights to correct for that.";

/** Under counted costs: what keeps its formula, since there is no link to count. */
export function countingWarnings(study: Study): string[] {
  const { numerology } = study;
  const conditions = conditionsOf(study);
  return study.waveforms.flatMap((waveform) => {
    const [who, modes] = [quote(waveform.name), modesOf(waveform)];
    const unlinked = modes.filter(({ counted }) => !counted);
    const modems = modes.filter(({ counted }) => counted).map((mode) => modemOf(mode, numerology, conditions));
    const stages = modems.flatMap(({ uncounted }) =>
      SIDES.flatMap((side) => uncounted[side].map(([stage]) => `${side}.${stage}`)),
    );
    const unweighted = Object.keys(waveform.weights ?? {}).filter(
      (stage) => unlinked.length === 0 && !SIDES.some((side) => stages.includes(`${side}.${stage}`)),
    );
    const which = unlinked.length < modes.length ? `${unlinked.length} of the modes of ${who}` : who;
    const obstacle = unlinked[0] && obstacleToCounting(unlinked[0], numerology, conditions);
    const names = [...new Set(stages)].join(", ");
    return [
      ...(obstacle ? [`The costs of ${which} are formulas, not counts: ${obstacle}. ${FAVOURED}`] : []),
      ...(names ? [`No real link counts these stages of ${who}, so they keep their formulas: ${names}.`] : []),
      ...(unweighted.length > 0
        ? [
            `Weights scale formulas only, so they do not change these counted stages of ${who}: ${unweighted.join(", ")}.`,
          ]
        : []),
    ];
  });
}
