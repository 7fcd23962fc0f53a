// A link as plain data: all that decides which bits come out wrong. A field that a release lacked is absent by default.
// A new field goes here and in schema.ts.
import type { Code } from "../../catalog/codes/codes.js";
import type { EqualizerName } from "../../catalog/equalizers.js";
import type { Detector } from "../../catalog/subblocks.js";
import type { AmplifierModel } from "../../core/amplifier.js";
import type { Harq } from "../../core/harq.js";
import type { Complex } from "../../core/waveform.js";
import type { ChannelSpec } from "./channel.js";

export interface LinkSpec {
  grid: GridSpec;
  modulation: ModulationSpec;
  antennas: AntennaSpec;
  transmitter?: TransmitterSpec;
  channel: ChannelSpec;
  receiver: ReceiverSpec;
  code?: Code;
  /** With two transmissions or more. */
  harq?: Harq;
}

export interface GridSpec {
  subcarriers: number;
  dataSubcarriers: number;
  /** In samples. */
  prefix: number;
  /** Whole symbols of pilots, or one pilot in each block whose guard takes so many places of each symbol. */
  pilots?: { symbols: number[]; period: number } | { guard: number; share: number };
}

/**
 * In each subblock of n subcarriers, k carry constellation A and the rest B. OFDM-IM has MB = 1, a single symbol at 0;
 * OFDM has n = k = 1 as well.
 */
export interface ModulationSpec {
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
  /** The n subcarriers take n constellations of MA symbols in any order, and k = n. Some may follow the last subblock. */
  permuted?: true;
  /** In place of all the fields above. */
  own?: Own;
  /** None for OFDM. `symbols` is OTFS's L, and `dopplers` sets AFDM's chirps. */
  precoder?: { type: PrecoderType; symbols?: number; dopplers?: number };
}

/** By the type of the waveform. */
export const PRECODER_TYPES = ["ofdm", "dft-s-ofdm", "otfs", "afdm"] as const;
export type PrecoderType = (typeof PRECODER_TYPES)[number];

/** The user's own modulator and demodulator. A saved file has all but the functions. */
export interface Own {
  /** Of a block. */
  bits: number;
  symbols: number;
  /** Differs between two pairs of functions that act differently. */
  fingerprint: string;
  /** With their outputs checked, and scaled to a mean energy of 1. */
  modulate?(bits: number[]): Complex[];
  demodulate?(points: Complex[], noise: number[]): number[];
}

/** Layer l leaves antenna l, so transmit antennas beyond the layers are silent. */
export interface AntennaSpec {
  tx: number;
  rx: number;
  layers: number;
}

/** What lowers the signal's peaks, and the amplifier that they meet. */
export interface TransmitterSpec {
  /** π/2-BPSK: every other point of a layer is turned by 90°. */
  rotated?: true;
  /** Of DFT-s-OFDM: subcarrier k is weighted by 1 − 2·shaping·cos(2πk/D). */
  shaping?: number;
  /** Of DFT-s-OFDM: the subcarriers that repeat others, half of them at each edge. */
  extension?: number;
  /** The level is in dB above the mean power. */
  clipping?: { level: number; passes: number };
  amplifier?: AmplifierSpec;
}

/** `aclr` is in dB, and `evm` a share. `adjacent` is the distance to the next channel, in subcarrier spacings. */
export type AmplifierSpec = AmplifierModel & { aclr?: number; evm?: number; adjacent: number };

export interface ReceiverSpec {
  /** Of index modulation. */
  detector: Detector;
  /** One tap, if absent. */
  equalizer?: { type: EqualizerName; iterations?: number };
  /** Goes with pilots. Without them the receiver has perfect CSI. */
  estimator?: string;
  /** Goes with several layers. */
  mimo?: { type: string; candidates?: number };
}
