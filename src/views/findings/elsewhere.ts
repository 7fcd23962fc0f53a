// Who leads, without noise, at a study's other points and on its other processors.
import { countModes, type Row } from "../../core/compare.js";
import type { Results } from "../../tasks/compare.js";
import { counted, listNames, nameOf } from "../parts/names.js";
import { describePoint } from "../parts/setting.js";
import { inWords } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { delivered } from "./candidates.js";
import { headline } from "./leads.js";
import { outcomeOf, type Standing } from "./outcome.js";
import { describeLeaders } from "./stretches.js";

const MAX_PROCESSORS = 6;

/** Without noise, a rate in b/s has no confidence interval. */
function exact(row: Row): Standing {
  const rate = delivered(row);
  return { waveform: row.waveform, scGoodput: rate, scGoodputLow: rate, scGoodputHigh: rate };
}

export function elsewhere({ study, rows }: Results): string | undefined {
  const { waveforms, processors, sweep } = study;
  const size = countModes(waveforms);
  if (waveforms.length === 1 || rows.length === size) return undefined;
  const outcomes = Array.from({ length: rows.length / size }, (_, at) =>
    outcomeOf(rows.slice(at * size, (at + 1) * size).map(exact), at),
  );
  const [axis, second] = sweep;
  if (axis && !second && processors.length === 1 && axis.values.every((value) => typeof value === "number")) {
    const rising = outcomes.map((one) => ({ ...one, at: axis.values[one.at] as number })).sort((a, b) => a.at - b.at);
    return `Across the sweep, ${describeLeaders(rising, (value) => describePoint({ [axis.name]: value }))}.`;
  }
  const says = outcomes.map(({ leaders }) => `${listNames(leaders)} ${leaders.length > 1 ? "tie" : "leads"}`);
  if (!axis && processors.length <= MAX_PROCESSORS && new Set(says).size > 1) {
    const on = (words: string): string[] =>
      processors.flatMap(({ name }, at) => (says[at] === words ? nameOf(name) : []));
    return `By processor, ${[...new Set(says)].map((words) => `${words} on ${inWords(on(words))}`).join("; ")}.`;
  }
  const parts = [...(axis ? ["the point"] : []), ...(processors.length > 1 ? ["the processor"] : [])];
  const scope = axis
    ? processors.length > 1
      ? "sweep and processors"
      : "sweep"
    : counted(processors.length, "processor");
  return `Across the study’s ${scope}, ${headline(outcomes, parts, ({ scGoodput }) => amount("rate", scGoodput, unitsOf(study)))}`;
}
