// A curve for each mode of each waveform at each speed, with a name and a look that show its family.
import type { Simulation, SimulationRow } from "../../tasks/simulate.js";
import { describeMotion, sameMotion } from "../findings/motion.js";
import { looksOf, type Look } from "../parts/looks.js";
import { isolated } from "../parts/names.js";
import { splitShared } from "../verdict/labels.js";

/** More would only hide one another. */
const MAX_SERIES = 24;
const DASHES = [
  [1, 0],
  [5, 2],
  [1.5, 1.5],
  [7, 2, 1.5, 2],
];
const SHAPES = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];

export type Subject = Pick<SimulationRow, "waveform" | "mode" | "speed" | "doppler">;

export function sameSubject(a: Subject, b: Subject): boolean {
  return a.waveform === b.waveform && (a.mode ?? "") === (b.mode ?? "") && sameMotion(a, b);
}

export interface Series extends Look {
  subject: Subject;
  rows: SimulationRow[];
}

export interface Drawn {
  series: Series[];
  /** For the caption: what all the curves share, and which are left out. */
  remarks: string;
}

export function subjectsOf({ plan }: Pick<Simulation, "plan">): Subject[] {
  return plan.waveforms.map(({ name, mode, speed, doppler }) => ({ waveform: name, mode, speed, doppler }));
}

/** The curves of one waveform share its colour. Those of a lone waveform share one for each constellation. */
export function seriesOf({ study, plan, rows }: Simulation): Drawn {
  const all = subjectsOf({ plan });
  const step = Math.ceil(all.length / MAX_SERIES);
  const subjects = all.filter((_, index) => index % step === 0);
  const lone = study.waveforms.length === 1 && subjects.length > 1;
  const moving = subjects.some((one) => !sameMotion(one, subjects[0] as Subject));
  const { shared, rest } = splitShared(subjects.map(({ mode = "" }) => mode));
  const familyOf = ({ waveform, mode = "" }: Subject): string => (lone ? (mode.split(", ")[0] as string) : waveform);
  const families = lone
    ? looksOf([...new Set(subjects.map(familyOf))].map((name) => ({ name, choices: {} })))
    : looksOf(study.waveforms);
  const series = subjects.map((subject, index) => {
    const kin = subjects.filter((one) => familyOf(one) === familyOf(subject));
    const [look, place] = [families.find(({ name }) => name === familyOf(subject)) as Look, kin.indexOf(subject)];
    const setting = [rest[index], moving && describeMotion(subject)].filter(Boolean).join(", ");
    const shape = place < 2 ? look.shape : SHAPES[(place >> 1) % SHAPES.length];
    const own = kin.length > 1 && { shape, filled: place % 2 === 0, dash: DASHES[(place >> 1) % DASHES.length] };
    return {
      ...look,
      ...own,
      name: !setting ? subject.waveform : lone ? setting : `${isolated(subject.waveform)}: ${setting}`,
      subject,
      rows: rows.filter((row) => sameSubject(row, subject)),
    } as Series;
  });
  const common = [lone && isolated(subjects[0]?.waveform ?? ""), shared].filter(Boolean).join(", ");
  const sample = step > 1 ? ` Only ${subjects.length} of the ${all.length} are drawn.` : "";
  return { series, remarks: (common && ` All curves: ${common}.`) + sample };
}
