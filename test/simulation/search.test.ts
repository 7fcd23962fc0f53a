// `modes: all` on a small space. search.proof.ts does the same on whole spaces, in more channels.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { RATE_LADDER } from "../../src/catalog/codes/code-type.js";
import { defineStudy, verdict } from "../../src/index.js";
import { mergeShards } from "../../src/simulation/merge.js";
import { carryOut } from "../../src/simulation/run.js";
import { qualityOf } from "../../src/simulation/search/quality.js";
import { verdictPolicy } from "../../src/simulation/verdict/policy.js";
import { prepareVerdict } from "../../src/tasks/selection.js";
import { savedVerdict } from "../../src/tasks/verdict.js";
import { scratch } from "../command.js";

const { folder } = scratch();
const study = {
  numerology: "802.11a",
  packetBytes: 40,
  processors: [
    { name: "Slow", power: "300 MIPS" },
    { name: "Fast", power: "50 GIPS" },
  ],
  waveforms: [{ type: "ofdm", code: { type: "ldpc", iterations: 7 }, modes: "all" }],
  simulation: { channel: "rayleigh", snr: [8, 20] },
};
const single = join(folder, "single.json");
let searched;
beforeAll(async () => void (searched = await verdict(study, { threads: 1, out: single })));

test("a quality is the SNR at which BPSK has that capacity", () => {
  // The limits of the binary-input AWGN channel at rates 1/2 and 1/3 are an Eb/N0 of 0.187 dB and −0.495 dB.
  expect(qualityOf(1 / 2) + 10 * Math.log10(2)).toBeCloseTo(0.187, 2);
  expect(qualityOf(1 / 3) + 10 * Math.log10(3)).toBeCloseTo(-0.495, 2);
});

test("it comes within 2% of the best of its modes written out, and keeps only a few", async () => {
  const code = { type: "ldpc", iterations: 7, rate: RATE_LADDER.filter((rate) => rate >= 0.2) };
  const waveforms = [{ type: "ofdm", modes: { M: [2, 4, "8-PSK", 16, 64, 256], code } }];
  const listed = await verdict({ ...study, waveforms }, { threads: 1 });
  for (const [index, { scGoodput }] of listed.rows.entries())
    expect(searched.rows[index].scGoodput).toBeGreaterThan(0.98 * scGoodput);
  expect(searched.searched.OFDM).toBeGreaterThan(500);
  expect(searched.modes.length).toBeLessThan(30);
  expect(readFileSync(single).length).toBeLessThan(5000);
});

test("an interrupted run and shards end with the same file", async () => {
  const [stopped, merged] = ["stopped", "merged"].map((name) => join(folder, `${name}.json`));
  const { selection } = prepareVerdict(defineStudy(study));
  const controller = new AbortController();
  const policy = verdictPolicy(selection, { index: 1, count: 1 });
  let steps = 0;
  const begin = (earlier) => {
    const session = policy.begin(earlier);
    return { ...session, work: (threads) => session.work(threads, () => ++steps === 9 && controller.abort()) };
  };
  const run = await carryOut({ ...policy, begin }, { out: stopped, threads: 1, signal: controller.signal });
  expect([run.finished, run.store.ids.length > 0]).toEqual([false, true]);
  await verdict(study, { threads: 1, out: stopped });
  const shards = [1, 2].map((index) => join(folder, `${index}.json`));
  for (const [place, out] of shards.entries())
    await carryOut(verdictPolicy(selection, { index: place + 1, count: 2 }), { out, threads: 1 });
  await mergeShards(shards, merged);
  for (const other of [stopped, merged]) expect(readFileSync(other, "utf8")).toBe(readFileSync(single, "utf8"));
});

test("a report has the same rows, and refuses a search that was made for other processors", () => {
  const { rows, powerRows } = savedVerdict(defineStudy(study), single);
  expect([rows, powerRows]).toEqual([searched.rows, searched.powerRows]);
  const other = defineStudy({ ...study, processors: [{ name: "Slow", power: "1 GIPS" }] });
  expect(() => savedVerdict(other, single)).toThrow(/does not cover/);
});

test("with a target, every chosen mode meets it, and so does that of the least SNR", async () => {
  const target = { bler: 0.05, latency: "100 us" };
  const given = { ...study, processors: study.processors.slice(1), target, simulation: { snr: [8], maxBits: 2e5 } };
  const { rows, requiredSnr } = await verdict(given, { threads: 1 });
  for (const row of [rows[0], requiredSnr[0]]) expect([row.per <= 0.05, row.latency <= 100e-6]).toEqual([true, true]);
  // 25 symbols of 48 subcarriers carry 320 bits, for which Shannon's limit is −6.9 dB.
  expect([rows[0].scGoodput > 0.8, requiredSnr[0].snr > -6.9, requiredSnr[0].snr < -2]).toEqual([true, true, true]);
});

test("in slow fading, one safe transmission is found where retransmissions only seem to give diversity", async () => {
  // Low rates fit the deadline once. Rates above 0.7 fit twice, but meet the same fade again.
  const bestOf = async (modes) => {
    const given = {
      ...{ numerology: "802.11a", packetBytes: 24, processors: ["ideal"], harq: { transmissions: 2, delay: "88 us" } },
      waveforms: [{ type: "ofdm", M: 2, code: { type: "ldpc", iterations: 10 }, equalizer: "one-tap", modes }],
      target: { bler: 0.1, latency: "136 us", leastSnr: false },
      simulation: { channel: { profile: "TDL-A", delaySpread: "1 ns", doppler: "1 Hz" }, snr: [5], precision: 0.1 },
    };
    return (await verdict(given, { threads: 1 })).rows[0].scGoodput;
  };
  const listed = await bestOf({ rate: [0.25] });
  expect([listed > 0, (await bestOf("all")) > 0.98 * listed]).toEqual([true, true]);
});

test.each([
  [{ waveforms: [{ type: "dm-ofdm", modes: "all" }] }, { exhaustive: true }, /too many to simulate each.*--exhaustive/],
  [{ waveforms: [{ type: "ofdm", M: 4, modes: "all" }], simulation: { amplifier: { aclr: 200 } } }, {}, /no back-off/],
])("%j is refused with %j", (change, options, message) =>
  expect(verdict({ ...study, ...change }, options)).rejects.toThrow(message),
);

test("waveforms that differ only in a fixed MIMO detector share no search, and are fair rivals", () => {
  const waveforms = ["zf", "lmmse"].map((name) => ({
    name,
    type: "ofdm",
    layers: 2,
    mimoDetector: name,
    modes: "all",
  }));
  const { channels } = prepareVerdict(defineStudy({ ...study, antennas: { tx: 2, rx: 2 }, waveforms })).selection;
  const [zf, lmmse] = channels[0].sets.map(({ space }) => space.key);
  expect(zf).not.toBe(lmmse);
  expect(channels[0].sets[0].lacks(channels[0].sets[1].waveform.space.links[0])).toBeUndefined();
});
