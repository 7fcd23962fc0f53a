import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/input-error.js";
import { writeCsvFile } from "../../src/report/formats/csv/file.js";
import { writeWhole } from "../../src/system/files.js";
import { scratch, spectrocomp } from "../command.js";

const { folder, write } = scratch();

/** Wide rows, so that a few thousand are more batches than may wait. */
const fields = Array.from({ length: 100 }, (_, column) => `c${column}`);
const valuesOf = (index) => fields.map((_, column) => (column === 0 ? `é${index % 3}` : index / column));
function* rows(count, fault) {
  for (let index = 0; index < count; index++) {
    const values = valuesOf(index);
    yield Object.fromEntries(fields.map((name, column) => [name, values[column]]));
  }
  if (fault) throw fault;
}

test("the thread writes every row, in order", async () => {
  const file = join(folder, "whole", "rows.csv");
  await writeCsvFile(file, rows(23_000));
  const lines = readFileSync(file, "utf8").split("\n");
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([23_002, fields.join(), ""]);
  expect(lines.slice(1, -1).findIndex((line, index) => line !== valuesOf(index).join())).toBe(-1);
});

test("a fault among the rows leaves the earlier file, and nothing else", async () => {
  const file = join(folder, "fault", "rows.csv");
  writeWhole(file, "earlier");
  await expect(writeCsvFile(file, rows(1000, new Error("stopped")))).rejects.toThrow("stopped");
  expect([readFileSync(file, "utf8"), readdirSync(join(folder, "fault"))]).toEqual(["earlier", ["rows.csv"]]);
});

test("a path that the thread cannot write is an input error", async () => {
  const writing = writeCsvFile(join(write("plain", ""), "rows.csv"), rows(10));
  await expect(writing).rejects.toThrow(/rows.csv: part of the path is a file/);
  await expect(writing).rejects.toBeInstanceOf(InputError);
});

test("compare saves a long sweep just as it prints it", () => {
  const study = write(
    "long.yaml",
    "numerology: 802.11a\nwaveforms: [ofdm]\nsweep: { subcarriers: { from: 8, to: 25000 } }",
  );
  const out = join(folder, "long.csv");
  expect(spectrocomp(["compare", study, "--format", "csv", "--out", out]).status).toBe(0);
  const { stdout } = spectrocomp(["compare", study, "--format", "csv"]);
  expect([stdout.split("\n").length, readFileSync(out, "utf8") === stdout]).toEqual([24_995, true]);
});
