import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { scratch, spectrocomp } from "../command.js";
import { inProcess } from "../in-process.js";

const { folder, write } = scratch();
const STUDY = "reports/case-study-2.yaml";
const output = async (...args) => (await inProcess(["compare", ...args])).stdout;

test("JSON has the promised envelope and fields, and CSV the same values", async () => {
  const { formatVersion, rows } = JSON.parse(await output(STUDY, "--format", "json"));
  expect(formatVersion).toBe(1);
  expect(Object.keys(rows[0]).join(" ")).toBe(
    "waveform processor subcarriers dataSubcarriers bits txInstructions rxInstructions txRequiredPower rxRequiredPower " +
      "txRuntime rxRuntime realTime bitRate scBitRate spectralEfficiency scSpectralEfficiency breakEvenPowerScale",
  );
  expect(
    Papa.parse(await output(STUDY, "--format", "csv"), { header: true, dynamicTyping: true, skipEmptyLines: true })
      .data,
  ).toEqual(rows);
});

test("the table, Markdown and LaTeX show Table IV", async () => {
  expect(await output(STUDY)).toMatch(/DM-OFDM +92 +4480 +4736 +4.000 +4.000 +23 +7.67 +0.3833/);
  expect(await output(STUDY, "--format", "markdown")).toContain(
    "| DM-OFDM | 92 | 4480 | 4736 | 4.000 | 4.000 | 23 | 7.67 | 0.3833 |",
  );
  expect(await output(STUDY, "--format", "latex")).toContain(
    "DM-OFDM & 92 & 4480 & 4736 & 4.000 & 4.000 & 23 & 7.67 & 0.3833 \\\\",
  );
});

test("a name is not Markdown", async () => {
  expect(await output("test/report/awkward.yaml", "--format", "markdown")).toContain(
    "| &lt;b&gt;R&amp;D\\_50%&lt;/b&gt; |",
  );
});

test("a fault late in a sweep is exit 2 with one line, no output, and the earlier file intact", async () => {
  const study = write(
    "late.yaml",
    "numerology: 802.11a\nwaveforms:\n  - { name: X, bits: 9000 - N }\nsweep: { subcarriers: { from: 8, to: 9999 } }",
  );
  const out = write("earlier.csv", "earlier");
  for (const extra of [[], ["--out", out, "--force"]]) {
    const { status, stdout, stderr } = await inProcess(["compare", study, "--format", "csv", ...extra]);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: .*late.yaml, line 3: bits of "X" is 0 at N = 9000[^\n]*\n$/);
  }
  expect([readFileSync(out, "utf8"), readdirSync(folder).sort()]).toEqual(["earlier", ["earlier.csv", "late.yaml"]]);
});

test.each([
  [["compare", "absent.yaml"]],
  [["compare"]],
  [["compare", STUDY, "--format", "xml"]],
  [["compar"]],
  [["report", STUDY, "--hide-code"]],
])("%j is exit 2", async (args) => {
  const { status, stderr } = await inProcess(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: /)]);
});

test("init writes a starter that runs, also with every option uncommented, and nothing overwrites it", async () => {
  const study = join(folder, "new folder", "mine.yaml");
  expect((await inProcess(["init", study])).status).toBe(0);
  expect(JSON.parse(await output(study, "--format", "json")).rows.map((row) => row.bits)).toEqual([96, 96, 192]);
  const starter = readFileSync(study, "utf8");
  const everything = write("all.yaml", starter.replace(/^( *)# (?=sweep|packet|code|weights|energy|- )/gm, "$1"));
  expect(JSON.parse(await output(everything, "--format", "json")).rows).toHaveLength(7 * 3 * 3);
  expect([
    (await inProcess(["init", study])).status,
    (await inProcess(["compare", study, "--out", study])).status,
  ]).toEqual([2, 2]);
  expect(readFileSync(study, "utf8")).toBe(starter);
});

test("init replaces a study with --force, and of schemas only its own", async () => {
  const [study, schema] = [write("old.yaml", "mine"), write("study.schema.json", '{ "title": "Mine" }')];
  expect((await inProcess(["init", join(folder, "other.yaml")])).status).toBe(0);
  expect(readFileSync(schema, "utf8")).toBe('{ "title": "Mine" }');
  expect((await inProcess(["init", study, "--force"])).status).toBe(0);
  expect([readFileSync(study, "utf8"), readFileSync(schema, "utf8")]).toEqual([
    expect.stringContaining("waveforms:"),
    expect.stringContaining('"modes"'),
  ]);
});

test("another study is not replaced by a table, and warnings go to standard error", () => {
  const content = "numerology: 802.11a\nwaveforms: [{ type: ofdm, rx: { detecter: N } }]";
  const [a, b] = [write("a.yaml", content), write("b.yaml", content)];
  const { status, stdout, stderr } = spectrocomp(["compare", a, "-o", b]);
  expect([status, stdout, readFileSync(b, "utf8")]).toEqual([2, "", content]);
  expect(stderr).toMatch(/^warning: .*a.yaml, line 2: the stage "detecter".*\nerror: .*b.yaml: .*--force/);
});
