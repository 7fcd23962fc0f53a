import { expect, test } from "vitest";
import { costByStage } from "../../src/core/count.js";
import { defineStudy } from "../../src/index.js";
import { countStages } from "../../src/measurement/stages.js";
import { gridOf, linkFor } from "../phy/moving.js";

const counted = (link, stage) =>
  countStages({ waveform: "", link, selector: "optimized" }).find((one) => one.stage === stage).operations;

test.each([1200, 1320, 1021])("an FFT of %i points counts the same with a code and without", (N) => {
  const [plain, coded] = [{}, { code: "convolutional" }].map((code) =>
    counted(linkFor({ type: "ofdm", M: 4, ...code }, gridOf(N, 80), "rayleigh"), "fft"),
  );
  expect(plain).toBe(coded);
  expect(plain).toBeLessThan(20 * N * Math.log2(N));
});

test("the rake is charged for the taps that it works on, in Rayleigh fading as in a channel of N taps", () => {
  const waveform = { type: "otfs", M: 4, detector: "rake", iterations: 5 };
  const [rayleigh, wide, narrow] = ["rayleigh", { taps: 64 }, { taps: 3 }].map((channel) => {
    const { waveforms, numerology } = defineStudy({
      numerology: "802.11a",
      waveforms: [waveform],
      simulation: { channel },
    });
    const charged = new Map(costByStage(waveforms[0], numerology, "rx")).get("equalizer");
    return { charged, done: counted(linkFor(waveform, "802.11a", channel), "equalizer") };
  });
  expect(rayleigh).toEqual(wide);
  // Two instructions for each further tap of each sample of 14 symbols, in each round.
  expect(rayleigh.charged - narrow.charged).toBeCloseTo(2 * (64 - 3) * 64 * 14 * 5, 3);
});

test("the banded equalizer is not charged for N taps in Rayleigh fading, where it does the work of one tap", () => {
  const waveforms = [{ type: "ofdm", equalizer: "banded" }];
  const taps = (simulation) => defineStudy({ numerology: "802.11a", waveforms, simulation }).waveforms[0].params.taps;
  expect(taps({ channel: "rayleigh" })).toBe(taps(undefined));
});
