export type CsvValue = string | number | boolean | null | undefined;

/** A spreadsheet would run text that starts with = + - or @ as a formula; an apostrophe before it keeps it text. */
function csvText(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvCell = (cell: CsvValue): string => (typeof cell === "string" ? csvText(cell) : String(cell ?? ""));

/** CSV as RFC 4180 has it, with \n for line ends. Numbers keep every digit. */
export function csvParts(header: string[], rows: CsvValue[][]): string[] {
  return [header, ...rows].map((row) => `${header.map((_, column) => csvCell(row[column])).join(",")}\n`);
}
