// NR's LDPC code for one transport block: TS 38.212, Section 7.2. Its recipe is in catalog/codes/ldpc.ts.
import {
  allocate,
  coded,
  copy,
  decoded,
  everyIteration,
  llrs,
  openBuffers,
  packetBits,
  sent,
  take,
  VECTOR,
  WORD,
} from "./buffers";
import { appendCrc, planCrc, remainder } from "./crc";
import { addParity, codeword, infoBits, readGraph, Z } from "./lifted-graph";
import { coreHolds, decide, iterate, planMinSum, startDecoding } from "./min-sum";
import { matchRate, planRateMatching, recoverRate, sentBitsOf } from "./rate-matching";
import { SCALING, setScaling } from "./soft-bits";

export { batch, coded, decoded, llrs, operations, reserveRecipe, sent } from "./buffers";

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
  planMinSum();
}

export function encode(packets: i32): void {
  for (let packet = 0, to = coded; packet < packets; packet++) {
    memory.copy(transportBlock, sent + packet * packetBits, packetBits);
    appendCrc(crc, crcBits, transportBlock, packetBits);
    for (let block = 0; block < blocks; to += sentBitsOf(block++)) {
      copy(codeword, transportBlock + block * shareBits, shareBits);
      if (blocks > 1) appendCrc(blockCrc, blockCrcBits, codeword, shareBits);
      addParity();
      matchRate(to, sentBitsOf(block));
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

export function decode(packets: i32): f64 {
  let used = 0;
  for (let packet = 0, from = llrs; packet < packets; packet++) {
    setScaling(scaling, from);
    for (let block = 0; block < blocks; from += WORD * sentBitsOf(block++)) {
      recoverRate(from, sentBitsOf(block), scaling);
      used += decodeBlock();
      const first = block * shareBits;
      copy(decoded + packet * packetBits + first, decisions, min(shareBits, packetBits - first));
    }
  }
  return <f64>used / blocks;
}
