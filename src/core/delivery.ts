// What follows from a block's bits, air time and runtimes beyond the first symbol: packets and break-even.
import { snap } from "../formula/evaluate.js";
import type { Block, Coded } from "./count.js";
import { TOLERANCE } from "./numerology.js";
import { pilotDelay, type Piloted } from "./pilot-time.js";
import { packetSymbolsWith } from "./pilots.js";
import type { BitsPerSecond, Seconds, TxRx } from "./units.js";

/** One block on one processor. */
export interface Delivery {
  bits: number;
  duration: Seconds;
  runtime: TxRx<Seconds>;
  coded?: Coded;
  pilots?: Piloted;
}

/** The blocks that these bits fill; the last may be partly empty. */
const blocksFor = (bits: number, bitsPerBlock: number): number => Math.ceil(snap(bits / bitsPerBlock));

/** The blocks that a packet fills, with its code's tail, CRC and padding. */
export function packetBlocks(packetBytes: number, { bits, coded }: Pick<Delivery, "bits" | "coded">): number {
  return coded ? blocksFor(coded.frame(8 * packetBytes).codedBits, coded.bits) : blocksFor(8 * packetBytes, bits);
}

/** The symbols that a packet takes on the air, its pilots included. */
export function packetSymbols(
  packetBytes: number,
  block: Pick<Block, "bits" | "coded" | "symbols" | "pilots">,
): number {
  const dataSymbols = block.symbols * packetBlocks(packetBytes, block);
  return block.pilots ? packetSymbolsWith(block.pilots.pattern, dataSymbols) : dataSymbols;
}

/** The time between blocks once the pipeline is full: that of the air, or of a processor that misses real time. */
export function paceOf({ duration, runtime }: Delivery): Seconds {
  return Math.max(runtime.tx, duration, runtime.rx);
}

/**
 * The time of one packet. Transmitter, air and receiver work as a pipeline: the first block passes through all
 * three, and each further one follows at the pace of the slowest. With a code, what passes first is a whole code
 * block: it is all encoded before any of it is sent, and decoded only when all of it has come. A streaming decoder
 * waits for no more than a block. Without `padding`, the last block counts only for the share that the packet fills.
 */
export function packetTime(packetBytes: number, delivery: Delivery, padding = true): Seconds {
  const { bits, duration, runtime, coded, pilots } = delivery;
  const frame = coded?.frame(8 * packetBytes);
  const filled = snap(frame && coded ? frame.codedBits / coded.bits : (8 * packetBytes) / bits);
  const blocks = Math.ceil(filled);
  const together = frame && coded ? Math.min(blocks, Math.max(1, blocksFor(frame.waitBits, coded.bits))) : 1;
  const waiting = coded && together > 1;
  const encoding = waiting ? coded.share.tx * runtime.tx : 0;
  const decoding = waiting ? coded.share.rx * runtime.rx : 0;
  const first = runtime.tx + duration + runtime.rx;
  const inCodeBlock = encoding + Math.max(runtime.tx - encoding, duration, runtime.rx - decoding) + decoding;
  const even = first + (together - 1) * inCodeBlock + (blocks - together) * paceOf(delivery);
  const time = pilots
    ? even + pilotDelay(pilots, blocks, runtime.tx - encoding, duration, runtime.rx - decoding)
    : even;
  if (padding) return time;
  const lastBlock = blocks === 1 ? Math.min(first, time) : blocks === together ? inCodeBlock : paceOf(delivery);
  return time - (blocks - filled) * lastBlock;
}

export function packetBitRate(packetBytes: number, delivery: Delivery): BitsPerSecond {
  return (8 * packetBytes) / packetTime(packetBytes, delivery);
}

/** a − b, or 0 where they differ by rounding error only. */
function difference(a: number, b: number): number {
  return Math.abs(a - b) <= TOLERANCE * Math.max(a, b) ? 0 : a - b;
}

/**
 * A waveform leads the baseline, on processors s times faster, where `onAir + computing / s` is positive. This is
 * B·(T₀ + c₀/s) − B₀·(T + c/s), with c the sum of both runtimes.
 */
export function leadOver(baseline: Delivery, other: Delivery): { onAir: number; computing: number } {
  const busy = ({ runtime }: Delivery): Seconds => runtime.tx + runtime.rx;
  return {
    onAir: difference(other.bits * baseline.duration, baseline.bits * other.duration),
    computing: difference(other.bits * busy(baseline), baseline.bits * busy(other)),
  };
}

/** How many times faster both processors must be for the two SC rates to be equal; null if no speed does it. */
export function breakEvenPowerScale(baseline: Delivery, other: Delivery): number | null {
  const { onAir, computing } = leadOver(baseline, other);
  const scale = -computing / onAir;
  return scale > 0 && scale < Infinity ? scale : null;
}

/** The same block on processors that are both `scale` times faster. */
export function faster(delivery: Delivery, scale: number): Delivery {
  return { ...delivery, runtime: { tx: delivery.runtime.tx / scale, rx: delivery.runtime.rx / scale } };
}
