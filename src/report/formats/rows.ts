// Results in each format that a command can print.
import { toPlainText } from "../../views/parts/plain.js";
import type { TableView } from "../../views/parts/view.js";
import { DATA_FORMATS, isData, type Format } from "./formats.js";
import { latexTable } from "./latex.js";
import { markdownTable } from "./markdown.js";

/** JSON and CSV hold the rows themselves, unrounded and in SI units. The other formats hold tables, for people. */
export function formatRows<Row extends object>(
  format: Format,
  rows: Iterable<Row>,
  tables: (rows: Row[]) => TableView[],
  studyFile?: string,
): Iterable<string | Uint8Array> {
  if (isData(format)) return DATA_FORMATS[format](rows);
  const write = {
    table: (table: TableView) => `${toPlainText(table)}\n`,
    markdown: markdownTable,
    latex: (table: TableView) => latexTable(table, studyFile),
  }[format];
  return [
    tables([...rows])
      .map(write)
      .join("\n"),
  ];
}
