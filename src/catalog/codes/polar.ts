// The polar code of 5G NR's uplink control information, with successive-cancellation list decoding.
import { CRC_OPERATIONS, QUANTIZER_OPERATIONS, RATE_LADDER, type CodeType } from "./code-type.js";
import { CRC_11, informationSetOf, polarBlock, shortenedOf, sourcesOf } from "./polar-block.js";

export interface PolarCode {
  type: "polar";
  rate: number;
  list: number;
}

/** NR's limits. Fewer than 20 bits take other codes, and the channel interleaver holds 8192 bits for each of two blocks. */
const PACKET_BITS = { least: 20, most: 1706 };
const MOST_CODED_BITS = 2 * 8192;

/** What the inputs under a node of the decoder's tree are. phy/fec/assembly/list-decoder.ts has the same numbers. */
const [MIXED, FROZEN, REPETITION, FREE] = [0, 1, 2, 3];

/** The kind of each node. The root is node 1, and the children of node i are 2i and 2i + 1. */
function treeOf(N: number, informationSet: number[]): number[] {
  const kinds = Array<number>(2 * N).fill(FROZEN);
  for (const input of informationSet) kinds[N + input] = FREE;
  for (let node = N - 1; node > 0; node--) {
    const [left, right] = [kinds[2 * node], kinds[2 * node + 1]];
    const repeats = left === FROZEN && (right === REPETITION || (right === FREE && 2 * node >= N));
    kinds[node] = repeats ? REPETITION : left === right && left !== REPETITION ? (left as number) : MIXED;
  }
  return kinds;
}

/** The operations that choose the best `list` paths out of twice as many. At most half of the paths are replaced, one by one. */
function selectionOperations(list: number): number {
  const lanes = Math.min(list, 8);
  const search = list - lanes + lanes * Math.log2(lanes);
  return Math.floor(list / 2) * (2 * search + lanes + 4 * list);
}

/** The operations of the list decoder under one node of `size` inputs, in the worst case. */
function nodeOperations(kinds: number[], list: number, node: number, size: number): number {
  const kind = kinds[node];
  if (kind === FROZEN) return list > 1 ? 3 * size * list : 0;
  if (kind === FREE && list === 1) return size;
  if (kind === REPETITION || size === 1) return (5 * size + 4) * list + selectionOperations(list);
  const [left, right] = [2 * node, 2 * node + 1];
  // For a pair of LLRs, the left child takes 4 operations, the right child 3, and their bits are added with 1.
  const pair = list === 1 && kinds[left] === FROZEN ? 4 : 8;
  return (
    (size / 2) * pair * list +
    nodeOperations(kinds, list, left, size / 2) +
    nodeOperations(kinds, list, right, size / 2)
  );
}

export const polar: CodeType<PolarCode> = {
  type: "polar",
  name: "polar",
  summary:
    "The code of 5G NR's uplink control information, for packets of 3 to 213 bytes, with a CRC-aided list decoder.",
  rates: { least: 0.05, most: 0.95 },
  settings: {
    list: { default: 8, least: 1, most: 32, meaning: "the list size, where 1 is plain successive cancellation" },
  },
  search: { rate: RATE_LADDER, list: [1, 2, 4, 8, 16, 32] },
  effort: "list",
  packetBytes: ({ rate }) => ({
    least: Math.ceil(PACKET_BITS.least / 8),
    most: Math.floor(Math.min(PACKET_BITS.most, MOST_CODED_BITS * rate - CRC_11.bits) / 8),
  }),
  describe: ({ list }, rate) => `polar ${rate} (list ${list})`,
  frame({ rate }, packetBits) {
    const { codedBits, blocks, N } = polarBlock(packetBits, rate);
    const blockBits = codedBits / blocks;
    return { codedBits, blocks, blockBits, waitBits: blockBits, edges: N * Math.log2(N) };
  },
  encoder: "B_c",
  decoder: "L_c * m_c * log2(m_c) * B_c / n_c",
  variables: ({ rate, list }, { blockBits }, packetBits) => ({
    L_c: list,
    m_c: polarBlock(packetBits, rate).N,
    n_c: blockBits,
  }),
  meanings: { L_c: "list size", m_c: "bits of the mother code", n_c: "coded bits of a code block" },
  operations({ rate, list }, packetBits) {
    const block = polarBlock(packetBits, rate);
    const { blocks, K, N, E } = block;
    // The encoder transforms a block and finds its CRC. The decoder does the same for each path, from the best down.
    const encoding = (N / 2) * Math.log2(N) + CRC_OPERATIONS * K;
    const tree = nodeOperations(treeOf(N, informationSetOf(block)), list, 1, N);
    const decoding = E + QUANTIZER_OPERATIONS.perLlr * N + tree + list * (encoding + list);
    return { encoder: blocks * encoding, decoder: QUANTIZER_OPERATIONS.perPacket + blocks * decoding };
  },
  recipe({ rate, list }, packetBits) {
    const block = polarBlock(packetBits, rate);
    const { blocks, K, N, E } = block;
    const [informationSet, shortened] = [informationSetOf(block), shortenedOf(block)];
    return [
      ...[CRC_11.bits, CRC_11.polynomial, blocks, K, N, E, ...informationSet, ...sourcesOf(block)],
      ...[shortened.length, ...shortened, list, ...treeOf(N, informationSet)],
    ];
  },
  assumptions: [
    "The encoder takes one instruction for each coded bit, and the decoder n·log₂n for each path of its list, for a mother code of n bits.",
    "The 11 bits of one CRC count as information in the rate.",
  ],
  sources: ["3GPP TS 38.212, Section 6.3.1, as Sionna 2.2.0 and robmaunder/polar-3gpp-matlab have it."],
};
