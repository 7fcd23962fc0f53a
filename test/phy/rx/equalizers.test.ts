// The NumPy model is estimators/receivers.model.py.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Graph } from "../../../src/phy/runtime/graph.js";
import { newTensor } from "../../../src/phy/runtime/tensor.js";
import { equalize } from "../../../src/phy/rx/equalizers/equalizers.js";
import { specOf } from "../../../src/phy/spec/saved.js";
import { combinedBer, Q } from "../closed-forms.js";
import {
  bitErrorRate,
  calibrationOf,
  conjugate,
  estimatesOf,
  gridOf,
  linkFor,
  mean,
  minus,
  phasor,
  plus,
  power,
  THREE_PATHS,
  times,
  TRAIN,
} from "../moving.js";
import { carry, complexAt, range } from "../probe.js";

const ofdm = (equalizer) => ({ type: "ofdm", equalizer });
const dftS = (equalizer) => ({ type: "dft-s-ofdm", equalizer });
const afdm = (equalizer) => ({ type: "afdm", equalizer });
const otfs = (detector) => ({ type: "otfs", L: 8, detector });
const RECEIVERS = [ofdm, dftS, afdm, otfs].flatMap((type) =>
  ["one-tap", "banded", ...(type === ofdm ? [] : ["rake"])].map(type),
);

const overThreePaths = (waveform, ebN0) =>
  bitErrorRate(linkFor({ M: 4, ...waveform }, gridOf(32, 4), THREE_PATHS), ebN0, { bits: 1e6 });

test.each([
  [ofdm("one-tap"), 0.108, 0.088],
  [ofdm("banded"), 0.0433, 0.0205],
  [dftS("one-tap"), 0.0986, 0.0773],
  [dftS("banded"), 0.0304, 0.00595],
  [otfs("banded"), 0.03, 0.00507],
  [afdm("banded"), 0.0301, 0.0053],
])("%o over three paths has the error rates of the NumPy model", (waveform, at6, at10) => {
  expect(overThreePaths(waveform, 6) / at6).toBeCloseTo(1, 1);
  expect(Math.abs(overThreePaths(waveform, 10) / at10 - 1)).toBeLessThan(0.07);
});

test.each([
  [dftS("rake"), 0.00572],
  [otfs("rake"), 0.00417],
  [afdm("rake"), 0.00371],
])("%o gains with each round, and comes near the model's receiver with an exact LMMSE step", (waveform, exact) => {
  const rates = [1, 3, 10].map((iterations) =>
    bitErrorRate(linkFor({ M: 4, ...waveform, iterations }, gridOf(32, 4), THREE_PATHS), 6),
  );
  expect([0.098, ...rates]).toEqual([0.098, ...rates].sort((a, b) => b - a));
  expect(rates[2] / exact).toBeGreaterThan(0.9);
  expect(rates[2] / exact).toBeLessThan(1.3);
});

test.each([2, 8])("one tap on %i antennas has the error rate of maximal-ratio combining in Rayleigh fading", (rx) => {
  const link = linkFor({ type: "ofdm", M: 4 }, gridOf(32, 4), "rayleigh", { rx });
  const ebN0 = rx === 2 ? 7 : -3;
  expect(bitErrorRate(link, ebN0, { bits: 4e6 / rx }) / combinedBer(10 ** (ebN0 / 10), rx)).toBeCloseTo(1, 1);
});

test("index modulation gains from the banded equalizer as OFDM does", () => {
  const link = linkFor({ type: "ofdm-im", M: 4, n: 4, k: 2 }, gridOf(32, 4), THREE_PATHS);
  expect(bitErrorRate(link, 20)).toBeGreaterThan(0.03);
  expect(bitErrorRate({ ...link, equalizer: { type: "banded" } }, 20)).toBeLessThan(0.005);
});

