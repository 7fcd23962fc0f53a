// A user's own curve of packet error rate against SNR, from a file as MATLAB, Excel, pandas or a simulator saves it.
import { basename } from "node:path";
import type { Curve } from "../../core/error-rates.js";
import { at, InputError } from "../../core/input-error.js";
import { fold, quote } from "../../core/names.js";
import { isNumber, parseNumber, type DecimalMark } from "../../core/numbers.js";
import { dataRows, decimalMark, isBlank, readTable, remark, type Line, type Table } from "../reading/table.js";
import { columnNamed, curveColumns, HEADER, isSetting, kindOf } from "./curve-columns.js";
import type { CurveChoice } from "./curve-source.js";

type Headed = Required<Table>;

const MAX_COLUMNS = 1000;
/** A point that is read off a printed figure may lie a little above 1. */
const MAX_DIGITIZED_RATE = 1.05;
/** Sampling error seldom makes a curve rise by this much from one point to the next. */
const SUSPECT_RISE = 0.1;

/** MATLAB's writematrix([snr; per]) saves a row for each quantity, and a sheet may be laid out like that too. */
function upright(table: Table, { column }: CurveChoice): Table {
  const { header, rows } = table;
  const lines = (header ? [header, ...rows] : rows).filter(({ cells }) => cells.some(isNumber));
  const [first, second] = lines;
  if (!first || !second) return table;
  // Two rows of a file with no header are SNRs and rates only if the second can be rates.
  const across = header
    ? first === header && header.cells.slice(1).filter(Boolean).every(isNumber) && !isNumber(second.cells[0] ?? "")
    : column === undefined &&
      lines.length === 2 &&
      first.cells.length > 2 &&
      second.cells.every((cell) => /^[01]([.,]|$)|e-/i.test(cell));
  if (!across) return table;
  const turned = first.cells.map((_, index) => ({ ...second, cells: lines.map(({ cells }) => cells[index] ?? "") }));
  return header ? { ...table, header: turned[0], rows: turned.slice(1) } : { ...table, rows: turned };
}

/** With no header, the first column is taken as the SNR, and the second or the chosen one as the PER. */
function headed(table: Table, column: string | undefined, warnings: string[]): Headed {
  if (table.header) return { ...table, header: table.header };
  const rows = table.rows.slice(
    Math.max(
      0,
      table.rows.findIndex(({ cells, comment }) => !comment && cells.some(isNumber)),
    ),
  );
  const [above, first] = [table.rows[table.rows.length - rows.length - 1]?.cells.filter(Boolean), rows[0]];
  const width = rows.reduce(
    (most, { cells, comment }) => Math.max(most, comment ? 0 : cells.findLastIndex(Boolean) + 1),
    0,
  );
  const named = above?.length === width && !above.every((cell) => /^(x|y|(var|col\D*)\d+|sep=.*)$/i.test(cell));
  if (!first || named || (width > 2 && column === undefined)) {
    const orNumber = width > 2 && !named ? " Or, if the SNR comes first, give the PER's column by its number." : "";
    const place = { file: table.file, line: 1 };
    throw new InputError("no line names an SNR column and a PER column", HEADER + orNumber, place);
  }
  const which = width > 2 ? `columns 1 and ${column}` : "they";
  warnings.push(
    remark(table, first, `no line names the columns, so ${which} are read as SNR in dB and PER. ${HEADER}`),
  );
  const cells = Array.from({ length: width }, (_, index) => (width > 2 ? `column ${index + 1}` : "PER")).with(0, "SNR");
  const isData = (line: Line): boolean => line.number >= first.number || /^[-+\d.,; ]+$/.test(line.cells[0] ?? "");
  return { ...table, header: { ...first, cells }, rows: table.rows.filter(isData) };
}

/** No SNR or rate is in the thousands, so the mark in 2,500 or 2.500 can only be a decimal one. */
const decimal = (text: string, exponent = 0): number => parseNumber(text, exponent, text.includes(",") ? "," : ".");

