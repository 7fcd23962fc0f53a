// How 3GPP TS 38.212 cuts a transport block into LDPC code blocks, and how many of their bits are sent.
import { snap } from "../../formula/evaluate.js";
import { GRAPH_1, GRAPH_2 } from "./base-graphs.js";

/** A CRC's generator polynomial, without its highest term. Section 5.1. */
export interface Crc {
  bits: number;
  polynomial: number;
}

const CRC_16: Crc = { bits: 16, polynomial: 0x1021 };
const CRC_24A: Crc = { bits: 24, polynomial: 0x864cfb };
const CRC_24B: Crc = { bits: 24, polynomial: 0x800063 };
const NO_CRC: Crc = { bits: 0, polynomial: 0 };

/** `startColumns` is where each redundancy version starts in a whole circular buffer: Table 5.4.2.1-2. */
const GRAPHS = {
  1: { table: GRAPH_1, columns: 22, largestBlock: 8448, startColumns: [0, 17, 33, 56] },
  2: { table: GRAPH_2, columns: 10, largestBlock: 3840, startColumns: [0, 13, 25, 43] },
};

/** The first columns are never sent. The first rows, the core, share their parity columns. */
export const PUNCTURED_COLUMNS = 2;
export const CORE_ROWS = 4;

/** In the order of the transmissions. */
const REDUNDANCY_VERSIONS = [0, 2, 3, 1];

/** Table 5.3.2-1: each set has its first size times the powers of two, up to 384. */
export const LIFTINGS = [2, 3, 5, 7, 9, 11, 13, 15]
  .flatMap((first, set) => Array.from({ length: 8 }, (_, power) => ({ Z: first << power, set })))
  .filter(({ Z }) => Z <= 384)
  .sort((a, b) => a.Z - b.Z);

export interface TransportBlock {
  graph: 1 | 2;
  /** The base graph's information columns. */
  columns: number;
  /** The lifting size, and the set that it is in. */
  Z: number;
  set: number;
  crc: Crc;
  blockCrc: Crc;
  blocks: number;
  /** K′: the bits of a code block, with its CRC and without filler. */
  blockInfoBits: number;
  /** G: the bits that are sent, of all blocks. */
  codedBits: number;
}

export function transportBlock(packetBits: number, rate: number): TransportBlock {
  // Sections 7.2.1 and 7.2.2.
  const crc = packetBits > 3824 ? CRC_24A : CRC_16;
  const graph = packetBits <= 292 || (packetBits <= 3824 && rate <= 0.67) || rate <= 0.25 ? 2 : 1;
  // Section 5.2.2.
  const { columns, largestBlock } = GRAPHS[graph];
  const B = packetBits + crc.bits;
  const blockCrc = B > largestBlock ? CRC_24B : NO_CRC;
  const blocks = Math.ceil(B / (largestBlock - blockCrc.bits));
  const blockInfoBits = Math.ceil(B / blocks) + blockCrc.bits;
  const filled = graph === 1 || B > 640 ? columns : B > 560 ? 9 : B > 192 ? 8 : 6;
  const { Z, set } = LIFTINGS.find(({ Z }) => filled * Z >= blockInfoBits) as (typeof LIFTINGS)[number];
  // Without three columns of parity, passing messages cannot find the two punctured ones, even with no noise.
  const codedBits = Math.max(Math.ceil(snap(B / rate)), blocks * (blockInfoBits + Z));
  return { graph, columns, Z, set, crc, blockCrc, blocks, blockInfoBits, codedBits };
}

/** Each row of the lifted graph as its entries, without the columns that hold only filler. */
export function rowsOf({ graph, columns, Z, set, blockInfoBits }: TransportBlock): [column: number, shift: number][][] {
  return GRAPHS[graph].table.map((row, index) => {
    const entries: [number, number][] = [];
    for (let at = 0; at < row.length; at += 9) entries.push([row[at] as number, (row[at + 1 + set] as number) % Z]);
    if (index >= CORE_ROWS) entries.push([columns + index, 0]);
    return entries.filter(([column]) => column >= columns || column * Z < blockInfoBits);
  });
}

/** The rows that decode a first transmission: the core, and those whose own parity bits are sent. */
export function rowsInUse(block: TransportBlock): ReturnType<typeof rowsOf> {
  const { Z, blocks, blockInfoBits, codedBits } = block;
  const parityBits = Math.ceil(codedBits / blocks) - (blockInfoBits - PUNCTURED_COLUMNS * Z);
  return rowsOf(block).slice(0, Math.max(CORE_ROWS, Math.ceil(parityBits / Z)));
}

/** Where each of four transmissions starts in the circular buffer, counted without the filler. */
export function startsOf({ graph, columns, Z, blockInfoBits }: TransportBlock): number[] {
  const [fillerStart, fillerEnd] = [blockInfoBits - PUNCTURED_COLUMNS * Z, (columns - PUNCTURED_COLUMNS) * Z];
  return REDUNDANCY_VERSIONS.map((version) => {
    const start = (GRAPHS[graph].startColumns[version] as number) * Z;
    return Math.min(start, fillerStart) + Math.max(0, start - fillerEnd);
  });
}
