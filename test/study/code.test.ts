import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frameOf } from "../../src/catalog/codes/codes.js";
import { revived } from "../../src/catalog/revive.js";
import { compareScenario } from "../../src/core/compare.js";
import { packetBitRate } from "../../src/core/delivery.js";
import { bestSetup, compare, defineStudy, energy, growth, packetRates, winnerMap } from "../../src/index.js";

const study = (waveforms, more = {}) => defineStudy({ numerology: "802.11a", waveforms, ...more });
const counts = (...args) =>
  compare(study(...args)).rows.map((row) => [row.bits, row.txInstructions, row.rxInstructions]);
const VITERBI = { type: "convolutional", rate: "1/2", constraintLength: 7 };
const DSP = [{ name: "DSP", power: "2 GIPS" }];

test("BPSK OFDM with K = 7 has 24 bits for 432 and 3520 instructions, which DM-OFDM's 4736 cover; K = 8 needs more", () => {
  const waveforms = ["ofdm", { type: "ofdm", code: { constraintLength: 8 } }, { type: "dm-ofdm", code: "none" }];
  expect(counts(waveforms, { code: VITERBI })).toEqual([
    [24, 432, 3520],
    [24, 432, 448 + 256 * 24],
    [92, 4480, 4736],
  ]);
});

test("a formula-only waveform takes a code, a weight on its decoder, or a decoder of its own", () => {
  const mine = { name: "Mine", bits: ({ D }) => 2 * D, params: { K: 99 }, code: VITERBI };
  expect(counts([mine])).toEqual([[48, 96, 128 * 48]]);
  expect(counts([mine], { weights: { Decoder: 3 } })).toEqual([[48, 96, 3 * 128 * 48]]);
  expect(counts([{ ...mine, rx: { Decoder: "K_c B_c" } }])).toEqual([[48, 96, 7 * 96]]);
});

test("LDPC costs its iterations times the edges of a code block, spread over the block's symbols", () => {
  const code = { type: "ldpc", rate: 0.5, iterations: 20 };
  const { rows } = compare(study(["ofdm"], { code, sweep: { packetBytes: [125, 5000] } }));
  for (const row of rows) {
    const { blocks, edges, codedBits } = frameOf(code, 8 * row.packetBytes);
    expect(((row.rxInstructions - 448) * codedBits) / 48).toBeCloseTo(20 * blocks * edges, 5);
  }
  // 1000 bits and a CRC of 16, at rate 1/2.
  expect(rows[0].packetSymbols).toBe(Math.ceil(2032 / 48));
});

test("a packet counts its tail, and waits for the encoder and the decoder", () => {
  // 3 bytes would fill one symbol, but the 6 tail bits need a second.
  const [row] = compare(study(["ofdm"], { code: VITERBI, packetBytes: 3, processors: DSP })).rows;
  const seconds = (2 * 48 + 384) / 2e9 + 2 * 4e-6 + (448 + 2 * 3072) / 2e9;
  expect([row.packetSymbols, row.packetBitRate]).toEqual([2, expect.closeTo(24 / seconds, 4)]);
});

/** Each end has one processor. It encodes a code block and then modulates it, or demodulates one and then decodes it. */
function playedOut({ codeBlocks, span, encode, modulate, air, demodulate, decode }) {
  let [tx, channel, rx] = [0, 0, 0];
  for (let block = 0; block < codeBlocks; block++) {
    tx += span * encode;
    for (let symbol = 0; symbol < span; symbol++) {
      tx += modulate;
      channel = Math.max(channel, tx) + air;
      rx = Math.max(rx, channel) + demodulate;
    }
    rx += span * decode;
  }
  return rx;
}

test("the packet rate is that of the pipeline played out symbol by symbol", () => {
  const [count, time] = [fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 20 })];
  const times = Object.fromEntries(["encode", "modulate", "air", "demodulate", "decode"].map((key) => [key, time]));
  fc.assert(
    fc.property(fc.record({ codeBlocks: count, span: count, ...times }), (link) => {
      const runtime = { tx: link.encode + link.modulate, rx: link.demodulate + link.decode };
      const frame = () => ({ codedBits: 10 * link.span * link.codeBlocks, waitBits: 10 * link.span });
      const coded = { bits: 10, frame, share: { tx: link.encode / runtime.tx, rx: link.decode / runtime.rx } };
      expect(8 / packetBitRate(1, { bits: 5, duration: link.air, runtime, coded })).toBeCloseTo(playedOut(link), 9);
    }),
    { numRuns: 500 },
  );
});

