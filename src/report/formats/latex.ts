// Tables for a two-column paper, laid out for the sizes and the typeface of IEEEtran.
import { parse } from "node:path";
import { gapsOf, showColumns, type ShownColumn } from "../../views/parts/numbers.js";
import { plainText, runsOf, type Text } from "../../views/parts/text.js";
import type { TableView } from "../../views/parts/view.js";
import { emsWide, GLYPH, toLatex } from "./latex-text.js";

/** In points: a column, and both. */
const [COLUMN, PAGE] = [252, 516];

/** A two-column page cannot break a table, so a longer one is set as several floats. */
const MAX_FLOAT_LINES = 52;

/** LaTeX holds only so many floats that are waiting for a page. */
const MAX_WAITING = 12;

/** In ems: the least to which a column of words is narrowed. */
const LEAST_WRAPPED = 6;

/** From the most readable on; the first that fits is used. */
const STYLES = [
  { float: "table", room: COLUMN, size: "footnotesize", points: 8, padding: 4, wrap: false },
  { float: "table*", room: PAGE, size: "footnotesize", points: 8, padding: 4, wrap: false },
  { float: "table*", room: PAGE, size: "footnotesize", points: 8, padding: 3, wrap: true },
  { float: "table*", room: PAGE, size: "scriptsize", points: 7, padding: 2, wrap: true },
  { float: "table*", room: PAGE, size: "tiny", points: 5, padding: 1, wrap: true },
] as const;

type Style = (typeof STYLES)[number];

/** Maths is set in wider letters, and with more space. */
const widthOf = (text: Text): number =>
  runsOf(text).reduce((sum, run) => sum + emsWide(plainText([run])) * (typeof run === "string" ? 1 : 1.12), 0);