function decibelsIn(cell: string, heading: string): number {
  const value = decimal(cell.replace(/ ?dB$/i, ""));
  const dB = /(?<![a-z])lin(ear)?\b|Lin(ear)?\b/.test(heading.replace(/LIN(EAR)?/, "lin"))
    ? 10 * Math.log10(value)
    : value;
  if (Math.abs(dB) <= 200) return dB;
  throw new InputError(`${quote(cell)} is out of range for ${quote(heading)}`, "Give a number of dB from -200 to 200.");
}

function rateIn(cell: string, heading: string): number {
  const percent = /%|percent|pct/i.test(heading + cell);
  const value = decimal(cell.replace(/ ?%$/, ""), percent ? -2 : 0);
  // In "PER log-MAP" the logarithm is the decoder's, and 0 is 0.
  const rate = /\blog(10)?(?![a-z]|.?map)/i.test(heading) && value <= 0 ? 10 ** value : value;
  if (rate >= 0 && rate <= MAX_DIGITIZED_RATE) return rate;
  const fix = `Give rates from 0 to 1. For percentages, call the column "PER (%)".`;
  throw new InputError(`${quote(cell)} is not an error rate`, fix);
}

function ratioOf(counts: string[], mark?: DecimalMark): number {
  const [errors = NaN, trials = NaN] = counts.map((cell) => parseNumber(cell, 0, mark));
  if (Number.isInteger(errors) && errors >= 0 && errors <= trials && trials >= 1) return errors / trials;
  const fix = "Count the packets that were lost, and the packets that were sent.";
  throw new InputError(`${counts[0]} errors in ${counts[1]} trials is not a packet error rate`, fix);
}

const valuesOf = (rows: Line[], column: number): string[] => [
  ...new Set(rows.map(({ cells }) => cells[column] ?? "").filter(Boolean)),
];
const someOf = (values: string[]): string => values.slice(0, 20).join(", ") + (values.length > 20 ? " and more" : "");

/** 5 is 5.0, and 1/2 is 0.5. */
const isSame = (a: string, b: string): boolean =>
  isNumber(a) && isNumber(b) ? decimal(a) === decimal(b) : fold(a) === fold(b);

function rowsWhere({ header }: Headed, all: Line[], where: Record<string, string>): Line[] {
  return Object.entries(where).reduce((rows, [heading, value]) => {
    const column = columnNamed(header.cells, heading);
    // A sheet often gives the setting only in the first row of each curve.
    const unsaid = rows.find(({ cells }) => !cells[column]);
    if (unsaid) throw new InputError(`line ${unsaid.number} has no ${quote(heading)}`, "Give it in every row.");
    const kept = rows.filter(({ cells }) => isSame(cells[column] ?? "", value));
    if (kept.length > 0 || rows.length === 0) return kept;
    throw new InputError(`no row has ${heading} ${quote(value)}`, `Choose from ${someOf(valuesOf(rows, column))}.`);
  }, all);
}

function severalCurves({ file, header }: Headed, rows: Line[], column: number, where = {}): InputError {
  const [heading = "", values] = [header.cells[column], valuesOf(rows, column)];
  const choice = Object.entries({ ...where, [heading]: values[0] }).map((pair) => pair.join(": "));
  return new InputError(
    `the file holds a curve for each ${quote(heading)}: ${someOf(values)}`,
    `Say which one to use, as in curve: { file: ${quote(basename(file))}, where: { ${choice.join(", ")} } }.`,
  );
}

