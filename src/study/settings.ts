import type { Detector } from "../catalog/subblocks.js";
import type { Amplifier } from "../core/amplifier.js";
import type { Channel } from "../core/channel.js";

/** The `simulation` section of a study. What `simulate` and `verdict` give different defaults is left open. */
export interface SimulationSettings<Medium = Channel> {
  channel: Medium;
  /** In dB; one of the two at most. */
  snr?: number[];
  ebN0?: number[];
  detector: Detector;
  /** Whether Eb counts the energy of the cyclic prefix. */
  prefixEnergy: boolean;
  /** A point stops once it has all the errors that are asked for, or at `maxBits`. */
  minErrors?: number;
  minPacketErrors?: number;
  maxBits?: number;
  /** The share within which a verdict is to know a chosen mode's goodput. */
  precision: number;
  /** The share of symbols whose peak the amplifier may clip. Without it, nothing is backed off. */
  backOff?: number;
  /** With it, `snr` is that of the saturated output. It excludes `backOff` and `ebN0`. */
  amplifier?: Amplifier;
  seed: number;
}
