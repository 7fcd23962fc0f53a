import { describe, expect, test } from "vitest";
import { focusOf } from "../../src/analysis/focus.js";
import { scenarioAt } from "../../src/analysis/sweep.js";
import { perAt } from "../../src/core/error-rates.js";
import { familyOf, modesOf } from "../../src/core/waveform.js";
import { bestSetup, compare, defineStudy, loadStudy, sensitivity } from "../../src/index.js";
import { studiesByChannel } from "../../src/study/study.js";
import { scratch } from "../command.js";

const { write } = scratch();
const study = (waveforms, more = {}) => defineStudy({ numerology: "802.11a", waveforms, ...more });
const wordsOf = (waveform, more) => modesOf(study([waveform], more).waveforms[0]).map(({ mode }) => mode);
const MINE = { name: "Mine", bits: "D b", rx: { equalizer: "taps^2 N" }, params: { taps: 3 } };

test("a grid is every combination, nested lists included, and each mode has the row that it would have alone", () => {
  const code = ["none", { type: "convolutional", rate: ["1/2", "3/4"], constraintLength: [5, 7] }];
  const processors = [{ name: "DSP", power: "2 GIPS" }];
  const { rows } = compare(study([{ type: "ofdm", modes: { M: [2, 16], code } }], { processors, packetBytes: 100 }));
  const codes = [
    "none",
    ...["1/2", "3/4"].flatMap((rate) => [5, 7].map((K) => ({ ...code[1], rate, constraintLength: K }))),
  ];
  const alone = [2, 16].flatMap((M) =>
    codes.map((code) => compare(study([{ type: "ofdm", M, code }], { processors, packetBytes: 100 })).rows[0]),
  );
  expect(rows.map((row) => ({ ...row, mode: undefined, breakEvenPowerScale: null }))).toEqual(alone);
  expect([0, 1, 9].map((index) => rows[index].mode)).toEqual([
    "BPSK, uncoded",
    "BPSK, convolutional 1/2, K = 5",
    "16-QAM, convolutional 3/4, K = 7",
  ]);
});

test("802.11a's table gives the standard's eight rates, and NR's the efficiencies of TS 38.214", () => {
  const rates = (modes) => compare(study([{ type: "ofdm", modes }])).rows;
  expect(rates("802.11a").map(({ bitRate }) => Math.round(bitRate / 1e6))).toEqual([6, 9, 12, 18, 24, 36, 48, 54]);
  const [low, high] = ["nr-64qam", "NR 256QAM"].map((name) => rates(name).map(({ bits }) => +(bits / 48).toFixed(4)));
  expect([low.length, low[0], low.at(-1), high.length, high.at(-1)]).toEqual([29, 0.2344, 5.5547, 28, 7.4063]);
});

test.each([
  [{ type: "ofdm", modes: [{ M: 16, code: "LDPC 3/4" }, { M: 4 }] }, ["16-QAM, LDPC 3/4", "QPSK, uncoded"]],
  [{ type: "ofdm", modes: ["BPSK", "8psk"] }, ["BPSK", "8-PSK"]],
  [{ type: "ofdm", modes: { M: ["16-PSK", "16-QAM"] } }, ["16-PSK", "16-QAM"]],
  [{ type: "ofdm", M: "8-PSK", modes: { M: { from: 8, to: 16, factor: 2 } } }, ["8-PSK", "16-PSK"]],
  [{ type: "ofdm-im", n: 4, modes: { k: [1, "n - 1"] } }, ["k = 1", "k = n - 1"]],
  [{ type: "ofdm-im", modes: { selector: ["original", "optimised"] } }, ["original selector", "optimized selector"]],
  [
    { type: "ofdm", modes: { code: ["none", "ldpc"], iterations: [1, 10] } },
    ["uncoded", "LDPC 1/2, 1 iteration", "LDPC 1/2, 10 iterations"],
  ],
  [
    { type: "otfs", modes: { detector: ["one-tap", "rake"], iterations: [2, 5] } },
    ["one-tap detector", "iterations = 2, rake detector", "iterations = 5, rake detector"],
  ],
  [{ type: "ofdm", code: "ldpc", modes: { code: { rate: [0.5, 0.75] } } }, ["LDPC 1/2", "LDPC 3/4"]],
  [
    {
      ...MINE,
      modes: [
        { b: 2, codeRate: "3/4" },
        { name: "fast", b: 4 },
      ],
    },
    ["b = 2, rate 3/4", "fast"],
  ],
  [{ ...MINE, modes: [3, 5].map((requiredSnr) => ({ b: 2, requiredSnr })) }, ["b = 2, from 3 dB", "b = 2, from 5 dB"]],
])("the modes of %j are called %j", (waveform, words) => {
  expect(wordsOf(waveform)).toEqual(words);
});

