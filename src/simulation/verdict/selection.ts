// What a verdict is to decide: the modes of each waveform in each channel, and the processors that they are judged on.
import type { Price } from "../../analysis/goodput.js";
import type { Motion } from "../../analysis/verdict/motion.js";
import type { Caveat } from "../../analysis/verdict/rows.js";
import type { Harq, Target } from "../../core/harq.js";
import type { Processor } from "../../core/processor.js";
import type { BitsPerSecond } from "../../core/units.js";
import type { Waveform } from "../../core/waveform.js";
import type { Conditions, LinkSetup } from "../point.js";
import type { Space } from "../search/space.js";

/** A way of counting under which a lead is checked: with the other kind of costs, or with no padding paid for. */
export type Check = Extract<Caveat, "costs" | "packet size">;

/** A processor, and the terms on which modes are judged on it. */
export interface Platform {
  processor: Processor;
  /** Whether it only serves the charts. Its modes then get fewer packets. */
  forCharts: boolean;
  target?: Target;
  /** If it stands in for one of the others, to check the leads there. */
  check?: Check;
  checks: Platform[];
}

/** Error rates that the user gave, at any SNR in dB. */
export interface GivenRates {
  perAt(snr: number): number;
  /** The lowest rate that the data allow, if they do not reach this SNR. */
  beyondData(snr: number): number | undefined;
}

/** One mode of one waveform in one channel. */
export interface Candidate {
  /** In words. */
  mode: string;
  model: Waveform;
  source: LinkSetup | GivenRates;
  /** On the air, with computing free. */
  bitRate: BitsPerSecond;
  /** Both ends together, for each information bit. */
  instructionsPerBit: number;
  priceOn(platform: Platform): Price;
}

export interface ModeSet {
  waveform: Waveform;
  /** None if it has a `space` to search. */
  candidates: Candidate[];
  space?: Space;
  /** Another waveform's constellation, code or receiver, in words, if this one could have it and has not. */
  lacks(model: Waveform): string | undefined;
}

export interface ChannelCondition extends Motion {
  /** One for each waveform. */
  sets: ModeSet[];
}

export interface Selection extends Conditions {
  title: string;
  /** The fingerprint of all that decides the rows. */
  work: string;
  /** In dB. */
  snr: number[];
  channels: ChannelCondition[];
  /** The study's processors, a ladder of processing powers, and the study's processors under other deadlines. */
  own: Platform[];
  ladder: Platform[];
  deadlines: Platform[];
  costs: "formula" | "counted";
  harq?: Harq;
  target?: Target;
  precision: number;
  maxBits?: number;
  /** Whether every mode is simulated at every SNR, even if it cannot win. */
  exhaustive: boolean;
  backOffs: Record<string, number>;
}

export const linkSetupOf = ({ source }: Candidate): LinkSetup | undefined => ("link" in source ? source : undefined);
