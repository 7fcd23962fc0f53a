import { expect, test } from "vitest";
import { simulate } from "../../../../src/tasks/simulate.js";
import { range, sum } from "../../probe.js";

async function rowsOf(waveform, simulation) {
  return (await simulate({ numerology: "802.11a", waveforms: [waveform], simulation }, { threads: 1 })).rows;
}

/** The Gaussian tail, by Craig's integral. */
const Q = (x) =>
  sum(range(200).map((at) => Math.exp(-(x ** 2) / 2 / Math.sin((Math.PI * (at + 0.5)) / 400) ** 2))) / 400;

test("16-PSK matches AFF3CT's reference curve at 8 dB, and the closed form at 14 dB", async () => {
  const [low, high] = await rowsOf({ type: "ofdm", M: "16-PSK" }, { ebN0: [8, 14], maxBits: 4e6 });
  expect(low.ber).toBeCloseTo(4.1e-2, 2.9);
  expect(high.ber / (Q(Math.sqrt(8 * 10 ** 1.4) * Math.sin(Math.PI / 16)) / 2)).toBeCloseTo(1, 1);
});

test("QPSK and BPSK by name are the links of 4 and 2", async () => {
  const counts = async (M) => (await rowsOf({ type: "dm-ofdm", n: 4, M }, { ebN0: [3], maxBits: 1e4 }))[0].bitErrors;
  expect([await counts("QPSK"), await counts("BPSK")]).toEqual([await counts(4), await counts(2)]);
});

test("Mao's constellations need about 0.8 dB more than the shifted pair", async () => {
  const ber = async (constellations, ebN0) =>
    (await rowsOf({ type: "dm-ofdm", n: 4, M: 4, constellations }, { ebN0: [ebN0], maxBits: 3e6 }))[0].ber;
  const shifted = await ber("shifted", 8);
  expect(await ber("mao", 8.5)).toBeGreaterThan(shifted);
  expect(await ber("mao", 9.2)).toBeLessThan(shifted);
});

test("modes range over the detector, and top-k loses to llr", async () => {
  const waveform = { type: "ofdm-im", n: 4, k: 2, modes: { detector: ["llr", "top-k"] } };
  const [llr, topK] = await rowsOf(waveform, { ebN0: [4], maxBits: 1e6, detector: "ml" });
  expect(topK.berLow).toBeGreaterThan(llr.berHigh);
  const [ofStudy] = await rowsOf({ type: "ofdm-im", n: 4, k: 2 }, { ebN0: [4], maxBits: 1e6, detector: "top-k" });
  expect(ofStudy.bitErrors).toBe(topK.bitErrors);
});

test("MM-OFDM-IM with two modes of BPSK meets its union bound", async () => {
  // Its 8 signals are biorthogonal in 4 dimensions: 6 neighbours at a squared distance of 2·Es, with Es = 3·Eb.
  const [{ packets, packetErrors }] = await rowsOf(
    { type: "mm-ofdm-im", n: 2, detector: "ml" },
    { ebN0: [7], maxBits: 1e7 },
  );
  const unionBound = 24 * 6 * Q(Math.sqrt(3 * 10 ** 0.7));
  expect(packetErrors / packets / unionBound).toBeGreaterThan(0.88);
  expect(packetErrors / packets / unionBound).toBeLessThan(1.08);
});
