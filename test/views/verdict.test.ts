import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { paretoFront } from "../../src/analysis/pareto.js";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { defineStudy } from "../../src/study/study.js";
import { verdict } from "../../src/tasks/verdict.js";
import { compare } from "../../src/tasks/compare.js";
import { ownCurvesChart } from "../../src/views/comparison/own-curves.js";
import { findingText } from "../../src/views/findings/finding.js";
import { verdictFinding } from "../../src/views/findings/verdict.js";
import { spread } from "../../src/views/parts/marks.js";
import { splitShared } from "../../src/views/parts/modes.js";
import { toPlainText } from "../../src/views/parts/plain.js";
import { viewsOf } from "../../src/views/showable.js";
import { withChosenModes } from "../../src/views/verdict/chosen-modes.js";
import { verdictFront } from "../../src/views/verdict/front.js";
import { verdictChart, verdictPowerChart, verdictSpeedChart } from "../../src/views/verdict/goodput.js";
import { verdictMap } from "../../src/views/verdict/map.js";
import { verdictSections } from "../../src/views/verdict/sections.js";
import { verdictSummary } from "../../src/views/verdict/summary.js";
import { verdictTable } from "../../src/views/verdict/table.js";

const own = (name, cost, modes) => ({
  name,
  params: { b: 1 },
  bits: "D b",
  tx: { work: "0" },
  rx: { work: cost },
  modes,
});
const STEPS = [
  { b: 1, requiredSnr: 5 },
  { b: 2, requiredSnr: 15 },
];
/** On 802.11a a bit on each subcarrier is 12 Mb/s. A and its twin tie; Heavy needs less SNR, and 1 GOPS. */
const STUDY = {
  numerology: "802.11a",
  packetBytes: 1200,
  processors: ["ideal"],
  simulation: { snr: [0, 5, 10, 15] },
  waveforms: [own("A", "40", STEPS), own("Twin, of A", "40", STEPS), own("Heavy", "4000", [{ b: 2, requiredSnr: 10 }])],
};
const spaced = (words) => words.replace(/\s/g, " ");
const layers = (spec) => (spec.layer ? spec.layer.flatMap(layers) : [spec]);
const valuesWith = ({ spec }, field) => layers(spec).find(({ data }) => field in (data?.values[0] ?? {})).data.values;
let result;

beforeAll(async () => {
  result = await verdict(STUDY);
});

test("the finding calls a tie a tie, and gives the largest lead with its mode and PER", () => {
  const text = spaced(findingText(verdictFinding(result)));
  expect(text).toContain(
    "nothing is delivered at 0 dB; A and “Twin, of A” tie at 5 dB; Heavy delivers most at 10 dB; A, “Twin, of A” and Heavy tie at 15 dB.",
  );
  expect(text).toContain("at 10 dB: 24 Mb/s with b = 2 (PER 0), against 12 Mb/s for A with b = 1 (PER 0).");
  expect(text).toContain("Heavy had only one mode");
  expect(text).toMatch(
    /Processor: “ideal”.*Packet: 1200 bytes.*are the study’s own.*All waveforms: uncoded\. A and “Twin, of A”: b = 1 or b = 2/,
  );
});

test("of many cases, the finding gives the bounds of each waveform's wins", async () => {
  const slow = ["1", "2", "3"].map((name) => ({ name, txPower: `${name} MIPS`, rxPower: `${name} MIPS` }));
  const simulation = { snr: [0, 5, 10, 12, 15] };
  const { details } = verdictFinding(await verdict({ ...STUDY, simulation, processors: ["ideal", ...slow] }));
  expect(details.map(spaced)).toContain("Heavy leads only from 10 to 12 dB and on processor “ideal”.");
  expect(details).toContain("A and “Twin, of A” never lead alone.");
});

test("the tables mark ties and give rates", () => {
  const { columns, rows } = verdictTable({ title: "", rows: result.rows });
  const ranks = rows.map((row) => row[columns.findIndex(({ label }) => label === "Rank")]);
  expect(ranks).toEqual([null, null, null, "1=", "1=", null, "2=", "2=", "1", "1=", "1=", "1="]);
  expect(verdictSummary(result).rows[2].slice(0, 4)).toEqual([
    10,
    { value: expect.closeTo(12), strong: false },
    { value: expect.closeTo(12), strong: false },
    { value: expect.closeTo(24), strong: true },
  ]);
});