/** Gauss–Jordan elimination, which a positive definite matrix lets go without pivoting. */
function solveDense(rows) {
  rows.forEach((row, i) => {
    const inverse = conjugate(row[i]).map((part) => part / power(row[i]));
    rows[i] = row.map((value) => times(value, inverse));
    rows.forEach((other, j) => {
      if (j !== i) rows[j] = other.map((value, at) => minus(value, times(other[i], rows[i][at])));
    });
  });
  return rows.map((row) => row.at(-1));
}

/** The largest gap between the banded equalizer's samples and (HᴴH + λI)⁻¹Hᴴy, with H found column by column. */
function gapFromDense(N, channel, noise) {
  const link = linkFor(ofdm("banded"), gridOf(N, N), channel);
  const graph = new Graph(specOf(link));
  const sent = newTensor(graph, "time", { antennas: 1, symbols: 1 });
  const { received, csi } = carry(graph, sent);
  const carrying = graph.steps.length;
  equalize(graph, received, csi);
  const run = (from, to) => graph.steps.slice(from, to).forEach((step) => step.when !== "retransmission" && step.run());
  const body = () => complexAt(graph, received.address + 32 * N, N, 2);
  function hear(values, density) {
    graph.tune(density, "test");
    graph.startStream(0);
    values.forEach((value, t) =>
      value.forEach((part, at) => (graph.floats(sent.address, 16 * N)[8 * (N + t) + 4 * at + 2] = part)),
    );
    run(0, carrying);
    return body();
  }
  const columns = range(N).map((i) =>
    hear(
      range(N).map((t) => [Number(t === i), 0]),
      0,
    ),
  );
  const heard = hear(
    range(N).map((t) => phasor(Math.SQRT2 * t * t)),
    noise,
  );
  run(carrying);
  const inner = (a, b) => a.map((value, t) => times(conjugate(value), b[t])).reduce(plus);
  const rows = columns.map((a, i) => [...columns, heard].map((b, j) => plus(inner(a, b), [i === j ? noise : 0, 0])));
  const solved = body();
  return Math.sqrt(Math.max(...solveDense(rows).map((value, t) => power(minus(value, solved[t])))));
}

describe("the banded equalizer matches a dense solve", () => {
  test("for any width of band, up to the whole matrix", () => {
    const path = fc.record({
      place: fc.nat(100),
      gain: fc.integer({ min: 1, max: 9 }),
      phase: fc.nat(359),
      shift: fc.nat(9),
    });
    const property = fc.property(
      fc.integer({ min: 2, max: 20 }),
      fc.array(path, { minLength: 1, maxLength: 4 }),
      (N, given) => {
        const paths = given.map(({ place, shift, ...rest }) => ({
          ...rest,
          delay: place % N,
          doppler: `${shift - 4} kHz`,
        }));
        expect(gapFromDense(N, { paths }, 0.02)).toBeLessThan(2e-4);
      },
    );
    fc.assert(property, { numRuns: 40 });
  });

  test("for fading paths between samples", () =>
    expect(gapFromDense(40, { ...TRAIN, delaySpread: "1 us" }, 0.003)).toBeLessThan(1e-3));

  test("where the corner fades out long before the last row", () => {
    const paths = [{ doppler: "1 kHz" }, { delay: 2, gain: 0.2 }];
    expect(gapFromDense(64, { paths }, 0.1)).toBeLessThan(1e-5);
  });
});

