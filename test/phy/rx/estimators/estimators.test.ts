// Values that are called the model's come from receivers.model.py.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { costByStage } from "../../../../src/core/count.js";
import { defineStudy, simulate } from "../../../../src/index.js";
import { fftOperations } from "../../../../src/measurement/costs.js";
import { Q } from "../../closed-forms.js";
import { calibrationOf, estimatesOf, gridOf, linkFor, mean, TRAIN } from "../../moving.js";
import { range } from "../../probe.js";
import { errorRate, gainErrors } from "./estimating.js";

const dB = (ratio) => 10 * Math.log10(ratio);
const receiver = (type, equalizer) => ({
  type,
  ...(type === "otfs" ? { L: 5, detector: equalizer } : { equalizer }),
  ...(equalizer === "rake" && { iterations: 3 }),
});

const SLOW_PATHS = {
  paths: [
    { delay: 0, gain: 0.7, doppler: "150 Hz" },
    { delay: 1, gain: 0.5, phase: 90, doppler: "-375 Hz" },
    { delay: 3, gain: 0.5, phase: 120, doppler: "600 Hz" },
  ],
};

test.each([
  [1, 0.202, 0.00436],
  [2, 0.0369, 0.00471],
  [3, 0.0166, 0.00473],
])("dmrs-%i over three paths has the model's bit error rates with ls and with perfect CSI", (pilots, ls, perfect) => {
  const rateWith = (estimator) => {
    const link = linkFor({ type: "ofdm", M: 4, pilots: `dmrs-${pilots}`, estimator }, gridOf(64, 4), SLOW_PATHS);
    return errorRate(link, 20, 14 - pilots, 1000);
  };
  expect(Math.abs(rateWith("ls") / ls - 1)).toBeLessThan(0.03);
  expect(Math.abs(rateWith("perfect") / perfect - 1)).toBeLessThan(0.06);
});

