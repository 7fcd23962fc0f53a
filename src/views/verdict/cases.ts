// A verdict's rows, by case: one channel and one processor.
import { pick } from "../../analysis/focus.js";
import { InputError } from "../../core/input-error.js";
import type { Processor } from "../../core/processor.js";
import type { ModeRecord, Motion, Verdict, VerdictRow } from "../../tasks/verdict-result.js";
import { atMotion, describeMotion, sameMotion } from "../findings/motion.js";
import { outcomesAlong, type Outcome } from "../findings/outcome.js";
import { labelsOf } from "../parts/data.js";
import { describeProcessor } from "../parts/setting.js";

/** Which part of a verdict a picture shows. */
export interface VerdictViewOptions {
  /** The name of one of the study's processors; default the first. */
  processor?: string;
  /** One of the verdict's SNRs, in dB; default the middle one. */
  snr?: number;
  /** One of the study's speeds, such as "500 km/h", or of its Dopplers; default the first. */
  speed?: string;
}

export interface Case {
  channel: Verdict["channels"][number];
  processor: Processor;
}

export function casesOf({ channels, study }: Verdict): Case[] {
  return channels.flatMap((channel) => study.processors.map((processor) => ({ channel, processor })));
}

/** "processor “DSP” at 500 km/h" */
export function describeCase({ channel, processor }: Case): string {
  return describeProcessor(processor) + atMotion(channel);
}

/** Finds the mode that a row names. */
export function recordsOf({ modes }: Verdict): (row: Motion & { waveform: string; mode: string }) => ModeRecord {
  const key = (one: Motion & { waveform: string; mode: string }): string =>
    JSON.stringify(labelsOf({ ...one, processor: undefined }));
  const records = new Map(modes.map((record) => [key(record), record]));
  return (row) => records.get(key(row)) as ModeRecord;
}

/** An outcome for each SNR. */
export function bySnr({ rows }: Verdict, processor: string, motion: Motion): Outcome<VerdictRow>[] {
  const own = rows.filter((row) => row.processor === processor && sameMotion(row, motion));
  return outcomesAlong(own, ({ snr }) => snr);
}

/** An outcome for each power of the ladder. */
export function byPower({ powerRows }: Verdict, snr: number, motion: Motion): Outcome<VerdictRow>[] {
  const own = powerRows.filter((row) => row.snr === snr && sameMotion(row, motion));
  return outcomesAlong(own, ({ power }) => power);
}

export function chosenSnr({ snr: tried }: Verdict, { snr }: VerdictViewOptions): number {
  if (snr === undefined) return tried[Math.floor(tried.length / 2)] as number;
  const found = tried.find((one) => Math.abs(one - snr) < 1e-9);
  if (found !== undefined) return found;
  throw new InputError(`the verdict has no SNR of ${snr} dB`, `Choose from ${tried.join(", ")}.`);
}

/** A channel's speed or Doppler as a user would type it. */
export function speedName(motion: Motion): string {
  return describeMotion(motion).replace(/\s/g, " ").replace(" Doppler", "");
}

/** The options that choose this channel. */
export const optionsFor = (channel: Motion): VerdictViewOptions =>
  describeMotion(channel) ? { speed: speedName(channel) } : {};

export function chosenChannel({ channels }: Verdict, { speed }: VerdictViewOptions): Verdict["channels"][number] {
  const named = channels.map((one) => ({ one, name: speedName(one) }));
  return pick(named, "speed", speed).one;
}

/** For a picture across speeds. */
export function channelsBySpeed({ channels }: Verdict): Verdict["channels"] {
  if (channels.length > 1) return channels;
  throw new InputError("the verdict has only one speed", "Give its channel a list, as in speed: [3 km/h, 500 km/h].");
}
