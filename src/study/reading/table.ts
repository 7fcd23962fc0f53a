// A table as spreadsheets and numerical programs in any country save one: its header and its rows, as text.
import Papa from "papaparse";
import { at, InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { isNumber, type DecimalMark } from "../../core/numbers.js";
import { readText, unwrapped } from "../../system/text.js";
import { jsonLines } from "./json-table.js";

const MAX_BYTES = 1024 * 1024;

/** Any run of spaces and tabs, but for one before a unit; and a wider gap, which lets a heading have several words. */
const GAPS: Record<string, RegExp> = {
  " ": /(?<![ \t])[ \t]+(?![ \t([]|dB\b)/g,
  "  ": /[ \t]{2,}|\t|(?<=\d) (?=[-+.\d])/g,
};
/** The comma comes after those that can stand beside decimal commas. */
const DELIMITERS = [";", "\t", "|", ",", ...Object.keys(GAPS)];

export interface Line {
  /** From 1. A row of JSON has 0. */
  number: number;
  cells: string[];
  /** Whether it starts as a comment does, outside quotes. */
  comment: boolean;
  fault?: string;
}

export interface Table {
  file: string;
  delimiter: string;
  /** Absent if no line names a column. */
  header?: Line;
  rows: Line[];
}

const SUMMARY =
  /^((grand |sub-?)?total(s|e|es| général)?|sum(me|ma|a)?|somme|gesamt(summe|ergebnis)?|totaal|average|avg|mean|median|mittelwert|moyenne|итого|всего|[合总總][計计]|平均|합계)( ?\(.*\))? ?:?$/iu;
const UNIT = /^([([].*[)\]]|dB|%|-|linear|[mnuµμ]?s|\w?(ips|ops|flops|hz)|\w+\/[mnuµμ]?s)?$/i;

/** Whether a cell stands for no value: empty, a dash, NaN and the like. */
export const isBlank = (cell: string): boolean => /^([-–—]|n\/?a|null|none|nan|#n\/a|#div\/0!)?$/i.test(cell);

const hasValue = (cell: string): boolean => /^[-+−]?[.,]?\d/.test(cell);

function tidy(cell: string): string {
  return cell
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^=?"([^"]*)"$|^“([^“”]*)”$/, "$1$2");
}

function split(text: string, delimiter: string, commentStart: RegExp): Line[] {
  const gap = GAPS[delimiter];
  const source = gap ? text.replace(/^([#%])[ \t]+|^[ \t]+|(?<![ \t])[ \t]+$/gm, "$1").replace(gap, "\t") : text;
  const lines: Line[] = [];
  let [number, offset] = [1, 0];
  Papa.parse<string[]>(source, {
    delimiter: gap ? "\t" : delimiter,
    newline: "\n",
    step: ({ data, errors, meta }) => {
      const [cells, typed] = [data.map(tidy), source.slice(offset, meta.cursor)];
      const comment = (gap ? /^[#%]/ : commentStart).test(typed);
      if (cells.some(Boolean)) lines.push({ number, cells, comment, fault: errors[0]?.message });
      number += typed.split("\n").length - 1;
      offset = meta.cursor;
    },
  });
  return lines;
}

/** This line as a header, and where its rows start. NumPy puts "#" before it, and a sheet may have units below it. */
function headerAt(lines: Line[], index: number): { header: Line; start: number } {
  const [line, next] = [lines[index] as Line, lines[index + 1]];
  const units = next?.cells.every((cell) => UNIT.test(cell)) ? next.cells : undefined;
  const cells = line.cells.map((cell, column) =>
    `${column === 0 ? cell.replace(/^[#%] ?/, "") : cell} ${units?.[column]?.replace(/^-$/, "") ?? ""}`.trim(),
  );
  return { header: { ...line, cells }, start: index + (units ? 2 : 1) };
}

type ColumnOf = (heading: string) => string | undefined;
type Scored = { score: number; table: Table };

const best = <T extends { score: number }>(all: T[]): T | undefined =>
  all.reduce<T | undefined>((most, one) => (one.score > (most?.score ?? 0) ? one : most), undefined);

/** The header is the line with the most known headings; of two such lines, the one with values right below it. */
function withHeader({ rows: lines, ...table }: Table, columnOf: ColumnOf): Scored[] {
  const firstData: Line[] = [];
  for (let index = lines.length - 1; index >= 0; index--) {
    firstData[index] = (lines[index]?.comment ? firstData[index + 1] : lines[index]) as Line;
  }
  const headers = lines.map(({ cells }, index) => {
    if (cells.length < 2 || cells.every(hasValue)) return { score: 0, index };
    const { header, start } = headerAt(lines, index);
    const known = new Set(header.cells.map((cell) => columnOf(cell.slice(0, 200))).filter(Boolean)).size;
    const below = firstData[start]?.cells ?? [];
    const fits = below.length === cells.length && below.some(hasValue);
    const possible = known > 0 && (fits || !GAPS[table.delimiter]);
    return { score: possible ? 4 * known + (fits ? 2 : 0) + (header.comment ? 0 : 1) : 0, index };
  });
  const found = best(headers);
  if (!found) return [];
  const { header, start } = headerAt(lines, found.index);
  const rows = lines.slice(start);
  // Of two delimiters that give the same header, the better one gives its width to more rows.
  const fitting = rows.filter(({ cells }) => cells.length === header.cells.length).length / (rows.length + 1);
  return [{ score: found.score + fitting, table: { ...table, header, rows } }];
}

/**
 * Reads a table from delimited text or JSON. `columnOf` says what a heading names, if anything. Where rows start with
 * a name, such as "#1", only a mark with a space after it starts a comment.
 */
export function readTable(file: string, columnOf: ColumnOf, commentStart = /^[#%] /): Table {
  const text = unwrapped(readText(file, MAX_BYTES)).replace(/[\u00a0\u2007]/g, " ");
  const json = at({ file }, () => jsonLines(text));
  const readings: Table[] = json
    ? [{ file, delimiter: ",", rows: json.map((cells) => ({ number: 0, cells: cells.map(tidy), comment: false })) }]
    : DELIMITERS.map((delimiter) => ({ file, delimiter, rows: split(text, delimiter, commentStart) }));
  const isNumbers = ({ cells }: Line): boolean =>
    cells.filter(Boolean).length > 1 && cells.every((cell) => isBlank(cell) || isNumber(cell));
  const found =
    best(readings.flatMap((table) => withHeader(table, columnOf))) ??
    best(readings.map((table) => ({ score: table.rows.filter(isNumbers).length, table })));
  return found?.table ?? { file, delimiter: ",", rows: [] };
}

/** A warning about one line. */
export const remark = ({ file }: Table, { number }: Line, text: string): string =>
  `${file}${number > 0 ? `, line ${number}` : ""}: ${text}`;

/**
 * The rows that hold data. Comments, totals, repeated headers and notes below the table are left out, with a warning
 * wherever data might be lost or shifted. `stands` tells a row that means something with one cell alone.
 */
export function dataRows(table: Table, warnings: string[], stands?: (cell: string) => boolean): Line[] {
  const { file, header, rows } = table;
  const width = header?.cells.findLastIndex(Boolean) ?? 0;
  const last = rows.findLastIndex(({ cells }) => cells.filter(Boolean).length > 1);
  return rows.filter((line, index) => {
    const { cells, comment, fault } = line;
    const [first = "", ...others] = cells.filter(Boolean);
    const leftOut = (why: string): false => {
      warnings.push(remark(table, line, `${quote(first)} is left out as ${why}`));
      return false;
    };
    const refuse = (problem: string, fix: string): never => {
      throw new InputError(problem, fix, { file, line: line.number });
    };
    if (fault) refuse(`the quotes do not pair up (${fault})`, 'Write a quote inside a cell as "".');
    if (comment) return others.some(hasValue) && leftOut("a comment. If it is a name, put it in double quotes.");
    if (cells.join() === header?.cells.join()) return false;
    if (SUMMARY.test(first)) return leftOut("a summary of other rows. If it is not one, rename it.");
    if (others.length === 0 && stands?.(first)) return true;
    if (others.length === 0 && /^[-+−]?[\d.,]+(e[-+]?\d+)?([ ;|]+|(?=.*\.),)[-+.\d][-+\d.,;|e ]*$/i.test(first)) {
      refuse("this row is not separated as the others are", "Use the same separator in every row.");
    }
    if (others.length === 0 && last >= 0 && index > last) return leftOut("a note, since its row has nothing else.");
    if (header && cells.slice(header.cells.length).some(Boolean)) {
      refuse("this row has more cells than the header", "Put a cell that has a comma in double quotes.");
    }
    if (cells.length <= width) {
      const problem = `this row has ${cells.length} cells and the header ${width + 1}, so the last are taken as empty`;
      warnings.push(remark(table, line, `${problem}. If an earlier one is missing, the values are shifted: add it.`));
    }
    return true;
  });
}

/** The decimal mark, if one of the numbers shows it: 0,55 does, and 1,120 does not. */
export function decimalMark({ delimiter }: Table, numbers: string[]): DecimalMark | undefined {
  const marks = numbers.map((cell) =>
    /(?:^[-+−]?0?|\d{4})([.,])\d|([.,])(?:\d{1,2}(?![\d.,])|\d{4}|\d+e[-+]?\d)/i.exec(cell),
  );
  const shown = new Set(marks.flatMap((match) => (match ? [(match[1] ?? match[2]) as DecimalMark] : [])));
  if (shown.size === 1) return [...shown][0];
  // Where decimal commas are the custom, a spreadsheet does not separate with commas.
  return delimiter === "," && shown.size === 0 ? undefined : "either";
}
