import { expect, test } from "vitest";
import { peakPowerAt } from "../../../src/phy/index.js";
import { peakPower } from "../../../src/tasks/peak-power.js";
import { peakPowerChart, peakPowerTable } from "../../../src/views/peak-power/views.js";
import { gridOf, linkFor, TRAIN } from "../moving.js";

const levels = (waveform, numerology, probabilities) =>
  peakPower({ numerology, waveforms: [waveform] }, { probabilities }).rows.map(({ papr }) => papr);

test.each([
  ["ofdm", 4, 9.77, 10.7],
  ["dft-s-ofdm", 4, 6.98, 7.54],
  ["dft-s-ofdm", 16, 7.81, 8.47],
])("%s with %i points on 64 subcarriers has the PAPR of a separate NumPy model", (type, M, ...expected) => {
  const found = levels({ type, M }, gridOf(64, 16), [0.01, 0.001]);
  expected.forEach((level, index) => expect(Math.abs(found[index] - level)).toBeLessThan(0.12));
});

test("two tones of one size peak at twice their mean power, and one tone at its mean", () => {
  expect(levels("ofdm", gridOf(16, 0, 2), [0.5])[0]).toBeCloseTo(10 * Math.log10(2), 3);
  expect(levels("ofdm", gridOf(16, 0, 1), [0.5])[0]).toBeCloseTo(0, 3);
});

test("OTFS goes from DFT-s-OFDM's peaks to OFDM's as its block grows, and AFDM has OFDM's", () => {
  const at = (waveform) => levels({ M: 4, ...waveform }, "802.11a", [0.02])[0];
  const [single, multiple] = [at({ type: "dft-s-ofdm" }), at({ type: "ofdm" })];
  const [one, two, many] = [1, 2, 32].map((L) => at({ type: "otfs", detector: "banded", L }));
  expect(one).toBeCloseTo(single, 3);
  expect(two).toBeGreaterThan(single + 0.5);
  expect(many).toBeCloseTo(multiple, 0);
  expect(at({ type: "afdm", equalizer: "banded" })).toBeCloseTo(multiple, 0);
});

test("a back-off is the same in every channel and for every receiver", () => {
  const link = linkFor({ type: "dft-s-ofdm", M: 4, equalizer: "banded" }, gridOf(64, 16), TRAIN);
  expect(peakPowerAt(link, 0.01)).toBe(levels({ type: "dft-s-ofdm", M: 4 }, gridOf(64, 16), [0.01])[0]);
});

test("modes that send the same signal share a curve and a line of the table", () => {
  const waveforms = [{ type: "dft-s-ofdm", modes: { M: [4, 16], equalizer: ["one-tap", "banded"] } }, "ofdm"];
  const result = peakPower({ numerology: gridOf(16, 4), waveforms }, { probabilities: [0.01, 0.1] });
  const names = ["DFT-s-OFDM (QPSK)", "DFT-s-OFDM (16-QAM)", "OFDM"];
  expect(result.rows).toHaveLength(10);
  expect(peakPowerTable(result).rows.map(([name]) => name)).toEqual(names);
  expect(peakPowerTable(result).columns.map(({ label }) => label)).toEqual(["Waveform", "10%", "1%"]);
  expect([...new Set(peakPowerChart(result).spec.data.values.map(({ waveform }) => waveform))]).toEqual(names);
});

test.each([[[]], [[1]], [[1e-5]], [["0.1"]], [0.1]])("the probabilities %j are refused", (probabilities) => {
  expect(() => levels("ofdm", "802.11a", probabilities)).toThrow("Give a list of numbers from 0.0001 to below 1");
});
