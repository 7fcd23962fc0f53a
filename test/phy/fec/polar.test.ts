import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { informationSetOf, polarBlock, sourcesOf } from "../../../src/catalog/codes/polar-block.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, errorRates, labelOf, randomSource, transmit, withCrc } from "./channel.js";

const rateOf = (bits, codedBits) => (bits + 11) / codedBits;
const open = (bits, codedBits, list, options?) =>
  openCodec({ type: "polar", rate: rateOf(bits, codedBits), list }, bits, options);
const CRC_11 = [11, 10, 9, 5, 0];

/** Every third bit is a 1. */
function encoded(bits, codedBits, options?) {
  const codec = open(bits, codedBits, 1, options);
  codec.sent.forEach((_, at) => (codec.sent[at] = +(at % 3 === 0)));
  codec.encode(1);
  return codec.coded.slice(0, codec.codedBits).join("");
}

describe("the encoder", () => {
  // From Polar5GEncoder of Sionna 2.2.0. .ci/proofs/codes.sh compares many more.
  test.each([
    ["repetition", 32, 136, "beecea556bbc1ce59025bd088bdd88a2ca"],
    ["shortening", 64, 100, "fa91b3204198ee9f92fe799ab"],
    ["puncturing", 24, 112, "c921281e395f6832061a885b4511"],
  ])("gives Sionna's codeword with %s", (rateMatching, bits, codedBits, hex) => {
    expect(polarBlock(bits, rateOf(bits, codedBits)).rateMatching).toBe(rateMatching);
    expect(BigInt(`0b${encoded(bits, codedBits)}`).toString(16)).toBe(hex);
  });

  test("cuts a packet into two blocks from 360 bits in 1088, or from 1013 bits, and pads an odd length", () => {
    const blocksOf = ([bits, codedBits]) => polarBlock(bits, rateOf(bits, codedBits)).blocks;
    expect(
      [
        [359, 2000],
        [360, 1087],
        [360, 1088],
        [1012, 1087],
        [1013, 1087],
      ].map(blocksOf),
    ).toEqual([1, 1, 2, 1, 2]);
    expect(encoded(360, 1089)).toBe(`${encoded(180, 544).repeat(2)}0`);
  });

  test("puts NR's first bits of a label in its most reliable places", () => {
    expect(encoded(64, 130, { label: labelOf(16) })).toBe(encoded(64, 130).replace(/(.)(.)(.)(.)/g, "$1$3$2$4"));
  });

  test("gives a code that decodes without noise, at any size and rate", () => {
    const sizes = [
      fc.integer({ min: 24, max: 1704 }),
      fc.integer({ min: 110, max: 950 }),
      fc.integer({ min: 1, max: 32 }),
    ];
    fc.assert(
      fc.property(...sizes, (bits, rate, list) => {
        expect(errorRates(openCodec({ type: "polar", rate: rate / 1000, list }, bits), 1, { snr: 20 }).ber).toBe(0);
      }),
      { numRuns: 20 },
    );
  });
});

const transform = (bits) => {
  if (bits.length === 1) return bits;
  const [first, second] = [transform(bits.slice(0, bits.length / 2)), transform(bits.slice(bits.length / 2))];
  return [...first.map((bit, at) => bit ^ second[at]), ...second];
};

/** The min-sum LLR of the next input, given the earlier ones. */
function nextLlr(llrs, earlier) {
  const half = llrs.length / 2;
  if (half < 1) return llrs[0];
  const [a, b] = [llrs.slice(0, half), llrs.slice(half)];
  if (earlier.length < half)
    return nextLlr(
      a.map((x, at) => Math.sign(x * b[at]) * Math.min(Math.abs(x), Math.abs(b[at]))),
      earlier,
    );
  const sums = transform(earlier.slice(0, half));
  return nextLlr(
    a.map((x, at) => b[at] + (sums[at] ? -x : x)),
    earlier.slice(half),
  );
}

/** List decoding by its definition: one input at a time, with every path copied and sorted. Gives nothing where a tie decides. */
function plainListDecoder(llrs, informationSet, list) {
  let paths = [{ inputs: [], metric: 0 }];
  for (let input = 0; input < llrs.length; input++) {
    const grown = paths.flatMap(({ inputs, metric }) => {
      const llr = nextLlr(llrs, inputs);
      const bits = informationSet.includes(input) ? [0, 1] : [0];
      return bits.map((bit) => ({ inputs: [...inputs, bit], metric: metric + Math.max(0, bit ? llr : -llr) }));
    });
    grown.sort((a, b) => a.metric - b.metric);
    if (grown[list]?.metric === grown[list - 1]?.metric && grown[list]) return undefined;
    paths = grown.slice(0, list);
  }
  if (paths[0].metric === paths[1]?.metric) return undefined;
  const messages = paths.map(({ inputs }) => informationSet.map((input) => inputs[input]));
  const chosen = messages.find((bits) => withCrc(bits.slice(0, -11), CRC_11).join("") === bits.join("")) ?? messages[0];
  return chosen.slice(0, -11).join("");
}

describe("the decoder", () => {
  test.each([1, 2, 3, 8, 12, 32])("with a list of %i finds what plain list decoding finds, right or wrong", (list) => {
    const [codec, block, random] = [open(24, 64, list), polarBlock(24, rateOf(24, 64)), randomSource(list)];
    const found = [];
    while (found.length < 8) {
      drawPackets(codec, random);
      transmit(codec, random, { snr: -3 });
      // These values pass the quantizer unchanged, and are spread widely enough for ties to be rare.
      codec.llrs.forEach(
        (llr, at) =>
          (codec.llrs[at] =
            at % 64 < 12 ? Math.round(8 * llr) / 8 : Math.max(-448, Math.min(448, Math.round(64 * llr))) / 8),
      );
      codec.decode(1);
      const llrs = [];
      sourcesOf(block).forEach((source, at) => (llrs[source] = codec.llrs[at]));
      const expected = plainListDecoder(llrs, informationSetOf(block), list);
      if (expected === undefined) continue;
      expect(codec.decoded.slice(0, 24).join("")).toBe(expected);
      found.push(expected === codec.sent.slice(0, 24).join(""));
    }
    expect(found).toContain(false);
  });

  // Sionna 2.2's Polar5GDecoder, on 64 bits in 128 with QPSK in AWGN.
  test.each([
    [1, 3.4, 0.094],
    [1, 4.5, 0.0098],
    [8, 2, 0.112],
    [8, 3, 0.009],
  ])("with a list of %i is within 0.1 dB of Sionna, which at %f dB has a BLER of %f", (list, snr, expected) => {
    // Here 0.1 dB changes the BLER by a quarter. The counts are good to 6% or better.
    const { per } = errorRates(open(64, 128, list), Math.max(10_000, 250 / expected), { snr, M: 4 });
    expect(Math.abs(Math.log(per / expected))).toBeLessThan(0.25);
  });

  test("uses what it knows of shortened bits, and adds up repeated ones", () => {
    // 267 bits in 300 are shortened from 512, and 43 in 860 are a mother code of 512.
    expect(errorRates(open(256, 300, 8), 100, { snr: 7, M: 4 }).per).toBe(0);
    expect(errorRates(open(32, 860, 8), 100, { snr: -7.5, M: 4 }).per).toBe(0);
  });
});

test("a packet that is too long is refused", () => {
  expect(() => open(8 * 214, 4000, 8)).toThrow(/214 bytes is too long for the polar code.*from 3 to 213/);
});
