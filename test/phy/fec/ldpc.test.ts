import { describe, expect, test, vi } from "vitest";
import { GRAPH_1, GRAPH_2 } from "../../../src/catalog/codes/base-graphs.js";
import { LIFTINGS, transportBlock } from "../../../src/catalog/codes/transport-block.js";
import { RATE_TABLES } from "../../../src/catalog/rates.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { drawPackets, errorRates, labelOf, randomSource, rayleigh, withCrc, wrongBits } from "./channel.js";

vi.mock("../../../src/catalog/codes/transport-block.js", { spy: true });

const open = (rate, iterations, bits, options?) => openCodec({ type: "ldpc", rate, iterations }, bits, options);

/** The terms of TS 38.212's polynomials, Section 5.1. */
const CRC_16 = [16, 12, 5, 0];
const CRC_24A = [24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0];
const CRC_24B = [24, 23, 6, 5, 1, 0];

/** Decodes the codewords as they were sent, and gives the wrong bits. */
function wrongWithoutNoise(codec) {
  for (let at = 0; at < codec.llrs.length; at++) codec.llrs[at] = 20 - 40 * codec.coded[at];
  codec.decode(codec.batch);
  return wrongBits(codec).reduce((sum, bits) => sum + bits);
}

describe("the encoder", () => {
  test.each([
    [1, GRAPH_1, 22],
    [2, GRAPH_2, 10],
  ])("gives H·c = 0 on base graph %i for every lifting size, and the decoder undoes it", (graph, table, columns) => {
    const like = transportBlock(8, 1 / 2);
    for (const { Z, set } of LIFTINGS) {
      // No packet has some of these sizes, so the block is laid out here: full, and with all its parity sent.
      const block = {
        ...like,
        graph,
        columns,
        Z,
        set,
        blockInfoBits: columns * Z,
        codedBits: (columns + table.length - 2) * Z,
      };
      vi.mocked(transportBlock).mockReturnValue(block);
      const codec = open(1 / 2, 5, columns * Z - 16);
      vi.mocked(transportBlock).mockReset();
      drawPackets(codec, randomSource(Z));
      const punctured = withCrc(codec.sent.slice(0, codec.packetBits), CRC_16).slice(0, 2 * Z);
      const word = [...punctured, ...codec.coded.slice(0, codec.codedBits)];
      let unsatisfied = 0;
      table.forEach((row, index) => {
        for (let check = 0; check < Z; check++) {
          let sum = index < 4 ? 0 : word[(columns + index) * Z + check];
          for (let at = 0; at < row.length; at += 9) sum ^= word[row[at] * Z + ((check + row[at + 1 + set]) % Z)];
          unsatisfied += sum;
        }
      });
      expect({ Z, unsatisfied, wrong: wrongWithoutNoise(codec) }).toEqual({ Z, unsatisfied: 0, wrong: 0 });
    }
  });

  test("gives the packet a CRC, cuts it into blocks, and gives each a CRC", () => {
    // 17,024 bits with the CRC make three blocks of 5675, the last with a zero to fill it. Z = 288.
    const codec = open(1 / 2, 1, 17_000);
    drawPackets(codec, randomSource());
    const whole = [...withCrc(codec.sent.slice(0, 17_000), CRC_24A), 0];
    [0, 11_349, 22_698].forEach((start, index) => {
      const systematic = withCrc(whole.slice(index * 5675, (index + 1) * 5675), CRC_24B).slice(2 * 288);
      expect(codec.coded.slice(start, start + systematic.length).join("")).toBe(systematic.join(""));
    });
  });

  test("repeats the circular buffer below the graph's own rate", () => {
    // Z = 104, with 24 bits of filler.
    const [codec, buffer] = [open(1 / 16, 1, 1000), 50 * 104 - 24];
    drawPackets(codec, randomSource());
    expect(codec.coded.slice(buffer, 16_256).join("")).toBe(codec.coded.slice(0, 16_256 - buffer).join(""));
  });

  // TS 38.212, Table 5.4.2.1-2. The filler is skipped, but it counts in where a version starts.
  test.each([
    { bits: 1000, rate: 1 / 2, Z: 104, filler: 24, columns: 50, starts: [0, 25, 43, 13] },
    { bits: 4000, rate: 3 / 4, Z: 192, filler: 200, columns: 66, starts: [0, 33, 56, 17] },
  ])(
    "sends redundancy versions 0, 2, 3 and 1 of $bits bits, and then 0 again",
    ({ bits, rate, Z, filler, columns, starts }) => {
      const codec = open(rate, 1, bits);
      // The same code block at a lower rate sends its whole circular buffer.
      vi.mocked(transportBlock).mockReturnValue({ ...transportBlock(bits, rate), codedBits: columns * Z - filler });
      const whole = open(rate, 1, bits);
      vi.mocked(transportBlock).mockReset();
      for (const one of [codec, whole]) drawPackets(one, randomSource());
      const buffer = [...whole.coded.slice(0, whole.codedBits).join("")];
      buffer.splice((columns === 50 ? 8 : 20) * Z - filler, 0, ...Array(filler).fill(""));
      [...starts, 0].forEach((start, transmission) => {
        codec.encode(1, transmission);
        const expected = [...buffer.slice(start * Z), ...buffer].join("").slice(0, codec.codedBits);
        expect(codec.coded.slice(0, codec.codedBits).join("")).toBe(expected);
      });
    },
  );

  test.each([4, 16, 64, 256, 1024, 4096])("puts the first bits in the most reliable places of %i-QAM's labels", (M) => {
    const label = labelOf(M);
    const [plain, interleaved] = [open(0.52, 1, 1000), open(0.52, 1, 1000, { label })];
    for (const codec of [plain, interleaved]) drawPackets(codec, randomSource());
    const labels = Math.floor(plain.codedBits / label.length);
    const expected = plain.coded.slice(0, plain.codedBits);
    for (let at = 0; at < labels * label.length; at++) {
      expected[(at % labels) * label.length + label[Math.floor(at / labels)]] = plain.coded[at];
    }
    expect(interleaved.coded.slice(0, plain.codedBits).join("")).toBe(expected.join(""));
  });
});

