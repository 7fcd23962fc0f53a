// The `curve` key: a file, and which of the curves in it is meant.
import { basename } from "node:path";
import { isRecord, named, oneOf, section, text } from "../reading/fields.js";

export interface CurveChoice {
  /** The heading of the error rate's column, or its number from 1. */
  column?: string;
  /** Only the rows that have these values, by heading. */
  where?: Record<string, string>;
}

export interface CurveSource extends CurveChoice {
  file: string;
}

const alone = text.transform((file): CurveSource => ({ file }));
const chosen = section(
  {
    file: text.describe("The file of error rates, as CSV, text or JSON."),
    column: text
      .optional()
      .describe(
        "The heading of the error rate's column, or its number from 1. It is needed where the file has several.",
      ),
    where: named(text, 10)
      .optional()
      .describe("Only the rows that have these values are used, such as { mcs: 5 }. Give up to 10 headings."),
  },
  Object.fromEntries(["rows", "mcs"].map((key) => [key, "To choose rows, write where: { mcs: 5 }."])),
);

export const curveField = oneOf<CurveSource>([alone, chosen], (value) => (isRecord(value) ? chosen : alone));

/** What tells a mode's curve from the others': its column and rows, or else its file's name. */
export function curveInWords({ file, column, where = {} }: CurveSource): string {
  const rows = Object.entries(where).map(([heading, value]) => `${heading} ${value}`);
  const heading = column === undefined ? [] : [/^\d+$/.test(column) ? `column ${column}` : column];
  return [...heading, ...rows].join(", ") || basename(file);
}
