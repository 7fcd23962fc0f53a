import { describe, expect, test } from "vitest";
import { revived } from "../../src/catalog/revive.js";
import { compareScenario, simulatedPacketBytes } from "../../src/core/compare.js";
import { costByStage } from "../../src/core/count.js";
import { modesOf } from "../../src/core/waveform.js";
import { compare, defineStudy, energy } from "../../src/index.js";

const study = (waveforms, more = {}) => defineStudy({ numerology: "802.11a", waveforms: [waveforms].flat(), ...more });
const rowOf = (waveform, more) => compare(study(waveform, more)).rows[0];
const wordsOf = (waveform, more) => modesOf(study(waveform, more).waveforms[0]).map(({ mode }) => mode);
function stagesOf(waveform, more) {
  const { waveforms, numerology } = study(waveform, more);
  return ["tx", "rx"].map((side) => Object.fromEntries(costByStage(waveforms[0], numerology, side)));
}

const FFT = 64 * 6;
const QPSK = { type: "ofdm", M: 4 };
const MIMO = { antennas: { tx: 2, rx: 4 } };
const path = (delay, doppler = 0) => ({ simulation: { channel: { paths: [{}, { delay, doppler }] } } });

describe("antennas", () => {
  test("each layer has its bits, its IFFT and its demapper, and each receive antenna its FFT", () => {
    const [tx, rx] = stagesOf({ ...QPSK, layers: 2, code: "convolutional" }, MIMO);
    expect(tx).toEqual({ encoder: 192, ifft: 2 * FFT });
    expect(rx).toEqual({ fft: 4 * FFT, detector: 2 * 128, mimo: expect.any(Number), decoder: 128 * 96 });
    expect(rowOf({ ...QPSK, layers: 2 }, MIMO).bits).toBe(192);
  });

  test("a detector that searches is the demapper too", () => {
    expect(Object.keys(stagesOf({ ...QPSK, layers: 2, mimoDetector: "k-best" }, MIMO)[1])).toEqual(["fft", "mimo"]);
  });

  test("one layer is combined, also by a waveform of the user's, whose formula may count the antennas itself", () => {
    const [, rx] = stagesOf({ name: "Mine", bits: "D", rx: { fft: () => 100, equalizer: "N_rx^2", search: 7 } }, MIMO);
    expect(rx).toEqual({ fft: 400, equalizer: 16, search: 7, combining: 2 * 64 * 3 });
  });

  test.each(["O(LN\\log N)", "$O(L N \\log_2 N)$", "L*N*log2(N); % per symbol"])(
    "%s is counted for each antenna",
    (fft) => {
      expect(stagesOf({ name: "Mine", bits: "D", params: { L: 2 }, rx: { fft } }, MIMO)[1].fft).toBe(4 * 2 * FFT);
    },
  );

  test("a detector is named only in the modes that it acts on", () => {
    expect(wordsOf({ type: "ofdm", modes: { layers: [1, 2], mimoDetector: ["lmmse", "k-best"] } }, MIMO)).toEqual([
      "1 layer",
      "2 layers, lmmse detector",
      "2 layers, k-best detector",
    ]);
    expect(study({ type: "ofdm", mimoDetector: "zf" }).warnings).toEqual([
      expect.stringMatching(/without several layers/),
    ]);
  });
});

