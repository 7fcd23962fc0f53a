import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvOfRows } from "../../src/report/formats/csv.js";

test("rows come back from their CSV, whatever their text and the order of their fields", () => {
  const text = fc.string({ unit: "grapheme" }).map((rest) => `a${rest}`);
  const row = fc.record({ name: text, value: fc.double({ noNaN: true }), on: fc.boolean(), gap: fc.constant(null) });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const long = { ...rows[0], name: "é".repeat(70_000) };
      const all = [...rows, { value: 1, name: "b", on: true }, long];
      const { data } = Papa.parse([...csvOfRows(all)].join(""), { header: true, skipEmptyLines: true, newline: "\n" });
      expect(data).toEqual(all.map(({ name, value, on }) => ({ name, value: `${value}`, on: `${on}`, gap: "" })));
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
