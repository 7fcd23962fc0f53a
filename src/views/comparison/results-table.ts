import type { Focus } from "../../analysis/focus.js";
import type { SweptRow } from "../../analysis/sweep.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { countModes, deliveryOf, type Row } from "../../core/compare.js";
import { familyKey } from "../../core/waveform.js";
import type { Results } from "../../tasks/compare.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { isolated } from "../parts/names.js";
import { displayOf } from "../parts/quantities.js";
import { describeFocus, describeGrid, describeProcessor } from "../parts/setting.js";
import { tableOf, type Field, type Fields } from "../parts/table.js";
import { text } from "../parts/text.js";
import { scaleFor, unitsOf, type Units } from "../parts/units.js";
import type { Cell, TableView } from "../parts/view.js";

/** The columns of what a row holds. Each run of `rivals` rows shares a point and a processor, and its best are bold. */
function fieldsOf(rows: readonly Row[], rivals: number, units: Units, like = rows): Fields<Row> {
  const best = (key: keyof Row, of: (value: number) => number): Field<Row>["cell"] => {
    const leaders = new Set<Row>();
    for (let start = 0; rivals > 1 && start < rows.length; start += rivals) {
      for (const row of leadersOf(rows.slice(start, start + rivals), (one) => one[key] as number)) leaders.add(row);
    }
    return (row) => ({ value: of(row[key] as number), strong: leaders.has(row) });
  };
  const time = scaleFor(
    "time",
    like.flatMap((row) => [row.txRuntime, row.rxRuntime, deliveryOf(row).duration]),
    units,
  );
  const rate = scaleFor(
    "rate",
    like.map((row) => row.scBitRate),
    units,
  );
  return [
    { label: "Waveform", cell: (row) => row.waveform },
    rows.some(({ mode }) => mode) && { label: "Mode", cell: (row) => row.mode ?? "" },
    { label: "Bits", cell: (row) => row.bits },
    { label: "Tx cost", unit: "inst", decimals: 0, cell: (row) => row.txInstructions },
    { label: "Rx cost", unit: "inst", decimals: 0, cell: (row) => row.rxInstructions },
    { label: "Tx time", unit: time.unit, cell: (row) => time.of(row.txRuntime) },
    { label: "Rx time", unit: time.unit, cell: (row) => time.of(row.rxRuntime) },
    rows.some((row) => !row.realTime) && { label: "Real time", cell: (row) => row.realTime },
    { label: "Rate", unit: rate.unit, cell: (row) => rate.of(row.bitRate) },
    { label: "SC rate", unit: rate.unit, cell: best("scBitRate", rate.of) },
    { label: "SC SE", unit: "b/s/Hz", cell: best("scSpectralEfficiency", (value) => value) },
    rows[0]?.packetBitRate !== undefined && {
      label: "Packet rate",
      unit: rate.unit,
      cell: best("packetBitRate", rate.of),
    },
  ];
}

function contentOf<Kind extends Row>(
  rows: readonly Kind[],
  fields: Fields<Kind>,
  first?: string | false,
): Pick<TableView, "kind" | "columns" | "rows" | "note"> {
  return {
    ...tableOf(rows, fields),
    note:
      [first, rows.every((row) => row.realTime) && "Every row meets real time."].filter(Boolean).join(" ") || undefined,
  };
}

/**
 * A row for each result. The best rates among the waveforms that share a point and a processor are bold. The units
 * suit the rows of `like`, so that the pages of a long table can agree.
 */
export function resultsTable(
  { study, rows: all }: Pick<Results, "study" | "rows">,
  maxRows = Infinity,
  like?: readonly Row[],
): TableView {
  const rivals = countModes(study.waveforms);
  const rows = all.length > maxRows ? all.slice(0, Math.max(rivals, maxRows - (maxRows % rivals))) : all;
  const swept = study.sweep.map((axis): Field<SweptRow> => {
    const { label, unit, convert } = displayOf(axis);
    const show = (value: unknown): Cell => (typeof value === "number" ? convert(value) : String(value));
    return {
      label,
      unit,
      cell: (row) => (axis.families ? `${row[axis.name]}-${row[familyKey(axis.name)]}` : show(row[axis.name])),
    };
  });
  const [only] = study.processors.length === 1 ? study.processors : [];
  const processor: Field<Row>[] = only ? [] : [{ label: "Processor", cell: (row) => row.processor }];
  const fields = [...swept, ...processor, ...fieldsOf(rows, rivals, unitsOf(study), like)];
  const grid = study.sweep.length === 0 ? text` (${describeGrid(study.numerology)})` : "";
  return {
    id: "results",
    caption: text`${isolated(study.title)}${/[.?!]$/.test(study.title) ? " Results" : only ? "," : ""}${only ? ` on ${describeProcessor(only)}` : ""}${grid}.`,
    ...contentOf(rows, fields, rows.length < all.length && `These are the first ${rows.length} of ${all.length} rows.`),
    data: () => dataOf(all, fields, labelsOf),
  };
}

/** The words of a mode leave a page no room for the columns that follow from the others. */
export function forPage(table: TableView): TableView {
  const labels = table.columns.map(({ label }) => label as string);
  if (!labels.includes("Mode")) return table;
  const kept = (_: unknown, index: number): boolean =>
    !["Tx time", "Rx time", "Rate", "SC SE"].includes(labels[index] as string);
  const columns = table.columns.map((column, index) => ({ ...column, once: index < labels.indexOf("Mode") }));
  return { ...table, columns: columns.filter(kept), rows: table.rows.map((row) => row.filter(kept)) };
}

/** One row for each waveform, to stand for a table of results that is too long to read through. */
export function summaryTable(focus: Focus, units: Units): TableView {
  const modes = focus.rows.some(({ mode }) => mode) ? ", each in its fastest mode" : "";
  const idle = focus.rows.every((row) => row.txInstructions + row.txRuntime === 0);
  const fields = fieldsOf(focus.rows, focus.rows.length, units).filter(
    (field) => field && !(idle && String(field.label).startsWith("Tx")),
  );
  return {
    id: "summary",
    caption: `The waveforms ${describeFocus(focus)}${modes}.`,
    ...contentOf(focus.rows, fields),
    data: () => dataOf(focus.rows, fields, labelsOf),
  };
}
