import { describe, expect, test } from "vitest";
import { GRAPH_1, GRAPH_2 } from "../../src/catalog/codes/base-graphs.js";
import {
  checkCode,
  codesToSearch,
  packetObjection,
  codeWithDefaults,
  codeTypeOf,
  describeCode,
  frameOf,
} from "../../src/catalog/codes/codes.js";
import { LIFTINGS, transportBlock } from "../../src/catalog/codes/transport-block.js";
import { RATE_TABLES } from "../../src/catalog/rates.js";
import { compile } from "../../src/formula/evaluate.js";
import { parse } from "../../src/formula/parse.js";

const convolutional = (settings = {}) => codeWithDefaults({ type: "convolutional", ...settings });
const ldpc = (settings = {}) => codeWithDefaults({ type: "ldpc", ...settings });
const polar = (settings = {}) => codeWithDefaults({ type: "polar", ...settings });

function instructions(code, packetBits, B_c) {
  const { encoder, decoder } = codeTypeOf(code);
  const variables = codeTypeOf(code).variables(code, frameOf(code, packetBits), packetBits);
  return [encoder, decoder].map((formula) => compile(parse(formula))({ ...variables, B_c }));
}

describe("a code", () => {
  test.each([
    [convolutional(), "convolutional 1/2 (K = 7)"],
    [convolutional({ rate: 1 / 3, traceback: 96 }), "convolutional 1/3 (K = 7, traceback 96)"],
    [polar({ rate: 75 / 128 }), "polar 600/1024 (list 8)"],
    [ldpc({ rate: 2 / 3, iterations: 1 }), "LDPC 2/3 (1 iteration)"],
    [ldpc({ rate: 682.5 / 1024 }), "LDPC 682.5/1024 (10 iterations)"],
    [ldpc({ rate: 0.47 }), "LDPC 0.47 (10 iterations)"],
  ])("%j is called %s", (code, words) => {
    expect(checkCode(code)).toBeUndefined();
    expect(describeCode(code)).toBe(words);
  });

  test.each([
    [convolutional({ rate: 7 / 8 }), "rate", /no convolutional code of rate 7\/8.*1\/2, 2\/3, 3\/4, 5\/6/],
    [convolutional({ rate: 0.67 }), "rate", /rate 0.67.*as a fraction/],
    [convolutional({ constraintLength: 15 }), "constraintLength", /= 15 is not a whole number from 3 to 9/],
    [convolutional({ constraintLength: 2 }), "constraintLength", /= 2 is not/],
    [convolutional({ constraintLength: 6.5 }), "constraintLength", /= 6.5 is not/],
    [convolutional({ traceback: 7 }), "traceback", /= 7 is not a whole number from 8 to 2048.*such as 96/],
    [polar({ list: 33 }), "list", /= 33 is not a whole number from 1 to 32/],
    [ldpc({ rate: 1 }), "rate", /no LDPC code of rate 1.*0.025 to 0.95/],
    [ldpc({ rate: 616 }), "rate", /rate 616.*616\/1024/],
    [ldpc({ rate: NaN }), "rate", /rate NaN/],
    [ldpc({ iterations: 0 }), "iterations", /= 0 is not a whole number from 1/],
  ])("%j is refused for its %s", (code, parameter, message) => {
    const objection = checkCode(code);
    expect(objection.parameter).toBe(parameter);
    expect(`${objection.problem}. ${objection.fix}`).toMatch(message);
  });

  test("costs an instruction for each coded bit, and one for each branch or edge", () => {
    expect(instructions(convolutional(), 1000, 48)).toEqual([48, 24 * 128]);
    // 1016 bits in 2032 use the first 12 rows of base graph 2, which have 77 entries.
    expect(instructions(ldpc({ iterations: 20 }), 1000, 2032 / 4)).toEqual([508, (20 * 77 * 104) / 4]);
    // 75 bits in 100 are shortened from a mother code of 128.
    expect(instructions(polar({ rate: 3 / 4 }), 64, 100)).toEqual([100, 8 * 128 * 7]);
  });

  test.each([
    [convolutional(), 1000, 2012],
    [convolutional({ rate: 3 / 4 }), 138, 192],
    [convolutional({ rate: 2 / 3, constraintLength: 4 }), 8, 17],
    [ldpc(), 1000, 2032],
    [ldpc({ rate: 3 / 4 }), 12_000, 16_032],
    // 24 bits and Z = 4: the rate alone would give 26.
    [ldpc({ rate: 948 / 1024 }), 8, 28],
    [convolutional({ rate: 1 / 3 }), 256, 786],
    [polar({ rate: 75 / 128 }), 64, 128],
    // The PUSCH reference channels G-FR1-A3-8, A4-8, A5-8, A3-22 and A4-22 of TS 38.104.
    [ldpc({ rate: 1368 / 7200 }), 8 * 169, 7200],
    [ldpc({ rate: 9248 / 14_400 }), 8 * 1153, 14_400],
    [ldpc({ rate: 12_064 / 21_600 }), 8 * 1505, 21_600],
    [ldpc({ rate: 2744 / 14_400 }), 8 * 341, 14_400],
    [ldpc({ rate: 18_456 / 28_800 }), 8 * 2304, 28_800],
  ])("%j sends %i bits as %i", (code, packetBits, codedBits) => {
    expect(frameOf(code, packetBits).codedBits).toBe(codedBits);
  });
});

