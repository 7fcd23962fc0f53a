// The rows of a verdict.
import type { Seconds } from "../../core/units.js";
import type { Goodput } from "./leaders.js";
import type { Motion } from "./motion.js";

export const CAVEATS = ["costs", "packet size", "modes", "beyond data"] as const;

/** Something other than the waveforms themselves that a lead may depend on. */
export type Caveat = (typeof CAVEATS)[number];

/** What a row says of its mode in a study with `harq` or a `target`. */
export interface Reliability {
  /** The mean number of transmissions of a packet. */
  transmissions?: number;
  /** How many may be made before the deadline. It is 0 if no mode fits the deadline. */
  maxTransmissions?: number;
  /** The time up to the end of the last transmission that may be made. If no mode fits, the shortest that there is. */
  latency?: Seconds;
  /** With `target.bler`: a mode that might do better was neither accepted nor ruled out at the limit on bits. */
  undecided?: boolean;
}

/** One waveform in its best mode, on one processor at one SNR. Goodput is in b/s/Hz. */
export interface VerdictRow extends Goodput, Motion, Reliability {
  waveform: string;
  processor: string;
  /** In dB. */
  snr: number;
  /** In words. */
  mode: string;
  /** The share of packets that is lost after the last transmission. */
  per: number;
  realTime: boolean;
  /** 1 plus the number of waveforms whose whole confidence interval lies above this one's. */
  rank: number;
  /** Empty unless this row alone has rank 1. */
  caveats: Caveat[];
  /** In dB, with `simulation.backOff` or an amplifier. `snr` is that before it. */
  backOff?: number;
}

/** Why one row has one caveat. */
export interface CaveatReason extends Pick<VerdictRow, "waveform" | "processor" | "snr" | keyof Motion> {
  caveat: Caveat;
  /** The waveform that ties or wins otherwise, whose list is short, or whose curve ends. */
  rival: string;
  /** A clause such as "with counted costs, OFDM leads". */
  reason: string;
}

/** The least SNR at which any mode of one waveform meets the target, on one processor in one channel. */
export interface RequiredSnrRow extends Motion, Reliability {
  waveform: string;
  processor: string;
  /** In dB, to 0.1 dB. Null if no mode meets the target at any SNR. */
  snr: number | null;
  /** In words. Where `snr` is null, the mode with the shortest latency. */
  mode: string;
  /** In dB: the first waveform's `snr` less this one's. Null if either has none. */
  gain: number | null;
  /** At that SNR. */
  per?: number;
  /** In dB, with `simulation.backOff` or an amplifier. */
  backOff?: number;
}
