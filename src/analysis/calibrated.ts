// Counted costs as formulas. A count holds for one grid and one setup, and takes a real link to make. An analysis that
// tries thousands of others, and a page in a browser, scale each stage's formula to the count instead.
import { costByStage } from "../core/count.js";
import type { Numerology } from "../core/numerology.js";
import { bothSides } from "../core/units.js";
import { inEveryMode, type Rule, type Stage, type Waveform } from "../core/waveform.js";
import type { Focus } from "./focus.js";

function times(factor: number, stage: Stage): Stage {
  if (typeof stage === "string") return `${factor} * (${stage})`;
  if (typeof stage === "function") return (variables) => factor * stage(variables);
  const cases = Object.entries(stage.cases).map(([name, rule]) => [name, times(factor, rule) as Rule]);
  return { ...stage, cases: Object.fromEntries(cases) as Record<string, Rule> };
}

/** The waveform with formulas that give its counted costs on this grid. A stage with no formula grows in line with N. */
export function calibrated(waveform: Waveform, numerology: Numerology): Waveform {
  return inEveryMode({ ...waveform, space: undefined }, (mode) => {
    const counts = mode.counted?.(mode, numerology);
    if (!counts) return mode;
    const plain = { ...mode, counted: undefined, weights: undefined };
    const stages = bothSides((side) => {
      const formulas = new Map(costByStage(plain, numerology, side));
      const scaled = counts[side].map(([name, count]): [string, Stage] => {
        const formula = formulas.get(name);
        return [
          name,
          formula ? times(count / formula, mode[side][name] as Stage) : times(count / numerology.subcarriers, "N"),
        ];
      });
      return Object.fromEntries(scaled);
    });
    return { ...plain, ...stages };
  });
}

/** The same focus, with the same rows, whose waveforms can be tried at other sizes. */
export function calibratedFocus(focus: Focus): Focus {
  if (!focus.waveforms.some(({ counted }) => counted)) return focus;
  return { ...focus, calibrated: true, waveforms: focus.waveforms.map((one) => calibrated(one, focus.numerology)) };
}