describe("the error of the gains", () => {
  /**
   * The mean over single paths whose delays are spread evenly up to 3 samples, and whose shifts follow Jakes's spectrum.
   * A path with next to no power gives each channel the same limits.
   */
  function overAllPaths(waveform, doppler, symbols, antennas?) {
    const shifts = doppler ? range(4).map((at) => doppler * Math.cos((Math.PI * (at + 0.5)) / 4)) : [0];
    const errors = range(4).flatMap((at) =>
      shifts.map((shift) => {
        const paths = [
          { delay: (3 * (at + 0.5)) / 4, doppler: `${shift} Hz` },
          { delay: 3, gain: 1e-4, doppler: `${doppler} Hz` },
        ];
        const link = linkFor({ M: 4, ...waveform }, gridOf(64, 4, 48), { paths }, antennas);
        return gainErrors(link, 10, symbols, antennas ? 4 : doppler ? 16 : 64);
      }),
    );
    return { measured: mean(errors.map(({ measured }) => measured)), stated: errors[0].stated };
  }

  test.each([
    [2, 0, 0.0294, 0.00478],
    [1, 300, 0.358, 0.278],
    [3, 300, 0.0375, 0.00815],
  ])(
    "with dmrs-%i at %i Hz is the model's for ls, and near the best possible for lmmse",
    (pilots, doppler, ls, best) => {
      const [plain, wiener] = ["ls", "lmmse"].map((estimator) =>
        overAllPaths({ type: "ofdm", pilots: `dmrs-${pilots}`, estimator }, doppler, 14 - pilots),
      );
      expect(plain.stated / ls).toBeCloseTo(1, 2);
      expect(Math.abs(dB(plain.measured / ls))).toBeLessThan(0.2);
      expect(dB(wiener.stated / best)).toBeGreaterThan(-0.01);
      expect(dB(wiener.stated / best)).toBeLessThan(0.6);
      expect(Math.abs(dB(wiener.measured / wiener.stated))).toBeLessThan(0.4);
    },
  );

  test.each([1, 2, 3, 4])(
    "of lmmse in AWGN is that of the mean of 16 pilots in each of 2 symbols, for %i layers",
    (layers) => {
      const link = linkFor({ type: "ofdm", M: 4, pilots: "dmrs-2", layers }, gridOf(64, 4), "awgn", { tx: 4, rx: 4 });
      const { measured, stated } = gainErrors(link, 0, 12, 4 * Math.ceil(120 / layers));
      const error = 1 / (1 + (16 * 2 * 2) / layers);
      expect(stated / error).toBeCloseTo(1, 3);
      expect(measured / error).toBeCloseTo(1, 1);
    },
  );

  test.each([
    ["otfs", 1 / 5, 1 / (1 + 5 * 5)],
    ["afdm", 1 / 17, mean([1, 2, 3, 4, 5].map((symbols) => 1 / (1 + 17 * symbols)))],
  ])("from %s's embedded pilot in AWGN is N0 over the energy of the pilots that it may use", (type, ls, lmmse) => {
    const guard = { delays: 3, ...(type === "afdm" && { dopplers: 3 }) };
    for (const [estimator, error] of Object.entries({ ls, lmmse })) {
      const link = linkFor(
        { ...receiver(type, "one-tap"), ...guard, pilots: "embedded", estimator },
        gridOf(32, 4, 24),
        "awgn",
      );
      const { measured, stated } = gainErrors(link, 0, 5, 2000);
      // OTFS's pilot is half a sample off the middle of its symbol, so ls takes in 1% of the one before.
      expect(Math.abs(stated / error - 1)).toBeLessThan(0.025);
      expect(measured / error).toBeCloseTo(1, 1);
    }
  });

  test.each([
    [{ type: "ofdm", pilots: "dmrs-4" }, -21],
    [{ type: "ofdm", pilots: "dmrs-4", layers: 2 }, -18],
    [{ ...receiver("otfs", "one-tap"), pilots: "embedded" }, -27],
    [{ ...receiver("afdm", "one-tap"), pilots: "embedded" }, -27],
  ])("of %o on TDL-C at 500 km/h is what lmmse says, and has no high floor", (waveform, floor) => {
    const link = linkFor({ M: 4, ...waveform }, "lte-1.4", TRAIN, { tx: 2, rx: 2 });
    const { measured, stated } = gainErrors(link, 15, 10, 24);
    expect(Math.abs(dB(measured / stated))).toBeLessThan(1);
    expect(dB(gainErrors(link, 35, 10, 24).measured)).toBeLessThan(floor);
  });

  test.each([2, 3])("of ls for %i layers is what it says, as the cover codes keep the layers apart", (layers) => {
    const waveform = { type: "ofdm", M: 4, pilots: "dmrs-2", estimator: "ls", layers };
    const { measured, stated } = overAllPaths(waveform, 0, 12, { tx: 4, rx: 4 });
    expect(Math.abs(dB(measured / stated))).toBeLessThan(0.3);
    expect(dB(measured)).toBeLessThan(-9);
  });
});

const PAIRINGS = [
  ...["ofdm", "dft-s-ofdm", "otfs", "afdm"].map((type) => [type, "dmrs-4"]),
  ...["otfs", "afdm"].map((type) => [type, "embedded"]),
].flatMap(([type, pilots]) =>
  ["one-tap", "banded", ...(type === "ofdm" ? [] : ["rake"])].map((equalizer) => ({
    ...receiver(type, equalizer),
    pilots,
  })),
);

test.each(PAIRINGS)("%o works from the estimate, and its weights allow for the estimate's error", (waveform) => {
  const link = linkFor({ M: 16, ...waveform }, gridOf(64, 5, 36), TRAIN, { rx: 2 });
  const { gain, excess } = calibrationOf(estimatesOf(link, 15, 24, waveform.type === "otfs" ? 2 : 10));
  expect(Math.abs(gain - 1)).toBeLessThan(0.04);
  expect(Math.abs(excess)).toBeLessThan(0.9);
});

test.each(["ofdm", "otfs", "afdm"])("%s's banded equalizer undoes most of the ICI with estimated taps", (type) => {
  const [oneTap, banded] = ["one-tap", "banded"].map((equalizer) => {
    const waveform = { ...receiver(type, equalizer), M: 16, pilots: type === "ofdm" ? "dmrs-4" : "embedded" };
    return errorRate(linkFor(waveform, gridOf(64, 5, 36), TRAIN), 35, 10, 60);
  });
  expect(banded).toBeLessThan(oneTap / 3);
});

