import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare } from "../../src/index.js";

const micro = (rows, key, digits) => rows.map((row) => Number((row[key] * 1e-6).toFixed(digits)));
const column = (rows, key) => rows.map((row) => row[key]);

test("matches Table III", () => {
  const { rows } = compare("reports/case-study-1.yaml");
  expect(column(rows, "bits")).toEqual([288, 288, 288]);
  expect(micro(rows, "scBitRate", 4)).toEqual([33.8824, 36.7347, 72]);
  expect(rows.map((row) => Number(row.scSpectralEfficiency.toFixed(5)))).toEqual([1.69412, 1.83673, 3.6]);
});

test("matches Table IV, and its rows for the optimized selector", () => {
  const { rows } = compare("reports/case-study-2.yaml");
  expect(column(rows, "bits")).toEqual([48, 68, 92, 68, 92]);
  expect(column(rows, "txInstructions")).toEqual([384, 4480, 4480, 448, 448]);
  expect(column(rows, "rxInstructions")).toEqual([448, 4608, 4736, 576, 704]);
  expect(micro(rows, "txRequiredPower", 6)).toEqual([96, 1120, 1120, 112, 112]);
  expect(micro(rows, "rxRequiredPower", 6)).toEqual([112, 1152, 1184, 144, 176]);
  expect(rows.map((row) => Number((row.rxRuntime * 1e6).toFixed(5)))).toEqual([0.37838, 3.89189, 4, 0.48649, 0.59459]);
  expect(micro(rows, "scBitRate", 5)).toEqual([10.16683, 5.71818, 7.66667, 13.91593, 18.41991]);
  expect(rows.map((row) => Number(row.scSpectralEfficiency.toFixed(5)))).toEqual([
    0.50834, 0.28591, 0.38333, 0.6958, 0.921,
  ]);
  expect(rows.map((row) => row.breakEvenPowerScale && Number(row.breakEvenPowerScale.toFixed(6)))).toEqual([
    null,
    4.122085,
    1.804809,
    null,
    null,
  ]);
  expect(rows.every((row) => row.realTime)).toBe(true);
});

test("a packet of 1500 bytes reverses the paper's ranking", () => {
  const { rows } = compare({ numerology: "802.11a", waveforms: ["ofdm", "ofdm-im", "dm-ofdm"], packetBytes: 1500 });
  expect(column(rows, "packetSymbols")).toEqual([250, 177, 131]);
  expect(micro(rows, "packetBitRate", 4)).toEqual([11.9914, 16.7623, 22.5564]);
});

test("each kind of processor gives the runtimes that it stands for", () => {
  const processors = ["minimum", "ideal", { name: "DSP", txPower: "96 inst/us", rxPower: "0.056 GIPS" }];
  const { rows } = compare({ numerology: "802.11a", waveforms: ["ofdm"], processors });
  expect(rows.map((row) => [row.txRuntime, row.rxRuntime].map((time) => Math.round(time * 1e12) / 1e6))).toEqual([
    [4, 4],
    [0, 0],
    [4, 8],
  ]);
  expect(column(rows, "realTime")).toEqual([true, true, false]);
  expect(rows[0].scSpectralEfficiency).toBeCloseTo(48 / (3 * 80), 12);
});

test("a block of several symbols has their air time, and a plain function may stand in for a formula", () => {
  const waveform = { name: "Block", symbols: 10, bits: ({ D }) => 10 * D, tx: { all: "4000" }, codeRate: "1/2" };
  const [row] = compare({ numerology: "802.11a", waveforms: [waveform], packetBytes: 31 }).rows;
  expect([row.bits, row.packetSymbols, row.rxRuntime]).toEqual([240, 20, 0]);
  expect(row.txRequiredPower).toBeCloseTo(4000 / 40e-6, 3);
  expect(row.scBitRate).toBeCloseTo(240 / 80e-6, 3);
});

test("weights multiply a stage's cost, and a waveform's own weight wins", () => {
  const waveforms = ["ofdm", { type: "ofdm", name: "Own", weights: { FFT: 3 } }];
  expect(column(compare({ numerology: "802.11a", waveforms, weights: { fft: 2 } }).rows, "rxInstructions")).toEqual([
    832, 1216,
  ]);
});