describe("pilots", () => {
  test.each([
    [12, 3],
    [60, 6],
    [144, 14],
    [288, 28],
  ])("with dmrs-2, %i bytes of QPSK take %i symbols", (packetBytes, symbols) => {
    const row = rowOf(QPSK, { pilots: "dmrs-2", packetBytes, processors: "ideal" });
    expect(row.packetSymbols).toBe(symbols);
    expect(row.packetBitRate).toBeCloseTo((8 * packetBytes) / (symbols * 4e-6), 3);
    expect(row.bitRate).toBeCloseTo((24e6 * 12) / 14, 3);
  });

  test("a receiver that estimates waits for its pilots, and one that is told the channel does not", () => {
    const processors = [{ name: "A", txRuntime: "0 s", rxRuntime: "2 us" }];
    const time = (estimator) =>
      192e6 / rowOf(QPSK, { pilots: "dmrs-1", estimator, packetBytes: 24, processors }).packetBitRate;
    expect(time("ls")).toBeCloseTo(3 * 4 + 2 * 2, 9);
    expect(time("perfect")).toBeCloseTo(3 * 4, 9);
  });

  test("they cost their FFTs, and the radio's energy", () => {
    const [tx, rx] = stagesOf(QPSK, { pilots: { symbols: 0, period: 5 } });
    expect([tx.pilots, rx.pilots]).toEqual([FFT / 4, FFT / 4]);
    expect(rx.estimator).toBeGreaterThan(0);
    const joules = (pilots) =>
      energy(study(QPSK, { pilots, energy: { perInstruction: "0 J", radioPower: "1 W" } })).rows[0].joulesPerBit;
    expect(joules("dmrs-4") / joules("none")).toBeCloseTo(14 / 10, 12);
  });

  test("an embedded pilot blanks 2l + 1 delay rows of OTFS, and 2Q + 1 chirps of AFDM", () => {
    const bits = (type, more) => rowOf({ type, pilots: "embedded" }, more).bits;
    expect(bits("otfs", path(3))).toBe(14 * (48 - 7));
    expect(bits("otfs", { simulation: { channel: "awgn" } })).toBe(14 * 47);
    const Q = (3 + 1) * 3 - 1;
    expect(bits("afdm", path(3, "1 kHz"))).toBe(48 - (2 * Q + 1));
  });

  test("all gives each waveform its own patterns, with every estimator but the perfect one", () => {
    const patterns = ["dmrs-1", "dmrs-2", "dmrs-3", "dmrs-4"];
    const each = (names) => names.flatMap((name) => [`${name}, lmmse estimator`, `${name}, ls estimator`]);
    expect(wordsOf("ofdm", { pilots: "all" })).toEqual(each(patterns));
    expect(wordsOf("otfs", { pilots: "all" })).toEqual(each([...patterns, "embedded pilots"]));
    const named = { type: "ofdm", estimator: "ls", modes: [{ name: "Slow", pilots: "all" }] };
    expect(wordsOf(named)).toEqual(patterns.map((name) => `Slow, ${name}`));
  });
});

test("spectrum extension pays for its subcarriers, and each way to lower the peaks for its stage", () => {
  const spread = { type: "dft-s-ofdm", M: "π/2-BPSK", shaping: 0.28, extension: "25%" };
  expect(rowOf(spread).bits).toBe(36);
  expect(Object.keys(stagesOf(spread)[0])).toEqual(["spreading", "ifft", "rotation", "extension", "shaping"]);
  expect(Object.keys(stagesOf({ type: "ofdm", clipping: "0 dB" })[0])).toEqual(["ifft", "clipping"]);
});

test("a waveform that has been through JSON, as in the explorer, keeps its rows and its checks", () => {
  const given = study(
    [
      { ...QPSK, layers: 2, code: "ldpc" },
      { type: "otfs", pilots: "embedded" },
    ],
    { ...MIMO, pilots: "dmrs-2" },
  );
  const again = { ...given, waveforms: JSON.parse(JSON.stringify(given.waveforms)).map(revived) };
  expect(compareScenario(again)).toEqual(compareScenario(given));
  expect(() => compareScenario({ ...again, numerology: { ...given.numerology, dataSubcarriers: 4 } })).toThrow(/guard/);
});

test("two waveforms of one type are named by what differs", () => {
  const { waveforms } = study(
    [
      { type: "ofdm", pilots: "dmrs-1" },
      { type: "ofdm", layers: 2 },
    ],
    MIMO,
  );
  expect(waveforms.map(({ name }) => name)).toEqual(["OFDM (dmrs-1)", "OFDM (2 layers)"]);
});

test.each(["layers", "pilots", "list", "antennas", "shaping", "candidates"])(
  "a parameter called %s stays the user's",
  (name) => {
    const params = { [name]: 2 };
    const own = {
      type: "ofdm",
      name: "Own",
      code: "polar",
      rx: { extra: `${name} * 1000` },
      modes: { [name]: [2, 3] },
    };
    const { rows } = compare(study(["ofdm", "dft-s-ofdm", own], { params, packetBytes: 32 }));
    expect(rows.map(({ bits }) => bits)).toEqual([48, 48, 24, 24]);
    expect(rows[0].rxInstructions).toBe(FFT + 64);
    expect(rows[3].rxInstructions - rows[2].rxInstructions).toBeCloseTo(1000, 6);
  },
);

test("on DFT-s-OFDM, iterations are the code's unless the receiver is the rake", () => {
  const modes = (more) => wordsOf({ type: "dft-s-ofdm", code: "ldpc", modes: { iterations: 5 }, ...more });
  expect([modes(), modes({ equalizer: "rake" })]).toEqual([["LDPC 1/2, 5 iterations"], ["iterations = 5"]]);
});

