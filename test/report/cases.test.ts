import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { savedReport } from "../../src/report/saved-results.js";
import { compare } from "../../src/tasks/compare.js";
import { simulate } from "../../src/tasks/simulate.js";
import { verdict } from "../../src/tasks/verdict.js";
import { plainText } from "../../src/views/parts/text.js";

const folder = mkdtempSync(join(tmpdir(), "cases-"));
const spaced = (words) => plainText(words).replace(/\s/g, " ");

/** Waveforms A and B carry so many bits on each subcarrier, from 5 dB. */
async function saved(title, [a, b], snr, cases = undefined) {
  const [file, out] = [join(folder, `${title}.json`), join(folder, `${title}-run.json`)];
  const waveforms = Object.entries({ A: a, B: b }).map(([name, bits]) => ({
    ...{ name, bits: `${bits} D`, requiredSnr: 5, rx: { work: "N" } },
  }));
  const study = {
    title,
    numerology: "802.11a",
    packetBytes: 1440,
    processors: ["ideal"],
    simulation: { snr },
    waveforms,
  };
  await verdict(study, { out, threads: 1 });
  writeFileSync(file, JSON.stringify({ ...study, results: out, report: { cases } }));
  return file;
}

test("a case with a verdict is set beside the report's own, where both have the same point", async () => {
  await saved("Changed", [4, 5], [0, 10, 30]);
  const { sections, finding, files } = savedReport(compare(await saved("Own", [5, 4], [0, 10, 20], ["Changed.json"])));
  const [, words, table] = sections.find(({ id }) => id === "variants").views;
  expect(spaced(words.text)).toMatch(
    /changes by −20% for A and \+25% for B\. The leaders are the same in 1 of the 2 cases.*A delivers 25% more than B\. In the variant, B delivers 25% more than A\./,
  );
  expect(table.rows).toEqual([
    [0, null, null, null, null],
    [10, expect.closeTo(-20), expect.closeTo(25), "A +25%", "B +25%"],
  ]);
  expect(spaced(finding.lead)).toMatch(/The largest lead of A is lost in the variant “Changed”\.$/);
  expect(files).toContain(join(folder, "Changed-run.json"));
});

test("a variant that shares no point is refused", async () => {
  await saved("Apart", [1, 2], [30]);
  const file = await saved("Alone", [1, 2], [10], ["Apart.json"]);
  expect(() => savedReport(compare(file))).toThrow(/no row in common/);
});

test("a case with an amplifier adds its net gain", async () => {
  const [file, out] = [join(folder, "gain.json"), join(folder, "gain-run.json")];
  const simulation = { amplifier: "rapp", snr: [8, 11, 14, 17], minPacketErrors: 100, maxBits: 2e5 };
  const study = { numerology: "802.11a", packetBytes: 6, waveforms: ["ofdm", "dft-s-ofdm"], simulation };
  await simulate(study, { out, threads: 1 });
  writeFileSync(file, JSON.stringify({ ...study, results: out }));
  const { sections, finding } = savedReport(compare(await saved("Uplink", [1, 2], [10], ["gain.json"])));
  expect(sections.map(({ id }) => id)).toContain("net-gain");
  expect(spaced(finding.details.at(-1))).toMatch(/DFT-s-OFDM has a net gain of \d\.\d dB over OFDM/);
});

test("with leastSnr: false, a target holds for the goodput and no least SNR is sought", async () => {
  const study = (target) => ({
    ...{ numerology: "802.11a", packetBytes: 12, simulation: { snr: [7], precision: 0.1 }, target },
    waveforms: [{ type: "ofdm", modes: { M: [2, 4] } }],
  });
  // At 7 dB, BPSK loses 7% of these packets and QPSK 70%.
  const result = await verdict(study({ bler: 0.2, leastSnr: false }), { threads: 1 });
  expect([result.rows[0].mode, result.requiredSnr]).toEqual(["BPSK", undefined]);
  await expect(verdict(study({ latency: "1 ms", leastSnr: false }))).rejects.toThrow(/nothing without bler/);
});