test("Shannon's limit is log₂(1 + SNR) on 48 subcarriers in each 4 µs of 20 MHz", () => {
  const limit = layers(verdictChart(result).spec).find(({ mark }) => mark.type === "line").data.values;
  expect(limit.length).toBeGreaterThan(10);
  for (const { x, y } of limit) expect(y).toBeCloseTo(0.6 * Math.log2(1 + 10 ** (x / 10)));
});

test("the leading mode's bar spans the SNRs at which it leads, and gives its PER", () => {
  const bars = valuesWith(verdictChart(result), "align");
  expect(bars.map(({ label, from, to }) => [spaced(label), from, Math.min(to, 15)])).toEqual([
    ["A: b = 1 (PER 0)", expect.closeTo(2.5), expect.closeTo(7.5)],
    ["Heavy: b = 2 (PER 0)", expect.closeTo(7.5), expect.closeTo(12.5)],
    ["A: b = 2 (PER 0)", expect.closeTo(12.5), 15],
  ]);
});

test("a required SNR is a step at that very SNR, and not a ramp between two that were tried", async () => {
  const stepped = await verdict({ ...STUDY, waveforms: [own("A", "0", [{ b: 1, requiredSnr: 7 }])] });
  // 48 bits in 4 µs and 20 MHz.
  expect(verdictChart(stepped).spec.data.values.map(({ x, y }) => [x, Number(y.toFixed(6))])).toEqual([
    [0, 0],
    [5, 0],
    [7, 0],
    [7, 0.6],
    [10, 0.6],
    [15, 0.6],
  ]);
});

test("the user's curves are drawn against the SNR, and no caption names a channel for them", async () => {
  const curve = join(mkdtempSync(join(tmpdir(), "curve-")), "curve.csv");
  writeFileSync(curve, "Eb/N0,PER\n0,0.5\n4,0.01\n");
  const study = {
    ...STUDY,
    waveforms: [own("Mine", "0", [{ b: 2, curve }]), own("Step", "0", [{ b: 1, requiredSnr: 5 }])],
  };
  const [mine, step] = [
    ownCurvesChart({ study: defineStudy(study) }).data(),
    ownCurvesChart({ study: defineStudy(study) }).spec.data.values.slice(2),
  ];
  // Two bits on a subcarrier put the SNR 3.01 dB above Eb/N0.
  expect(mine.slice(0, 2)).toMatchObject([
    { "SNR (dB)": expect.closeTo(3.01), PER: 0.5 },
    { "SNR (dB)": expect.closeTo(7.01), PER: 0.01 },
  ]);
  expect(step.map(({ x }) => x)).toEqual([5, 5]);
  const views = verdictSections(await verdict(study)).flatMap(({ views }) => views);
  expect(views.map(toPlainText).join(" ")).not.toMatch(/white|AWGN|CSI/);
});

test("a caveat shows in the tables and the map, and keeps its lead out of the headline", () => {
  const qualify = (row) =>
    row.waveform === "Heavy" && row.snr === 10 ? { ...row, caveats: ["costs"] } : { ...row, caveats: [] };
  const open = { ...result, rows: result.rows.map(qualify), powerRows: result.powerRows.map(qualify) };
  expect(verdictFinding(open).lead).toMatch(
    /no waveform has a lead that holds\. The only lead depends on the cost model\.$/,
  );
  for (const table of [verdictTable({ title: "", rows: open.rows }), verdictSummary(open)]) {
    expect(toPlainText(table)).toMatch(/Caveats[^]*10 .*costs[^]*Caveat “costs”/);
  }
  expect(valuesWith(verdictMap(open), "words").some(({ words }) => /^Heavy .*\*$/.test(words))).toBe(true);
  expect(verdictMap(open).caption).toContain("A lead with a star depends on the cost model.");
});

test("in the map a tie shares its cell, and the heavy waveform wins only with the power for it", () => {
  const slices = valuesWith(verdictMap(result), "words");
  const cell = (column, power) =>
    slices.filter(({ x, y }) => Math.floor(x) === column && result.powers[y] === power).map(({ waveform }) => waveform);
  expect([cell(0, 1e9), cell(2, 2e8), cell(2, 1e9)]).toEqual([[], ["A", "Twin, of A"], ["Heavy"]]);
});

test("the front is the modes that no other betters in both respects", () => {
  const modes = Array.from({ length: 60 }, (_, i) => ({
    instructionsPerBit: 1 + ((i * 37) % 23),
    requiredSnr: (i * 53) % 61,
  }));
  const betters = (a, b) => a !== b && a.instructionsPerBit <= b.instructionsPerBit && a.requiredSnr <= b.requiredSnr;
  expect(
    new Set(
      paretoFront(
        modes,
        (mode) => mode.instructionsPerBit,
        (mode) => -mode.requiredSnr,
      ),
    ),
  ).toEqual(new Set(modes.filter((mode) => !modes.some((other) => betters(other, mode)))));
});

