import { writeFileSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { crossingOf, meetsRequirement } from "../../src/analysis/requirement.js";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { savedReport, savedResults } from "../../src/report/saved-results.js";
import { defineStudy, loadStudy } from "../../src/study/study.js";
import { compare } from "../../src/tasks/compare.js";
import { simulate } from "../../src/tasks/simulate.js";
import { verdict } from "../../src/tasks/verdict.js";
import { verdictFinding } from "../../src/views/findings/verdict.js";
import { toPlainText } from "../../src/views/parts/plain.js";
import { blerChart, requiredSnrChart } from "../../src/views/reliability/charts.js";
import { requirementReport } from "../../src/views/reliability/requirement.js";
import { packetTimeline } from "../../src/views/reliability/timeline.js";
import { requiredSnrTable } from "../../src/views/verdict/required-snr.js";
import { verdictSections } from "../../src/views/verdict/sections.js";

const spaced = (words) => words.replace(/\s/g, " ");
const folder = mkdtempSync(join(tmpdir(), "reliability-"));

/** The PER falls tenfold with each 2 dB, so it is 10⁻³ at 6 dB above `from`. */
function curveFrom(from) {
  const file = join(folder, `${from}.csv`);
  writeFileSync(file, `SNR,PER\n${from},1\n${from + 12},1e-6\n`);
  return file;
}

/** A packet is one symbol of 4 µs. At 1 GOPS, Light computes for 1 µs and Heavy for 10 µs. */
const STUDY = {
  numerology: "802.11a",
  packetBytes: 6,
  processors: [
    { name: "fast", power: "1 GOPS" },
    { name: "slow", power: "10 MOPS" },
  ],
  harq: { transmissions: 4, delay: "2 us" },
  target: { bler: 1e-3, latency: "15 us" },
  simulation: { snr: [0, 5, 10] },
  waveforms: [
    { name: "Light", bits: "D", rx: { work: "1000" }, curve: curveFrom(4) },
    { name: "Heavy", bits: "D", rx: { work: "10000" }, curve: curveFrom(0) },
  ],
};

describe("a verdict with a target", () => {
  let result;
  beforeAll(async () => {
    result = await verdict(STUDY);
  });

  // Light fits two transmissions, 5 + 2 + 5 µs, which are worth 3.01 dB: it needs 4 + 6 − 3.01 dB. Heavy fits one, and needs 6 dB.
  test("the finding leads with the gain, and says where nothing fits the deadline", () => {
    const { lead, details } = verdictFinding(result);
    expect(spaced(lead)).toBe(
      "To reach a BLER of at most 0.001 within 15 µs, Heavy needs up to 1 dB less SNR than Light.",
    );
    expect(details.map(spaced)).toContain(
      "On processor “slow”, no mode fits the deadline. The shortest latency is 104 µs, with Light.",
    );
  });

  test("the table gives the least SNR, the gain and the transmissions, and flags what is undecided", () => {
    const requiredSnr = result.requiredSnr.map((row, index) => ({ ...row, undecided: index === 0 }));
    const table = requiredSnrTable({ title: "", requiredSnr });
    expect(table.data().slice(0, 2)).toMatchObject([
      { Waveform: "Light", "Least SNR (dB)": expect.closeTo(7), "Transmissions allowed": 2, Undecided: true },
      { Waveform: "Heavy", "Least SNR (dB)": expect.closeTo(6), "Gain (dB)": expect.closeTo(1), Undecided: false },
    ]);
    expect(toPlainText(table)).toMatch(/Light .*\?[^]*‡ No mode fits the deadline.*\? A mode that might do better/);
  });

  test("the timeline has each transmission, its computing and the wait between them", () => {
    const phases = packetTimeline(result)
      .data()
      .filter((row) => row.Waveform === "Light" && row.Processor === "fast");
    expect(phases.map((row) => Math.round(1e6 * row["End (s)"]))).toEqual([4, 5, 7, 11, 12]);
  });

  test("the BLER is that after the transmissions which the processor allows", () => {
    const light = blerChart(result)
      .data()
      .filter((row) => row.Waveform === "Light" && row["SNR (dB)"] === 5);
    expect(light.map(({ BLER }) => BLER)).toEqual([expect.closeTo(10 ** (-(5 + 3.0103 - 4) / 2), 5)]);
  });

  test("more processing power never asks for more SNR, and every chart draws", async () => {
    const levels = requiredSnrChart(result).spec.data.values.flatMap(({ waveform, y }) =>
      waveform === "Heavy" ? y : [],
    );
    expect(levels).toEqual(levels.toSorted((a, b) => b - a));
    expect(new Set(levels).size).toBeGreaterThan(1);
    const [{ id, views }] = verdictSections(result);
    const charts = views.filter(({ kind }) => kind === "chart");
    expect([id, ...charts.map(({ id }) => id)]).toEqual([
      "reliability",
      "bler",
      "packet-timeline",
      "required-snr-power",
      "required-snr-deadline",
    ]);
    for (const chart of charts) expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("its least SNR can be set beside a requirement", () => {
    const study = defineStudy({ ...STUDY, report: { requirement: { snr: "6.5 dB" } } });
    const saved = { verdicts: [result], simulations: [] };
    const { section } = requirementReport([{ study, saved }], false);
    expect(section.views[1].data().map(({ Met }) => Met)).toEqual([false, true, false, false]);
  });
});

describe("a requirement on throughput", () => {
  const samples = [0.4, 0.6, 0.8].map((value, snr) => ({ snr, value, low: value - 0.05, high: value + 0.05 }));

  test("is met only if the whole confidence interval meets it", () => {
    const crossing = crossingOf(samples, 0.7);
    expect(crossing).toEqual({ snr: expect.closeTo(1.5), low: expect.closeTo(1.25), high: expect.closeTo(1.75) });
    expect([1, 1.6, 2].map((required) => meetsRequirement(crossing, required))).toEqual([false, null, true]);
  });

  test("is not decided beyond the SNRs that were simulated", () => {
    expect([-1, 0].map((required) => meetsRequirement(crossingOf(samples, 0.2), required))).toEqual([null, true]);
    expect([2, 3].map((required) => meetsRequirement(crossingOf(samples, 0.9), required))).toEqual([false, null]);
  });

  test("shows another study's case in the same table", async () => {
    const caseOf = async (name, snr, more = {}) => {
      const [file, out] = [join(folder, `${name}.json`), join(folder, `${name}-run.json`)];
      const simulation = { snr: [4, 5, 6, 7], minPacketErrors: 400 };
      const report = { requirement: { snr, throughput: "70%" }, ...more };
      const study = { numerology: "802.11a", packetBytes: 6, waveforms: [{ name, type: "ofdm" }], simulation, report };
      await simulate(study, { out, threads: 1 });
      writeFileSync(file, JSON.stringify({ ...study, results: out }));
      return file;
    };
    await caseOf("Strict", 4);
    const { finding, sections, files } = savedReport(compare(await caseOf("Loose", 6, { cases: ["Strict.json"] })));
    expect(spaced(finding.lead)).toMatch(
      /^Strict misses its requirement\. Loose meets its requirement, with a margin of 1\.\d dB\.$/,
    );
    // 48 BPSK bits all arrive 7 times in 10 at a BER of 0.0074, which is Q(√(2·SNR)) at 4.73 dB.
    expect(Math.abs(sections[0].views[1].data()[0]["Needed (dB)"] - 4.73)).toBeLessThan(0.2);
    expect(files).toContain(join(folder, "Strict-run.json"));
  });

  test("is refused without a saved simulation", () => {
    const study = { numerology: "802.11a", waveforms: ["ofdm"], report: { requirement: { snr: 3, throughput: 0.7 } } };
    expect(() => savedReport(compare(study))).toThrow(/needs a saved simulation/);
  });
});

test("the saved results of the six conformance cases cover their studies, and meet the requirements", () => {
  expect(savedReport(compare("reports/nr-conformance.yaml")).finding.lead).toMatch(
    /^All 6 cases meet their requirements/,
  );
});

test("the shipped study of short packets opens, and its finding names the processors that cannot meet the target", () => {
  const [saved] = savedResults(loadStudy("reports/short-packets.yaml")).verdicts;
  const { details } = verdictFinding(saved);
  for (const { name } of saved.study.processors) {
    const fails = saved.requiredSnr.every(({ processor, snr }) => processor !== name || snr === null);
    expect(
      details.some((line) => line.includes(name) && line.includes("no mode meets the target")),
      name,
    ).toBe(fails);
  }
  for (const { waveform, processor, snr } of saved.rows.filter(({ scGoodput }) => scGoodput > 0)) {
    const least = saved.requiredSnr.find((one) => one.waveform === waveform && one.processor === processor);
    expect(least.snr).toBeLessThanOrEqual(snr);
  }
});
