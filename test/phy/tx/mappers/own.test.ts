import { expect, test } from "vitest";
import { InputError } from "../../../../src/core/input-error.js";
import { measure } from "../../../../src/tasks/measure.js";
import { simulate } from "../../../../src/tasks/simulate.js";
import { verdict } from "../../../../src/tasks/verdict.js";
import { scratch } from "../../../command.js";
import { range } from "../../probe.js";

const { folder } = scratch();

const qpsk = (size = 1) => ({
  modulate: (bits) =>
    range(bits.length / 2).map((at) => ({ re: size * (1 - 2 * bits[2 * at]), im: size * (1 - 2 * bits[2 * at + 1]) })),
  demodulate: (points, noise) =>
    points.flatMap(({ re, im }, at) => [(4 * size * re) / noise[at], (4 * size * im) / noise[at]]),
});
const mine = (link, more = {}) => ({ name: "Mine", bits: "2 D", tx: { ifft: "N" }, rx: { fft: "N" }, link, ...more });

async function rowsOf(waveforms, simulation, options = {}) {
  const study = { numerology: "802.11a", packetBytes: 125, waveforms, simulation: { maxBits: 2e5, ...simulation } };
  return (await simulate(study, options)).rows;
}

const expectAlike = (a, b, rate) => {
  expect(a[rate]).toBeGreaterThan(0);
  expect(Math.max(a[`${rate}Low`], b[`${rate}Low`])).toBeLessThan(Math.min(a[`${rate}High`], b[`${rate}High`]));
};

test("QPSK of one's own has the closed form's error rate in fading", async () => {
  const [{ ber, snr }] = await rowsOf([mine(qpsk())], { channel: "rayleigh", ebN0: [5] });
  expect(snr).toBeCloseTo(5 + 10 * Math.log10(2), 9);
  expect(ber / (0.5 * (1 - Math.sqrt(1 / (1 + 10 ** -0.5))))).toBeCloseTo(1, 1.4);
});

test("it goes through a code as the built-in does", async () => {
  const code = { type: "convolutional" };
  const [own, builtIn] = await rowsOf(
    [mine(qpsk(), { code }), { type: "ofdm", M: 4, code }],
    { channel: "rayleigh", snr: [5] },
    { threads: 1 },
  );
  expectAlike(own, builtIn, "per");
});

test.each(["one-tap", "banded"])(
  "blocks of three symbols pass a time-varying channel with the %s equalizer",
  async (equalizer) => {
    const paths = [
      { delay: 0, gain: 1, doppler: "40 kHz" },
      { delay: 2, gain: 0.8, doppler: "-60 kHz" },
    ];
    const blocks = mine({ ...qpsk(), equalizer }, { bits: "6 D", symbols: "3" });
    const [own, builtIn] = await rowsOf(
      [blocks, { type: "ofdm", M: 4, equalizer }],
      { channel: { paths }, snr: [12] },
      { threads: 1 },
    );
    expect(own.ber / builtIn.ber).toBeCloseTo(1, 0.7);
  },
);

test("sending more power wins nothing", async () => {
  const [soft, loud] = await rowsOf([mine(qpsk(2 ** -10)), mine(qpsk(1024), { name: "Loud" })], {
    snr: [5],
    maxBits: 2e4,
  });
  expect(soft.bitErrors).toBeGreaterThan(500);
  expect(loud.bitErrors).toBe(soft.bitErrors);
});

test("its functions get the parameters of each mode", async () => {
  const link = {
    modulate: (bits, { copies }) => bits.flatMap((bit) => range(copies).map(() => ({ re: 1 - 2 * bit, im: 0 }))),
    demodulate: (points, _, { copies }) =>
      range(48 / copies).map((bit) => range(copies).reduce((total, copy) => total + points[bit * copies + copy].re, 0)),
  };
  const repeating = mine(link, { params: { copies: 1 }, bits: "D / copies", modes: { copies: [1, 2] } });
  const rows = await rowsOf([repeating], { snr: [-3.0103], maxBits: 5e4 });
  // Q(1) and Q(√2).
  expect(rows.map(({ ber }) => ber)).toEqual([expect.closeTo(0.1587, 2), expect.closeTo(0.0786, 2)]);
});