test("AFDM's embedded pilot follows Doppler shifts of several spacings, which pilot symbols cannot", () => {
  const channel = { paths: [{ doppler: "30 kHz" }, { delay: 2, gain: 0.5, doppler: "-15 kHz" }] };
  const rateWith = (pilots, estimator) =>
    errorRate(linkFor({ ...receiver("afdm", "banded"), M: 4, pilots, estimator }, gridOf(64, 4), channel), 20, 4, 8);
  expect(rateWith("embedded", "ls")).toBe(0);
  expect(rateWith("embedded", "lmmse")).toBe(0);
  expect(rateWith("dmrs-4", "lmmse")).toBeGreaterThan(0.1);
});

test.each(["otfs", "afdm"])("%s's data have the energy that pilotShare leaves them", (type) => {
  for (const equalizer of ["one-tap", "rake"]) {
    const waveform = {
      ...receiver(type, equalizer),
      M: 4,
      delays: 2,
      pilots: "embedded",
      pilotShare: 0.6,
      estimator: "perfect",
    };
    const link = linkFor(waveform, gridOf(32, 4, 24), "awgn");
    const snr = (10 ** 0.6 * (1 - 0.6) * 24) / (24 - link.pilots.guard);
    expect(errorRate(link, 6, 5, 400) / Q(Math.sqrt(snr))).toBeCloseTo(1, 1);
  }
});

test.each(["one-tap", "banded", "rake"])(
  "a very strong embedded pilot does not disturb the data of %s",
  (equalizer) => {
    const [weak, strong] = [0.1, 0.999].map((pilotShare) => {
      const waveform = { ...receiver("afdm", equalizer), M: 4, pilots: "embedded", pilotShare, estimator: "perfect" };
      const link = linkFor(waveform, gridOf(32, 4), { paths: [{}, { delay: 2, gain: 0.8, doppler: "1 Hz" }] });
      return errorRate(link, 2 - dB(1 - pilotShare), 10, 200);
    });
    expect(strong / weak).toBeCloseTo(1, 1);
  },
);

describe("the estimator's cost", () => {
  function costOf(waveform, costs, rx = 1) {
    const study = defineStudy({
      numerology: "lte-1.4",
      costs,
      antennas: { rx },
      waveforms: [waveform],
      simulation: { channel: "awgn" },
    });
    return Object.fromEntries(costByStage(study.waveforms[0], study.numerology, "rx")).estimator;
  }

  test("is its formula for each antenna, and nothing with perfect CSI", () => {
    const costs = ["ls", "lmmse", "perfect"].map((estimator) =>
      costOf({ type: "ofdm", pilots: "dmrs-2", estimator }, "formula", 2),
    );
    const N = 128;
    expect(costs).toEqual([expect.closeTo(2 * N * (2 / 6 + 2)), expect.closeTo(2 * N * (17 / 6 + 4)), undefined]);
  });

  test("as counted is what the sums of ls take, with the FFT of each pilot symbol", () => {
    // A sum of n complex values with real weights takes 4n − 2 operations, and a complex product takes 6.
    const inFrequency = 37 * 2 + 35 * 6;
    const pilotSymbol = 64 * 6 + fftOperations(64) + 36 * 6 + inFrequency;
    const inTime = 72 * (4 * 2 + 8 * 6);
    expect(costOf({ type: "ofdm", pilots: "dmrs-2", estimator: "ls" }, "counted")).toBeCloseTo(
      (2 * pilotSymbol + inTime) / 12,
    );
  });
});

