import { beforeAll, expect, test } from "vitest";
import { paretoFront } from "../../src/analysis/pareto.js";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { verdict } from "../../src/tasks/verdict.js";
import { findingText } from "../../src/views/findings/finding.js";
import { verdictFinding } from "../../src/views/findings/verdict.js";
import { toPlainText } from "../../src/views/parts/plain.js";
import { viewsOf } from "../../src/views/showable.js";
import { verdictFront } from "../../src/views/verdict/front.js";
import { verdictChart, verdictPowerChart } from "../../src/views/verdict/goodput.js";
import { splitShared, spread } from "../../src/views/verdict/labels.js";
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

test("the finding calls a tie a tie, and gives the widest lead with its mode", () => {
  const text = spaced(findingText(verdictFinding(result)));
  expect(text).toContain(
    "no packet got through at 0 dB; A and “Twin, of A” tie at 5 dB; Heavy delivers most at 10 dB; A, “Twin, of A” and Heavy tie at 15 dB.",
  );
  expect(text).toContain("Heavy leads by most at 10 dB: 24 Mb/s with b = 2, twice as much as A.");
  expect(text).toContain("Heavy had one setting only");
  expect(text).toMatch(
    /Processor: “ideal”.*Packet: 1200 bytes.*are the study’s own.*All waveforms: uncoded\. A and “Twin, of A”: b = 1 or b = 2/,
  );
});

test("of many cases, the finding gives the bounds of each waveform's wins", async () => {
  const slow = ["1", "2", "3"].map((name) => ({ name, txPower: `${name} MIPS`, rxPower: `${name} MIPS` }));
  const { details } = verdictFinding(await verdict({ ...STUDY, processors: ["ideal", ...slow] }));
  expect(details.slice(0, 2).map(spaced)).toEqual([
    "Heavy leads only at 10 dB and on processor “ideal”.",
    "A and “Twin, of A” never lead alone.",
  ]);
});

test("the tables mark ties and give rates", () => {
  const ranks = verdictTable({ title: "", rows: result.rows }).rows.map((row) => row.at(-1));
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

test("a mode's bar spans the SNRs at which it is chosen", () => {
  const bars = valuesWith(verdictChart(result), "dash").slice(0, 2);
  expect(bars.map(({ from, to }) => [from, Math.min(to, 15)])).toEqual([
    [expect.closeTo(2.5), expect.closeTo(12.5)],
    [expect.closeTo(12.5), 15],
  ]);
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
  expect(toPlainText(views[0])).toMatch(/^With each waveform at its best/);
  for (const chart of charts) expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
});

test("one waveform at one SNR, where nothing arrives, still draws", async () => {
  const dead = await verdict({ ...STUDY, simulation: { snr: [0] }, waveforms: [own("A", "0", STEPS)] });
  expect(verdictFinding(dead).lead).toMatch(/^No packet got through/);
  for (const draw of [verdictChart, verdictPowerChart, verdictMap, verdictFront]) {
    expect(await chartSvg(draw(dead))).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("several speeds add a map over speed, and every view of the report has its own id", async () => {
  const channel = { profile: "EVA", speed: ["3 km/h", "500 km/h"], carrier: "4 GHz" };
  const moving = await verdict({ ...STUDY, simulation: { ...STUDY.simulation, channel } });
  const ids = verdictSections(moving).flatMap(({ views }) => views.flatMap(({ id }) => id ?? []));
  expect(ids).toEqual(expect.arrayContaining(["verdict-speed-map", "verdict-2", "verdict-map-2"]));
  expect(new Set(ids).size).toBe(ids.length);
  expect(spaced(await chartSvg(verdictMap(moving, { over: "speed" })))).toMatch(/3 km\/h.*500 km\/h.*Heavy \+\d+%/);
  expect(verdictChart(moving, { speed: "500 km/h" }).caption).toContain("at 500 km/h");
  expect(() => verdictChart(moving, { speed: "50 km/h" })).toThrow(/no speed "50 km\/h"/);
});

test("a part that the verdict lacks is refused, with those that it has", () => {
  expect(() => verdictPowerChart(result, { snr: 7 })).toThrow(/no SNR of 7 dB.*0, 5, 10, 15/);
  expect(() => verdictMap(result, { over: "speed" })).toThrow(/only one speed/);
});

test("labels lose what they share, and keep apart", () => {
  expect(splitShared(["BPSK, LDPC 1/2, banded equalizer", "QPSK, LDPC 3/4, banded equalizer"])).toEqual({
    shared: "LDPC codes, banded equalizer",
    rest: ["BPSK 1/2", "QPSK 3/4"],
  });
  expect(splitShared(["BPSK, n = 4, convolutional 1/2, K = 3", "QPSK, n = 8, uncoded"])).toEqual({
    shared: "convolutional codes",
    rest: ["BPSK, n\u2009=\u20094, 1/2, K\u2009=\u20093", "QPSK, n\u2009=\u20098, uncoded"],
  });
  expect(spread([0, 1, 50, 99, 100], 10, 100)).toEqual([0, 10, 50, 90, 100]);
});
