import { describe, expect, test } from "vitest";
import { defineStudy } from "../../../../src/index.js";
import {
  amplifierOutputOf,
  linkOf,
  linkSchema,
  outputBackOff,
  peakPowerAt,
  symbolBits,
} from "../../../../src/phy/index.js";
import { specOf } from "../../../../src/phy/spec/saved.js";
import { openMeter } from "../../../../src/phy/tx/peaks/meter.js";
import { errorRatesOf } from "../../rx/mimo/llrs.js";
import { gridOf } from "../../moving.js";
import { range, sum } from "../../probe.js";

const NARROW = { ...gridOf(128, 8, 72), bandwidth: "1440 kHz" };

function linkFor(waveform, amplifier, { numerology = NARROW, channel = "awgn" } = {}) {
  const study = defineStudy({ numerology, waveforms: [waveform], simulation: { amplifier, channel } });
  return linkOf(study.waveforms[0], study.numerology, study.simulation);
}

const expectWithin = (found, expected, tolerance) => expect(Math.abs(found - expected)).toBeLessThan(tolerance);
const erfc = (x) =>
  sum(range(6000).map((step) => Math.exp(-((x + (step + 0.5) / 1000) ** 2)))) / 500 / Math.sqrt(Math.PI);
/** Of BPSK, or of each axis of QPSK, at this Eb/N0. */
const berAt = (ebN0) => erfc(Math.sqrt(ebN0)) / 2;

describe("against model.py", () => {
  test.each([
    [{ type: "ofdm", M: 4 }, 4.29],
    [{ type: "ofdm", M: 64 }, 5.41],
    [{ type: "ofdm", M: 256 }, 7.84],
    [{ type: "ofdm", M: 4, clipping: 3 }, 3.81],
    [{ type: "dft-s-ofdm", M: 4 }, 2.74],
    [{ type: "dft-s-ofdm", M: 64 }, 3.62],
    [{ type: "dft-s-ofdm", M: 256 }, 5.94],
    [{ type: "dft-s-ofdm", M: "pi/2-BPSK" }, 1.97],
    [{ type: "dft-s-ofdm", M: "pi/2-BPSK", shaping: 0.28 }, 0],
    [{ type: "dft-s-ofdm", M: 4, shaping: 0.28, extension: "25%" }, 1.1],
  ])("%j backs off by %f dB", (waveform, backOff) => {
    expectWithin(
      outputBackOff(linkFor(waveform, { model: "rapp", smoothness: 2, aclr: "30 dB", evm: "nr" })),
      backOff,
      0.07,
    );
  });

  test.each([
    [{ type: "ofdm", M: 4, clipping: 3 }, 6.33],
    [{ type: "dft-s-ofdm", M: "pi/2-BPSK" }, 5.53],
    [{ type: "dft-s-ofdm", M: "pi/2-BPSK", shaping: 0.28 }, 2.15],
    [{ type: "dft-s-ofdm", M: 4, shaping: 0.28 }, 4.44],
    [{ type: "dft-s-ofdm", M: 4, shaping: 0.28, extension: "25%" }, 3.35],
  ])("%j has a PAPR of %f dB", (waveform, papr) => {
    expectWithin(peakPowerAt(linkFor(waveform), 0.01), papr, 0.1);
  });
});

