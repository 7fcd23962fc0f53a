// The finding of a study that has no error rates: bits and computing time alone.
import { best, focusOf, type Focus } from "../../analysis/focus.js";
import { compareScenario, type Row } from "../../core/compare.js";
import type { Processor } from "../../core/processor.js";
import type { Study } from "../../study/study.js";
import type { Results } from "../../tasks/compare.js";
import { listNames, nameOf } from "../parts/names.js";
import { percent, significant } from "../parts/numbers.js";
import { describeProcessor } from "../parts/setting.js";
import { inWords, present } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { candidatesOf, delivered, leaders } from "./candidates.js";
import { packetLine, processorLines, type Finding } from "./conditions.js";
import { elsewhere } from "./elsewhere.js";
import { moreThan } from "./leads.js";
import { moreBits } from "./more-bits.js";
import { settingLines } from "./settings.js";

const verb = (names: readonly string[], one: string, many: string): string =>
  `${listNames(names)} ${names.length > 1 ? many : one}`;

/** "32.6% more than B and 88% more than A": over the next best, and over the baseline. */
function margins(rows: Row[]): string {
  const [winners, top] = [leaders(rows), delivered(best(rows, delivered))];
  const beaten = rows.filter(({ waveform }) => !winners.includes(waveform));
  const rivals = beaten.length > 0 ? [best(beaten, delivered), ...beaten.filter((row) => row === rows[0])] : [];
  return inWords([...new Set(rivals)].map((row) => `${moreThan(top / delivered(row))} ${nameOf(row.waveform)}`));
}

/** Whether the waveforms that set the equitable power decide the order of the others. */
function swapped(study: Study, focus: Focus, rows: Row[]): string | undefined {
  const setters = [...new Set([focus.equitableSetBy.tx.waveform, focus.equitableSetBy.rx.waveform])];
  const waveforms = study.waveforms.filter(({ name }) => !setters.includes(name));
  if (focus.processor.kind !== "equitable" || waveforms.length < 2) return undefined;
  const before = leaders(rows.filter(({ waveform }) => !setters.includes(waveform)));
  const after = leaders(compareScenario(focusOf({ ...study, waveforms }, { processor: focus.processor.name })));
  if (after.some((name) => before.includes(name))) return undefined;
  return `Without ${listNames(setters)} the equitable power would be lower, and ${listNames(after)} would pass ${listNames(before)}.`;
}

/** What the cost formulas would have said, beside a finding from measured times. */
function byFormulas(study: Study, { processor }: Focus): string | undefined {
  const model = study.processors.find(({ kind }) => kind === "equitable" || kind === "power");
  if (processor.kind !== "measured" || !model) return undefined;
  const rows = candidatesOf(focusOf(study, { processor: model.name })).map(({ row }) => row);
  const lead = margins(rows);
  return (
    lead && `By the cost formulas, on ${describeProcessor(model)}, ${listNames(leaders(rows))} would deliver ${lead}.`
  );
}

/** On `processor`, which need not be one of the study's. */
export function noiselessFinding(results: Results, processor: Processor): Finding {
  const { study } = results;
  const focus = focusOf({ ...study, processors: [processor] });
  const candidates = candidatesOf(focus);
  const rows = candidates.map(({ row }) => row);
  const rate = (value: number): string => amount("rate", value, unitsOf(study));
  const [winner, winners] = [best(rows, delivered), leaders(rows)];
  const late = rows.filter(({ realTime }) => !realTime).map(({ waveform }) => waveform);
  const lateness = late.length > 0 && `${verb(late, "misses", "miss")} real time.`;
  const conditions = [
    ...processorLines({ ...study, processors: [processor] }, [processor]),
    packetLine(focus.packetBytes),
    "Channel: none, so no bit is ever lost.",
    ...settingLines(
      focus.waveforms,
      focus.numerology,
      candidates.map(({ waveform }) => waveform),
    ),
  ];
  const opening = processor.kind === "measured" ? "With measured runtimes and noise ignored" : "With noise ignored";
  if (rows.length === 1) {
    const [slowest, fastest] = [-1, 1].map((sign) =>
      rate(delivered(best(results.rows, (row) => sign * delivered(row)))),
    );
    const share = `${percent(delivered(winner) / winner.bitRate)} of its classic ${rate(winner.bitRate)}`;
    return {
      lead: `${opening}, ${nameOf(winner.waveform)} delivers ${rate(delivered(winner))}, ${share}.`,
      details: present(lateness, slowest !== fastest && `Over the whole study it runs from ${slowest} to ${fastest}.`),
      conditions,
    };
  }
  const { words, upset } = moreBits(focus, candidates, rate);
  const [classic, single] = [leaders(rows, (row) => row.bitRate), leaders(rows, (row) => row.scBitRate)];
  const most =
    winners.length === rows.length
      ? `${rows.length === 2 ? "both" : "all"} waveforms deliver the same`
      : `${verb(winners, "delivers the most", "tie for the lead")}`;
  const lead = margins(rows);
  return {
    lead: `${opening}, ${most}, ${rate(delivered(winner))}${upset ? `, but ${upset}` : ""}.`,
    details: present(
      `${upset ? `The rate of ${listNames(winners)}` : "That"} is ${significant(delivered(winner) / focus.numerology.bandwidth)}\u00a0b/s/Hz with computing time counted${lead && `, ${lead}`}.`,
      !winners.some((name) => classic.includes(name)) && `The classic rate would have chosen ${listNames(classic)}.`,
      !winners.some((name) => single.includes(name)) && `On a single symbol, ${verb(single, "leads", "lead")}.`,
      lateness,
      ...words,
      swapped(study, focus, rows),
      byFormulas(study, focus) ?? elsewhere(results),
    ),
    conditions,
  };
}