test("a table combines with other settings, and keeps the waveform's iterations", () => {
  expect(wordsOf({ type: "ofdm", modes: ["802.11a", { M: 256 }] }).slice(7)).toEqual([
    "64-QAM, convolutional 3/4",
    "256-QAM, uncoded",
  ]);
  expect(wordsOf({ type: "ofdm", modes: { rates: "nr-64qam", equalizer: ["one-tap", "banded"] } })).toHaveLength(58);
  const code = { type: "ldpc", iterations: 20 };
  expect(wordsOf({ type: "ofdm", code, modes: "nr-64qam" })[0]).toBe("QPSK, LDPC 120/1024, 20 iterations");
});

test("a grid leaves out what cannot exist, at any point of a sweep, and says so", () => {
  const waveforms = [{ type: "ofdm-im", modes: { n: [2, 16], k: [1, 3] } }];
  const [whole, swept] = [study(waveforms), study(waveforms, { sweep: { subcarriers: [64, 32] } })];
  expect(whole.waveforms[0].modes.map(({ mode }) => mode)).toEqual(["n = 2, k = 1", "n = 16, k = 1", "n = 16, k = 3"]);
  expect(whole.warnings).toEqual([expect.stringMatching(/1 of the 4 modes .* left out.*k = 3 is more than n = 2/)]);
  expect(compare(swept).rows.map(({ mode }) => mode)).toEqual(["n = 2, k = 1", "n = 2, k = 1"]);
});

const upTo = (to) => ({ from: 1, to });