describe("the models", () => {
  const readingAt = (drive, amplifier) =>
    openMeter(specOf(linkFor({ type: "ofdm", M: 16 }, amplifier, { numerology: gridOf(512, 0, 300) })))(drive);

  test.each([-6, 0, 3])("a soft limiter at a drive of %i dB has Bussgang's gain and power", (drive) => {
    const level = 10 ** (-drive / 20);
    const power = 1 - Math.exp(-(level ** 2));
    const gain = power + (Math.sqrt(Math.PI) / 2) * level * erfc(level);
    const reading = readingAt(drive, "soft-limiter");
    expectWithin(reading.gain.re, gain, 0.002);
    expectWithin(reading.usefulShare, gain ** 2 / power, 0.001);
    expectWithin(reading.backOff, -drive - 10 * Math.log10(power), 0.02);
  });

  test("a cubic has the closed form's gain and EVM on a Gaussian signal", () => {
    // With y = x + c·x|x|² and an input power P, the gain is 1 + 2cP. The distortion is 2|c|²P³, two thirds of it in band.
    const [re, im] = [-0.1, 0.05];
    const peak = Math.max(
      ...range(2500).map((step) => (step / 1000) * Math.hypot(1 + re * (step / 1000) ** 2, im * (step / 1000) ** 2)),
    );
    const P = peak ** 2 / 10;
    const { gain, evm } = readingAt(-10, { coefficients: [3, [3 * re, 3 * im]] });
    expectWithin(gain.re, 1 + 2 * re * P, 0.001);
    expectWithin(gain.im, 2 * im * P, 0.001);
    expectWithin(evm / ((Math.sqrt(4 / 3) * Math.hypot(re, im) * P) / Math.hypot(gain.re, gain.im)), 1, 0.03);
  });

  test("a table of Rapp's curve acts like it, at any gain and phase, and AM/PM adds to the back-off", () => {
    const tableWith = (phase) =>
      range(61).map((step) => [step - 60, 23 - 5 * Math.log10(1 + 10 ** ((40 - step) / 5)), phase(step)]);
    const backOff = (amplifier) => outputBackOff(linkFor({ type: "ofdm", M: 4 }, amplifier));
    expectWithin(backOff({ table: tableWith((step) => (step % 2 ? 180 : -180)) }), backOff("rapp"), 0.03);
    expect(backOff({ table: tableWith((step) => Math.max(0, 2 * (step - 30))) })).toBeGreaterThan(
      backOff("rapp") + 0.5,
    );
  });
});