test("show gives the finding, a picture of each kind and the table, and all of them draw", async () => {
  const views = viewsOf(result);
  const charts = views.filter(({ kind }) => kind === "chart");
  expect(charts.map(({ id }) => id)).toEqual(["verdict", "verdict-map", "verdict-power", "verdict-front"]);
  expect(toPlainText(views[0])).toMatch(/^With each waveform in its best mode/);
  for (const chart of charts) expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
});

test("one waveform at one SNR, where nothing arrives, still draws", async () => {
  const dead = await verdict({ ...STUDY, simulation: { snr: [0] }, waveforms: [own("A", "0", STEPS)] });
  expect(verdictFinding(dead).lead).toMatch(/^No packet arrives/);
  for (const draw of [verdictChart, verdictPowerChart, verdictMap, verdictFront]) {
    expect(await chartSvg(draw(dead))).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("several speeds add a map over speed, and every view of the report has its own id", async () => {
  const channel = { profile: "EVA", speed: ["3 km/h", "500 km/h"], carrier: "4 GHz" };
  const moving = await verdict({ ...STUDY, simulation: { ...STUDY.simulation, channel } });
  const ids = verdictSections(moving).flatMap(({ views }) => views.flatMap(({ id }) => id ?? []));
  expect(ids).toEqual(expect.arrayContaining(["verdict-speed", "verdict-speed-map", "verdict-2", "verdict-map-2"]));
  expect(new Set(ids).size).toBe(ids.length);
  expect(spaced(await chartSvg(verdictMap(moving, { over: "speed" })))).toMatch(/3 km\/h.*500 km\/h.*Heavy \+\d+%/);
  const speeds = verdictSpeedChart(moving, { snr: 10 }).spec.data.values.filter(({ waveform }) => waveform === "Heavy");
  expect(speeds.map(({ x, y }) => [x, y])).toEqual([3, 500].map((x) => [expect.closeTo(x), expect.closeTo(1.2)]));
  for (const view of verdictSections(moving).flatMap(({ views }) => views.filter(({ id }) => id))) {
    expect(view.data()[0], view.id).toMatchObject({
      "Speed (km/h)": expect.any(Number),
      Waveform: expect.any(String),
      Mode: expect.any(String),
    });
  }
  expect(spaced(verdictChart(moving, { speed: "500 km/h" }).caption)).toContain("at 500 km/h");
  expect(() => verdictChart(moving, { speed: "50 km/h" })).toThrow(/no speed "50 km\/h"/);
});

test("of many modes a report keeps the chosen ones, and the equitable power stays as it was", async () => {
  // Each further bit needs 3 dB more, and costs more. The last mode sets the equitable power to receive, and the first that to send.
  const modes = Array.from({ length: 20 }, (_, index) => ({ b: index + 1, requiredSnr: 3 * index }));
  const many = await verdict({
    ...STUDY,
    processors: ["equitable"],
    simulation: { snr: [4, 10] },
    waveforms: [own("A", "10 b", modes)],
  });
  const { rows } = compare(withChosenModes(many.study, many));
  expect(rows.map(({ mode }) => mode)).toEqual(["b = 1", "b = 2", "b = 4", "b = 20"]);
  expect(rows[1]).toEqual(compare(many.study).rows[1]);
});

test("a part that the verdict lacks is refused, with those that it has", () => {
  expect(() => verdictPowerChart(result, { snr: 7 })).toThrow(/no SNR of 7 dB.*0, 5, 10, 15/);
  expect(() => verdictMap(result, { over: "speed" })).toThrow(/only one speed/);
});

test("labels lose what they share, and keep apart", () => {
  const modes = { M: [2, 4], equalizer: ["banded", "one-tap"], code: ["LDPC 1/2", "LDPC 3/4"] };
  const all = defineStudy({ ...STUDY, waveforms: [{ type: "ofdm", modes }] }).waveforms[0].modes;
  const those = (pattern) => all.filter(({ mode }) => pattern.test(mode));
  expect(splitShared(those(/BPSK.*banded/))).toEqual({
    shared: "BPSK, banded equalizer",
    rest: ["LDPC 1/2", "LDPC 3/4"],
  });
  expect(splitShared(those(/QPSK.*1\/2/))).toEqual({ shared: "QPSK, LDPC 1/2", rest: ["banded", "one-tap"] });
  expect(spread([0, 1, 50, 99, 100], 10, 100)).toEqual([0, 10, 50, 90, 100]);
});
