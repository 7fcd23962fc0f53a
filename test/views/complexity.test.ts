import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, costChart, defineStudy, resultsTable, timelineChart } from "../../src/index.js";
import { exportFiles } from "../../src/report/export.js";
import { latexTable } from "../../src/report/formats/latex.js";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { complexityTable } from "../../src/views/comparison/complexity-table.js";
import { costCurvesOf } from "../../src/views/comparison/cost-curves.js";
import { costSweepCharts, costSweepWords } from "../../src/views/comparison/cost-sweep.js";
import { formatFor } from "../../src/views/parts/numbers.js";
import { plainText } from "../../src/views/parts/text.js";

const own = (name, detector, more = {}) => ({ name, bits: "D", rx: { detector }, ...more });
const swept = (waveforms, K = [2, 4, 8, 16, 32, 64, 128]) =>
  defineStudy({ numerology: "802.11a", params: { K: 8 }, waveforms, sweep: { K } });

test("K³ passes c·K² at the first whole K above c", () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 126 }), (c) => {
      const { crossings } = costCurvesOf(swept([own("Cubic", "K^3"), own("Square", `${c} K^2`)]));
      expect(crossings.map(({ cheaper, after }) => [cheaper, after.x])).toEqual([[1, c + 1]]);
    }),
    { numRuns: 20 },
  );
});

test("both charts ring a crossing where it is, and the words give it", () => {
  const study = swept([own("Cubic", "K^3"), own("Square, slow", "10.5 K^2")]);
  const curves = costCurvesOf(study);
  const rings = costSweepCharts(study, curves).map(({ spec }) => spec.layer.at(-1).data.values[0]);
  expect(rings.map(({ x, y }) => [x.toFixed(6), y.toFixed(3)])).toEqual([
    ["10.500000", "1157.625"],
    ["10.500000", "1.000"],
  ]);
  expect(plainText(costSweepWords(study, curves))).toContain(
    "Cubic starts to cost more than “Square, slow” at K = 11.",
  );
});

test("curves that only touch do not cross, a block's cost is shared, and a sweep of no cost has no curves", () => {
  const touching = swept([own("A", "100"), own("B", "700 + 7 (K - 8)^2", { symbols: "7" })]);
  expect(costCurvesOf(touching)).toMatchObject({
    crossings: [],
    samples: expect.arrayContaining([{ x: 8, costs: [100, 100] }]),
  });
  expect(costCurvesOf(swept([own("A", "N", { bits: "K" })]))).toBeUndefined();
});

test("the table of formulas gives each order, says what O(…) counts as, and exports as plain text", async () => {
  const fft = { tx: { ifft: "N log2(N)" } };
  const study = swept([own("ZF", "K^3 + 2 N K^2 + K", fft), own("Jacobi", "O(N K)", fft)]);
  const table = complexityTable({ study }, study.sweep[0]);
  expect((await exportFiles([table])).get("complexity.csv").split("\n")).toEqual([
    'Waveform,End,Stage,Instructions,Order,"Overall, in K"',
    "Both,Tx,ifft,N log₂ N,O(N log N),",
    "ZF,Rx,detector,K^3 + 2 N K^2 + K,O(K^3 + N K^2),K^3",
    "Jacobi,Rx,detector,O(N K),O(N K),K",
    "",
  ]);
  expect(plainText(table.note)).toContain("is counted with a constant of 1");
});

test("the table's note gives a parameter for all only where no waveform's modes vary it", () => {
  const waveforms = [own("A", "n", { params: { n: 4 } }), own("B", "2 n", { params: { n: 4 }, modes: { n: [4, 8] } })];
  expect(plainText(complexityTable(compare({ numerology: "802.11a", waveforms })).note)).toBe("For A, n = 4.");
});

test("stages and phases that are a million times apart all have a bar that can be seen", async () => {
  const results = compare({
    numerology: "802.11a",
    waveforms: [
      own("Small", "3", { tx: { mapper: "2" } }),
      { name: "Large", bits: "D", rx: { fft: "5", search: "3e9" } },
    ],
    processors: [{ name: "P", txPower: "1 GIPS", rxPower: "1 GIPS" }],
  });
  for (const [chart, count] of [
    [costChart(results), 4],
    [timelineChart(results), 5],
  ]) {
    const bars = [...(await chartSvg(chart)).matchAll(/class="mark-rect role-mark[^>]*>(.*?)<\/g>/g)]
      .map((group) => group[1])
      .join();
    const widths = [...bars.matchAll(/d="M0,[\d.]+h([\d.]+)/g)].map((bar) => Number(bar[1]));
    expect(widths).toHaveLength(count);
    expect(Math.min(...widths)).toBeGreaterThan(3);
  }
});

test("a column has one format, which keeps three digits of each number", () => {
  const number = fc
    .tuple(fc.integer({ min: 1, max: 9999 }), fc.integer({ min: -12, max: 12 }))
    .map(([digits, power]) => digits * 10 ** power);
  fc.assert(
    fc.property(fc.array(number, { minLength: 1, maxLength: 4 }), (values) => {
      const shown = values.map(formatFor(values));
      expect(new Set(shown.map((cell) => (cell.includes("×") ? "power" : cell.split(".")[1]?.length))).size).toBe(1);
      const read = shown.map((cell) => Number(cell.replace("×10", "e").normalize("NFKC").replace("−", "-")));
      read.forEach((value, index) => expect(Math.abs(value / values[index] - 1)).toBeLessThan(0.0051));
    }),
  );
});

test.each([
  [undefined, "Mb/s", 12],
  ["paper", "b/µs", 12],
  [{ rate: "kbps" }, "kb/s", 12000],
])("with units %j, 802.11a's BPSK rate is in %s", (units, unit, value) => {
  const { columns, rows } = resultsTable(compare({ numerology: "802.11a", waveforms: ["ofdm"], report: { units } }));
  const index = columns.findIndex(({ label }) => label === "Rate");
  expect(columns[index].unit).toBe(unit);
  expect(rows[0][index]).toBeCloseTo(value, 6);
});

test("LaTeX has TeX for signs, and floats in place of a longtable", () => {
  const rows = Array.from({ length: 120 }, (_, index) => [`row${index};`]);
  const tex = latexTable({
    kind: "table",
    id: "t",
    caption: "σ² ≤ 10⁻⁵ → 1\u00a0dB †",
    columns: [{ label: "A" }],
    rows,
  });
  expect(tex).toContain(
    String.raw`\ensuremath{\sigma}\ensuremath{{}^{2}} \ensuremath{\le} 10\ensuremath{{}^{-5}} \ensuremath{\to} 1~dB`,
  );
  expect(tex).not.toMatch(/longtable|scglyph|[^\n -~]/);
  expect([
    tex.match(/\\begin\{table\}/g).length,
    tex.match(/\\label/g).length,
    new Set(tex.match(/row\d+;/g)).size,
  ]).toEqual([3, 1, 120]);
});
