// CSV as RFC 4180 has it, with \n for line ends. Numbers keep every digit.

export type CsvValue = string | number | boolean | null | undefined;

/** In characters: long enough for few writes, and short enough to keep memory flat. */
const PART_LENGTH = 2 ** 16;

/** A spreadsheet would run text that starts with = + - or @ as a formula; an apostrophe before it keeps it text. */
function csvText(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvLine(cells: CsvValue[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? csvText(cell) : String(cell ?? ""))).join(",")}\n`;
}

/** CSV in parts. Unless a header is given, the first row's fields name the columns. */
export function* csvOfRows(rows: Iterable<object>, header?: string[]): Generator<string> {
  let part: string | undefined;
  for (const row of rows) {
    header ??= Object.keys(row);
    part = (part ?? csvLine(header)) + csvLine(header.map((key) => (row as Record<string, CsvValue>)[key]));
    if (part.length < PART_LENGTH) continue;
    yield part;
    part = "";
  }
  if (part) yield part;
}
