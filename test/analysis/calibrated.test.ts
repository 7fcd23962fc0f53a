import { expect, test } from "vitest";
import { calibrated } from "../../src/analysis/calibrated.js";
import { costByStage } from "../../src/core/count.js";
import { withSubcarriers } from "../../src/core/numerology.js";
import { defineStudy } from "../../src/study/study.js";

const { numerology, waveforms } = defineStudy({
  numerology: "802.11a",
  costs: "counted",
  packetBytes: 100,
  simulation: { channel: "rayleigh" },
  waveforms: [
    { type: "ofdm", code: "convolutional 1/2" },
    { type: "dm-ofdm", n: 4 },
  ],
});

test.each(waveforms)("the formulas of $name give its counted costs, also after a trip through JSON", (waveform) => {
  const { tx, rx, counted } = calibrated(waveform, numerology);
  const copy = { ...waveform, ...JSON.parse(JSON.stringify({ tx, rx })), counted };
  expect(counted).toBeUndefined();
  for (const side of ["tx", "rx"]) {
    const counts = costByStage(waveform, numerology, side).map(([stage, count]) => [stage, expect.closeTo(count, 6)]);
    expect(costByStage(copy, numerology, side)).toEqual(counts);
  }
});

test("from 64 to 256 subcarriers, a counted FFT grows as N log N", () => {
  const ofdm = calibrated(waveforms[0], numerology);
  const [small, large] = [64, 256].map((N) =>
    new Map(costByStage(ofdm, withSubcarriers(numerology, N), "rx")).get("fft"),
  );
  expect(large / small).toBeCloseTo((256 * 8) / (64 * 6));
});
