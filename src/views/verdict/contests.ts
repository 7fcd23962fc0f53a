// A verdict's rows, gathered into contests: all the waveforms in one channel, on one processor, at one SNR.
import { best, pick } from "../../analysis/focus.js";
import { InputError } from "../../core/input-error.js";
import type { Motion, Verdict, VerdictRow } from "../../tasks/verdict-result.js";
import { describeMotion, sameMotion } from "../findings/motion.js";
import type { Outcome } from "../findings/stretches.js";
import { runsBy } from "../parts/groups.js";

/** Which part of a verdict a picture shows. */
export interface VerdictViewOptions {
  /** The name of one of the study's processors; default the first. */
  processor?: string;
  /** One of the verdict's SNRs, in dB; default the middle one. */
  snr?: number;
  /** One of the study's speeds, such as "500 km/h", or of its Dopplers; default the first. */
  speed?: string;
}

export interface Contest extends Outcome {
  rows: VerdictRow[];
  /** The one with the highest goodput, and the next. */
  first: VerdictRow;
  second?: VerdictRow;
  /** How much more a sole leader delivers than the next, as a share. Infinity if no other delivers anything. */
  margin?: number;
}

export function contestOf(rows: VerdictRow[], at: number): Contest {
  const [first, second] = rows.toSorted((a, b) => b.scGoodput - a.scGoodput) as [VerdictRow, VerdictRow?];
  const leaders = first.scGoodput > 0 ? rows.filter(({ rank }) => rank === 1).map(({ waveform }) => waveform) : [];
  const margin = second && leaders.length === 1 ? first.scGoodput / second.scGoodput - 1 : undefined;
  return { at, leaders, rows, first, second, margin };
}

function along<Row extends VerdictRow>(rows: Row[], place: (row: Row) => number): Contest[] {
  return runsBy(rows, (row) => String(place(row))).map((run) => contestOf(run, place(run[0])));
}

/** A contest for each SNR. */
export function bySnr({ rows }: Verdict, processor: string, motion: Motion): Contest[] {
  const own = rows.filter((row) => row.processor === processor && sameMotion(row, motion));
  return along(own, ({ snr }) => snr);
}

/** A contest for each power of the ladder. */
export function byPower({ powerRows }: Verdict, snr: number, motion: Motion): Contest[] {
  const own = powerRows.filter((row) => row.snr === snr && sameMotion(row, motion));
  return along(own, ({ power }) => power);
}

export function widestLead(contests: readonly Contest[]): Contest | undefined {
  const finite = contests.filter(({ margin = Infinity }) => margin < Infinity);
  return finite.length > 0 ? best(finite, ({ margin }) => margin as number) : undefined;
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

export function chosenChannel({ channels }: Verdict, { speed }: VerdictViewOptions): Verdict["channels"][number] {
  const named = channels.map((one) => ({ one, name: speedName(one) }));
  return pick(named, "speed", speed).one;
}
