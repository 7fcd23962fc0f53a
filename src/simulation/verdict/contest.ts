// What a verdict is to decide, and the standings that follow from what has been counted.
import { choose, type Candidate } from "../../analysis/verdict/choice.js";
import { rankAmong } from "../../analysis/verdict/leaders.js";
import type { VerdictRow } from "../../analysis/verdict/rows.js";
import { countedLoss, givenLoss, type Loss } from "../../analysis/verdict/loss.js";
import { motionOf, type Motion } from "../../analysis/verdict/motion.js";
import { curveOf, type Conditions, type Point, type Sender } from "../point.js";
import type { Shard } from "../shard.js";

/** What a mode would deliver on one processor if no packet were lost. */
export interface Offer {
  ceiling: number;
  realTime: boolean;
}

/** One mode of one waveform. Its error rates come from a link, or from the user with one for each SNR. */
export interface Entrant {
  waveform: string;
  mode: string;
  source: Sender | number[];
  /** One for each processor. */
  offers: Offer[];
}

export interface Contest extends Conditions {
  /** In dB. */
  snr: number[];
  /** The study's own come first. The others only serve the charts, and get fewer packets. */
  processors: string[];
  ownProcessors: number;
  /** One for each channel. */
  arenas: (Motion & { entrants: Entrant[] })[];
  precision: number;
  maxBits?: number;
  /** Whether every mode is simulated at every SNR, even if it cannot win. */
  exhaustive: boolean;
}

/** Packets sent and lost, by the id of their point. */
export type Evidence = Map<string, { packets: number; packetErrors: number }>;

/** One mode in one heat. Modes that differ only in cost share one. */
export interface Trial {
  point?: Point;
  loss: Loss;
}

export interface Entry extends Candidate, Offer {
  entrant: Entrant;
  trial: Trial;
}

/** One channel at one SNR. Heats share nothing, so any thread or shard comes to the same result for each. */
export interface Heat extends Motion {
  snr: number;
  arena: number;
  level: number;
  /** One for each entrant. */
  trials: Trial[];
}

export type { VerdictRow };

/** Shard I of N takes every Nth heat. */
export function heatsOf(contest: Contest, evidence: Evidence, { index, count }: Shard): Heat[] {
  return contest.arenas.flatMap(({ entrants, ...motion }, arena) => {
    const curves = entrants.map(({ source }) => (Array.isArray(source) ? source : curveOf(contest, source)));
    return contest.snr.flatMap((snr, level) => {
      if ((arena * contest.snr.length + level) % count !== index - 1) return [];
      const shared = new Map<string, Trial>();
      const trials = curves.map((curve): Trial => {
        if (Array.isArray(curve)) return { loss: givenLoss(curve[level] as number) };
        const point = curve({ snr });
        const { packets = 0, packetErrors = 0 } = evidence.get(point.id) ?? {};
        if (!shared.has(point.id)) shared.set(point.id, { point, loss: countedLoss(packetErrors, packets) });
        return shared.get(point.id) as Trial;
      });
      return { ...motionOf(motion), snr, arena, level, trials };
    });
  });
}

/** For each waveform, its modes on one processor. Each follows its trial's loss as that is counted. */
export function entriesOn(contest: Contest, { arena, trials }: Heat, processor: number): Entry[][] {
  const byWaveform = new Map<string, Entry[]>();
  contest.arenas[arena]?.entrants.forEach((entrant, index) => {
    const trial = trials[index] as Trial;
    const { ceiling, realTime } = entrant.offers[processor] as Offer;
    if (!byWaveform.has(entrant.waveform)) byWaveform.set(entrant.waveform, []);
    byWaveform.get(entrant.waveform)?.push(new Follower(ceiling, realTime, entrant, trial));
  });
  return [...byWaveform.values()];
}

class Follower implements Entry {
  constructor(
    readonly ceiling: number,
    readonly realTime: boolean,
    readonly entrant: Entrant,
    readonly trial: Trial,
  ) {}

  get loss(): Loss {
    return this.trial.loss;
  }
}

export function standings(contest: Contest, heat: Heat, processor: number): VerdictRow[] {
  const choices = entriesOn(contest, heat, processor).map((entries) => choose(entries, contest.precision));
  return choices.map(({ chosen, ...goodput }) => ({
    waveform: chosen.entrant.waveform,
    processor: contest.processors[processor] as string,
    snr: heat.snr,
    mode: chosen.entrant.mode,
    per: chosen.loss.per,
    ...goodput,
    realTime: chosen.realTime,
    rank: rankAmong(goodput, choices),
    ...motionOf(heat),
    caveats: [],
  }));
}

/** Rows on some of the processors, for each channel, processor, SNR and waveform, with their places in that order. */
export function rowsOn(
  contest: Contest,
  heats: Heat[],
  from = 0,
  to = contest.ownProcessors,
): { place: number; row: VerdictRow }[] {
  const rows = heats.flatMap((heat) =>
    Array.from({ length: to - from }, (_, processor) =>
      standings(contest, heat, from + processor).map((row, index, { length }) => ({
        place: ((heat.arena * (to - from) + processor) * contest.snr.length + heat.level) * length + index,
        row,
      })),
    ).flat(),
  );
  return rows.sort((a, b) => a.place - b.place);
}
