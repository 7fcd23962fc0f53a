// HARQ, deadlines and the least SNR.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineStudy, simulate, verdict } from "../../src/index.js";
import { savedVerdict } from "../../src/tasks/verdict.js";
import { scratch } from "../command.js";
import { inProcess } from "../in-process.js";
import { bpskPer } from "./closed-forms.js";

const { folder, write } = scratch();
const judge = (study, options) =>
  verdict({ numerology: "802.11a", packetBytes: 6, ...study }, { threads: 1, ...options });

describe("with a curve", () => {
  // The PER is 1 over the SNR as a ratio. A packet is one symbol of 4 µs, and takes 1 µs or 6 µs to receive.
  const waveforms = [
    { name: "Mine", bits: 48, rx: { all: 6000 }, curve: write("curve.csv", "SNR,PER\n0,1\n60,1e-6\n") },
  ];
  const processors = [
    { name: "Fast", power: "6 GIPS" },
    { name: "Slow", power: "1 GIPS" },
  ];
  const study = { waveforms, processors, simulation: { snr: [10] }, harq: { transmissions: 4, delay: "2 us" } };
  const near = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, expect.closeTo(value, 9)]));

  test("a faster processor fits more transmissions before the deadline", async () => {
    const { rows } = await judge({ ...study, target: { latency: "20 us" } });
    const [per, transmissions] = [0.1 / 3, 1 + 0.1 + 0.05];
    expect(rows).toMatchObject([
      near({
        maxTransmissions: 3,
        latency: 19e-6,
        per,
        transmissions,
        scGoodput: ((1 - per) * 48) / 100 / transmissions,
      }),
      near({ maxTransmissions: 1, latency: 10e-6, per: 0.1, transmissions: 1, scGoodput: (0.9 * 48) / 200 }),
    ]);
  });

  test("a mode that misses the target delivers nothing, and the least SNR is found off the list", async () => {
    const better = { ...waveforms[0], name: "Better", curve: undefined, requiredSnr: 7.23 };
    const target = { latency: "20 us", bler: 0.05 };
    const result = await judge({ ...study, waveforms: [...waveforms, better], target });
    expect(result.rows.map(({ scGoodput }) => scGoodput > 0)).toEqual([true, true, false, true]);
    // 10·log₁₀(20/3) = 8.24 and 10·log₁₀ 20 = 13.01; 7.23 − 10·log₁₀ 3 = 2.46.
    expect(result.requiredSnr.map(({ snr, gain }) => [snr, gain])).toEqual([
      [8.3, 0],
      [2.5, 5.8],
      [13.1, 0],
      [7.3, 5.8],
    ]);
    const onFast = result.requiredSnrByDeadline.filter((row) => row.processor === "Fast" && row.waveform === "Mine");
    expect(onFast.map(({ snr }) => snr)).toEqual([13.1, 13.1, 10, 8.3, 7, 7, 7]);
    expect([result.requiredSnrByPower[0].snr, result.requiredSnrByPower.at(-2).snr]).toEqual([null, 8.3]);
  });

  test("where no mode fits the deadline, the command says so, with the shortest latency", async () => {
    const late = { numerology: "802.11a", packetBytes: 6, ...study, target: { latency: "8 us", bler: 0.5 } };
    const { stdout, stderr } = await inProcess([
      "verdict",
      write("late.json", JSON.stringify(late)),
      "--format",
      "json",
    ]);
    const { rows, requiredSnr } = JSON.parse(stdout);
    expect([rows[1].scGoodput, rows[1].maxTransmissions, requiredSnr[1].snr]).toEqual([0, 0, null]);
    expect(stderr).toMatch(
      /No mode of "Mine" fits the deadline of 8.µs on processor "Slow". The shortest latency is 10.µs/,
    );
  });
});

describe("with uncoded BPSK in AWGN", () => {
  const study = { waveforms: ["ofdm"], processors: ["ideal"] };

  test("simulate's HARQ loses what twice the SNR does, and stops at the deadline", async () => {
    const given = { numerology: "802.11a", packetBytes: 6, ...study, harq: { transmissions: 2 } };
    const rowOf = async (more) =>
      (await simulate({ ...given, ...more, simulation: { snr: [1], maxBits: 4e5 } })).rows[0];
    const [row, cut] = [await rowOf(), await rowOf({ target: { latency: "5 us" } })];
    expect(row.transmissions).toBeCloseTo(1 + bpskPer(1, 48), 1);
    // A packet that the first transmission delivers is not sent again, so this is an upper bound.
    expect(row.per / bpskPer(4.01, 48)).toBeCloseTo(0.98, 1);
    expect(row.scGoodput).toBeCloseTo((0.6 * (1 - row.per)) / row.transmissions, 12);
    expect([cut.per, cut.transmissions]).toEqual([expect.closeTo(row.transmissions - 1, 12), 1]);
  });

  test("the least SNR is that of the closed form, and a saved verdict has it", async () => {
    const [given, out] = [
      { ...study, target: { bler: 0.01 }, simulation: { snr: [7, 9] } },
      join(folder, "least.json"),
    ];
    const { rows, requiredSnr } = await judge(given, { out });
    expect([bpskPer(7.9, 48) > 0.01, bpskPer(8, 48) < 0.01]).toEqual([true, true]);
    expect([8, 8.1]).toContain(requiredSnr[0].snr);
    expect(rows.map(({ scGoodput, undecided }) => [scGoodput > 0, undecided])).toEqual([
      [false, false],
      [true, false],
    ]);
    const saved = savedVerdict(defineStudy({ numerology: "802.11a", packetBytes: 6, ...given }), out);
    expect(saved.requiredSnr).toEqual(requiredSnr);
  });

  test("a mode that loses no packet in too few is undecided, and is not counted", async () => {
    const { rows, requiredSnr, warnings } = await judge({
      ...study,
      target: { bler: 1e-5 },
      simulation: { snr: [20], maxBits: 1e5 },
    });
    expect(rows).toMatchObject([{ per: 0, scGoodput: 0, scGoodputHigh: 0, undecided: true }]);
    expect(requiredSnr).toMatchObject([{ snr: null, undecided: true }]);
    expect(warnings).toEqual([expect.stringMatching(/neither accepted nor ruled out.*maxBits/)]);
  });
});

test("simulate says that it does not use a waveform's own error rates", async () => {
  const waveforms = [{ name: "Mine", type: "ofdm", requiredSnr: 3 }];
  const { warnings } = await simulate({ numerology: "802.11a", waveforms, simulation: { maxBits: 100 } });
  expect(warnings).toEqual([expect.stringMatching(/does not use the curve or requiredSnr of "Mine".*verdict/)]);
});
