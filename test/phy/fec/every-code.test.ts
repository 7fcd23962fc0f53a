import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CODE_TYPES, codeWithDefaults, packetObjection } from "../../../src/catalog/codes/codes.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, errorRates, labelOf, randomSource, rayleigh, transmit, wrongBits } from "./channel.js";

describe.each(CODE_TYPES)("the $name codec", ({ type, rates, packetBytes }) => {
  const open = (rate, bits, options?) => openCodec(codeWithDefaults({ type, rate }), bits, options);
  const anyRate = Array.isArray(rates)
    ? fc.constantFrom(...rates)
    : fc.integer({ min: 1000 * rates.least, max: 1000 * rates.most }).map((rate) => rate / 1000);
  const sizes = packetBytes?.(codeWithDefaults({ type })) ?? { least: 1, most: 1125 };

  test("gives back any packet at 60 dB", () => {
    const anyBytes = fc.oneof(...[40, sizes.most].map((max) => fc.integer({ min: sizes.least, max })));
    fc.assert(
      fc.property(anyRate, anyBytes, fc.constantFrom(2, 4, 16, 64), (rate, bytes, M) => {
        fc.pre(!packetObjection(codeWithDefaults({ type, rate }), 8 * bytes));
        expect(errorRates(open(rate, 8 * bytes, { label: labelOf(M) }), 1, { snr: 60, M }).ber).toBe(0);
      }),
      { numRuns: 30 },
    );
  });

  test("decodes a packet alike whatever came before it, and however many go with it", () => {
    const bits = 8 * sizes.most;
    const [used, fresh] = [open(3 / 4, bits), open(3 / 4, bits)];
    errorRates(used, 1, { snr: -3 });
    for (const codec of [used, fresh]) {
      const random = randomSource(7);
      drawPackets(codec, random);
      transmit(codec, random, { snr: 0.5 });
    }
    used.decode(used.batch);
    fresh.decode(1);
    expect(fresh.decoded.slice(0, bits).join("")).toBe(used.decoded.slice(0, bits).join(""));
    expect(fresh.decoded.slice(0, bits).join("")).not.toBe(fresh.sent.slice(0, bits).join(""));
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

  test("decodes in its worst case, with no shortcut, as it does otherwise", () => {
    const [quick, slow] = [false, true].map((everyIteration) => {
      return errorRates(open(1 / 2, 256, { everyIteration }), 80, { snr: -2 });
    });
    expect(quick.per).toBeGreaterThan(0.05);
    expect([slow.per, slow.ber]).toEqual([quick.per, quick.ber]);
  });
});

test("a packet that would not fit in memory is refused", () => {
  const code = codeWithDefaults({ type: "convolutional" });
  expect(() => openCodec(code, 8 * 65_537)).toThrow(/65537 bytes is too long.*packetBytes to 65536 or less/);
});

describe.each([{ type: "none" }, ...CODE_TYPES])("HARQ with code $type", ({ type }) => {
  const code = type === "none" ? undefined : codeWithDefaults({ type });
  const open = () => openCodec(code, 400, { transmissions: 4 });

  test("gains from each transmission at least what its energy is worth", () => {
    const snr = { none: 6, polar: -2.2 }[type] ?? -1.7;
    const once = errorRates(openCodec(code, 400), 400, { snr }).per;
    expect(once).toBeGreaterThan(0.2);
    expect(once).toBeLessThan(0.8);
    for (const transmissions of [2, 4]) {
      const { per } = errorRates(open(), 400, { snr: snr - 10 * Math.log10(transmissions), transmissions });
      // Chase combining adds the energies exactly. New parity bits are worth more.
      if (type === "ldpc") expect(per).toBeLessThan(once / 2);
      else expect(Math.abs(per - once)).toBeLessThan(3 * Math.sqrt((2 * once * (1 - once)) / 400));
    }
  });

  test("decodes only the packets that are lost, and starts afresh with new ones", () => {
    const [codec, random] = [open(), randomSource()];
    errorRates(codec, 1, { snr: 20, transmissions: 4 }, random);
    drawPackets(codec, random);
    transmit(codec, random, { snr: -20 });
    codec.decode(codec.batch);
    const before = wrongBits(codec);
    expect(Math.min(...before)).toBeGreaterThan(100);
    codec.encode(codec.batch, 1);
    transmit(codec, random, { snr: 20 });
    const lost = before.map((_, packet) => packet % 2 === 0);
    // Redundancy version 2 has no systematic bits, so LDPC needs one more.
    codec.decode(codec.batch, 1, lost);
    codec.encode(codec.batch, 2);
    transmit(codec, random, { snr: 20 });
    codec.decode(codec.batch, 2, lost);
    expect(wrongBits(codec)).toEqual(before.map((wrong, packet) => (lost[packet] ? 0 : wrong)));
  });
});
