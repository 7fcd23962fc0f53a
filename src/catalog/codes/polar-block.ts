// How 3GPP TS 38.212 lays out a polar code for uplink control information: Sections 5.2.1, 5.3.1, 5.4.1 and 6.3.1.
import { snap } from "../../formula/evaluate.js";
import { RELIABILITY } from "./polar-sequence.js";
import type { Crc } from "./transport-block.js";

export const CRC_11: Crc = { bits: 11, polynomial: 0x621 };

/** The most bits of a packet that one block carries. */
const BLOCK_PAYLOAD = 1012;

/** Table 5.4.1.1-1. */
const SUBBLOCK_ORDER = [
  0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25, 26, 28, 27, 29, 30, 31,
];

export interface PolarBlock {
  /** G: the bits that are sent, of all blocks. */
  codedBits: number;
  blocks: number;
  /** The bits of one block: with its CRC, in its mother code, and as they are sent. */
  K: number;
  N: number;
  E: number;
  rateMatching: "repetition" | "puncturing" | "shortening";
}

const ceilLog2 = (value: number): number => 32 - Math.clz32(value - 1);

/** NR has at most two blocks. A longer packet gets more here, so that a chart over packet sizes has an estimate. */
export function polarBlock(packetBits: number, rate: number): PolarBlock {
  const codedBits = Math.ceil(snap((packetBits + CRC_11.bits) / rate));
  const blocks = Math.max(Math.ceil(packetBits / BLOCK_PAYLOAD), packetBits >= 360 && codedBits >= 1088 ? 2 : 1);
  const [K, E] = [Math.ceil(packetBits / blocks) + CRC_11.bits, Math.floor(codedBits / blocks)];
  // A low rate repeats a few bits rather than take a mother code of twice the length.
  const fitting = ceilLog2(E) - Number(16 * E <= 9 * 2 ** ceilLog2(E) && 16 * K < 9 * E);
  const N = 2 ** Math.max(5, Math.min(fitting, ceilLog2(8 * K), 10));
  const rateMatching = E >= N ? "repetition" : 16 * K <= 7 * E ? "puncturing" : "shortening";
  return { codedBits, blocks, K, N, E, rateMatching };
}

/** The bits of the mother code from `start` to `end` of the circular buffer, which the sub-block interleaver fills. */
function bufferOf({ N }: PolarBlock, start: number, end: number): number[] {
  const size = N / SUBBLOCK_ORDER.length;
  return Array.from({ length: end - start }, (_, index) => {
    const at = (start + index) % N;
    return (SUBBLOCK_ORDER[Math.floor(at / size)] as number) * size + (at % size);
  });
}

/** The bits of the mother code that are not sent because they are always 0. */
export function shortenedOf(block: PolarBlock): number[] {
  return block.rateMatching === "shortening" ? bufferOf(block, block.E, block.N) : [];
}

/** The inputs that carry the block's K bits, in rising order. The others are frozen to 0. */
export function informationSetOf(block: PolarBlock): number[] {
  const { K, N, E, rateMatching } = block;
  const punctured = rateMatching === "puncturing";
  const unsent = new Set(punctured ? bufferOf(block, 0, N - E) : shortenedOf(block));
  const first = !punctured ? 0 : 4 * E >= 3 * N ? (3 * N) / 4 - E / 2 : (9 * N) / 16 - E / 4;
  return RELIABILITY.filter((input) => input >= first && input < N && !unsent.has(input))
    .slice(-K)
    .sort((a, b) => a - b);
}

/** For each bit that is sent, which bit of the mother code it is. The channel interleaver writes a triangle by rows and reads it by columns. */
export function sourcesOf(block: PolarBlock): number[] {
  const { N, E, rateMatching } = block;
  const selected = rateMatching === "puncturing" ? bufferOf(block, N - E, N) : bufferOf(block, 0, E);
  const side = Math.ceil((Math.sqrt(8 * E + 1) - 1) / 2);
  const sources: number[] = [];
  for (let column = 0; column < side; column++) {
    for (let row = 0, at = column; row < side - column && at < E; at += side - row++)
      sources.push(selected[at] as number);
  }
  return sources;
}