test("any list of pilot symbols, on any grid, gives an estimate that leaves no errors in a quiet, still channel", () => {
  const pattern = fc.integer({ min: 2, max: 9 }).chain((period) =>
    fc.record({
      period: fc.constant(period),
      symbols: fc.subarray(range(period), { minLength: 1, maxLength: period - 1 }),
    }),
  );
  const channel = { paths: [{ phase: 130 }, { delay: 1, gain: 0.3, phase: 40 }] };
  const waveform = fc.constantFrom(
    { type: "ofdm" },
    { type: "ofdm-im", n: 4, k: 2 },
    receiver("ofdm", "banded"),
    receiver("otfs", "rake"),
  );
  const sizes = [fc.integer({ min: 20, max: 41 }), fc.constantFrom(12, 16, 20), fc.integer({ min: 1, max: 5 })];
  fc.assert(
    fc.property(pattern, waveform, fc.constantFrom("ls", "lmmse"), ...sizes, (pilots, one, estimator, N, D, fives) => {
      const link = linkFor({ ...one, M: 4, pilots, estimator }, gridOf(N, 2, D), channel);
      expect(errorRate(link, 40, 5 * fives, 4)).toBe(0);
    }),
    { numRuns: 30, seed: 1 },
  );
});

test.each([-200, 60, 200])("estimates stay finite at an SNR of %i dB", (snr) => {
  for (const waveform of PAIRINGS.filter(({ type }) => type === "afdm")) {
    const all = estimatesOf(linkFor({ M: 4, ...waveform }, gridOf(64, 5, 36), TRAIN), snr, 4, 4);
    expect(all.every(({ z, weight }) => Number.isFinite((z[0] + z[1]) * weight) && weight > 0)).toBe(true);
  }
});

test("the user's own link takes pilots, and with them has the error rate of the built-in that it copies", async () => {
  const link = {
    modulate: (bits) => bits.map((bit) => ({ re: 1 - 2 * bit, im: 0 })),
    demodulate: (points, noise) => points.map(({ re }, at) => (4 * re) / noise[at]),
  };
  const { rows } = await simulate(
    {
      numerology: gridOf(64, 4),
      packetBytes: 96,
      pilots: "dmrs-2",
      estimator: "ls",
      waveforms: [
        { name: "Own", bits: "2 * D", symbols: 2, tx: { ifft: "N" }, rx: { fft: "N" }, link },
        { type: "ofdm" },
      ],
      simulation: { channel: SLOW_PATHS, snr: [10], minErrors: 1e9, maxBits: 1e5 },
    },
    { threads: 1 },
  );
  expect(rows[0].ber / rows[1].ber).toBeCloseTo(1, 1);
});

describe("is refused", () => {
  test.each([
    [{ type: "ofdm", pilots: "dmrs-2" }, "rayleigh"],
    [{ ...receiver("otfs", "rake"), pilots: "embedded" }, { taps: 2 }],
  ])("%o in a channel that is drawn anew for each symbol", (waveform, channel) => {
    expect(() => linkFor(waveform, "lte-1.4", channel)).toThrow(/drawn anew for each symbol.* lasts through a packet/);
  });

  test.each([
    ["otfs", 8, 17],
    ["afdm", 2, 17],
  ])("%s's guard once it fills the block", (type, delay, guard) => {
    const open = (D) =>
      linkFor({ ...receiver(type, "one-tap"), pilots: "embedded" }, gridOf(32, 8, D), {
        paths: [{ delay, doppler: "1 kHz" }],
      });
    expect(open(guard + 1).pilots.guard).toBe(guard);
    expect(() => open(guard)).toThrow(
      `take ${guard} places of each symbol, which leaves none of the ${guard} for data`,
    );
  });

  test("an embedded chirp that does not run on into the cyclic prefix", () => {
    const waveform = { ...receiver("afdm", "one-tap"), pilots: "embedded" };
    expect(() => linkFor(waveform, gridOf(64, 4, 47), SLOW_PATHS)).toThrow("D = 47 and dopplers = 3");
  });

  test("layers on too few subcarriers for their cover codes", () => {
    const open = (D) =>
      linkFor({ type: "ofdm", layers: 4, pilots: "dmrs-1" }, gridOf(8, 1, D), "awgn", { tx: 4, rx: 4 });
    expect(errorRate(open(4), 40, 2, 4)).toBe(0);
    expect(() => open(3)).toThrow("3 data subcarriers for the pilots of 4 layers. Give at least 4.");
  });
});