describe("the decoder", () => {
  // Sionna 2.2's flooding belief propagation, on 1016 bits in 2032 with QPSK.
  test.each([
    [10, 20, 1, 0.46],
    [10, 20, 1.5, 0.022],
    [5, 10, 2, 0.16],
    [3, 5, 3.5, 0.2],
  ])("with %i iterations, is within 0.2 dB of belief propagation with %i at %f dB", (iterations, _, snr, expected) => {
    expect(errorRates(open(1 / 2, iterations, 1000), 400, { snr: snr + 0.2, M: 4 }).per).toBeLessThan(expected);
  });

  test("does not beat Shannon's limit, 0.19 dB for QPSK at rate 1/2", () => {
    expect(errorRates(open(1 / 2, 50, 1000), 40, { snr: 0, M: 4 }).per).toBeGreaterThan(0.9);
  });

  test("stops early on a block that is right, and only then", () => {
    const used = (snr, options?) => errorRates(open(1 / 2, 12, 12_000, options), 4, { snr, M: 4 });
    expect(used(-2)).toMatchObject({ per: 1, iterations: 12 });
    expect(used(2.5).iterations).toBeGreaterThan(3);
    expect(used(2.5).iterations).toBeLessThan(6);
    expect(used(30)).toMatchObject({ per: 0, iterations: 1 });
    expect(used(30, { everyIteration: true })).toMatchObject({ per: 0, iterations: 12 });
  });

  test("keeps a right block through a thousand iterations of saturated beliefs", () => {
    expect(errorRates(open(1 / 3, 1000, 1000, { everyIteration: true }), 4, { snr: 1, M: 4 }).per).toBe(0);
  });

  test("needs one iteration where fading leaves every bit right, however much they differ in strength", () => {
    const fading = (random) => 1e-4 + rayleigh(random);
    expect(errorRates(open(0.926, 1, 2000), 200, { snr: 60, fading }).per).toBe(0);
  });

  test("adds up repeated bits", () => {
    // Four times the bits are worth 6 dB, and rate 1/5 needs about −3.3 dB.
    expect(errorRates(open(1 / 20, 20, 1000), 12, { snr: -8.8, M: 4 }).per).toBe(0);
  });

  test("decodes redundancy versions 0 and 2 together within 1.4 dB of Shannon's limit", () => {
    // Two blocks of base graph 1. Shannon's limit is −2.0 dB for two transmissions, and 2.1 dB for one.
    const lost = (snr, transmissions) =>
      errorRates(open(0.7, 20, 9000, { transmissions, label: [0, 1] }), 8, { snr, M: 4, transmissions }).per;
    expect([lost(-0.7, 2), lost(-2, 2), lost(1.5, 1)]).toEqual([0, 1, 1]);
  });

  test("refuses a packet whose million coded bits would not fit in memory", () => {
    expect(() => open(120 / 1024, 1, 8 * 15_361)).toThrow(/packetBytes to 15360 or less/);
  });

  test("takes every rate of NR's tables, from one byte up", () => {
    const rates = RATE_TABLES.flatMap((table) => table.rates).filter(({ code }) => code.type === "ldpc");
    const random = randomSource();
    rates.forEach(({ M, code }, index) => {
      for (const bytes of [1, 2 + (index % 35), 37 + 7 * index, 479 + 13 * index]) {
        const codec = openCodec(code, 8 * bytes, { label: labelOf(M) });
        drawPackets(codec, random);
        expect({ code, bytes, wrong: wrongWithoutNoise(codec) }).toEqual({ code, bytes, wrong: 0 });
      }
    });
  });
});
