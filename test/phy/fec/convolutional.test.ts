import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, errorRates, randomSource, transmit } from "./channel.js";

const GENERATORS = { 3: [7, 5], 4: [15, 17], 5: [23, 35], 6: [53, 75], 7: [133, 171], 8: [247, 371], 9: [561, 753] };
const THIRD = {
  3: [5, 7, 7],
  4: [13, 15, 17],
  5: [25, 33, 37],
  6: [47, 53, 75],
  7: [133, 171, 165],
  8: [225, 331, 367],
  9: [557, 663, 711],
};
/** What IEEE 802.11 keeps of each generator's output. */
const PATTERNS = [
  { rate: 1 / 2, kept: ["1", "1"] },
  { rate: 2 / 3, kept: ["11", "10"] },
  { rate: 3 / 4, kept: ["110", "101"] },
  { rate: 5 / 6, kept: ["11010", "10101"] },
  { rate: 1 / 3, kept: ["1", "1", "1"] },
];
const EVERY_CODE = [3, 4, 5, 6, 7, 8, 9].flatMap((K) => PATTERNS.map((pattern) => ({ K, ...pattern })));

const open = (constraintLength, rate, bits, options?) =>
  openCodec({ type: "convolutional", rate, constraintLength }, bits, options);
/** A bit keeps its place in the label, so a label as long as the packet leaves it in order. */
const inOrder = { label: Array.from({ length: 500 }, (_, place) => place) };

const parity = (value) => (value ? (value & 1) ^ parity(value >> 1) : 0);
const outputsOf = ({ K, kept }, register, step) =>
  (kept.length === 3 ? THIRD : GENERATORS)[K].flatMap((octal, which) =>
    kept[which][step % kept[0].length] === "1" ? parity(register & parseInt(octal, 8)) : [],
  );

function shiftRegister(code, bits) {
  let register = 0;
  return [...bits, ...Array(code.K - 1).fill(0)].flatMap((bit, step) =>
    outputsOf(code, (register = (bit << (code.K - 1)) | (register >> 1)), step),
  );
}

describe("the encoder", () => {
  test("answers a single 1 with the generators of K = 7", () => {
    const codec = open(7, 1 / 2, 1, inOrder);
    codec.sent[0] = 1;
    codec.encode(1);
    expect(codec.coded.slice(0, codec.codedBits).join("")).toBe("11 01 11 11 00 10 11".replaceAll(" ", ""));
  });

  test.each(EVERY_CODE)("is a punctured shift register at K = $K and rate $rate", (code) => {
    for (const bits of [8, 37, 64]) {
      const codec = open(code.K, code.rate, bits, inOrder);
      drawPackets(codec, randomSource(bits));
      const packets = Array.from({ length: codec.batch }, (_, at) => codec.sent.slice(at * bits, (at + 1) * bits));
      expect(codec.coded.join("")).toBe(packets.flatMap((packet) => shiftRegister(code, packet)).join(""));
    }
  });

  test("scatters neighbours over the packet, each to its own place in a label", () => {
    const codec = open(7, 1 / 2, 1000, { label: [0, 2, 1, 3] });
    codec.sent[500] = 1;
    codec.encode(1);
    const places = [...codec.coded.slice(0, codec.codedBits).entries()].flatMap(([at, bit]) => (bit ? at : []));
    // The ones of 11 01 11 11 00 10 11.
    const before = [0, 1, 3, 4, 5, 6, 7, 10, 12, 13];
    expect(places.map((at) => at % 4).sort()).toEqual(before.map((at) => at % 4).sort());
    expect(new Set(places.map((at) => Math.floor(at / 192))).size).toBeGreaterThanOrEqual(5);
  });

  test("has the documented free distances at rate 1/3", () => {
    // The lightest codeword of each comes from an input of under 8 bits.
    const weightOf = (K, value) =>
      shiftRegister({ K, ...PATTERNS[4] }, [...value.toString(2)].map(Number)).filter(Boolean).length;
    const distances = [3, 4, 5, 6, 7, 8, 9].map((K) =>
      Math.min(...Array.from({ length: 64 }, (_, half) => weightOf(K, 2 * half + 1))),
    );
    expect(distances).toEqual([8, 10, 12, 13, 15, 16, 18]);
  });

  // An endless input that sends only zeros would turn a few wrong bits into endless ones.
  test.each(EVERY_CODE)("is not catastrophic at K = $K and rate $rate", (code) => {
    const [states, period] = [2 ** (code.K - 1), code.kept[0].length];
    const silent = (state, step) =>
      [state, state + states].flatMap((register) => (outputsOf(code, register, step).includes(1) ? [] : register >> 1));
    // Every state that can keep silent for ever must be the zero state staying where it is.
    let reached = new Set(Array.from({ length: states - 1 }, (_, state) => state + 1));
    for (let step = 0; step < states * period && reached.size > 0; step++) {
      reached = new Set([...reached].flatMap((state) => silent(state, step)).filter(Boolean));
    }
    expect(reached.size).toBe(0);
  });
});