describe.each(RECEIVERS)("%o", (receiver) => {
  test.each([24, 32])(
    "has QPSK's error rate in white noise, and no floor in still fading, on %i of 32 subcarriers",
    (D) => {
      const link = (channel) => linkFor({ ...receiver, M: 4 }, gridOf(32, 4, D), channel);
      expect(bitErrorRate(link("awgn"), 2, { bits: 2e5 }) / 0.0375).toBeCloseTo(1, 1);
      for (const channel of ["rayleigh", { taps: 4 }])
        expect(bitErrorRate(link(channel), 35, { bits: 5e4 })).toBeLessThan(5e-4);
    },
  );

  test.each([
    [TRAIN, 5],
    [TRAIN, 18],
    [{ ...TRAIN, delaySpread: "3 us" }, 18],
    [{ taps: 4 }, 12],
  ])("gives unbiased points whose weights are true, the weak and the strong alike (%#)", (channel, snr) => {
    const link = linkFor({ ...receiver, M: 16 }, gridOf(64, 5, 36), channel);
    const all = estimatesOf(link, snr, receiver.type === "otfs" ? 80 : 400);
    // The rake reads its errors off its decisions, and late echoes are known by their mean power only.
    const rough = link.equalizer?.type === "rake" || channel.delaySpread === "3 us";
    all.sort((a, b) => a.weight - b.weight);
    for (const half of [all.slice(0, all.length / 2), all.slice(all.length / 2)]) {
      const { gain, excess } = calibrationOf(half);
      expect(Math.abs(gain - 1)).toBeLessThan(0.04);
      expect(Math.abs(excess)).toBeLessThan(rough ? 1.5 : 0.4);
    }
  });

  test("adds up the energy of three antennas, and gives true weights from antennas that fade apart", () => {
    const link = (channel) => linkFor({ ...receiver, M: 4 }, gridOf(32, 4, 24), channel, { rx: 3 });
    const shifted = { paths: [{ delay: 1, doppler: "100 Hz" }] };
    expect(bitErrorRate(link(shifted), -3, { bits: 1e5 }) / Q(Math.sqrt(2 * 3 * 10 ** -0.3))).toBeCloseTo(1, 1);
    const { gain, excess } = calibrationOf(estimatesOf(link(TRAIN), 3, receiver.type === "otfs" ? 40 : 200));
    expect(Math.abs(gain - 1)).toBeLessThan(0.04);
    expect(Math.abs(excess)).toBeLessThan(0.5);
  });

  test.each([-200, 60, 200])("stays finite at an SNR of %i dB", (snr) => {
    const all = estimatesOf(linkFor({ ...receiver, M: 64 }, gridOf(64, 5, 36), TRAIN), snr, 8);
    expect(all.every(({ z, weight }) => Number.isFinite(power(z) * weight) && weight > 0)).toBe(true);
  });
});

test("coded OFDM's weights count the echoes of a still channel that outrun the prefix", () => {
  const link = linkFor({ type: "ofdm", M: 4, code: "LDPC 1/2" }, gridOf(32, 2), { taps: 9 });
  const scatter = mean(estimatesOf(link, 40, 400).map(({ x, z, weight }) => weight * power(minus(z, x))));
  expect(Math.abs(10 * Math.log10(scatter))).toBeLessThan(1);
});

describe("is refused", () => {
  test.each([
    [{ type: "otfs" }, "detector: mp, which has a cost but no link. Choose from one-tap, banded, rake."],
    [otfs("lmmse"), "detector: lmmse, which has a cost but no link"],
    [{ type: "afdm" }, "equalizer: guarded, which has a cost but no link. Choose from one-tap, banded, rake."],
    [afdm("mrc"), "equalizer: mrc, which has a cost but no link"],
    [{ ...ofdm("banded"), taps: 3 }, "is charged for 3 taps, but its receiver works on the channel's 10"],
    [{ ...otfs("rake"), iterations: 5000 }, "has 5000 iterations. Give at most 1000."],
  ])("%o", (waveform, message) => expect(() => linkFor(waveform, "lte-1.4", TRAIN)).toThrow(message));

  test("a channel that changes too quickly to be held", () => {
    const channel = { profile: "ETU", doppler: "400 kHz" };
    expect(() => linkFor(otfs("one-tap"), "nr-100-30", channel)).toThrow("620 taps change too quickly to be held");
  });

  test("a band that is too wide to be solved", () => {
    expect(() => linkFor(ofdm("banded"), "nr-100-30", "ETU")).toThrow(
      /620 taps over N = 4096 samples, too wide.* limit is 512/,
    );
    expect(linkFor(ofdm("one-tap"), "nr-100-30", "ETU").equalizer).toBeUndefined();
  });
});