/** Warns of a curve that rises, which is a success rate or a mixture of curves. */
function checkShape(points: Curve["points"], heading: string, warn: (text: string) => void): void {
  const step = points.findIndex(([, rate], index) => rate > (points[index - 1]?.[1] ?? 1) + SUSPECT_RISE);
  const [from, to] = step < 0 ? [points[0], points.at(-1)] : [points[step - 1], points[step]];
  if (!from || !to || to[1] <= from[1]) return;
  const problem = `${quote(heading)} rises from ${from[1]} at ${from[0]} dB to ${to[1]} at ${to[0]} dB`;
  warn(`${problem}. Check that it is the share of packets lost, and that the rows belong to one curve.`);
}

function pointsOf(table: Headed, { column, where = {} }: CurveChoice, warnings: string[]): Curve {
  const { file, header } = table;
  if (header.cells.length > MAX_COLUMNS) {
    throw new InputError(`there are ${header.cells.length} columns`, `Give at most ${MAX_COLUMNS}.`);
  }
  const { axis, rate, trials } = curveColumns(header.cells, basename(file), column);
  const used = trials === undefined ? [axis, rate] : [axis, rate, trials];
  const [axisName = "", rateName = ""] = used.map((index) => header.cells[index]);
  const rows = rowsWhere(table, dataRows(table, warnings), where);
  const varied = [...header.cells.keys()].filter((index) => !used.includes(index) && valuesOf(rows, index).length > 1);
  const setting = varied.find((index) => isSetting(header.cells[index] as string));
  if (setting !== undefined) throw severalCurves(table, rows, setting, where);

  const mark = decimalMark(
    table,
    rows.flatMap(({ cells }) => used.map((index) => cells[index] ?? "")),
  );
  const found = new Map<number, { per: number; line: Line }>();
  for (const line of rows) {
    const cells = used.map((index) => line.cells[index] ?? "");
    const [snr = "", errors = "", sent] = cells;
    if (cells.some(isBlank)) {
      const missing = quote(header.cells[used[cells.findIndex(isBlank)] as number] as string);
      if (!cells.every(isBlank)) warnings.push(remark(table, line, `this row has no ${missing}, and is left out.`));
      continue;
    }
    at({ file, line: line.number }, () => {
      const [dB, given] = [decibelsIn(snr, axisName), sent ? ratioOf([errors, sent], mark) : rateIn(errors, rateName)];
      if (given > 1) warnings.push(remark(table, line, `the rate ${errors} is a little too high, and is read as 1.`));
      const [per, earlier] = [Math.min(1, given), found.get(dB)];
      if (!earlier || earlier.per === per) return found.set(dB, { per, line });
      // The column that tells the curves apart differs here, and has fewer values than a measured one.
      const [key] = varied
        .filter((index) => line.cells[index] !== earlier.line.cells[index] && !kindOf(header.cells[index] as string))
        .filter((index) => 2 * valuesOf(rows, index).length <= rows.length)
        .sort((a, b) => valuesOf(rows, a).length - valuesOf(rows, b).length);
      if (key !== undefined) throw severalCurves(table, rows, key, where);
      const fix = "Keep one, or add a column that tells the curves apart and choose by it with where.";
      throw new InputError(`there are two rates at ${dB} dB, ${earlier.per} and ${per}`, fix);
    });
  }
  if (found.size === 0) throw new InputError("there is no point below the header", "Add a row for each SNR.");
  const points = [...found].map(([dB, { per }]): [number, number] => [dB, per]).sort(([a], [b]) => a - b);
  checkShape(points, rateName, (text) => warnings.push(remark(table, header, text)));
  return { axis: kindOf(axisName) === "ebN0" ? "ebN0" : "snr", points };
}

/** Reads one curve of PER, BLER or FER against SNR, Es/N0 (which is read as "snr") or Eb/N0. */
export function readCurve(file: string, choice: CurveChoice = {}): Curve & { warnings: string[] } {
  const warnings: string[] = [];
  const table = headed(upright(readTable(file, kindOf, /^[#%]/), choice), choice.column, warnings);
  return { ...at({ file, line: table.header.number }, () => pointsOf(table, choice, warnings)), warnings };
}
