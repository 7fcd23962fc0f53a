// A report's figures and tables as files for the user's own paper.
import type { Browser } from "puppeteer-core";
import { isNumber, parseNumber } from "../core/numbers.js";
import { withoutIsolation } from "../views/parts/names.js";
import { figureOf } from "../views/parts/numbers.js";
import { plainText, type Text } from "../views/parts/text.js";
import type { Cell, ChartView, DataRow, TableView } from "../views/parts/view.js";
import type { Exhibit } from "./arrangement.js";
import { csvLine, type CsvValue } from "./formats/csv.js";
import { textFontCss } from "./drawing/fonts.js";
import { renderHtml, templatePath } from "./html.js";
import { latexTable } from "./formats/latex.js";
import { printPdf } from "./printing/pdf.js";
import { chartSvg } from "./drawing/svg.js";

/** An IEEE column is 3.5 in wide. Laid out at this many pixels, a chart's 12 px labels come to 8 pt there. */
const [COLUMN_INCHES, COLUMN_PIXELS] = [3.5, 378];
const PAGE_INCHES = 7.16;
const PLOT_PIXELS = 380;
const MIN_PLOT_SHARE = 0.35;

function sizeOf(svg: string): [width: number, height: number] {
  return (/viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? []).slice(1).map(Number) as [number, number];
}

/** The chart with smaller plots and narrower legends, but text of the same size. */
function shrunk(chart: ChartView, share: number): ChartView {
  const resize = (key: string, value: unknown): unknown => {
    if (key === "data") return value;
    if (typeof value === "number")
      return key === "width"
        ? Math.round(value * share)
        : key === "height"
          ? Math.round(value * Math.max(share, 0.8))
          : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => resize("", item));
    const copy = Object.fromEntries(Object.entries(value).map(([name, item]) => [name, resize(name, item)]));
    return key === "legend"
      ? { ...copy, columns: Math.max(1, Math.floor(Number(copy.columns ?? 3) * Math.min(share, 0.7))) }
      : copy;
  };
  return { ...chart, spec: resize("", chart.spec) as ChartView["spec"] };
}

/** A drawn chart as a file with its font, centred in a frame of `width` pixels that is printed `inches` wide. */
async function framed(svg: string, width: number, inches: number): Promise<{ svg: string; inches: [number, number] }> {
  const [own, height] = sizeOf(svg);
  const size = [inches, (inches * height) / width].map((side) => Number(side.toFixed(3))) as [number, number];
  const frame = {
    svg,
    font: textFontCss(svg, [[400, "normal"]]),
    width,
    height,
    left: (own - width) / 2,
    inches: size,
  };
  return { svg: await renderHtml(templatePath("figure.hbs"), frame), inches: size };
}

/** A chart as an SVG file with its font, at the size that it has on a screen. */
export async function standaloneSvg(chart: ChartView): Promise<string> {
  const svg = await chartSvg(chart);
  return (await framed(svg, sizeOf(svg)[0], sizeOf(svg)[0] / 96)).svg;
}

/** Lays the chart out anew for a column. Only if its labels alone are too wide is it scaled down as well. */
async function forColumn(chart: ChartView): Promise<[ChartView, string]> {
  for (let share = 0.7; ;) {
    const fitted = shrunk(chart, share);
    const svg = await chartSvg(fitted);
    const excess = sizeOf(svg)[0] - COLUMN_PIXELS;
    if (excess <= 0 || share <= MIN_PLOT_SHARE) return [fitted, svg];
    share = Math.max(MIN_PLOT_SHARE, share - Math.max(0.03, excess / PLOT_PIXELS));
  }
}

async function forPaper(chart: ChartView): Promise<{ spec: object; svg: string; inches: [number, number] }> {
  const [fitted, svg] = chart.wide ? [chart, await chartSvg(chart)] : await forColumn(chart);
  const width = Math.max(sizeOf(svg)[0], COLUMN_PIXELS);
  const inches = chart.wide ? Math.min(PAGE_INCHES, (COLUMN_INCHES * width) / COLUMN_PIXELS) : COLUMN_INCHES;
  const $schema = "https://vega.github.io/schema/vega-lite/v5.json";
  return {
    spec: { $schema, description: words(chart.caption), ...fitted.spec },
    ...(await framed(svg, width, inches)),
  };
}

const words = (text: Text): string => withoutIsolation(plainText(text)).replaceAll("\u00a0", " ");

function valueOf(cell: Cell): CsvValue {
  if (cell === null || typeof cell === "boolean") return cell;
  const figure = figureOf(cell);
  if (figure) return figure.value;
  const text = words(cell as Text);
  return text.includes("×10") && isNumber(text) ? parseNumber(text, 0, ".") : text;
}

/** Fifteen digits drop the noise that a change of unit leaves, as in 3.9999999999999996. */
const tidy = (value: CsvValue): CsvValue => (typeof value === "number" ? Number(value.toPrecision(15)) : value);

/** The heading that a table shows above a group of rows is a last column here. */
function tableCsv({ columns, rows, groups = [] }: TableView): string {
  const header = columns.map(({ label, unit }) => words(label) + (unit ? ` (${unit})` : ""));
  const groupOf = (index: number): string => words(groups.findLast(({ row }) => row <= index)?.label ?? "");
  const lines = [header, ...rows.map((row) => row.map(valueOf).map(tidy))];
  if (groups.length > 0) lines.forEach((line, index) => line.push(index === 0 ? "Group" : groupOf(index - 1)));
  return lines.map(csvLine).join("");
}

function dataCsv(rows: DataRow[]): string {
  const header = [...new Set(rows.flatMap(Object.keys))];
  return [header, ...rows.map((row) => header.map((key) => tidy(row[key])))].map(csvLine).join("");
}

const ENDINGS = { table: [".tex"], chart: [".svg", ".vl.json", ".pdf"] };

export function exportNames(views: Exhibit[]): string[] {
  return views.flatMap(({ kind, id, data }) =>
    [...(data || kind === "table" ? [".csv"] : []), ...ENDINGS[kind]].map((ending) => id + ending),
  );
}

/** Each chart as SVG, PDF and Vega-Lite JSON, each table as LaTeX, and their data as CSV, by file name. PDFs need a browser. */
export async function exportFiles(
  views: Exhibit[],
  browser?: Browser,
  studyFile?: string,
): Promise<Map<string, string | Buffer>> {
  const files = new Map<string, string | Buffer>();
  for (const view of views) {
    if (view.data) files.set(`${view.id}.csv`, dataCsv(view.data()));
    if (view.kind === "table") {
      if (!view.data) files.set(`${view.id}.csv`, tableCsv(view));
      files.set(`${view.id}.tex`, latexTable(view, studyFile));
      continue;
    }
    const { spec, svg, inches } = await forPaper(view);
    files.set(`${view.id}.svg`, svg).set(`${view.id}.vl.json`, `${JSON.stringify(spec)}\n`);
    const page = { width: `${inches[0]}in`, height: `${inches[1] + 0.02}in`, pageRanges: "1" };
    if (browser) files.set(`${view.id}.pdf`, await printPdf(browser, svg, page));
  }
  return files;
}
