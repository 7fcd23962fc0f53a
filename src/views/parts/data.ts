// The rows that a view gives to the export: all of them, labelled, and in plain numbers.
import type { Motion } from "../../analysis/verdict/motion.js";
import { figureOf } from "./numbers.js";
import { tableOf, type Fields } from "./table.js";
import { plainText, type Text } from "./text.js";
import type { Cell, DataRow } from "./view.js";

interface Labelled extends Motion {
  processor?: string;
  waveform: string;
  mode?: string;
}

/** What a row is about: its processor, its channel's speed, its waveform and its mode, as far as it has them. */
export function labelsOf({ processor, speed, doppler, waveform, mode }: Labelled): DataRow {
  return {
    ...(processor !== undefined && { Processor: processor }),
    ...(speed !== undefined && { "Speed (km/h)": Number((3.6 * speed).toPrecision(12)) }),
    ...(doppler !== undefined && { "Doppler (Hz)": doppler }),
    Waveform: waveform,
    ...(mode !== undefined && { Mode: mode }),
  };
}

function plain(cell: Cell): DataRow[string] {
  if (cell === null || typeof cell === "boolean") return cell;
  return figureOf(cell)?.value ?? plainText(cell as Text);
}

/** A table's own columns for any rows. `more` adds labels, and replaces cells that show a number as text. */
export function dataOf<Row>(rows: readonly Row[], fields: Fields<Row>, more: (row: Row) => DataRow): DataRow[] {
  const { columns, rows: cells } = tableOf(rows, fields);
  const headings = columns.map(({ label, unit }) => plainText(label) + (unit ? ` (${unit})` : ""));
  return rows.map((row, index) => ({
    ...Object.fromEntries(headings.map((heading, column) => [heading, plain(cells[index]?.[column] as Cell)])),
    ...more(row),
  }));
}
