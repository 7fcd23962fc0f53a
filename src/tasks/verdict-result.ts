// What a verdict gives its readers.
import type { Loss } from "../analysis/verdict/loss.js";
import type { Motion } from "../analysis/verdict/motion.js";
import type { Caveat, CaveatReason, RequiredSnrRow, VerdictRow } from "../analysis/verdict/rows.js";
import type { Channel } from "../core/channel.js";
import type { InstructionsPerSecond, Seconds } from "../core/units.js";
import type { Waveform } from "../core/waveform.js";
import type { Study } from "../study/study.js";

export type { Caveat, CaveatReason, Motion, RequiredSnrRow, VerdictRow };

/** One mode of one waveform in one channel. */
export interface ModeRecord extends Motion {
  waveform: string;
  mode: string;
  /** With its costs in this channel. */
  model: Waveform;
  /** Where its error rates come from. */
  source: "link" | "user";
  /** Both ends together, for each information bit. */
  instructionsPerBit: number;
  /** In dB: what `simulation.backOff` or the amplifier takes from its SNR. */
  backOff?: number;
  /** One for each of the verdict's SNRs. */
  losses: Loss[];
  /** With `target.bler`: its error rate at every SNR at which it is known, those of the search for the least SNR included. With HARQ, for each number of transmissions that may be made. */
  curve?: (Loss & { snr: number; maxTransmissions?: number })[];
  /** In dB, for one packet lost in ten. Null where the SNRs that were tried do not bracket it. */
  requiredSnr: number | null;
}

export interface Verdict {
  kind: "verdict";
  study: Study;
  /** One for each channel, processor, SNR and waveform, in that order. */
  rows: VerdictRow[];
  /** In dB, rising. */
  snr: number[];
  channels: (Motion & { channel: Channel })[];
  /** A rising ladder of powers, 1, 2, 5, 10 and so on, that spans what the modes require. */
  powers: InstructionsPerSecond[];
  /** As `rows`, on a processor with each of `powers` at both ends. */
  powerRows: (VerdictRow & { power: InstructionsPerSecond })[];
  /** Every listed mode. Of a waveform with `modes: all`, only those that were decoded. */
  modes: ModeRecord[];
  /** By waveform with `modes: all`: how many modes were searched. */
  searched?: Record<string, number>;
  /** What each caveat of `rows` depends on. */
  caveats: CaveatReason[];
  /** With `target.bler`: one for each channel, processor and waveform, in that order. */
  requiredSnr?: RequiredSnrRow[];
  /** With `target.bler` and `target.latency`: as `requiredSnr`, on a processor with each of `powers` at both ends. */
  requiredSnrByPower?: (RequiredSnrRow & { power: InstructionsPerSecond })[];
  /** With both: as `requiredSnr`, for each of some deadlines around `target.latency`. */
  requiredSnrByDeadline?: (RequiredSnrRow & { deadline: Seconds })[];
  /** The share within which a chosen mode's goodput was to be known. */
  precision: number;
  warnings: string[];
}