test.each([
  [1 / 2, 2, /2 bytes is too short for the polar code.*from 3 to 213/],
  [1 / 2, 214, /214 bytes is too long for the polar code.*from 3 to 213/],
  // Two blocks of 8192 bits hold 819 at this rate, with the CRC.
  [0.05, 102, /too long.*from 3 to 101/],
])("a polar code of rate %f cannot carry %i bytes", (rate, bytes, message) => {
  const { problem, fix } = packetObjection(polar({ rate }), 8 * bytes);
  expect(`${problem}. ${fix}`).toMatch(message);
  expect(packetObjection(polar({ rate }), 8 * (bytes === 2 ? 3 : bytes - 1))).toBeUndefined();
});

describe("the codes to search", () => {
  const codes = codesToSearch(256);

  test("all exist, differ, and carry the packet", () => {
    expect(codes.flatMap((code) => checkCode(code) ?? [])).toEqual([]);
    expect(new Set(codes.map(describeCode)).size).toBe(codes.length);
    expect(codes).toEqual(expect.arrayContaining([convolutional(), convolutional({ traceback: 96 }), ldpc(), polar()]));
    expect(codesToSearch(8 * 214)).toEqual(codes.filter(({ type }) => type !== "polar"));
  });

  test.each(["ldpc", "polar"])(
    "leave no gap over 3 percent, but for rounding, in the rates of %s from 0.1 up",
    (type) => {
      const rates = [
        ...new Set(codes.filter((code) => code.type === type && code.rate >= 0.1).map(({ rate }) => rate)),
      ];
      expect([rates[0], rates.at(-1)]).toEqual([0.1, 0.95]);
      expect(Math.max(...rates.slice(1).map((rate, index) => (rate - 0.001) / rates[index]))).toBeLessThan(1.03);
    },
  );
});

describe("TS 38.212", () => {
  test("has 51 lifting sizes, and graphs of 316 and 197 entries", () => {
    expect(new Set(LIFTINGS.map(({ Z }) => Z)).size).toBe(51);
    expect([GRAPH_1, GRAPH_2].map((rows) => rows.flat().length / 9 + rows.length - 4)).toEqual([316, 197]);
  });

  // As py3gpp 0.6.0's nrDLSCHInfo gives them.
  test.each([
    [176, 0.5, 2, 1, 192, 32],
    [184, 0.5, 2, 1, 200, 26],
    [288, 0.9, 2, 1, 304, 40],
    [296, 0.9, 1, 1, 312, 15],
    [552, 0.5, 2, 1, 568, 64],
    [632, 0.5, 2, 1, 648, 72],
    [3824, 0.67, 2, 1, 3840, 384],
    [3824, 0.68, 1, 1, 3840, 176],
    [3832, 0.5, 1, 1, 3856, 176],
    [8424, 0.5, 1, 1, 8448, 384],
    [8432, 0.5, 1, 2, 4252, 208],
    [12000, 0.25, 2, 4, 3030, 320],
    [12000, 0.26, 1, 2, 6036, 288],
  ])(
    "cuts %i bits at rate %f for graph %i into %i blocks of %i bits, with Z = %i",
    (bits, rate, graph, blocks, blockInfoBits, Z) => {
      expect(transportBlock(bits, rate)).toMatchObject({ graph, blocks, blockInfoBits, Z });
    },
  );
});

describe("the tables of rates", () => {
  const [wifi, nr64, nr256] = RATE_TABLES.map(({ rates }) => rates);
  const efficiency = ({ M, code }) => Math.log2(M) * code.rate;

  test("have 802.11a's eight rates", () => {
    expect(wifi.map(({ name }) => name)).toEqual([6, 9, 12, 18, 24, 36, 48, 54].map((rate) => `${rate} Mb/s`));
    expect(wifi.map(({ M }) => M)).toEqual([2, 2, 4, 4, 16, 16, 64, 64]);
  });

  test("have the spectral efficiencies of TS 38.214", () => {
    expect([nr64.length, nr256.length]).toEqual([29, 28]);
    const at = (table, indices) => indices.map((index) => efficiency(table[index]).toFixed(4));
    expect(at(nr64, [0, 9, 10, 16, 17, 28])).toEqual(["0.2344", "1.3262", "1.3281", "2.5703", "2.5664", "5.5547"]);
    expect(at(nr256, [0, 5, 11, 20, 26, 27])).toEqual(["0.2344", "1.4766", "2.7305", "5.3320", "7.1602", "7.4063"]);
  });

  test("have only codes that exist", () => {
    expect([...wifi, ...nr64, ...nr256].flatMap(({ code }) => checkCode(code) ?? [])).toEqual([]);
  });
});
