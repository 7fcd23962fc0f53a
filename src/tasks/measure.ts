// A study → the counted operations and the runtimes of its real links.
import { focusPoint } from "../analysis/focus.js";
import { scenarioAt } from "../analysis/sweep.js";
import type { Scenario } from "../core/compare.js";
import { costByStage } from "../core/count.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import type { Numerology } from "../core/numerology.js";
import { SIDES, type Side } from "../core/units.js";
import { fullName, modesOf, stagesOf, type Waveform } from "../core/waveform.js";
import { workOf } from "../core/work.js";
import { fitGrowth, type Fit, type Sample } from "../measurement/fit.js";
import { measureSubjects, readMeasured, type Job, type Measured } from "../measurement/measurement.js";
import type { Stage } from "../measurement/stages.js";
import { ABSORBED, subjectOf, type Subject } from "../measurement/subject.js";
import { measuringChannel, packetOf, linkOf } from "../phy/index.js";
import type { StudyInput } from "../study/input.js";
import { loadStudyWithoutProcessors, toStudy, type Study } from "../study/study.js";
import { supervised, type Supervision } from "../system/activity.js";
import { firstDifference } from "../system/difference.js";
import { lock } from "../system/lock.js";
import { holdsEarlier, writeSaved } from "../system/saved-file.js";
import { ifPossible } from "./links.js";

const [SMALLEST, LARGEST] = [16, 1024];
/** The stages that count only where a waveform has a formula for them. */
const FREE = ["mapper", "prefix", "equalizer"];

/** One stage of one waveform over N, beside its formula. */
export interface StageFit extends Fit {
  waveform: string;
  mode?: string;
  side: Side;
  stage: string;
  samples: Sample[];
}

export interface Measurement extends Measured {
  kind: "measurement";
  study: Study;
  fits: StageFit[];
  warnings: string[];
}

export interface MeasureOptions extends Supervision {
  /** A JSON file to save to, which a study can name as a processor and among its results. */
  out?: string;
}

type Case = Job & { model: Waveform; numerology: Numerology };

type Named = Pick<Subject, "waveform" | "mode">;

const nameOf = ({ waveform, mode }: Named): string => fullName({ name: waveform, mode: mode || undefined });

/** The scenario's mode with this index, counting through all its waveforms. */
function caseOf(study: Study, { waveforms, numerology, packetBytes }: Scenario, index: number): Case {
  const model = waveforms.flatMap(modesOf)[index] as Waveform;
  const channel = measuringChannel(model, numerology);
  const link = linkOf(model, numerology, { channel, detector: study.simulation?.detector ?? "llr" });
  const subject = {
    ...subjectOf(model, link),
    mode: model.mode ?? (waveforms.some(({ modes }) => modes) ? "" : undefined),
    packetBits: link.code && packetOf(link, packetBytes).packetBits,
  };
  const counts = ({ side, stage }: Stage): boolean => {
    if (link.own && (stage === "mapper" || stage === "detector")) return false;
    return !FREE.includes(stage) || stagesOf(model, side).some(([name]) => name === stage);
  };
  return { ...subject, work: workOf(model, numerology), counts, model, numerology };
}

/** Without a sweep of N: the study's own, and its halves and doubles wherever the link can exist. */
function casesOf(study: Study): Case[] {
  const point = focusPoint(study);
  const at = (changes: object): Scenario => scenarioAt(study, { ...point, ...changes }, study.sweep[0]?.place);
  const own = at({});
  const N = own.numerology.subcarriers;
  const swept = study.sweep.find(({ name }) => name === "subcarriers")?.values;
  const around = Array.from({ length: 41 }, (_, index) => N * 2 ** (index - 20)).filter(
    (size) => size === N || (Number.isInteger(size) && size >= SMALLEST && size <= Math.max(LARGEST, N)),
  );
  const scenarios = swept
    ? [...new Set(swept)].map((subcarriers) => at({ subcarriers }))
    : around.flatMap((subcarriers) => (subcarriers === N ? own : (ifPossible(() => at({ subcarriers })) ?? [])));
  return own.waveforms.flatMap(modesOf).flatMap((_, index) =>
    scenarios.flatMap((scenario) => {
      const make = (): Case => caseOf(study, scenario, index);
      return swept || scenario === own ? make() : (ifPossible(make) ?? []);
    }),
  );
}

