// A link as plain data: all that decides which bits come out wrong.
import { frameOf, type Code } from "../../catalog/codes/codes.js";
import type { Detector } from "../../catalog/subblocks.js";
import { DEFAULT_PACKET_BYTES } from "../../core/coding.js";
import { channelWarnings, fadeWidth, lastsThroughPacket, type LinkChannel } from "../channel/channels.js";
import { checkPacket } from "../fec/codec.js";
import { LANES } from "../runtime/rig.js";
import { constellationsOf, meanEnergy } from "../tx/mappers/constellation.js";
import type { Own } from "../tx/mappers/own-link.js";
import type { ModemFields } from "../tx/precoders/modems.js";

/**
 * In each subblock of n subcarriers, k carry constellation A and the rest B. OFDM-IM has MB = 1, a single point at 0;
 * OFDM has n = k = 1 as well.
 */
export interface Link extends ModemFields {
  subcarriers: number;
  dataSubcarriers: number;
  /** In samples. */
  prefix: number;
  n: number;
  k: number;
  MA: number;
  MB: number;
  /** The bits that choose a subblock's pattern. */
  indexBits: number;
  /** In place of combinadic order, each with its positions rising. */
  patterns?: number[][];
  /** In place of BPSK and square QAM. */
  constellations?: "psk" | "mao";
  /** The n subcarriers take n constellations of MA points in any order, and k = n. Some may follow the last subblock. */
  permuted?: true;
  /** In place of all that the fields from `n` on describe. */
  own?: Own;
  code?: Code;
  channel: LinkChannel;
  detector: Detector;
}

/** Throws the `InputError` of a waveform that has no such link. `part` is the key that is at fault, or "". */
export type Refuse = (part: string, problem: string, fix: string) => never;

function subblockBits({ n, k, MA, MB, indexBits }: Link): number {
  return indexBits + k * Math.log2(MA) + (n - k) * Math.log2(MB);
}

/** With a code, these are coded bits. */
export function symbolBits(link: Link): number {
  const { own, dataSubcarriers: D, n, MA } = link;
  return own ? own.bits / own.symbols : Math.floor(D / n) * subblockBits(link) + (D % n) * Math.log2(MA);
}

/** The symbols that go through the link together. */
export function blockSymbols({ own, modem }: Link): number {
  return own?.symbols ?? modem?.symbols ?? 1;
}

export function blockBits(link: Link): number {
  return link.own?.bits ?? blockSymbols(link) * symbolBits(link);
}

/** The mean energy on a data subcarrier, inactive ones included. */
export function pointEnergy(link: Link): number {
  if (link.own) return 1;
  const { dataSubcarriers: D, n, k } = link;
  const energies = constellationsOf(link).map(meanEnergy);
  const [A = 0, B = 0] = energies;
  const subblock = link.permuted ? energies.reduce((a, b) => a + b) : k * A + (n - k) * B;
  return (Math.floor(D / n) * subblock + (D % n) * A) / D;
}

/** What a packet becomes, with a code's tail, CRC and padding. */
function codedBits({ code }: Link, packetBits: number): number {
  return code ? frameOf(code, packetBits).codedBits : packetBits;
}

/**
 * N0 for an Eb/N0 in dB: this is the one definition of Eb/N0. Eb is the mean energy of a packet's coded bits, index
 * bits included, over the packet's own bits. The energy is that of the N samples that the FFT takes, or with
 * `prefixEnergy` of the prefix too. Fading has a mean power gain of 1, and N0 is the variance of the complex noise on
 * one subcarrier.
 */
export function noiseDensity(
  link: Link,
  ebN0: number,
  prefixEnergy: boolean,
  packetBits = packetOf(link).packetBits,
): number {
  const overhead = (prefixEnergy ? 1 + link.prefix / link.subcarriers : 1) * (codedBits(link, packetBits) / packetBits);
  return (overhead * link.dataSubcarriers * pointEnergy(link)) / symbolBits(link) / 10 ** (ebN0 / 10);
}

/** N0 for an SNR in dB. */
export function noiseAtSnr(link: Link, snr: number): number {
  return pointEnergy(link) / 10 ** (snr / 10);
}

/** SNR less Eb/N0, in dB. */
export function snrOverEbN0(link: Link, packetBits: number, prefixEnergy: boolean): number {
  return 10 * Math.log10(noiseAtSnr(link, 0) / noiseDensity(link, 0, prefixEnergy, packetBits));
}

/** About how many bits a decoder can spoil at once: a detour through the trellis, or part of a code block. */
const DECODER_BURSTS = { trellis: 128, block: 2048 };

/** The bits that one mishap can spoil: a subblock's, all those in a fade, or a decoder's. A packet may have fewer. */
export function burstBits(link: Link): number {
  const { code, own } = link;
  if (code)
    return lastsThroughPacket(link) ? Infinity : DECODER_BURSTS["constraintLength" in code ? "trellis" : "block"];
  return own?.bits ?? Math.min(blockBits(link), Math.ceil(fadeWidth(link) / link.n) * subblockBits(link));
}

/** What a link has beyond uncoded OFDM, OFDM-IM or DM-OFDM with their default constellations, if anything. */
export function extrasOf({ modem, equalizer, constellations, permuted, code, own }: Link): unknown[] | undefined {
  const extras = [modem, equalizer, constellations, permuted, code, own && [own.bits, own.symbols]];
  if (extras.every((extra) => extra === undefined)) return undefined;
  // A saved file may hold an object's keys in another order.
  return extras.map((extra) => (typeof extra === "object" ? Object.entries(extra).sort() : extra));
}

/** What names a link's random streams. Links that differ only in their detectors share them. */
export function streamName(link: Link): unknown[] {
  const { subcarriers, dataSubcarriers, prefix, n, k, MA, MB, indexBits, patterns, channel } = link;
  return [
    [subcarriers, dataSubcarriers, prefix, n, k, MA, MB, indexBits],
    patterns,
    channel,
    ...(extrasOf(link) ?? []),
  ];
}

/** About a tenth of a millisecond's work, so that a point stops soon after it reaches `minErrors`. */
const BATCH_SUBCARRIERS = 2 ** 15;
/** A multiple of every codec's batch. */
const CODED_TOGETHER = 8;

export interface Packet {
  packetBits: number;
  packetSymbols: number;
  /** What `maxBits` and the bit error rate count for one packet. */
  countedBits: number;
  /** The independent units in a packet, whose bit errors are squared. */
  trials: number;
  /** The packets that share a random stream. */
  batchPackets: number;
}

export function packetOfBits(link: Link, packetBits: number): Packet {
  if (link.code) checkPacket(link.code, packetBits);
  const blocks = Math.ceil(codedBits(link, packetBits) / blockBits(link));
  const packetSymbols = blocks * blockSymbols(link);
  const soft = link.code ?? link.own;
  const together = link.code ? CODED_TOGETHER : LANES;
  return {
    packetBits,
    packetSymbols,
    countedBits: soft ? packetBits : blocks * blockBits(link),
    trials: soft || lastsThroughPacket(link) ? 1 : blocks,
    batchPackets: together * Math.ceil(BATCH_SUBCARRIERS / (together * packetSymbols * link.subcarriers)),
  };
}

/** Without `packetBytes`, an uncoded packet is one block. */
export function packetOf(link: Link, packetBytes = link.code && DEFAULT_PACKET_BYTES): Packet {
  return packetOfBits(link, packetBytes === undefined ? blockBits(link) : 8 * packetBytes);
}

export function linkWarnings(link: Link): string[] {
  return channelWarnings(link);
}
