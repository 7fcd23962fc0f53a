// NR's polar code for uplink control information: TS 38.212, Section 6.3.1. Its recipe is in catalog/codes/polar.ts.
import {
  allocate,
  coded,
  codedBits,
  copy,
  decoded,
  everyIteration,
  label,
  labelBits,
  llrs,
  openBuffers,
  packetBits,
  sent,
  setWord,
  take,
  takeList,
  VECTOR,
  WORD,
  wordAt,
} from "./buffers";
import { appendCrc, planCrc, remainder } from "./crc";
import { decodeList, openListDecoder, readCodeword } from "./list-decoder";
import { eightLlrs, SCALING, setScaling } from "./llrs";
import { listSize, takeBestPath } from "./paths";

export { batch, coded, decoded, llrs, reserveRecipe, sent } from "./buffers";

/** The steps in an LLR of 1, and the largest that the channel may give. */
const UNIT: f32 = 8;
const LIMIT: f32 = 448;

let crcBits = 0;
let crc: usize = 0;
let blocks = 0;
/** A block's bits with its CRC, and those of its mother code. */
let K = 0;
let N = 0;
let informationSet: usize = 0;
/** The packet, after a zero if that makes its blocks equal; and a block's share of it. */
let padded: usize = 0;
let padding = 0;
let shareBits = 0;
/** One block's K bits. */
let message: usize = 0;
/** The mother codes of all blocks, as bits and as the sums of their LLRs. One more place is for a bit that fills no block. */
let codewords: usize = 0;
let sums: usize = 0;
/** For each bit that is sent, which of those it is. */
let sources: usize = 0;
let shortened: usize = 0;
let shortenedBits = 0;
let quantized: usize = 0;
const scaling = memory.data(SCALING, VECTOR);

/** NR's labels have their bits in the order of their reliability, so its bit i of a label goes to our place `label[i]`. */
function placeSources(E: i32, ofBlock: usize): void {
  sources = allocate(codedBits * WORD);
  for (let at = 0; at < codedBits; at++) {
    const start = at - (at % labelBits);
    const place = start + labelBits > codedBits ? at : start + wordAt(label, at - start);
    setWord(sources, place, at < blocks * E ? (at / E) * N + wordAt(ofBlock, at % E) : blocks * N);
  }
}

export function open(): void {
  openBuffers(4);
  crcBits = take();
  crc = planCrc(crcBits, take());
  blocks = take();
  K = take();
  N = take();
  const E = take();
  informationSet = takeList(K);
  placeSources(E, takeList(E));
  shortenedBits = take();
  shortened = takeList(shortenedBits);
  openListDecoder(N);
  shareBits = K - crcBits;
  padding = blocks * shareBits - packetBits;
  padded = allocate(blocks * shareBits);
  message = allocate(K);
  codewords = allocate(blocks * N + 1);
  sums = allocate((blocks * N + 1) * WORD);
  quantized = allocate(2 * N);
}

/** The polar transform, in place, of N bits that are stored a byte each. It is its own inverse. */
function transform(bits: usize): void {
  for (let at = bits; at < bits + N; at += VECTOR) {
    let sum = v128.load(at);
    sum = v128.xor(sum, i16x8.shr_u(sum, 8));
    sum = v128.xor(sum, i32x4.shr_u(sum, 16));
    sum = v128.xor(sum, i64x2.shr_u(sum, 32));
    v128.store(at, v128.xor(sum, i64x2.shuffle(sum, i64x2.splat(0), 1, 2)));
  }
  for (let half = VECTOR; half < N; half *= 2) {
    for (let start = bits; start < bits + N; start += 2 * half) {
      for (let at = start; at < start + half; at += VECTOR)
        v128.store(at, v128.xor(v128.load(at), v128.load(at + half)));
    }
  }
}

export function encode(packets: i32): void {
  for (let packet = 0; packet < packets; packet++) {
    store<u8>(padded, 0);
    copy(padded + padding, sent + packet * packetBits, packetBits);
    memory.fill(codewords, 0, blocks * N + 1);
    for (let block = 0; block < blocks; block++) {
      const codeword = codewords + block * N;
      copy(message, padded + block * shareBits, shareBits);
      appendCrc(crc, crcBits, message, shareBits);
      for (let at = 0; at < K; at++) store<u8>(codeword + wordAt(informationSet, at), load<u8>(message + at));
      transform(codeword);
    }
    const to = coded + packet * codedBits;
    for (let at = 0; at < codedBits; at++) store<u8>(to + at, load<u8>(codewords + wordAt(sources, at)));
  }
}

/** Keeps the likeliest path whose CRC holds, or else the likeliest of all. */
function choosePath(to: usize): void {
  let found = false;
  for (let tried = 0; tried < listSize && (everyIteration || !found); tried++) {
    readCodeword(takeBestPath(), codewords);
    transform(codewords);
    for (let at = 0; at < K; at++) store<u8>(message + at, load<u8>(codewords + wordAt(informationSet, at)));
    const holds = remainder(crc, message, K) === 0;
    if (!found && (holds || tried === 0)) copy(to, message, shareBits);
    if (holds) found = true;
  }
}

function decodePacket(from: usize, to: usize): void {
  setScaling(scaling, from, codedBits, packetBits);
  // A punctured bit keeps an LLR of 0, and a repeated one gets the sum.
  memory.fill(sums, 0, (blocks * N + 1) * WORD);
  for (let at = 0; at < codedBits; at++) {
    const sum = sums + wordAt(sources, at) * WORD;
    store<f32>(sum, load<f32>(sum) + load<f32>(from + at * WORD));
  }
  for (let block = 0; block < blocks; block++) {
    for (let at = 0; at < N; at += 8) {
      v128.store(quantized + 2 * at, eightLlrs(sums + (block * N + at) * WORD, scaling, UNIT, LIMIT));
    }
    for (let at = 0; at < shortenedBits; at++) store<i16>(quantized + 2 * wordAt(shortened, at), i16.MAX_VALUE);
    decodeList(quantized);
    choosePath(padded + block * shareBits);
  }
  memory.copy(to, padded + padding, packetBits);
}

/** `wanted` has a bit for each packet that is to be decoded. */
export function decode(packets: i32, _transmission: i32, wanted: i32): f64 {
  for (let packet = 0; packet < packets; packet++) {
    if ((wanted >> packet) & 1) decodePacket(llrs + packet * codedBits * WORD, decoded + packet * packetBits);
  }
  return 0;
}
