// An estimator works in two stages. The first makes a sounding of the channel from each symbol that holds pilots. The
// second, in time-filter.ts, joins the soundings in time.
import type { Band } from "../../../catalog/channels/rays.js";
import type { Probe } from "./doppler.js";
import type { Rows } from "./sums.js";

/** All that an estimating receiver is told of the channel. Nothing in it depends on the paths' gains or phases. */
export interface ChannelLimits {
  /** In samples. */
  longest: number;
  /** The largest Doppler shift, in subcarrier spacings. */
  shift: number;
  /** The taps that its equalizer is built for. */
  band: Band;
  /** Whether the delays are whole numbers of samples. */
  onSamples: boolean;
}

/** Averages over the data subcarriers, for a channel of power 1 that is spread evenly over the delays. */
export interface Quality {
  /** The correlation of a sounding with the channel. */
  match: number;
  /** A sounding's power without its noise. Another layer's leak is part of it, since that too changes slowly. */
  power: number;
  /** For each probe, the power of what differs from symbol to symbol: noise, and interference. */
  noise: number[];
  /** The power of each of the schedule's aliases. */
  aliasPower: number;
}

/** Which soundings there are. */
export interface Schedule {
  /** The symbols that hold the pilots, rising. */
  places: number[];
  /** What each of them tells. For `ls`, any after the first are the cosine and the sine of each harmonic. */
  probes: Probe[];
  /** A sounding also sees paths at other delays, as if their Doppler shifts were off by so many spacings. */
  aliases: number[];
  /** When in its symbol the first probe is taken. */
  time: number;
  /** How many of those symbols the Wiener filter takes, and the last that the symbol at a place may use. */
  window: number;
  lastAwaited(place: number): number;
}

export interface Soundings extends Schedule {
  /** A row for each pair of antennas, symbol with pilots and probe: N gains with the first D set, or the band's taps. */
  rows: Rows;
  holds: "gains" | "taps";
  /**
   * Sets the first stage's weights, where the noise is `level` times the energy on a data subcarrier. The second stage
   * will keep about the share `kept` of that noise.
   */
  tune(level: number, kept: number): Quality;
}

/** The least noise that a filter is designed for. It keeps the weights within the reach of single precision. */
export const LEAST_NOISE = 1e-6;