describe("the Viterbi decoder", () => {
  test.each(EVERY_CODE)("finds the likeliest of all codewords at K = $K and rate $rate", ({ K, rate }) => {
    const bits = 8;
    const codec = open(K, rate, bits);
    const { codedBits, batch, llrs } = codec;
    const words = Array.from({ length: 2 ** bits }, (_, value) => {
      for (let bit = 0; bit < bits; bit++) codec.sent[bit] = (value >> bit) & 1;
      codec.encode(1);
      return codec.coded.slice(0, codedBits);
    });
    const random = randomSource(K);
    for (let round = 0; round < 4; round++) {
      // Pure noise is the hardest case. These values pass the quantizer unchanged, so the best metric must be met exactly.
      for (let at = 0; at < llrs.length; at++) llrs[at] = (2 * Math.floor(24 * random.normal()) + 1) / 16;
      codec.decode(batch);
      for (let packet = 0; packet < batch; packet++) {
        const metrics = words.map((word) =>
          word.reduce((sum, bit, at) => sum - bit * llrs[packet * codedBits + at], 0),
        );
        const found = codec.decoded
          .slice(packet * bits, (packet + 1) * bits)
          .reduce((sum, bit, at) => sum + (bit << at), 0);
        expect(metrics[found]).toBe(Math.max(...metrics));
      }
    }
  });

  // From viterbi.model.py, in floating point, with 12,000 packets each.
  test.each([
    [3, 1, 0.283],
    [5, 0, 0.305],
    [7, -1, 0.472],
    [7, 0, 0.062],
  ])("loses the known share of 1000-bit packets at K = %i and %i dB", (K, snr, expected) => {
    const { per } = errorRates(open(K, 1 / 2, 1000), 1200, { snr });
    expect(Math.abs(per - expected)).toBeLessThan(3 * Math.sqrt(expected * (1 - expected) * (1 / 1200 + 1 / 12_000)));
  });

  test.each([
    { K: 3, ...PATTERNS[0], snr: 2 },
    { K: 5, ...PATTERNS[1], snr: 2.5 },
    { K: 7, ...PATTERNS[2], snr: 2.75 },
    { K: 4, ...PATTERNS[3], snr: 4.5 },
    { K: 3, ...PATTERNS[4], snr: 0 },
  ])("lies just under the union bound at K = $K and rate $rate", (code) => {
    const bound = 1 - Math.exp(-1000 * eventBound(code));
    const { per } = errorRates(open(code.K, code.rate, 1000), 1200, code);
    expect(per).toBeLessThan(bound + 3 * Math.sqrt(bound / 1200));
    expect(per).toBeGreaterThan(bound / 2.5);
  });

  test("decodes a packet of many windows as well as short ones", () => {
    const [short, long] = [
      errorRates(open(9, 5 / 6, 4000), 80, { snr: 2 }),
      errorRates(open(9, 5 / 6, 40_000), 8, { snr: 2 }),
    ];
    expect(long.ber / short.ber).toBeGreaterThan(0.75);
    expect(long.ber / short.ber).toBeLessThan(1.33);
    expect(errorRates(open(9, 5 / 6, 40_000), 8, { snr: 6 }).ber).toBe(0);
  });

  test.each([1 / 2, 1 / 3])("does not overflow at rate %f where every LLR is at its limit", (rate) => {
    const codec = open(9, rate, 2000);
    const random = randomSource();
    drawPackets(codec, random);
    transmit(codec, random, { snr: 3 });
    const signs = codec.llrs.map((llr, at) => (at % 8 === 0 ? 1e-3 : Math.sign(llr) * 1e30));
    codec.llrs.set(signs);
    codec.decode(codec.batch);
    expect(codec.decoded.filter((bit, at) => bit !== codec.sent[at]).length).toBeLessThan(20);
  });
});

