// The rows that a view gives to the export: all of them, labelled, and in plain numbers.
import type { Motion } from "../../analysis/verdict/motion.js";
import { figureOf } from "./numbers.js";
import { tableOf, type Fields } from "./table.js";
import { plainText, type Text } from "./text.js";
import type { Cell, DataRow, TableView, View } from "./view.js";

interface Labelled extends Motion {
  processor?: string;
  waveform?: string;
  mode?: string;
}

/** What a row is about: its processor, its channel's speed, its waveform and its mode, as far as it has them. */
export function labelsOf({ processor, speed, doppler, waveform, mode }: Labelled): DataRow {
  return {
    ...(processor !== undefined && { Processor: processor }),
    ...(speed !== undefined && { "Speed (km/h)": Number((3.6 * speed).toPrecision(12)) }),
    ...(doppler !== undefined && { "Doppler (Hz)": doppler }),
    ...(waveform !== undefined && { Waveform: waveform }),
    ...(mode !== undefined && { Mode: mode }),
  };
}

function plain(cell: Cell): DataRow[string] {
  if (cell === null || typeof cell === "boolean") return cell;
  return figureOf(cell)?.value ?? plainText(cell as Text);
}

function cellsOf({ columns, rows }: Pick<TableView, "columns" | "rows">): DataRow[] {
  const headings = columns
    .map(({ label, unit }) => plainText(label) + (unit ? ` (${unit})` : ""))
    .map((heading, column, all) => (all.indexOf(heading) < column ? `${heading} 2` : heading));
  return rows.map((cells) =>
    Object.fromEntries(headings.map((heading, column) => [heading, plain(cells[column] as Cell)])),
  );
}

/** A table's own columns for any rows. `more` adds labels, and replaces cells that show a number as text. */
export function dataOf<Row>(rows: readonly Row[], fields: Fields<Row>, more: (row: Row) => DataRow): DataRow[] {
  return cellsOf(tableOf(rows, fields)).map((cells, index) => ({ ...cells, ...more(rows[index] as Row) }));
}

/** The view, with further labels on each of its rows. */
export function withLabels<Kind extends View>(view: Kind, labels: (row: DataRow, index: number) => DataRow): Kind {
  if (view.kind !== "table" && view.kind !== "chart") return view;
  const rows = (): DataRow[] => view.data?.() ?? (view.kind === "table" ? cellsOf(view) : []);
  return { ...view, data: () => rows().map((row, index) => ({ ...row, ...labels(row, index) })) };
}