test.each([
  [
    {
      type: "ofdm-im",
      modes: [
        { n: 4, k: 2 },
        { n: 2, k: 3 },
      ],
    },
    /k = 3 is more than n = 2/,
  ],
  [{ type: "ofdm-im", modes: { n: [2, 4], k: 5 } }, /k = 5 is more than n = 2/],
  [{ ...MINE, modes: { b: upTo(10_000), taps: upTo(10_000) } }, /100000000 modes, more than the limit of 10000/],
  [{ ...MINE, modes: { b: upTo(101), code: { type: "ldpc", iterations: upTo(100) } } }, /has 10100 modes/],
  [{ type: "ofdm", modes: [{ M: 4 }, { M: "QPSK" }] }, /has the mode "QPSK" twice/],
  [{ type: "ofdm", modes: "802.11b" }, /not a known table of rates/],
  [{ type: "ofdm", modes: { rates: "802.11a", M: 4 } }, /both rates and M/],
  [{ type: "ofdm", modes: { rates: "802.11a", code: "ldpc" } }, /both rates and code/],
  [{ ...MINE, modes: "802.11a" }, /has no M for the rates/],
  [{ type: "ofdm", modes: { rates: "802.11a", iterations: 5 } }, /convolutional code has no iterations/],
  [{ type: "ofdm-im", modes: { N: [4, 8] } }, /N is the grid's/],
  [{ type: "ofdm-im", modes: { selecter: "original" } }, /Did you mean "selector"/],
  [{ ...MINE, modes: [{ b: 2 }, { taps: 4 }] }, /unknown name "b"/],
  [{ ...MINE, modes: { b: [2, 4], requiredSnr: [3, 9] } }, /Write each mode out/],
  [{ type: "ofdm", requiredSnr: 3, curve: "a.csv" }, /both requiredSnr and curve/],
  [{ type: "ofdm", link: "mine.ts" }, /two functions/],
])("%j is refused", (waveform, message) => {
  expect(() => study([waveform])).toThrow(message);
});

test("a sweep reaches every mode, but not what the modes set", () => {
  const waveforms = [{ type: "ofdm-im", n: 4, modes: { k: [1, 2] } }];
  expect(compare(study(waveforms, { sweep: { M: [2, 4] } })).rows.map(({ bits }) => bits)).toEqual([36, 48, 48, 72]);
  expect(() => study(waveforms, { sweep: { k: [1, 2] } })).toThrow(/both the sweep and the modes of "OFDM-IM" set k/);
});

test("16-PSK keeps its family on a waveform and in a sweep", () => {
  expect(familyOf(study([{ type: "dm-ofdm", M: "16-PSK" }]).waveforms[0], "MB")).toBe("PSK");
  const swept = study(["ofdm"], { sweep: { M: ["16-PSK", "16-QAM"] } });
  expect(compare(swept).rows.map(({ M, MFamily }) => `${M}-${MFamily}`)).toEqual(["16-PSK", "16-QAM"]);
  expect(familyOf(focusOf(swept).waveforms[0], "M")).toBe("PSK");
  const pair = study(["16-PSK", "16-QAM"].map((M) => ({ type: "ofdm", M })));
  expect(pair.waveforms.map(({ name }) => name)).toEqual(["OFDM (M = 16-PSK)", "OFDM (M = 16-QAM)"]);
});

describe("a study with modes", () => {
  const code = ["none", "convolutional"];
  const both = study([
    { type: "ofdm-im", n: 4 },
    { type: "ofdm", modes: { M: [2, 4], code } },
  ]);
  // QPSK with K = 7 at rate 1/2: the FFT, the detector and 128 branches for each of 48 bits.
  const most = (384 + 128 + 128 * 48) / 4e-6;

  test("sizes the equitable processor over all of them, and says which set it", () => {
    const { equitable, equitableSetBy, rows } = focusOf(both);
    expect(rows.map(({ mode }) => mode)).toEqual(["", "QPSK, uncoded"]);
    expect([equitable.rx, equitableSetBy.rx.mode, equitableSetBy.tx.waveform]).toEqual([
      most,
      "QPSK, convolutional 1/2",
      "OFDM-IM",
    ]);
    expect(rows[1].rxRuntime).toBe(512 / most);
  });

  test("answers the questions for the fastest mode, a named one, or all", () => {
    expect(focusOf(both, { mode: "bpsk, uncoded" }).rows[1].bits).toBe(48);
    expect(focusOf(both, { everyMode: true }).rows.at(-1).waveform).toBe("OFDM (QPSK, convolutional 1/2)");
    expect(() => focusOf(both, { mode: "8-PSK" })).toThrow(/no mode "8-PSK"/);
    expect(sensitivity(both).winner).toBe("OFDM");
    const setups = bestSetup(study([{ type: "ofdm-im", modes: { n: [2, 4] } }])).rows;
    expect(setups.find(({ n, k }) => n === 8 && k === 4).bits).toBe(6 * (4 + 6));
  });
});

describe("the user's own error rates", () => {
  write("snr.csv", "SNR,PER\n0,0.5\n10,0.005\n12,0\n");
  write("ebn0.csv", "Eb/N0 (dB);BLER\n0;0,1\n2;0,001\n");
  const modes = "[{ b: 1 }, { b: 2, curve: snr.csv }, { b: 4, curve: ebn0.csv }]";
  const file = write(
    "own.yaml",
    `numerology: 802.11a\nwaveforms: [{ name: A, bits: D b, requiredSnr: 9 dB, modes: ${modes} }]`,
  );
  const own = loadStudy(file);
  const [step, bySnr, byEbN0] = own.waveforms[0].modes.map(({ errorRates }) => errorRates);

  test("are a step, or a curve whose logarithm is linear in dB", () => {
    expect([8.99, 9, 0.3 * 30].map((snr) => perAt(step, snr, 1))).toEqual([1, 0, 0]);
    const rates = [-0.1, 0, 5, 10, 11, 12, 40].map((snr) => perAt(bySnr, snr, 2));
    expect(rates).toEqual([1, 0.5, 0.05, 0.005, 0.0025, 0, 0].map((rate) => expect.closeTo(rate, 12)));
    expect([6, 7.0206, 30].map((snr) => perAt(byEbN0, snr, 4))).toEqual([1, expect.closeTo(0.01, 6), 0.001]);
    expect([own.files.length, own.warnings]).toEqual([3, []]);
  });

  test("get a warning where modes with other bits share them", () => {
    const { warnings } = study([{ type: "ofdm", requiredSnr: 9, modes: { M: [2, 16] } }]);
    expect(warnings).toEqual([expect.stringMatching(/"BPSK" and "16-QAM" .* have the same error rates/)]);
  });
});

test("costs follow the channel in each mode, at each speed and at each point of a sweep", () => {
  const waveforms = [{ type: "afdm", modes: [{ M: 2 }, { M: 4, dopplers: 1 }] }];
  const channel = { profile: "EPA", doppler: ["100 kHz", "400 kHz"] };
  const given = study(waveforms, { simulation: { channel }, sweep: { subcarrierSpacing: ["312.5 kHz", "50 kHz"] } });
  const bins = (one) => one.waveforms[0].modes.map(({ params }) => params.dopplers);
  expect([given, ...studiesByChannel(given)].map(bins)).toEqual([
    [3, 1],
    [3, 1],
    [5, 1],
  ]);
  expect(bins(scenarioAt(given, { subcarrierSpacing: 50e3 }))).toEqual([5, 1]);
});

test("an order that only stands for M is not in a mode's words", () => {
  const modes = [{ M: 4 }, { M: 4, MB: 2 }, { MA: 16, MB: 4 }];
  expect(wordsOf({ type: "dm-ofdm", modes })).toEqual(["QPSK", "QPSK, MB = BPSK", "MB = QPSK, MA = 16-QAM"]);
});