describe("for any study", () => {
  const studies = fc
    .record({
      g: fc.integer({ min: 1, max: 20 }),
      n: fc.integer({ min: 2, max: 16 }),
      pick: fc.nat(),
      idle: fc.nat(30),
      M: fc.constantFrom(2, 4, 16, 64),
      packetBytes: fc.integer({ min: 1, max: 400 }),
    })
    .map(({ g, n, pick, idle, M, packetBytes }) => ({
      numerology: {
        subcarriers: g * n + idle,
        dataSubcarriers: g * n,
        subcarrierSpacing: "15 kHz",
        cyclicPrefix: "4.7 us",
      },
      waveforms: [
        { type: "ofdm", M },
        { type: "ofdm-im", M, n, k: 1 + (pick % n) },
        { type: "dm-ofdm", M, n, k: 1 + (pick % n) },
      ],
      packetBytes,
    }));
  const symbol = 1 / 15e3 + 4.7e-6;

  test("equitable power meets real time exactly, and leaves between a third and all of the classic rate", () => {
    fc.assert(
      fc.property(studies, (study) => {
        const { rows } = compare(study);
        expect(Math.max(...column(rows, "txRuntime")) / symbol).toBeCloseTo(1, 12);
        expect(Math.max(...column(rows, "rxRuntime")) / symbol).toBeCloseTo(1, 12);
        for (const row of rows) {
          expect(row.realTime).toBe(true);
          expect(row.scBitRate / row.bitRate).toBeGreaterThan(1 / 3 - 1e-12);
          expect(row.scBitRate).toBeLessThan(row.bitRate);
        }
      }),
    );
  });

  test("at the break-even power a waveform equals the baseline", () => {
    fc.assert(
      fc.property(studies, (study) => {
        const at = (scale) =>
          compare({ ...study, processors: [{ name: "P", txPower: `${scale} MIPS`, rxPower: `${3 * scale} MIPS` }] })
            .rows;
        const scale = at(1)[2].breakEvenPowerScale;
        fc.pre(scale !== null);
        expect(at(scale)[2].scBitRate / at(scale)[0].scBitRate).toBeCloseTo(1, 9);
      }),
    );
  });

  test("the packet rate is that of a pipeline stepped through symbol by symbol, in real time or not", () => {
    fc.assert(
      fc.property(studies, fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 200 }), (study, tx, rx) => {
        for (const row of compare({
          ...study,
          processors: [{ name: "P", txPower: `${tx} MIPS`, rxPower: `${rx} MIPS` }],
        }).rows) {
          let [computed, sent, received] = [0, 0, 0];
          for (let bits = 0; bits < 8 * study.packetBytes; bits += row.bits) {
            computed += row.txRuntime;
            sent = Math.max(sent, computed) + symbol;
            received = Math.max(received, sent) + row.rxRuntime;
          }
          expect((row.packetBitRate * received) / (8 * study.packetBytes)).toBeCloseTo(1, 9);
        }
      }),
    );
  });
});

test("a streaming Viterbi decoder overlaps with the air, and one that waits for the packet does not", () => {
  const megabits = (more) =>
    compare({
      numerology: "802.11a",
      waveforms: [{ type: "ofdm", M: 64, code: { type: "convolutional", rate: "3/4", ...more } }],
      processors: [{ name: "DSP", power: "8 GIPS" }],
      packetBytes: 1000,
    }).rows[0].packetBitRate / 1e6;
  // In µs at 8000 instructions each, for 38 symbols of 288 coded bits.
  const [encoder, fft, demapper, decoder] = [288, 384, 384, 128 * 216].map((instructions) => instructions / 8000);
  const modem = 2 * fft + demapper + 38 * 4;
  expect(megabits({ traceback: 96 })).toBeCloseTo(8000 / (modem + encoder + decoder), 9);
  expect(megabits({})).toBeCloseTo(8000 / (modem + 38 * (encoder + decoder)), 9);
});
