import { describe, expect, test } from "vitest";
import { raysOf } from "../../../src/catalog/channels/rays.js";
import { defineStudy } from "../../../src/index.js";
import { linkSchema, linkWarnings } from "../../../src/phy/index.js";
import { combinedBer, Q } from "../closed-forms.js";
import { bitErrorRate, gridOf, linkFor } from "../moving.js";
import { sum } from "../probe.js";

describe("a K-factor", () => {
  test.each([0, 7])("of %i dB gives the error rate of Rician fading", (decibels) => {
    const link = linkFor("ofdm", gridOf(4, 0), { profile: "TDL-A", delaySpread: "0 s", kFactor: `${decibels} dB` });
    const found = bitErrorRate(link, 5, { symbols: 1, bits: 4e5 });
    expect(found / combinedBer(10 ** 0.5, 1, 10 ** (decibels / 10))).toBeCloseTo(1, 1);
  });

  test.each(["TDL-C", "TDL-D"])("is that of all the paths of %s, whose delay spread stays as given", (profile) => {
    const rays = raysOf(
      { profile, delaySpread: 1e-6, doppler: 0, kFactor: 10 },
      { subcarriers: 100, subcarrierSpacing: 1e5 },
    );
    const moment = (order) => sum(rays.map(({ power, delay }) => power * delay ** order));
    expect(rays.filter(({ kind }) => kind === "direct").map(({ power }) => power)).toEqual([
      expect.closeTo(10 / 11, 9),
    ]);
    expect(Math.sqrt(moment(2) - moment(1) ** 2)).toBeCloseTo(10, 6);
  });
});

describe("a common Doppler shift", () => {
  const paths = [{ doppler: "700 kHz" }];
  const linkWith = (channel) => linkFor({ type: "ofdm", M: 4 }, "nr-50-120", channel);

  test("ruins OFDM with a warning, and does no harm once it is removed", () => {
    const [left, removed] = [linkWith({ paths }), linkWith({ paths, dopplerCompensation: true })];
    expect(linkWarnings(left)).toEqual([
      expect.stringMatching(/share a Doppler shift of 700 kHz.*dopplerCompensation/),
    ]);
    expect(bitErrorRate(left, 4, { bits: 1e4 })).toBeGreaterThan(0.4);
    expect(linkWarnings(removed)).toEqual([]);
    expect(bitErrorRate(removed, 4) / Q(Math.sqrt(2 * 10 ** 0.4))).toBeCloseTo(1, 1);
  });

  test("is the mean by power, and AFDM is charged for the shifts that are left", () => {
    const channel = { paths: [{ doppler: "100 kHz", gain: 3 }, { doppler: "90 kHz" }], dopplerCompensation: true };
    const study = defineStudy({ numerology: "lte-1.4", waveforms: ["afdm"], simulation: { channel } });
    const rays = raysOf(study.simulation.channel, study.numerology);
    expect(rays.map(({ doppler }) => doppler * 15)).toEqual([1, -9].map((kHz) => expect.closeTo(kHz, 9)));
    expect(study.waveforms[0].params.dopplers).toBe(3);
  });

  test("is removed from a line of sight, but Jakes's spectrum alone has none to warn of", () => {
    const channel = { profile: "TDL-A", delaySpread: "0 s", doppler: "6 kHz", kFactor: "25 dB" };
    const rate = (more) =>
      bitErrorRate(linkFor({ type: "ofdm", M: 16 }, gridOf(32, 2), { ...channel, ...more }), 30, { bits: 1e5 });
    expect(rate({})).toBeGreaterThan(0.1);
    expect(rate({ dopplerCompensation: true })).toBeLessThan(1e-4);
    expect(linkWarnings(linkFor("ofdm", "lte-5", { profile: "EVA", doppler: "5 kHz" }))).toEqual([]);
  });
});

test("a packet's first symbol has as much ISI as the others, as the warning says", () => {
  const link = linkFor({ type: "ofdm", M: 16 }, "802.11a", { paths: [{}, { delay: 28, gain: 0.45 }] });
  expect(linkWarnings(link)).toEqual([expect.stringContaining("so symbols interfere")]);
  const [short, long] = [1, 50].map((symbols) => bitErrorRate(link, 34, { symbols, bits: 1e6 }));
  expect(long).toBeGreaterThan(0.01);
  expect(short / long).toBeCloseTo(1, 1);
});

test("correlation with one antenna gets a warning", () => {
  expect(linkWarnings(linkFor("ofdm", "lte-5", { taps: 2, correlation: "high" }))).toEqual([
    expect.stringContaining("correlation changes nothing"),
  ]);
});

test.each([
  { profile: "TDLA30", doppler: "5 Hz", kFactor: "3 dB", correlation: "high", dopplerCompensation: true },
  { paths: [{ gain: "-3 dB" }], dopplerCompensation: true },
  { profile: "rayleigh", correlation: "medium" },
  { taps: 2, correlation: "medium" },
])("%j is saved with its keys in order, which names its random streams", (channel) => {
  const link = linkFor("ofdm", "lte-5", channel);
  expect(JSON.stringify(linkSchema.parse(link).channel)).toBe(JSON.stringify(link.channel));
});
