import { Lines, type CsvValue } from "./csv-lines.js";

/** A spreadsheet would run text that starts with = + - or @ as a formula; an apostrophe before it keeps it text. */
function csvText(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const csvCell = (cell: CsvValue): string => (typeof cell === "string" ? csvText(cell) : String(cell ?? ""));
const csvLine = (cells: CsvValue[]): string => `${cells.map(csvCell).join(",")}\n`;

/** CSV as RFC 4180 has it, with \n for line ends. Numbers keep every digit. */
export function csvParts(header: string[], rows: CsvValue[][]): string[] {
  return [header, ...rows.map((row) => header.map((_, column) => row[column]))].map(csvLine);
}

/** The same for many rows, several times as quickly, in parts of a convenient size. The first row names the columns. */
export function* csvOfRows(rows: Iterable<object>): Generator<string | Buffer> {
  let lines: Lines | undefined;
  for (const row of rows) {
    if (!lines) {
      lines = new Lines(Object.keys(row), csvCell);
      yield csvLine(Object.keys(row));
    }
    lines.add(row as Record<string, CsvValue>);
    if (lines.full) yield lines.take();
  }
  yield lines?.take() ?? "\n";
}
