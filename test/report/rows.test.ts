import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { isComparison } from "../../src/report/formats/comparison-file.js";
import { FORMATS } from "../../src/report/formats/formats.js";
import { longTable } from "../../src/report/formats/long-table.js";
import { formatRows } from "../../src/report/formats/rows.js";
import { resultsTable } from "../../src/views/comparison/results-table.js";

const GRID = { numerology: "802.11a" };
const tableOf = (study) => (rows, like) => resultsTable({ study, rows }, Infinity, like);
const whole = (format, { study, rows }) => [...formatRows(format, rows, (all) => [tableOf(study)(all)])].join("");
const paged = (format, { study, rows }) =>
  [...longTable(format, () => rows, { count: rows.length, group: 2 }, tableOf(study), undefined, 100)].join("");

const long = compare({
  ...GRID,
  waveforms: ["ofdm", { name: "A much longer name", type: "dm-ofdm", n: 4 }],
  processors: [{ name: "DSP", power: "20 GIPS" }],
  sweep: { subcarriers: { from: 16, to: 16 * 420, step: 16 } },
});

test("a long table that is printed in pages is the table of all its rows", () => {
  // Only the later pages miss real time, and they need wider columns.
  expect([long.rows[99].realTime, long.rows.at(-1).realTime]).toEqual([true, false]);
  expect(paged("table", long)).toBe(whole("table", long));
});

test("in Markdown it is a table for each page, with every row once", () => {
  const text = paged("markdown", long);
  expect([text.match(/^\| :?--/gm).length, text.match(/\| OFDM \|/g).length]).toEqual([9, 420]);
});

test.each(FORMATS)("what compare writes as %s is known again, from any version, but not with more in it", (format) => {
  const modes = compare({ ...GRID, waveforms: [{ type: "ofdm", modes: "802.11a" }] });
  const stored = readFileSync(new URL(`fixtures/compared/${format}.txt`, import.meta.url), "utf8");
  const ours = [stored, whole(format, modes), paged(format, long)];
  expect(ours.map((text) => isComparison(Buffer.from(text)))).toEqual([true, true, true]);
  expect(isComparison(Buffer.from(`My notes\n\n${stored}`))).toBe(false);
  if (format === "json" || format === "csv") return;
  expect(isComparison(Buffer.from(`${stored}\n\\section{Discussion}\nOFDM wins.\n`))).toBe(false);
});

test.each([
  "numerology: 802.11a\nwaveforms: [ofdm]\n",
  "name,txPower,rxPower\nDSP,2 GIPS,2 GIPS\n",
  '{\n  "formatVersion": 1,\n  "rows": [\n    {"waveform":"OFDM","subcarriers":64,"txRuntime":1e-6}\n  ]\n}\n',
  "\n",
])("%j is not taken for a comparison", (text) => {
  expect(isComparison(Buffer.from(text))).toBe(false);
});