test("saved counts serve the same functions, and not changed ones", async () => {
  const out = `${folder}/own.json`;
  let calls = 0;
  const biased = (bias) => ({
    ...qpsk(),
    demodulate: (...args) => (
      calls++,
      qpsk()
        .demodulate(...args)
        .map((llr) => llr + bias)
    ),
  });
  const run = (bias) => rowsOf([mine(biased(bias))], { snr: [5], maxBits: 4e4 }, { out });
  const first = await run(0);
  calls = 0;
  expect(await run(0)).toEqual(first);
  expect(calls).toBeLessThan(50);
  await expect(run(3)).rejects.toThrow(InputError);
});

const { modulate, demodulate } = qpsk();
let sent = 0;

test.each([
  [{ modulate: (bits) => modulate(bits).slice(1) }, /modulate of "Mine" returned 47 values, not 48/],
  [{ modulate: () => undefined }, /returned undefined, not an array/],
  [{ modulate: async (bits) => modulate(bits) }, /returned a promise, not an array/],
  [
    { modulate: (bits) => modulate(bits).map(({ re, im }) => [re, im]) },
    /returned \[-?1, -?1\] at index 0.*\{ re, im \}/s,
  ],
  [{ modulate: (bits) => modulate(bits).with(5, { re: NaN, im: 0 }) }, /\{ re: NaN, im: 0 \} at index 5/],
  [{ modulate: () => new Array(48) }, /undefined at index 0/],
  [qpsk(0), /mean energy of 0/],
  [{ modulate: (bits) => qpsk(++sent > 2000 ? 3 : 1).modulate(bits) }, /times the power that it did/],
  [{ demodulate: (points) => points.map(({ re }) => re) }, /demodulate of "Mine" returned 48 values, not 96/],
  [{ demodulate: (...args) => demodulate(...args).with(7, NaN) }, /NaN at index 7/],
  [{ demodulate: (...args) => demodulate(...args).map((llr) => +(llr < 0)) }, /bits, not soft bits/],
  [{ demodulate: (...args) => demodulate(...args).map((llr) => llr < 0) }, /(true|false) at index 0/],
  [{ demodulate: (...args) => demodulate(...args).map((llr) => -llr) }, /signs are the wrong way round/],
])("mistake %# is named", async (fault, message) => {
  const error = await rowsOf([mine({ modulate, demodulate, ...fault })], { snr: [5] }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("an infinite soft bit is a certain one", async () => {
  const certain = {
    modulate,
    demodulate: (...args) => Float64Array.from(demodulate(...args), (llr) => llr * Infinity),
  };
  const [row] = await rowsOf([mine(certain, { code: { type: "ldpc" } })], { snr: [9], maxBits: 2e4 });
  expect([row.packets, row.packetErrors]).toEqual([20, 0]);
});

test("measure times its functions, and counts only ours", async () => {
  const { stages, warnings } = await measure({
    numerology: "802.11a",
    waveforms: [mine(qpsk())],
    sweep: { subcarriers: [64] },
  });
  expect(stages.filter(({ operations }) => operations !== null).map(({ stage }) => stage)).toEqual(["ifft", "fft"]);
  expect(stages.find(({ stage }) => stage === "detector").runtime).toBeGreaterThan(0);
  expect(warnings).toEqual([expect.stringContaining("timed as its mapper and its detector")]);
});

test("a verdict chooses among its modes", async () => {
  const { rows } = await verdict({
    numerology: "802.11a",
    packetBytes: 50,
    processors: [{ name: "Fast", txPower: "500 GIPS", rxPower: "500 GIPS" }],
    simulation: { snr: [6, 16], maxBits: 4e4 },
    waveforms: [mine(qpsk(), { modes: { code: ["none", { type: "convolutional" }] } })],
  });
  expect(rows.map(({ mode }) => mode)).toEqual([expect.stringMatching(/convolutional/), "uncoded"]);
});
