// JSON as a table: lists side by side are columns, and the items of a list are rows.
import { InputError } from "../../core/input-error.js";

const MAX_DEPTH = 8;
const MAX_CELLS = 2_000_000;

/** A single text stands for every row, as a setting beside the lists does. */
type Columns = Map<string, string | string[]>;

const cellOf = (value: unknown): string => String(value ?? "");
const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;
const heightOf = (columns: Columns): number =>
  [...columns.values()].reduce((most, cells) => (Array.isArray(cells) ? Math.max(most, cells.length) : most), 1);

/** pandas saves a column as { "0": …, "1": … }. */
function itemsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return Object.entries(value).every(([key, item]) => /^\d+$/.test(key) && isScalar(item))
    ? Object.values(value)
    : undefined;
}

function stacked(parts: Columns[]): Map<string, string[]> {
  const names = [...new Set(parts.flatMap((part) => [...part.keys()]))];
  const heights = parts.map(heightOf);
  if (names.length * heights.reduce((sum, height) => sum + height, 0) > MAX_CELLS) {
    throw new InputError(`as a table, this JSON has more than ${MAX_CELLS} cells`, "Keep only the results in it.");
  }
  const cellsOf = (name: string): string[] =>
    parts.flatMap((part, index) => {
      const cells = part.get(name) ?? "";
      return Array.from({ length: heights[index] as number }, (_, row) =>
        Array.isArray(cells) ? (cells[row] ?? "") : cells,
      );
    });
  return new Map(names.map((name) => [name, cellsOf(name)]));
}

/** A list of lists gives no column, since nothing says which way round it lies. */
function columnsOf(value: unknown, path: string[]): Columns {
  if (isScalar(value)) return new Map([[path.join("."), cellOf(value)]]);
  if (path.length > MAX_DEPTH) return new Map();
  const items = itemsOf(value as object);
  if (items?.every(isScalar)) return new Map([[path.join("."), items.map(cellOf)]]);
  if (items) return items.some(Array.isArray) ? new Map() : stacked(items.map((item) => columnsOf(item, path)));
  return new Map(Object.entries(value as object).flatMap(([key, item]) => [...columnsOf(item, [...path, key])]));
}

function parsed(text: string): unknown {
  try {
    // Python writes NaN, and a last comma is often typed. JSON has neither.
    return JSON.parse(text.replace(/(?<=[[,:]\s{0,20})NaN\b/g, "null").replace(/,(?=\s{0,80}[\]}])/g, ""));
  } catch (error) {
    const problem = `this JSON cannot be read (${(error as Error).message.split("\n")[0]})`;
    throw new InputError(problem, "Correct it, or save the table as CSV.");
  }
}

/** The lines of the table, with its header first if it has one. Nothing if the text is not JSON. */
export function jsonLines(typed: string): string[][] | undefined {
  const text = typed.replace(/^[ \t]*\/\/.*/gm, "");
  if (!/^\s*(\{\s*["}]|\[\s*[[{])/.test(text)) return undefined;
  const value = parsed(text);
  if (Array.isArray(value) && value.every(Array.isArray)) return value.map((row) => row.map(cellOf));
  const found = columnsOf(value, []);
  const columns = stacked([found]);
  // What the paths of all lists start with, such as "results.", tells no column from another.
  const listed = [...found].flatMap(([path, cells]) => (Array.isArray(cells) ? [path] : []));
  const [start = ""] = /^.*\./.exec(listed[0] ?? "") ?? [];
  const shared = listed.every((path) => path.startsWith(start)) ? start : "";
  const header = [...columns.keys()].map((path) => (path.startsWith(shared) ? path.slice(shared.length) : path));
  const cells = [...columns.values()];
  return [header, ...(cells[0] ?? []).map((_, row) => cells.map((column) => column[row] as string))];
}
