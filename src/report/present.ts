// Views made ready for templates: cells formatted, and nothing left undefined.
import { setImmediate } from "node:timers/promises";
import { gapsOf, showColumns, type ShownColumn } from "../views/parts/numbers.js";
import { plainText } from "../views/parts/text.js";
import { isView, type TableView, type View } from "../views/parts/view.js";
import { chartSvg } from "./drawing/svg.js";

/** A table with more lines than this may run on to the next page, so that it leaves no large gap behind. */
const MAX_UNBROKEN_LINES = 16;
const [MAX_UNBROKEN_GROUP, MIN_ROWS] = [12, 3];

/** A table with more characters than this in a row is set in smaller type. */
const MAX_CHARACTERS = 100;

/** A row with more characters than this wraps, even in smaller type. */
const CHARACTERS_IN_LINE = 125;

const MAX_UNWRAPPED = 14;

const fractionLength = (text: unknown): number => /\.\d+$/.exec(String(text))?.[0].length ?? 0;

/** A column's cells, each with the space on its right, in digit widths, that lines the decimal points up. */
function alignedCells({ cells, numeric }: ShownColumn): object[] {
  const longest = cells.reduce((most, { text }) => Math.max(most, fractionLength(text)), 0);
  const wraps = !numeric && cells.some(({ text }) => plainText(text).length > MAX_UNWRAPPED);
  return cells.map(({ text, strong, value }) => {
    const own = fractionLength(text);
    const plain = value !== undefined && !String(text).includes("×");
    return { text, strong, numeric, wraps, pad: plain ? longest - own - (own === 0 && longest > 0 ? 0.5 : 0) : 0 };
  });
}

function presentTable(table: TableView): object {
  const columns = showColumns(table);
  const cells = columns.map(alignedCells);
  const gaps = gapsOf(columns);
  const groups = new Map(table.groups?.map(({ row, label }) => [row, label]));
  const bounds = [...groups.keys(), table.rows.length];
  /** A short group stays on one page with its heading, and the first or last rows never stand alone on one. */
  const tied = (row: number): boolean => {
    if (row > 0 && (row < MIN_ROWS || row > table.rows.length - MIN_ROWS) && !groups.has(row)) return true;
    const next = bounds.findIndex((bound) => bound > row);
    return (
      next > 0 &&
      !groups.has(row) &&
      ((bounds[next] as number) - (bounds[next - 1] as number)) * linesInRow <= MAX_UNBROKEN_GROUP
    );
  };
  const widths = columns.reduce(
    (sum, column) => sum + Math.max(...column.cells.map(({ text }) => plainText(text).length)) + 3,
    0,
  );
  const linesInRow = Math.ceil(widths / CHARACTERS_IN_LINE);
  return {
    columns: columns.map(({ label, unit, numeric }) => ({ label, unit: unit ?? null, numeric })),
    lines: table.rows.map((_, row) => ({
      group: groups.get(row) ?? null,
      tied: tied(row),
      gap: gaps.has(row),
      cells: cells.map((column) => column[row]),
    })),
    note: table.note ?? null,
    long: table.rows.length * linesInRow > MAX_UNBROKEN_LINES,
    wide: columns.length > 9 || widths > MAX_CHARACTERS,
  };
}

/** A copy of template data in which every view, at any depth, is ready for the `view` partial. */
export async function present(data: unknown): Promise<unknown> {
  const done = new Map<View, object>();
  const ready = (view: View): object => {
    if (view.kind === "table") return { ...view, ...presentTable(view) };
    return view.kind === "chart" ? { ...view, description: plainText(view.caption) } : view;
  };
  const copy = (item: unknown): unknown => {
    if (typeof item !== "object" || item === null) return item;
    if (isView(item)) return done.get(item) ?? done.set(item, ready(item)).get(item);
    if (Object.values(item).every((value) => typeof value !== "object" || value === null)) return item;
    if (Array.isArray(item)) return item.map(copy);
    return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, copy(value)]));
  };
  const presented = copy(data);
  for (const [view, shown] of done) {
    if (view.kind !== "chart") continue;
    // Drawing never waits for anything, so this is where a browser that is starting can be heard.
    await setImmediate();
    Object.assign(shown, { svg: await chartSvg(view) });
  }
  return presented;
}
