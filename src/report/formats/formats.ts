// The formats that a command can print. Those that hold the rows themselves need none of the code that sets tables.
import { csvOfRows } from "./csv.js";

export const FORMATS = ["table", "json", "csv", "markdown", "latex"] as const;
export type Format = (typeof FORMATS)[number];

function* jsonParts(rows: Iterable<object>): Generator<string> {
  let part = '{\n  "formatVersion": 1,\n  "rows": [';
  let separator = "";
  for (const row of rows) {
    part += `${separator}\n    ${JSON.stringify(row)}`;
    separator = ",";
    if (part.length < 500_000) continue;
    yield part;
    part = "";
  }
  yield `${part}\n  ]\n}\n`;
}

export const DATA_FORMATS = { json: jsonParts, csv: csvOfRows };

export function isData(format: Format): format is keyof typeof DATA_FORMATS {
  return format in DATA_FORMATS;
}