describe("the questions count a code", () => {
  const waveforms = [
    { name: "Viterbi", type: "ofdm", M: 4, code: VITERBI },
    { name: "LDPC", type: "ofdm", M: 4, code: "ldpc" },
    { name: "Plain", type: "ofdm" },
  ];
  const rowsAt = (packetBytes, power, given = waveforms) =>
    compare(study(given, { packetBytes, processors: [{ name: "P", power }] })).rows;

  test("in the packet analysis, as compare does at each size", () => {
    const { rows, rankingChanges } = packetRates(study(waveforms, { processors: DSP, packetBytes: 700 }));
    const pick = ({ packetSymbols, packetBitRate }) => [packetSymbols, packetBitRate];
    expect(rows.map(pick)).toEqual(rowsAt(700, "2 GIPS").map(pick));
    const orderAt = (bytes) =>
      String(
        rowsAt(bytes, "2 GIPS").map(
          (row, _, all) => all.filter((other) => other.packetBitRate > row.packetBitRate).length,
        ),
      );
    expect(rankingChanges.length).toBeGreaterThan(0);
    for (const bytes of rankingChanges.slice(0, 5)) expect(orderAt(bytes)).not.toBe(orderAt(bytes - 1));
    // One code block of any length: each symbol's 48 bits take their air time, their encoding and their decoding.
    expect(rows[0].sustainedBitRate / (48 / (4e-6 + (96 + 6144) / 2e9))).toBeCloseTo(1, 6);
  });

  test("in the map over packet sizes", () => {
    const coded = [{ ...waveforms[0], code: { ...VITERBI, constraintLength: 6 } }, waveforms[1]];
    const { columns, powers } = winnerMap(study(coded), { over: "packetBytes", steps: 5 });
    for (const { value, winners } of columns) {
      const fastest = (power) =>
        rowsAt(value, `${power} inst/s`, coded).sort((a, b) => b.packetBitRate - a.packetBitRate)[0].waveform;
      expect(winners).toEqual(powers.map(fastest));
    }
    expect(new Set(columns.flatMap(({ winners }) => winners)).size).toBe(2);
  });

  test("in growth, energy and the best setup", () => {
    const coded = study([{ type: "ofdm-im", n: 4 }], {
      code: VITERBI,
      energy: { perInstruction: "1 pJ", radioPower: "0 W" },
    });
    // D = 3N/4 subcarriers carry a coded bit each.
    const decoder = growth(study(["ofdm"], { code: VITERBI, processors: "ideal" })).rows[0].stages.at(-1);
    expect(decoder).toEqual({ side: "rx", stage: "decoder", cost: { factor: 128 * 0.5 * 0.75, power: 1, logs: 0 } });
    const instructions = 640 + 48 + 768 + 128 * 24;
    expect(energy(coded).rows[0].computingEnergy).toBeCloseTo(instructions * 1e-12, 18);
    const setup = bestSetup(coded).rows.find(({ n, k, selector }) => n === 4 && k === 2 && selector === "original");
    expect([setup.bits, setup.instructions]).toEqual([24, instructions]);
  });

  test("after a trip through JSON", () => {
    const given = study(waveforms, { packetBytes: 700 });
    const copies = JSON.parse(JSON.stringify(given.waveforms)).map(revived);
    expect(compareScenario({ ...given, waveforms: copies })).toEqual(compare(given).rows);
  });
});

test.each([
  [{ code: VITERBI, codeRate: "1/2" }, /both a code and a codeRate/],
  [{ code: VITERBI, sweep: { codeRate: [0.5] } }, /codeRate is swept, but "OFDM" has a code/],
  [{ code: "ldpc", sweep: { iterations: [5, 10] } }, /list them under a waveform's modes/],
  [{ code: { ...VITERBI, rate: 0.67 } }, /no convolutional code of rate 0.67.*2\/3/],
  [{ code: { ...VITERBI, constraintLength: 15 } }, /constraintLength = 15 .* from 3 to 9/],
  [{ code: { ...VITERBI, iterations: 5 } }, /convolutional code has no iterations/],
  [{ code: { type: "convolutional", K: 5 } }, /Write constraintLength/],
  [{ code: { rate: "1/2" } }, /the code has no type/],
  [{ code: "1/2" }, /Give its type too/],
  [{ code: "turbo" }, /"turbo" is not a known code. Choose from convolutional, ldpc, polar, none/],
])("%j is refused", (more, message) => {
  expect(() => study(["ofdm"], more)).toThrow(message);
});