const widest = (texts: Text[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

/** The width of each column in ems. Words and maths wrap where the style allows it, the widest columns first. */
function widthsFor(columns: ShownColumn[], natural: number[], style: Style): number[] | undefined {
  const room = (style.room - 2 * style.padding * (columns.length - 1)) / style.points;
  const least = columns.map(({ numeric, cells }) =>
    numeric ? Math.max(LEAST_WRAPPED, widest(cells.map(({ text }) => text))) : LEAST_WRAPPED,
  );
  for (let most = Math.min(room, Math.max(LEAST_WRAPPED, ...natural)); most >= LEAST_WRAPPED; most -= 0.25) {
    const widths = natural.map((width, index) =>
      style.wrap ? Math.min(width, Math.max(most, least[index] as number)) : width,
    );
    if (widths.reduce((sum, width) => sum + width) <= room) return widths;
  }
  return undefined;
}

function layoutOf(columns: ShownColumn[]): { style: Style; wrapAt: (number | undefined)[] } {
  const natural = columns.map(({ label, unit, cells }) =>
    widest([label, `(${unit ?? ""})`, ...cells.map(({ text }) => text)]),
  );
  const fitted = STYLES.map((style) => ({ style, widths: widthsFor(columns, natural, style) })).find(
    ({ widths }) => widths,
  );
  const { style = STYLES[4], widths = natural } = fitted ?? {};
  return { style, wrapAt: widths.map((width, index) => (width < (natural[index] as number) ? width : undefined)) };
}

/** A word too long for its column may break anywhere. */
function wrapped(text: Text, ems: number): string {
  const pieces = (word: string): string[] => (emsWide(word) > ems ? (word.match(/.{1,3}/gu) as string[]) : [word]);
  const words = (run: string): string =>
    run.replace(/[^ ]+/g, (word) =>
      pieces(word)
        .map((piece) => toLatex(piece))
        .join("\\allowbreak{}"),
    );
  return runsOf(text)
    .map((run) => (typeof run === "string" ? words(run) : toLatex([run])))
    .join("");
}

/** The lines that a wrapped cell takes. In a narrow column, whole words leave much of each line empty. */
function linesOf(text: Text, ems: number): number {
  let [lines, filled] = [0, ems];
  for (const word of plainText(text).split(" ")) {
    filled += emsWide(` ${word}`);
    if (filled > ems) [lines, filled] = [lines + 1, emsWide(word)];
  }
  return Math.max(lines, Math.ceil((1.15 * widthOf(text)) / ems));
}

interface Line {
  source: string[];
  /** In lines of text. */
  height: number;
}

/** The rows in as few floats as will hold them, of about equal height. */
function inFloats(lines: Line[]): Line[][] {
  const total = lines.reduce((sum, { height }) => sum + height, 0);
  const share = total / Math.ceil(total / MAX_FLOAT_LINES);
  const floats: Line[][] = [[]];
  let filled = 0;
  for (const line of lines) {
    if (filled >= floats.length * share) floats.push([]);
    floats.at(-1)?.push(line);
    filled += line.height;
  }
  return floats;
}

/**
 * `tab:STUDY:ID` is this table's alone, so that several studies can share a paper. The short `tab:ID` goes to the first
 * table with that id in the paper.
 */
function labelsOf(id: string, studyFile?: string): string {
  const taken = `\\csname sc:${id}\\endcsname`;
  const short = `\\expandafter\\ifx${taken}\\relax\\expandafter\\gdef${taken}{}\\label{tab:${id}}\\fi`;
  if (studyFile === undefined) return short;
  const spelt = (sign: string): string => (sign < "\x80" ? "-" : `u${sign.codePointAt(0)?.toString(16)}`);
  return `\\label{tab:${parse(studyFile).name.replace(/[^\w.-]/gu, spelt)}:${id}}%\n${short}`;
}

/** A table for \input, which needs amsmath and booktabs. */
export function latexTable(table: TableView, studyFile?: string): string {
  const columns = showColumns(table);
  const { style, wrapAt } = layoutOf(columns);
  const rowOf = (cells: { text: Text; strong?: boolean }[]): string => {
    const set = cells.map(({ text, strong }, index) => {
      const ems = wrapAt[index];
      const words = ems ? wrapped(text, ems) : toLatex(text);
      const side = columns[index]?.numeric ? "\\raggedleft " : "\\raggedright ";
      return (ems && words ? side : "") + (strong ? `\\textbf{${words}}` : words);
    });
    return `${set.join(" & ")} ${wrapAt.at(-1) ? "\\tabularnewline" : "\\\\"}`;
  };
  const units = columns.some(({ unit }) => unit)
    ? [rowOf(columns.map(({ unit }) => ({ text: unit ? `(${unit})` : "" })))]
    : [];
  const head = ["\\toprule", rowOf(columns.map(({ label }) => ({ text: label }))), ...units, "\\midrule"];
  const [groups, gaps] = [new Map(table.groups?.map(({ row, label }) => [row, toLatex(label)])), gapsOf(columns)];
  const isTall = (row: number): boolean => JSON.stringify(table.rows[row]).includes("\\dfrac");
  const lines = table.rows.map((_, row): Line => {
    const cells = columns.map((column) => column.cells[row] ?? { text: "" });
    const group = groups.has(row) ? [`\\multicolumn{${columns.length}}{@{}l}{\\emph{${groups.get(row)}}} \\\\`] : [];
    const gap = gaps.has(row) || (row > 0 && [row - 1, row].some(isTall)) ? ["\\addlinespace[3pt]"] : [];
    const source = [...gap, ...group, rowOf(cells)];
    const tallest = Math.max(1, ...wrapAt.map((ems, index) => (ems ? linesOf(cells[index]?.text ?? "", ems) : 1)));
    const own = tallest * (isTall(row) ? 2.2 : source.at(-1)?.includes("$") ? 1.3 : 1);
    return { source, height: gap.length / 3 + group.length + own };
  });
  const types = columns.map(({ numeric }, index) =>
    wrapAt[index] ? `p{${wrapAt[index].toFixed(1)}em}` : numeric ? "r" : "l",
  );
  const floats = inFloats(lines).flatMap((part, index, { length }) => [
    ...(index > 0 && index % MAX_WAITING === 0 ? ["\\clearpage"] : []),
    `\\begin{${style.float}}${length > 1 ? "[tp]" : ""}`,
    `\\centering\\${style.size}\\setlength{\\tabcolsep}{${style.padding}pt}\\renewcommand{\\arraystretch}{1.1}`,
    index === 0
      ? `\\caption{${toLatex(table.caption)}}${labelsOf(table.id, studyFile)}`
      : "\\addtocounter{table}{-1}\\caption[]{(Continued.)}",
    `\\begin{tabular}{@{}${types.join("")}@{}}`,
    ...head,
    ...part.flatMap(({ source }) => source),
    "\\bottomrule",
    "\\end{tabular}",
    ...(table.note && index === length - 1 ? [`\\par\\smallskip ${toLatex(table.note)}`] : []),
    `\\end{${style.float}}`,
  ]);
  const source = floats.join("\n");
  return `${["% Needs \\usepackage{amsmath,booktabs}", ...(source.includes("\\scglyph") ? [GLYPH] : []), source].join("\n")}\n`;
}
