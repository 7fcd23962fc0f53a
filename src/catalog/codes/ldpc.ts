// The LDPC code of 5G NR's shared channels. A packet is one transport block.
import { CRC_OPERATIONS, QUANTIZER_OPERATIONS, RATE_LADDER, type CodeType } from "./code-type.js";
import { CORE_ROWS, PUNCTURED_COLUMNS, rowsInUse, rowsOf, startsOf, transportBlock } from "./transport-block.js";

export interface LdpcCode {
  type: "ldpc";
  rate: number;
  iterations: number;
}

const entriesOf = (rows: unknown[][]): number => rows.reduce((sum, row) => sum + row.length, 0);

export const ldpc: CodeType<LdpcCode> = {
  type: "ldpc",
  name: "LDPC",
  summary: "The code of 5G NR's data channels, with a layered min-sum decoder that stops early.",
  rates: { least: 0.025, most: 0.95 },
  settings: { iterations: { default: 10, least: 1, most: 1000, meaning: "the most passes over a code block" } },
  search: { rate: RATE_LADDER, iterations: [3, 5, 7, 10, 16, 30] },
  effort: "iterations",
  incrementalRedundancy: true,
  describe: ({ iterations }, rate) => `LDPC ${rate} (${iterations} iteration${iterations === 1 ? "" : "s"})`,
  frame({ rate }, packetBits) {
    const block = transportBlock(packetBits, rate);
    const { codedBits, blocks, Z } = block;
    const blockBits = codedBits / blocks;
    return { codedBits, blocks, blockBits, waitBits: blockBits, edges: Z * entriesOf(rowsInUse(block)) };
  },
  encoder: "B_c",
  decoder: "I_c * E_c * B_c / n_c",
  variables: ({ iterations }, { edges, blockBits }) => ({ I_c: iterations, E_c: edges, n_c: blockBits }),
  meanings: { I_c: "iterations", E_c: "edges in use for a code block", n_c: "coded bits of a code block" },
  operations({ rate, iterations }, packetBits) {
    const block = transportBlock(packetBits, rate);
    const { columns, Z, blocks, blockInfoBits, codedBits } = block;
    const rows = rowsInUse(block);
    const crcBits = packetBits + (blocks > 1 ? blocks * blockInfoBits : 0);
    // The information bits of the whole core give the first parity column. Each later column takes the rest of one row.
    const core = rows.slice(0, CORE_ROWS).flat();
    const later = rows.toSpliced(CORE_ROWS - 1, 1);
    const sums = core.filter(([column]) => column < columns).length + entriesOf(later) - later.length;
    // A row's own parity bit takes no part in the two passes over its entries.
    const shared = entriesOf(rows) - (rows.length - CORE_ROWS);
    const quantizing = QUANTIZER_OPERATIONS.perLlr * (blockInfoBits + (rows.length - PUNCTURED_COLUMNS) * Z);
    const decoding = quantizing + iterations * Z * (20 * shared + 19 * rows.length) + blockInfoBits;
    return {
      encoder: CRC_OPERATIONS * crcBits + blocks * Z * sums,
      decoder: QUANTIZER_OPERATIONS.perPacket + codedBits + blocks * decoding,
    };
  },
  recipe({ rate, iterations }, packetBits) {
    const block = transportBlock(packetBits, rate);
    const { columns, Z, blocks, blockInfoBits, crc, blockCrc } = block;
    const rows = rowsOf(block);
    return [
      ...[iterations, blocks, crc.bits, crc.polynomial, blockCrc.bits, blockCrc.polynomial],
      ...[columns, Z, blockInfoBits, rows.length],
      ...rows.flatMap((row) => [row.length, ...row.flat()]),
      ...startsOf(block),
    ];
  },
  assumptions: [
    "The encoder takes one instruction for each coded bit, and the decoder one for each edge in use in each iteration.",
    "Real time must hold in the worst case, so every iteration is charged.",
    "The transport block's CRC counts as information in the rate.",
  ],
  sources: ["3GPP TS 38.212, as tabulated in Sionna 2.2.0 and py3gpp 0.6.0."],
};
