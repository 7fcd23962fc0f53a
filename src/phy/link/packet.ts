// How a link carries a packet: its symbols, its energy, and the errors that come together.
import { isTimeVarying } from "../../core/channel.js";
import { frameOf } from "../../catalog/codes/codes.js";
import { DEFAULT_PACKET_BYTES } from "../../core/coding.js";
import { InputError } from "../../core/input-error.js";
import { checkPacket } from "../fec/codec.js";
import { packetSymbolsOf } from "../grid/grid.js";
import { LANES } from "../runtime/graph.js";
import { hasIsi, tapsOf } from "../spec/channel.js";
import { blockBits, blockSymbols, pointEnergy, subblockBits, symbolBits } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import { channelValues } from "./channel-of.js";
import { MAX_VALUES } from "./refuse.js";

/** What a packet becomes, with a code's tail, CRC and padding. */
function codedBits({ code }: LinkSpec, packetBits: number): number {
  return code ? frameOf(code, packetBits).codedBits : packetBits;
}

/** A packet starts on a new block. Throws an `InputError` if it must be held whole, and is too long for that. */
export function blocksOf(spec: LinkSpec, packetBits: number): number {
  const blocks = Math.ceil(codedBits(spec, packetBits) / blockBits(spec));
  if (!spec.grid.pilots) return blocks;
  const [symbols, most] = [packetSymbolsOf(spec, blocks), Math.floor((2 * MAX_VALUES) / channelValues(spec))];
  if (symbols <= most) return blocks;
  const problem = `a packet of ${symbols} symbols is too long for a link with pilots, which can hold ${most} at once`;
  throw new InputError(problem, "Lower packetBytes, or use fewer antennas.");
}

/**
 * N0 for an Eb/N0 in dB: this is the one definition of Eb/N0. Eb is the mean energy of a packet's coded bits, index
 * bits and pilots included, over the packet's own bits. The energy is that of the N samples that the FFT takes, or with
 * `prefixEnergy` of the prefix too. Fading has a mean power gain of 1, and N0 is the variance of the complex noise on
 * one subcarrier of one receive antenna.
 */
export function noiseDensity(
  spec: LinkSpec,
  ebN0: number,
  prefixEnergy: boolean,
  packetBits = packetOf(spec).packetBits,
): number {
  const { subcarriers, dataSubcarriers, prefix } = spec.grid;
  const blocks = blocksOf(spec, packetBits);
  const pilots = packetSymbolsOf(spec, blocks) / (blocks * blockSymbols(spec));
  const overhead = (prefixEnergy ? 1 + prefix / subcarriers : 1) * (codedBits(spec, packetBits) / packetBits) * pilots;
  return (overhead * dataSubcarriers * pointEnergy(spec)) / symbolBits(spec) / 10 ** (ebN0 / 10);
}

/** N0 for an SNR in dB. */
export function noiseAtSnr(spec: LinkSpec, snr: number): number {
  return pointEnergy(spec) / 10 ** (snr / 10);
}

/** SNR less Eb/N0, in dB. */
export function snrOverEbN0(spec: LinkSpec, packetBits: number, prefixEnergy: boolean): number {
  return 10 * Math.log10(noiseAtSnr(spec, 0) / noiseDensity(spec, 0, prefixEnergy, packetBits));
}

/** Whether a packet's blocks share a draw of the channel, or an estimate of it. They are then no independent trials. */
function sharesChannel(spec: LinkSpec): boolean {
  return isTimeVarying(spec.channel) || spec.grid.pilots !== undefined;
}

/** About how many of a block's points one fade takes. */
function fadeWidth(spec: LinkSpec): number {
  const { channel, grid, modulation, antennas } = spec;
  if (channel === "awgn") return antennas.layers;
  if (modulation.precoder || sharesChannel(spec) || hasIsi(channel, grid)) return Infinity;
  return (antennas.layers * grid.subcarriers) / tapsOf(channel, grid);
}

/** About how many bits a decoder can spoil at once: a detour through the trellis, or part of a code block. */
const DECODER_BURSTS = { trellis: 128, block: 2048 };

/** The bits that one mishap can spoil: a subblock's, all those in a fade, or a decoder's. A packet may have fewer. */
export function burstBits(spec: LinkSpec): number {
  const { code, modulation } = spec;
  if (code) return sharesChannel(spec) ? Infinity : DECODER_BURSTS["constraintLength" in code ? "trellis" : "block"];
  const inFade = Math.ceil(fadeWidth(spec) / modulation.n) * subblockBits(modulation);
  return modulation.own?.bits ?? Math.min(blockBits(spec), inFade);
}

/** Whether the link's bits are found from LLRs. If not, the detector decides them. */
export function needsLlrs({ code, harq, modulation }: LinkSpec): boolean {
  return (code ?? harq ?? modulation.own) !== undefined;
}

/** About a tenth of a millisecond's work, so that a point stops soon after it reaches `minErrors`. */
const BATCH_SUBCARRIERS = 2 ** 15;
/** A multiple of every codec's batch. */
const CODED_TOGETHER = 8;

export interface Packet {
  packetBits: number;
  /** With those of pilots. */
  packetSymbols: number;
  /** What `maxBits` and the bit error rate count for one packet. */
  countedBits: number;
  /** The independent units in a packet, whose bit errors are squared. */
  trials: number;
  /** The packets that share a random stream. */
  batchPackets: number;
}

export function packetOfBits(spec: LinkSpec, packetBits: number): Packet {
  if (spec.code) checkPacket(spec.code, packetBits);
  const blocks = blocksOf(spec, packetBits);
  const packetSymbols = packetSymbolsOf(spec, blocks);
  const together = spec.code ? CODED_TOGETHER : LANES;
  return {
    packetBits,
    packetSymbols,
    countedBits: needsLlrs(spec) ? packetBits : blocks * blockBits(spec),
    trials: needsLlrs(spec) || sharesChannel(spec) ? 1 : blocks,
    batchPackets: together * Math.ceil(BATCH_SUBCARRIERS / (together * packetSymbols * spec.grid.subcarriers)),
  };
}

/** Without `packetBytes`, an uncoded packet is one block. */
export function packetOf(spec: LinkSpec, packetBytes = spec.code && DEFAULT_PACKET_BYTES): Packet {
  return packetOfBits(spec, packetBytes === undefined ? blockBits(spec) : 8 * packetBytes);
}