describe("the limits", () => {
  test.each([
    [4, "aclr", 30],
    [256, "evm", 0.035],
  ])("M = %i just meets its %s", (M, limit, value) => {
    const output = amplifierOutputOf(linkFor({ type: "ofdm", M }, "rapp"));
    expect(output.limitedBy).toBe(limit);
    expect(output.aclr).toBeGreaterThanOrEqual(30);
    expectWithin(output[limit] / value, 1, 0.005);
  });

  test.each([
    [{ M: 4 }, { aclr: 200 }, /no back-off meets an ACLR of 200 dB/],
    [{ M: 256, clipping: 3 }, "rapp", /no back-off meets an EVM of 3.5%.*Raise the clipping level/],
    [{ M: 1024 }, "rapp", /NR's EVM limits end at 256-QAM/],
  ])("%j with %j is refused", (settings, amplifier, message) => {
    expect(() => outputBackOff(linkFor({ type: "ofdm", ...settings }, amplifier))).toThrow(message);
  });

  test("a saved link keeps its transmitter", () => {
    const link = linkFor(
      { type: "dft-s-ofdm", M: "pi/2-BPSK", shaping: 0.2, extension: 0.25 },
      { coefficients: [1, -0.1] },
    );
    expect(linkSchema.parse(JSON.parse(JSON.stringify(link)))).toEqual(link);
  });
});

describe("the distortion goes through the link", () => {
  const LOOSE = { aclr: "none", evm: "20%" };

  test.each([
    [{ type: "ofdm" }],
    [{ type: "dft-s-ofdm" }],
    [{ type: "otfs", detector: "one-tap", L: 4 }],
    [{ type: "otfs", detector: "banded", L: 4 }, gridOf(64, 8)],
    [{ type: "afdm", equalizer: "one-tap" }, gridOf(64, 8)],
    [{ type: "ofdm-im", n: 4, k: 3 }],
  ])("%j loses bits with no noise, and its LLRs allow for that", (waveform, numerology = NARROW) => {
    const rates = (amplifier) => errorRatesOf(linkFor({ ...waveform, M: 64 }, amplifier, { numerology }), 60, 3e4);
    const { ber, claimed } = rates(LOOSE);
    expect(rates(undefined).ber).toBe(0);
    expect(ber).toBeGreaterThan(0.03);
    expectWithin(claimed / ber, 1, 0.25);
  });

  test("on OFDM it is noise of the EVM's power, and takes its power from the signal", () => {
    const link = linkFor({ type: "ofdm", M: 4 }, { model: "soft-limiter", aclr: "none", evm: "35%" });
    const { evm, spectrum } = amplifierOutputOf(link);
    const useful = 72 / (1 + evm ** 2) / sum(spectrum.map(({ power }) => power));
    expectWithin(errorRatesOf(link, 3, 4e5).ber / berAt(1 / (evm ** 2 + 10 ** -0.3 / useful) / 2), 1, 0.02);
  });

  test.each(["lmmse", "k-best"])("with layers and %s", (type) => {
    const link = linkFor({ type: "ofdm", M: 64 }, LOOSE, { channel: "rayleigh" });
    const { ber, claimed } = errorRatesOf(
      { ...link, antennas: { tx: 2, rx: 4, layers: 2 }, mimo: { type, candidates: 16 } },
      60,
    );
    expectWithin(ber / errorRatesOf(link, 90).ber, 1, 0.2);
    expectWithin(claimed / ber, 1, 0.25);
  });
});

describe("low peaks in AWGN", () => {
  const single = (settings) => linkFor({ type: "dft-s-ofdm", M: 4, ...settings });

  test("π/2-BPSK has BPSK's error rate", () => {
    expectWithin(errorRatesOf(single({ M: "pi/2-BPSK" }), 2, 2e5).ber / berAt(10 ** 0.2), 1, 0.04);
  });

  test.each([
    [0.28, 0],
    [0, 18],
    [0.28, 18],
  ])("a shaping of %f with %i subcarriers of extension has the SINR of MMSE after combining", (shaping, extension) => {
    const [width, snr] = [72 - extension, 5];
    const powers = range(width).fill(0);
    for (const k of range(72)) {
      powers[(k - extension / 2 + width) % width] +=
        (1 - 2 * shaping * Math.cos((2 * Math.PI * k) / 72)) ** 2 / (1 + 2 * shaping ** 2);
    }
    const sinr = width / sum(powers.map((power) => 1 / (1 + power * 10 ** (snr / 10)))) - 1;
    const link = single({ shaping, extension: extension / 72 });
    const { ber, claimed } = errorRatesOf(link, snr, 3e5);
    expect(symbolBits(link)).toBe(2 * width);
    expectWithin(ber / berAt(sinr / 2), 1, 0.04);
    expectWithin(claimed / ber, 1, 0.04);
  });

  test("clipping distorts a link that has no amplifier, and more passes lower the peaks further", () => {
    const [once, thrice] = [1, 3].map((clippingPasses) =>
      linkFor({ type: "ofdm", M: 64, clipping: 2, clippingPasses }),
    );
    const { ber, claimed } = errorRatesOf(once, 60);
    expect(ber).toBeGreaterThan(0.01);
    expectWithin(claimed / ber, 1, 0.25);
    expect(peakPowerAt(thrice, 0.01)).toBeLessThan(peakPowerAt(once, 0.01) - 0.5);
  });

  test.each([
    [{ shaping: 0.28, equalizer: "banded" }, /cannot be used with shaping/],
    [{ M: "pi/2-BPSK", equalizer: "rake" }, /π\/2-BPSK, which the rake receiver cannot take/],
    [{ extension: "1%" }, /takes 0 of the 72 data subcarriers/],
  ])("%j is refused", (settings, message) => {
    expect(() => single(settings)).toThrow(message);
  });
});