test("links send equal packets where their blocks differ in symbols, and else a block each", () => {
  expect(simulatedPacketBytes(study([QPSK, { type: "otfs", M: 4 }]))).toBe((14 * 96) / 8);
  expect(simulatedPacketBytes(study([QPSK, "dm-ofdm"]))).toBeUndefined();
});

test("in independent fading, the rake is charged for all the taps that it works on", () => {
  const rake = (more) => rowOf({ type: "otfs", detector: "rake", ...more.own }, more.study).rxInstructions;
  expect(rake({ study: { simulation: { channel: "rayleigh" } } })).toBe(rake({ own: { taps: 64 } }));
});

const FOUR = { antennas: { tx: 4, rx: 4 } };
const amplified = (more) => ({ simulation: { amplifier: "rapp", ...more } });

test.each([
  [{ type: "ofdm", layers: 3 }, MIMO, /has 3 layers, but there are only 2 transmit and 4 receive antennas/],
  [{ type: "ofdm", modes: { layers: [1, 2] } }, {}, /antennas: { tx: 2, rx: 2 }/],
  [{ type: "ofdm", layers: 5 }, FOUR, /from 1 to 4/],
  ["ofdm", { antennas: { rx: 9 } }, /from 1 to 8/],
  [{ type: "otfs", layers: 2 }, MIMO, /Only a waveform of type ofdm or dft-s-ofdm takes layers/],
  [{ type: "ofdm", M: 64, layers: 4, mimoDetector: "ml" }, FOUR, /64\^4 vectors/],
  [{ type: "dft-s-ofdm", layers: 2, mimoDetector: "ml" }, MIMO, /Choose lmmse or zf/],
  [{ type: "ofdm", layers: 2, equalizer: "banded" }, MIMO, /cannot be used with layers/],
  [{ type: "ofdm", params: { N_rx: 3 } }, MIMO, /N_rx, which here stands for the receive antennas/],
  ["ofdm", { ...MIMO, sweep: { N_rx: [1, 2] } }, /no "N_rx" to sweep/],
  ["ofdm", { sweep: { pilots: ["dmrs-1"] } }, /list pilots under a waveform's modes/],
  ["ofdm", { pilots: "dmrs-2", simulation: { channel: "rayleigh" } }, /drawn anew for each symbol/],
  ["ofdm", { pilots: "all", simulation: { channel: { taps: 4 } } }, /drawn anew for each symbol/],
  ["ofdm", { pilots: "embedded" }, /has no embedded pilot/],
  ["otfs", { pilots: "embedded", ...path(24) }, /take 49 places .* none of the 48/],
  ["ofdm", { pilots: { symbols: [14] } }, /no symbol 14 in a period of 14/],
  ["ofdm", { pilots: { symbols: [2, 2] } }, /listed twice/],
  ["ofdm", { pilots: { symbols: [0, 1], period: 2 } }, /none is left for data/],
  ["ofdm", { estimator: "ls" }, /estimator changes nothing without pilots/],
  [{ type: "ofdm", modes: { estimator: ["ls", "perfect"] } }, {}, /estimator changes nothing without pilots/],
  [{ type: "ofdm", pilots: "dmrs-1", pilotShare: 0.2 }, {}, /without an embedded pilot/],
  [{ type: "ofdm", requiredSnr: 9 }, { pilots: "all" }, /cannot choose its pilots/],
  [{ type: "ofdm", clippingPasses: 2 }, {}, /without clipping/],
  [{ type: "dft-s-ofdm", extension: "1%" }, {}, /takes 0 of the 48/],
  ["ofdm", { sweep: { M: ["pi/2-BPSK", 4] } }, /cannot be swept/],
  ["ofdm", amplified({ backOff: "1%" }), /both amplifier and backOff/],
  ["ofdm", amplified({ ebN0: 5 }), /both amplifier and ebN0/],
  ["ofdm", { target: { bler: 1 } }, /above 0 and below 1/],
  ["ofdm", { target: { bler: 0 } }, /above 0 and below 1/],
  ["ofdm", { target: {} }, /target is empty/],
  ["ofdm", { harq: { transmissions: 0 } }, /from 1 to 16/],
  ["ofdm", { code: "polar" }, /1500 bytes is too long for the polar code/],
  ["ofdm", { code: "polar", sweep: { packetBytes: [32, 300] } }, /300 bytes is too long for the polar code/],
])("%j with %j is refused", (waveform, more, message) => {
  expect(() => study(waveform, more)).toThrow(message);
});
