// NR's LDPC code for one transport block: TS 38.212, Section 7.2. Its recipe is in catalog/codes/ldpc.ts.
import {
  allocate,
  batch,
  coded,
  codedBits,
  copy,
  decoded,
  everyIteration,
  llrs,
  openBuffers,
  packetBits,
  sent,
  take,
  transmissions,
  VECTOR,
  WORD,
} from "./buffers";
import { appendCrc, planCrc, remainder } from "./crc";
import { addParity, codeword, infoBits, readGraph, Z } from "./lifted-graph";
import { coreHolds, decide, iterate, openMinSum, startDecoding, useRows } from "./min-sum";
import {
  bitsUpTo,
  bufferBits,
  combine,
  fillCodeword,
  matchRate,
  planRateMatching,
  rowsSentIn,
  sentBitsOf,
} from "./rate-matching";
import { SCALING, setScaling } from "./llrs";

export { batch, coded, decoded, llrs, reserveRecipe, sent } from "./buffers";

let iterations = 0;
let blocks = 0;
let crcBits = 0;
let crc: usize = 0;
/** A block has a CRC of its own only where there are several. */
let blockCrcBits = 0;
let blockCrc: usize = 0;
/** The packet, its CRC, and zeros up to a whole number of blocks; and a block's share of these. */
let transportBlock: usize = 0;
let shareBits = 0;
let decisions: usize = 0;
/** For each code block of each packet, a circular buffer with the sum of the LLRs that have come. */
let buffers: usize = 0;
let bufferStride = 0;
const scaling = memory.data(SCALING, VECTOR);

export function open(): void {
  openBuffers(4);
  iterations = take();
  blocks = take();
  crcBits = take();
  crc = planCrc(crcBits, take());
  blockCrcBits = take();
  blockCrc = planCrc(blockCrcBits, take());
  readGraph();
  shareBits = infoBits - blockCrcBits;
  transportBlock = allocate(blocks * shareBits);
  decisions = allocate(infoBits + Z);
  planRateMatching(blocks);
  openMinSum();
  // Without retransmissions, all blocks share one buffer.
  bufferStride = transmissions > 1 ? bufferBits * WORD : 0;
  buffers = allocate(max(bufferBits * WORD, batch * blocks * bufferStride));
}

export function encode(packets: i32, transmission: i32): void {
  const rowSet = rowsSentIn(transmission);
  for (let packet = 0, to = coded; packet < packets; packet++) {
    memory.copy(transportBlock, sent + packet * packetBits, packetBits);
    appendCrc(crc, crcBits, transportBlock, packetBits);
    for (let block = 0; block < blocks; to += sentBitsOf(block++)) {
      copy(codeword, transportBlock + block * shareBits, shareBits);
      if (blocks > 1) appendCrc(blockCrc, blockCrcBits, codeword, shareBits);
      addParity(rowSet);
      matchRate(to, sentBitsOf(block), transmission);
    }
  }
}

/** Iterates until the core's checks and the CRC both hold, and gives the iterations that it took. */
function decodeBlock(): i32 {
  startDecoding();
  for (let iteration = 1; iteration < iterations; iteration++) {
    iterate();
    if (everyIteration || !coreHolds()) continue;
    decide(decisions);
    if (remainder(blocks > 1 ? blockCrc : crc, decisions, infoBits) === 0) return iteration;
  }
  iterate();
  decide(decisions);
  return iterations;
}

/** `wanted` has a bit for each packet that is to be decoded. */
export function decode(packets: i32, transmission: i32, wanted: i32): f64 {
  let rowSet: u64 = 0;
  for (let earlier = 0; earlier <= transmission; earlier++) rowSet |= rowsSentIn(earlier);
  useRows(rowSet);
  const count = bitsUpTo(rowSet);
  let used = 0;
  for (let packet = 0; packet < packets; packet++) {
    if (!((wanted >> packet) & 1)) continue;
    let from = llrs + packet * codedBits * WORD;
    if (transmission === 0) setScaling(scaling, from, codedBits, packetBits);
    for (let block = 0; block < blocks; from += WORD * sentBitsOf(block++)) {
      const buffer = buffers + (packet * blocks + block) * bufferStride;
      if (transmission === 0) memory.fill(buffer, 0, max(bufferStride, count * WORD));
      combine(buffer, from, sentBitsOf(block), transmission);
      if (transmission > 0) setScaling(scaling, buffer, count, shareBits);
      fillCodeword(buffer, count, scaling);
      used += decodeBlock();
      const first = block * shareBits;
      memory.copy(decoded + packet * packetBits + first, decisions, min(shareBits, packetBits - first));
    }
  }
  return <f64>used / blocks;
}
