import { describe, expect, test } from "vitest";
import { GRAPH_1, GRAPH_2 } from "../../src/catalog/codes/base-graphs.js";
import { checkCode, codeWithDefaults, codeTypeOf, describeCode, frameOf } from "../../src/catalog/codes/codes.js";
import { LIFTINGS, transportBlock } from "../../src/catalog/codes/transport-block.js";
import { RATE_TABLES } from "../../src/catalog/rates.js";
import { compile } from "../../src/formula/evaluate.js";
import { parse } from "../../src/formula/parse.js";

const convolutional = (settings = {}) => codeWithDefaults({ type: "convolutional", ...settings });
const ldpc = (settings = {}) => codeWithDefaults({ type: "ldpc", ...settings });

function instructions(code, packetBits, B_c) {
  const { encoder, decoder } = codeTypeOf(code);
  const variables = codeTypeOf(code).variables(code, frameOf(code, packetBits), packetBits);
  return [encoder, decoder].map((formula) => compile(parse(formula))({ ...variables, B_c }));
}

describe("a code", () => {
  test.each([
    [convolutional(), "convolutional 1/2 (K = 7)"],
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
  });

  test.each([
    [convolutional(), 1000, 2012],
    [convolutional({ rate: 3 / 4 }), 138, 192],
    [convolutional({ rate: 2 / 3, constraintLength: 4 }), 8, 17],
    [ldpc(), 1000, 2032],
    [ldpc({ rate: 3 / 4 }), 12_000, 16_032],
    // 24 bits and Z = 4: the rate alone would give 26.
    [ldpc({ rate: 948 / 1024 }), 8, 28],
  ])("%j sends %i bits as %i", (code, packetBits, codedBits) => {
    expect(frameOf(code, packetBits).codedBits).toBe(codedBits);
  });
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
