import type { VerdictRow } from "../../analysis/verdict/rows.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { caveatsIn, explainCaveats } from "../findings/caveats.js";
import { describeLink, scenarioOf } from "../findings/conditions.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { listNames } from "../parts/names.js";
import { perDecimals, tableOf, type Field, type Fields } from "../parts/table.js";
import { capitalized, present } from "../parts/text.js";
import { thinned, thinnedGroups } from "../parts/thinned.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { Cell, TableView } from "../parts/view.js";
import { bySnr, casesOf, describeCase } from "./cases.js";

/** More waveforms than this do not fit side by side, and the table gives only the best. */
const MAX_COLUMNS = 5;
const [MAX_ROWS, MAX_SNRS] = [120, 32];

/** A row for each SNR of each case: every waveform's best goodput as a bit rate, and the mode of the highest. */
export function verdictSummary(verdict: Verdict): TableView {
  const { study, channels } = verdict;
  const { bandwidth } = scenarioOf(verdict).numerology;
  const cases = casesOf(verdict).map((one) =>
    bySnr(verdict, one.processor.name, one.channel).map((outcome) => ({
      ...outcome,
      heading: capitalized(describeCase(one)),
    })),
  );
  const [all, lines] = [
    cases.flat(),
    thinnedGroups(
      thinned(cases, MAX_ROWS).map((own) => thinned(own, MAX_SNRS)),
      MAX_ROWS,
    ).flat(),
  ];
  const highest = lines.map(({ first }) => first.scGoodput * bandwidth);
  const { unit, of } = scaleFor("rate", highest, unitsOf(study));
  const decimals = Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(of(Math.max(...highest)) || 1))));
  const [several, wide] = [study.waveforms.length > 1, study.waveforms.length > MAX_COLUMNS];
  type Line = (typeof all)[number];
  const rate = (label: string, rowOf: (line: Line) => VerdictRow): Field<Line> => ({
    ...{ label, unit, decimals },
    cell: (line) => ({
      value: of(rowOf(line).scGoodput * bandwidth),
      strong: several && line.leaders.includes(rowOf(line).waveform),
    }),
  });
  const ofBest =
    (cell: (row: VerdictRow) => Cell) =>
    ({ leaders, first }: Line): Cell =>
      leaders.length > 0 ? cell(first) : null;
  const fields: Fields<Line> = [
    { label: "SNR", unit: "dB", cell: ({ at }) => at },
    wide && { label: "Leader", cell: ({ leaders }) => listNames(leaders, 3) || null },
    ...(wide
      ? [rate("SC goodput", ({ first }) => first)]
      : study.waveforms.map(({ name }, index) => rate(name, ({ rows }) => rows[index] as VerdictRow))),
    study.waveforms.some(({ modes }) => modes) && {
      label: several ? "Mode of the highest" : "Mode",
      cell: ofBest(({ mode }) => mode || null),
    },
    { label: "Real time", cell: ofBest(({ realTime }) => realTime) },
    { label: "PER", decimals: perDecimals(lines.map(({ first }) => first)), cell: ofBest(({ per }) => per) },
    study.harq && {
      label: "Transmissions",
      unit: "mean",
      decimals: 2,
      cell: ofBest(({ transmissions }) => transmissions ?? null),
    },
    caveatsIn(all).length > 0 && { label: "Caveats", cell: ({ caveats }) => caveats.join(", ") },
  ];
  const notes = present(
    several &&
      "The lead is in bold. Two or more bold values in a row are a tie, since their 95% confidence intervals overlap.",
    ...explainCaveats(lines),
    lines.length < all.length &&
      `These are ${lines.length} of ${all.length} rows. The export and spectrocomp verdict give them all.`,
  );
  return {
    ...tableOf(lines, fields, ({ heading }) => heading),
    id: "verdict-summary",
    caption: `The highest goodput of ${wide ? "any" : "each"} waveform, ${describeLink(verdict, ...channels.map(({ channel }) => channel))}.`,
    note: notes.join(" ") || undefined,
    data: () => dataOf(all, fields, ({ first }) => labelsOf(first)),
  };
}
