import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvOfRows } from "../../src/report/formats/csv/lines.js";
import { csvParts } from "../../src/report/formats/csv/text.js";

function wrong(values) {
  const [, ...lines] = [...csvOfRows(values.map((value) => ({ value })))].join("").split("\n");
  return values.filter((value, index) => lines[index] !== String(value));
}

test("a number is written exactly as String writes it", () => {
  const near = (value) => [-2, -1, 0, 1, 2].map((steps) => value * (1 + steps * 2 ** -53));
  const powers = Array.from({ length: 260 }, (_, index) => [2 ** (index - 130), Number(`1e${index - 130}`)]).flat();
  expect(wrong([0, -0, -1.5, NaN, Infinity, 5e-324, 2 ** 31, ...powers.flatMap(near)])).toEqual([]);
  const spread = Array.from({ length: 100_000 }, (_, index) => 10 ** (-32 + 50 * ((index * Math.SQRT2) % 1)));
  const short = spread.map((value, index) => Number(value.toPrecision(1 + (index % 16))));
  const halves = spread.map((_, index) => (2 ** 52 + index) / 2 ** (3 + (index % 12)));
  expect(wrong([...spread, ...short, ...halves, ...spread.map(Math.round)])).toEqual([]);
});

test("rows come back from their CSV, whatever their text and the order of their fields", () => {
  const text = fc.string({ unit: "grapheme" }).map((rest) => `a${rest}`);
  const row = fc.record({ name: text, value: fc.double({ noNaN: true }), on: fc.boolean(), gap: fc.constant(null) });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const long = { ...rows[0], name: "é".repeat(70_000) };
      const all = [...rows, { value: 1, name: "b", on: true }, long];
      const { data } = Papa.parse([...csvOfRows(all)].join(""), { header: true, skipEmptyLines: true, newline: "\n" });
      expect(data).toEqual(all.map(({ name, value, on }) => ({ name, value: `${value}`, on: `${on}`, gap: "" })));
      const header = Object.keys(rows[0]);
      const cells = all.map((one) => header.map((key) => one[key]));
      expect(csvParts(header, cells).join("")).toBe([...csvOfRows(all)].join(""));
    }),
    { numRuns: 20 },
  );
});

test("many rows, each with new text, come back in order", () => {
  const rows = Array.from({ length: 30_000 }, (_, index) => ({
    name: `n${index}`.repeat(index % 40),
    value: -index / 7,
  }));
  const lines = rows.map(({ name, value }) => `${name},${value}\n`);
  expect([...csvOfRows(rows)].join("")).toBe(`name,value\n${lines.join("")}`);
});
