import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CODE_TYPES, codeWithDefaults, frameOf } from "../../../src/catalog/codes/codes.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, errorRates, labelOf, randomSource, rayleigh, transmit } from "./channel.js";

describe.each(CODE_TYPES)("the $name codec", ({ type, rates }) => {
  const open = (rate, bits, options?) => openCodec(codeWithDefaults({ type, rate }), bits, options);
  const anyRate = Array.isArray(rates)
    ? fc.constantFrom(...rates)
    : fc.integer({ min: 1000 * rates.least, max: 1000 * rates.most }).map((rate) => rate / 1000);

  test("gives back any packet at 60 dB", () => {
    const anyBytes = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 1200 }));
    fc.assert(
      fc.property(anyRate, anyBytes, fc.constantFrom(2, 4, 16, 64), (rate, bytes, M) => {
        expect(errorRates(open(rate, 8 * bytes, { label: labelOf(M) }), 1, { snr: 60, M }).ber).toBe(0);
      }),
      { numRuns: 30 },
    );
  });

  test("decodes a packet alike whatever came before it, and however many go with it", () => {
    const [used, fresh] = [open(3 / 4, 9000), open(3 / 4, 9000)];
    errorRates(used, 1, { snr: -3 });
    for (const codec of [used, fresh]) {
      const random = randomSource(7);
      drawPackets(codec, random);
      transmit(codec, random, { snr: 0.5 });
    }
    used.decode(used.batch);
    fresh.decode(1);
    expect(fresh.decoded.slice(0, 9000).join("")).toBe(used.decoded.slice(0, 9000).join(""));
    expect(fresh.decoded.slice(0, 9000).join("")).not.toBe(fresh.sent.slice(0, 9000).join(""));
  });

  test.each([
    [2, 5 / 6, 25],
    [64, 1 / 2, 20],
    [4096, 1 / 2, 36],
    [4096, 5 / 6, 50],
  ])("has no error floor in fading with M = %i at rate %f from %i dB", (M, rate, from) => {
    const codec = open(rate, 1000, { label: labelOf(M) });
    for (const snr of [from, 60]) expect(errorRates(codec, 40, { snr, M, fading: rayleigh }).per).toBe(0);
  });

  test("uses weak bits beside bits that are 50 dB stronger", () => {
    // The strong bits alone are too few to carry the packet.
    const fading = (_, at) => (at % 5 < 2 ? 1e5 : 1);
    expect(errorRates(open(1 / 2, 1000), 40, { snr: 0, fading }).per).toBe(0);
  });

  test.each([1e-20, 0.01, 1000, 1e30])("corrects errors where the LLRs are %d times too large", (gain) => {
    // One bit in 27 arrives wrong.
    expect(errorRates(open(1 / 2, 1000), 40, { snr: 2, gain }).per).toBe(0);
  });

  test("gives bits, and about half of them wrong, where it is told next to nothing", () => {
    for (const channel of [
      { snr: -10, M: 4096 },
      { snr: 0, gain: 0 },
    ]) {
      const codec = open(1 / 2, 1000);
      expect(errorRates(codec, 8, channel).ber).toBeCloseTo(0.5, 1);
      expect(new Set([0, 1, ...codec.decoded]).size).toBe(2);
    }
  });

  test("counts some operations for each edge of its graph, and decodes as it does without counting", () => {
    const code = codeWithDefaults({ type });
    const [plain, counting] = [false, true].map((on) => openCodec(code, 1000, { counting: on, everyIteration: true }));
    expect(errorRates(counting, 1, { snr: -2 })).toEqual(errorRates(plain, 1, { snr: -2 }));
    const before = counting.operations();
    const passes = counting.decode(counting.batch) || counting.batch;
    const perEdge = (counting.operations() - before) / passes / frameOf(code, 1000).edges;
    expect(perEdge).toBeGreaterThan(2);
    expect(perEdge).toBeLessThan(25);
    expect(plain.operations()).toBe(0);
  });

  test("refuses a packet that would not fit in memory", () => {
    expect(() => open(1 / 2, 8 * 65_537)).toThrow(/65537 bytes is too long.*packetBytes to 65536 or less/);
  });
});
