// A table of more rows than memory should hold at once.
import { plainPages } from "../../views/parts/plain.js";
import type { TableView } from "../../views/parts/view.js";
import type { Format } from "./formats.js";
import { formatRows } from "./rows.js";

function* pagesOf<Row>(rows: Iterable<Row>, size: number): Generator<Row[]> {
  let page: Row[] = [];
  for (const row of rows) {
    if (page.push(row) < size) continue;
    yield page;
    page = [];
  }
  if (page.length > 0) yield page;
}

/** A few rows that need the same columns, units and widths as all of them: each field's extremes, and 100 between. */
function sampleOf<Row extends object>(rows: Iterable<Row>, count: number): Row[] {
  const extremes = new Map<string, { least: number; most: number; rows: [Row, Row] }>();
  const spread: Row[] = [];
  let index = 0;
  for (const row of rows) {
    if (100 * index++ >= spread.length * count) spread.push(row);
    for (const key in row) {
      const value = row[key];
      const size = typeof value === "number" ? Math.abs(value) : String(value).length;
      if (size === 0) continue;
      const field = extremes.get(key);
      if (!field) extremes.set(key, { least: size, most: size, rows: [row, row] });
      else if (size < field.least) [field.least, field.rows[0]] = [size, row];
      else if (size > field.most) [field.most, field.rows[1]] = [size, row];
    }
  }
  return [...spread, ...[...extremes.values()].flatMap((field) => field.rows)];
}

/**
 * Rows as a table for people, in memory that does not grow with the rows. `rows` may be called twice, and each run of `group`
 * rows stays on one page. Plain text is one table; a long one in Markdown or LaTeX is a table for each page.
 */
export function* longTable<Row extends object>(
  format: Format,
  rows: () => Iterable<Row>,
  { count, group }: { count: number; group: number },
  table: (rows: Row[], like?: Row[]) => TableView,
  studyFile?: string,
  pageRows = 2000,
): Generator<string | Uint8Array> {
  const size = group <= pageRows || format !== "table" ? group * Math.ceil(pageRows / group) : pageRows;
  if (count <= size) {
    return yield* formatRows(format, rows(), (all) => [table(all)], studyFile);
  }
  const sample = sampleOf(rows(), count);
  if (format === "table") {
    const withSample = function* (): Generator<[TableView, number]> {
      for (const page of pagesOf(rows(), size)) yield [table([...page, ...sample], sample), page.length];
    };
    return yield* plainPages(withSample());
  }
  let number = 0;
  for (const page of pagesOf(rows(), size)) {
    const part = table(page, sample);
    if (number++ > 0) yield "\n";
    yield* formatRows(format, page, () => [{ ...part, id: `${part.id}-${number}` }], studyFile);
  }
}