function warningsOf(study: Study, cases: Case[], { stages }: Measured): string[] {
  const fixed = Object.entries(focusPoint(study)).filter(([name]) => name !== "subcarriers");
  const values = fixed.map(([name, value]) => `${name} = ${value}`).join(", ");
  const timed = new Set(stages.map((one) => JSON.stringify([nameOf(one), one.side, one.stage])));
  const ofWaveforms = cases.flatMap(({ waveform, model, link }) => {
    const who = quote(waveform);
    if (link.own)
      return `The functions of ${who} are timed as its mapper and its detector, and their operations are not counted.`;
    const isReal = (side: Side, name: string): boolean =>
      ABSORBED.includes(name) || timed.has(JSON.stringify([fullName(model), side, name]));
    const absent = SIDES.flatMap((side) => stagesOf(model, side).filter(([name]) => !isReal(side, name)));
    return [
      ...absent.map(([name]) => `The real link of ${who} has no stage ${quote(name)}, so its runtimes leave that out.`),
      ...(link.patterns ? [`${who} has a table of patterns, so its selector is a look-up.`] : []),
    ];
  });
  return [
    ...(values ? [`A measurement follows a sweep of subcarriers only: it is made at ${values}.`] : []),
    ...new Set(ofWaveforms),
  ];
}

function fitsOf(cases: Case[], { stages }: Measured): StageFit[] {
  const byName = new Map(cases.map((one) => [`${one.link.subcarriers} ${nameOf(one)}`, one]));
  const series = new Map<string, Omit<StageFit, keyof Fit>>();
  for (const { waveform, mode, subcarriers, side, stage, operations, wordOperations } of stages) {
    const found = byName.get(`${subcarriers} ${nameOf({ waveform, mode })}`);
    const costs =
      found && costByStage({ ...found.model, weights: undefined, counted: undefined }, found.numerology, side);
    const formula = costs?.find(([name]) => name === stage)?.[1];
    if (!operations || !wordOperations || !formula) continue;
    const names = { waveform, ...(mode !== undefined && { mode }), side, stage };
    const key = JSON.stringify(names);
    if (!series.has(key)) series.set(key, { ...names, samples: [] });
    series.get(key)?.samples.push({ subcarriers, operations, wordOperations, formula });
  }
  return [...series.values()].map(({ samples, ...names }) => ({ ...names, ...fitGrowth(samples), samples }));
}

/**
 * Runs each waveform's real transmitter and receiver over a range of N, counts their operations, and times them.
 *
 * @example (await measure({ numerology: "802.11a", waveforms: ["ofdm", "dm-ofdm"] })).rows
 */
export async function measure(
  study: Study | StudyInput | string,
  { out, ...supervision }: MeasureOptions = {},
): Promise<Measurement> {
  // The file to be saved may be one of the study's own processors.
  const checked = typeof study === "string" ? loadStudyWithoutProcessors(study) : toStudy(study);
  const cases = casesOf(checked);
  if (out !== undefined) holdsEarlier(out, "measurement");
  const held = out === undefined ? undefined : await lock(out);
  try {
    const measured = await supervised("Measuring", supervision, (by) => measureSubjects(cases, by));
    const fits = fitsOf(cases, measured);
    held?.check();
    if (out !== undefined) writeSaved(out, "measurement", { title: checked.title, ...measured, fits });
    return { kind: "measurement", study: checked, ...measured, fits, warnings: warningsOf(checked, cases, measured) };
  } finally {
    held?.release();
  }
}

/** A study's measurement from its file. The fits follow the study's formulas as they are now. */
export function savedMeasurement(study: Study, file: string): Measurement {
  const cases = casesOf(study);
  const { title, ...measured } = readMeasured(file);
  const outline = (subjects: Subject[]): object => ({
    waveforms: [...new Set(subjects.map(nameOf))],
    subcarriers: subjects.map(({ link }) => link.subcarriers),
  });
  const work = ({ link, selector, packetBits }: Subject): object => ({ ...link, selector, packetBits });
  const inLinks = measured.subjects.flatMap((subject, index) => {
    const difference = cases[index] && firstDifference(work(subject), work(cases[index]));
    return difference ? `in ${quote(nameOf(subject))}, ${difference}` : [];
  });
  const difference = firstDifference(outline(measured.subjects), outline(cases)) ?? inLinks[0];
  if (difference) {
    const fix = "Run spectrocomp measure on this study.";
    throw new InputError(`this is a measurement of another study, ${quote(title)}: ${difference}`, fix, { file });
  }
  return {
    kind: "measurement",
    study,
    ...measured,
    fits: fitsOf(cases, measured),
    warnings: warningsOf(study, cases, measured),
  };
}
