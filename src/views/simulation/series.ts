// A curve for each mode of each waveform at each speed, with a name and a look that show its family.
import { modeParts } from "../../catalog/mode-words.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import type { Simulation, SimulationRow } from "../../tasks/simulate.js";
import { scenarioOf } from "../findings/conditions.js";
import { describeMotion, sameMotion } from "../findings/motion.js";
import { groupsBy } from "../parts/groups.js";
import { looksOf, variantOf, type Look } from "../parts/looks.js";
import { splitShared, type Mode } from "../parts/modes.js";
import { isolated } from "../parts/names.js";
import { thinnedGroups } from "../parts/thinned.js";

/** More would only hide one another. */
const MAX_SERIES = 24;

export type Subject = Pick<SimulationRow, "waveform" | "mode" | "speed" | "doppler">;

export const subjectKey = ({ waveform, mode = "", speed, doppler }: Subject): string =>
  `${speed} ${doppler} ${waveform}\n${mode}`;

export const sameSubject = (a: Subject, b: Subject): boolean =>
  a.waveform === b.waveform && (a.mode ?? "") === (b.mode ?? "") && sameMotion(a, b);

/** Finds the mode that a row names. */
export function modelsOf({ study }: Pick<Simulation, "study">): (subject: Subject) => Waveform {
  const modes = scenarioOf({ study }).waveforms.flatMap(modesOf);
  const models = new Map(modes.map((model) => [subjectKey({ waveform: model.name, mode: model.mode }), model]));
  return ({ waveform, mode }) => models.get(subjectKey({ waveform, mode })) as Waveform;
}

export interface Series extends Look {
  subject: Subject;
}

export interface Drawn {
  series: Series[];
  /** The name of the curve that a row is on, if that is drawn. */
  nameFor(row: Subject): string | undefined;
  /** For the caption: what all the curves share, and which are left out. */
  remarks: string;
}

export function subjectsOf({ plan }: Pick<Simulation, "plan">): Subject[] {
  return plan.waveforms.map(({ name, mode, speed, doppler }) => ({ waveform: name, mode, speed, doppler }));
}

/** The curves that a chart of a simulation has room for. */
export function seriesOf(simulation: Simulation): Drawn {
  return seriesFor(simulation.study, subjectsOf(simulation), modelsOf(simulation));
}

/**
 * Every waveform is drawn. The curves of one waveform share its colour, and those of a lone waveform share one for
 * each value of their first setting, which is usually the constellation.
 */
export function seriesFor(
  study: Study,
  all: readonly Subject[],
  modelOf: (subject: Subject) => Mode,
  room = MAX_SERIES,
): Drawn {
  const subjects = thinnedGroups(
    groupsBy(all, ({ waveform }) => waveform),
    room,
  ).flat();
  const lone = study.waveforms.length === 1 && subjects.length > 1;
  const moving = subjects.some((one) => !sameMotion(one, subjects[0] as Subject));
  const { shared, rest } = splitShared(subjects.map(modelOf));
  const familyOf = (one: Subject): string => (lone ? (modeParts(modelOf(one).settings)[0]?.words ?? "") : one.waveform);
  const families = lone
    ? looksOf([...new Set(subjects.map(familyOf))].map((name) => ({ name, choices: {} })))
    : looksOf(study.waveforms);
  const series = subjects.map((subject, index) => {
    const kin = subjects.filter((one) => familyOf(one) === familyOf(subject));
    const [look, place] = [families.find(({ name }) => name === familyOf(subject)) as Look, kin.indexOf(subject)];
    const setting = [rest[index], moving && describeMotion(subject)].filter(Boolean).join(", ");
    return {
      ...variantOf(look, place),
      name: !setting ? subject.waveform : lone ? setting : `${isolated(subject.waveform)}: ${setting}`,
      subject,
    };
  });
  const common = [lone && isolated(subjects[0]?.waveform ?? ""), shared].filter(Boolean).join(", ");
  const sample = subjects.length < all.length ? ` Only ${subjects.length} of the ${all.length} curves are drawn.` : "";
  const names = new Map(series.map(({ subject, name }) => [subjectKey(subject), name]));
  return {
    series,
    nameFor: (row) => names.get(subjectKey(row)),
    remarks: (common && ` All curves: ${common}.`) + sample,
  };
}