describe("the streaming code", () => {
  const stream = (traceback, rate, bits, options?) =>
    openCodec({ type: "convolutional", rate, constraintLength: 7, traceback }, bits, options);

  test.each([1, 2, 4, 6])(
    "interleaves each symbol by the two permutations of 802.11a, with %i bits to a label",
    (labelBits) => {
      const [N, s] = [48 * labelBits, Math.max(1, labelBits / 2)];
      const codec = stream(96, 1 / 2, N - 6, { symbolBits: N, label: inOrder.label.slice(0, labelBits) });
      drawPackets(codec, randomSource());
      const expected = [];
      shiftRegister({ K: 7, ...PATTERNS[0] }, codec.sent.slice(0, N - 6)).forEach((bit, at) => {
        const k = at % N;
        const i = (N / 16) * (k % 16) + Math.floor(k / 16);
        expected[at - k + s * Math.floor(i / s) + ((i + N - Math.floor((16 * i) / N)) % s)] = bit;
      });
      expect(codec.coded.slice(0, 2 * N).join("")).toBe(expected.join(""));
    },
  );

  test("sends every bit once, for a symbol of any size", () => {
    const sizes = [fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 8, max: 200 })];
    fc.assert(
      fc.property(...sizes, (symbolBits, labelBits, traceback) => {
        const codec = stream(traceback, 5 / 6, 300, { symbolBits, label: inOrder.label.slice(0, labelBits) });
        expect(errorRates(codec, 1, { snr: 60 }).ber).toBe(0);
        const weight = (bits) => bits.filter(Boolean).length;
        const plain = shiftRegister({ K: 7, ...PATTERNS[3] }, codec.sent.slice(0, 300));
        expect(weight(codec.coded.slice(0, codec.codedBits))).toBe(weight(plain));
      }),
      { numRuns: 20 },
    );
  });

  test("has decided a bit for good by the time two traceback depths have followed it", () => {
    const [codec, random] = [stream(16, 1 / 2, 1000, { symbolBits: 48 }), randomSource()];
    const early = Array.from({ length: 20 }, () => {
      // Noise alone, of which the first 20 symbols, 480 steps, are the same each time.
      codec.llrs.forEach((_, at) => (codec.llrs[at] = at < 960 ? 2 * Math.sin(at * at) : 2 * random.normal()));
      codec.decode(1);
      return codec.decoded.slice(0, 480 - 2 * 16 - 6).join("");
    });
    expect(new Set(early).size).toBe(1);
  });

  test("loses nothing at a depth of 96, and much at 8", () => {
    const [whole, deep, shallow] = [2048, 96, 8].map(
      (depth) => errorRates(stream(depth, 3 / 4, 1000), 400, { snr: 2.5 }).per,
    );
    expect(whole).toBeGreaterThan(0.05);
    expect(Math.abs(deep - whole)).toBeLessThanOrEqual(0.005);
    expect(shallow).toBeGreaterThan(2 * whole);
  });
});

/** The Gaussian tail, by the midpoint rule on Craig's integral. */
function Q(x) {
  const angles = Array.from({ length: 64 }, (_, index) => ((index + 0.5) * Math.PI) / 128);
  return angles.reduce((sum, angle) => sum + Math.exp(-(x * x) / (2 * Math.sin(angle) ** 2)), 0) / 128;
}

/** The sum over all paths that leave the right one at a step, up to a weight of 14, of the chance that each is preferred. */
function eventBound(code) {
  const [states, period] = [2 ** (code.K - 1), code.kept[0].length];
  const weights = Array.from({ length: period }, (_, step) =>
    Array.from({ length: 2 * states }, (_, register) => outputsOf(code, register, step).filter(Boolean).length),
  );
  const spectrum = Array(15).fill(0);
  for (let start = 0; start < period; start++) {
    let paths = new Map([[16 * (states / 2) + weights[start][states], 1]]);
    for (let step = start + 1; paths.size > 0; step++) {
      const next = new Map();
      for (const [key, count] of paths) {
        for (const register of [key >> 4, (key >> 4) + states]) {
          const weight = (key & 15) + weights[step % period][register];
          const after = 16 * (register >> 1) + weight;
          if (weight >= spectrum.length) continue;
          if (register >> 1 === 0) spectrum[weight] += count / period;
          else next.set(after, (next.get(after) ?? 0) + count);
        }
      }
      paths = next;
    }
  }
  return spectrum.reduce((sum, count, weight) => sum + count * Q(Math.sqrt(2 * weight * 10 ** (code.snr / 10))), 0);
}
