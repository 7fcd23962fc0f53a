// What `simulate` is to do: every link at every level, each until its limits.
import type { Motion } from "../../analysis/verdict/motion.js";
import { quote } from "../../core/names.js";
import { firstDifference } from "../../system/difference.js";
import { fills, NO_COUNTS, type Counts, type ErrorGoal, type Limit } from "../counts.js";
import { pointsOn, type Conditions, type Level, type Point, type LinkSetup } from "../point.js";
import type { Shard } from "../shard.js";

/** One waveform, or one of its modes, in one channel. */
export interface Entry extends LinkSetup, Motion {
  name: string;
  mode?: string;
}

/** All that decides a simulation's counts. */
export interface Plan extends Conditions, ErrorGoal {
  /** In dB. Empty if `snr` is given. */
  ebN0: number[];
  snr?: number[];
  maxBits: number;
  /** The probability at which peak power sets each entry's back-off. */
  backOff?: number;
  waveforms: Entry[];
}

/** What a waveform's packets deliver on one processor when none is lost, in b/s/Hz with computing time counted. */
export interface PeakGoodput extends Motion {
  waveform: string;
  mode?: string;
  processor: string;
  efficiency: number;
  /** With `harq` or `target.latency`: how many transmissions may be made before the deadline. */
  maxTransmissions?: number;
}

export interface Outline {
  title: string;
  plan: Plan;
  shard: Shard;
  /** One for each entry, on the study's first processor. */
  ceilings: PeakGoodput[];
}

const made = new WeakMap<Plan, Point[]>();

export function levelsOf({ snr, ebN0 }: Plan): Level[] {
  return snr?.map((value) => ({ snr: value })) ?? ebN0.map((value) => ({ ebN0: value }));
}

/** For each entry, each level. */
export function pointsOf(plan: Plan): Point[] {
  const points = made.get(plan) ?? plan.waveforms.flatMap((entry) => levelsOf(plan).map(pointsOn(plan, entry)));
  made.set(plan, points);
  return points;
}

export function goalOf({ minErrors, minPacketErrors }: ErrorGoal, { count }: Shard): ErrorGoal {
  return {
    minErrors: minErrors && Math.ceil(minErrors / count),
    minPacketErrors: minPacketErrors && Math.ceil(minPacketErrors / count),
  };
}

/** `maxBits` is rounded up to whole packets, and shard I of N takes every Nth batch of them. */
export function limitOf(plan: Plan, { countedBits, batchPackets }: Point, shard: Shard): Limit {
  const budget = Math.ceil(plan.maxBits / countedBits);
  const round = batchPackets * shard.count;
  const rest = (budget % round) - (shard.index - 1) * batchPackets;
  const packets = Math.floor(budget / round) * batchPackets + Math.min(Math.max(rest, 0), batchPackets);
  return { packets, ...goalOf(plan, shard) };
}

export function isFinished({ plan, shard, counts }: Pick<Outline, "plan" | "shard"> & { counts: Counts[] }): boolean {
  return pointsOf(plan).every((point, index) => fills(counts[index] ?? NO_COUNTS, limitOf(plan, point, shard)));
}

/** What tells two plans apart, in words. */
export function planDifference(there: Plan, here: Plan): string {
  const outline = (plan: Plan): object => ({
    ...plan,
    waveforms: plan.waveforms.map(({ name, mode }) => (mode === undefined ? name : `${name}: ${mode}`)),
  });
  const inLinks = there.waveforms.flatMap(({ name, link }, index) => {
    const difference = firstDifference(link, here.waveforms[index]?.link ?? {});
    return difference ? `in ${quote(name)}, ${difference}` : [];
  });
  return firstDifference(outline(there), outline(here)) ?? inLinks[0] ?? "its links differ";
}
