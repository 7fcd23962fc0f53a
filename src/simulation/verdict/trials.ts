// What is known of each mode at each SNR, and the steps by which that grows.
import type { Price } from "../../analysis/goodput.js";
import type { Option } from "../../analysis/verdict/choice.js";
import { countedLoss, givenLoss, type Loss } from "../../analysis/verdict/loss.js";
import type { Reliability } from "../../analysis/verdict/rows.js";
import { latencyOf, transmissionsAllowed } from "../../core/harq.js";
import { lostAfterEach, type Counts } from "../counts.js";
import { pointsOn, type Level, type LinkSetup, type Point } from "../point.js";
import type { Store } from "../store.js";
import { batchesOf, countAll, Tally } from "../tally.js";
import type { Threads } from "../threads.js";
import { linkSetupOf, type Candidate, type Platform, type Selection } from "./selection.js";

/** Each step sends this share more, from a first one that rules out a mode with thrice the rate of the best. */
const STEP = { first: 8, growth: 0.3, bits: 3e7 };

export type Snr = Extract<Level, { snr: number }>;

/** One link at one SNR. Modes that differ only in cost share one. */
export class Trial {
  private losses: Loss[] = [];
  private tally?: Tally;

  constructor(
    readonly point: Point,
    private counts: Counts,
  ) {}

  /** If only so many transmissions are made. */
  lossAfter(transmissions: number): Loss {
    const { counts } = this;
    return (this.losses[transmissions] ??= countedLoss(lostAfterEach(counts).slice(0, transmissions), counts.packets));
  }

  /** Takes each trial one step further. A step follows from its own count alone, and the store gains all or none. */
  static async step(trials: Trial[], store: Store, threads: Threads): Promise<void> {
    const tallies = trials.map((trial) => {
      const { point, counts } = trial;
      const more = Math.min(Math.max(STEP.first, counts.packets * STEP.growth), STEP.bits / point.countedBits);
      const packets = (batchesOf(counts, point) + batchesOf({ packets: more }, point)) * point.batchPackets;
      return Object.assign((trial.tally ??= new Tally(point, counts, { packets })), { limit: { packets } });
    });
    await countAll(tallies, threads);
    for (const trial of trials) {
      [trial.counts, trial.losses] = [(trial.tally as Tally).counts, []];
      store.keep(trial.point.id, { counts: trial.counts });
    }
  }
}

const levelsOn = new WeakMap<LinkSetup, (level: Level) => Point>();

export function pointOf(selection: Selection, setup: LinkSetup, level: Snr): Point {
  if (!levelsOn.has(setup)) levelsOn.set(setup, pointsOn(selection, setup));
  return levelsOn.get(setup)?.(level) as Point;
}

/** One mode on one platform at one SNR. It follows its trial as that is counted. */
export class Entry implements Option {
  readonly peak: number;

  constructor(
    readonly candidate: Candidate,
    readonly price: Price,
    /** How many transmissions fit the deadline. */
    readonly allowed: number,
    private readonly known: Trial | Loss,
  ) {
    this.peak = price.peak;
  }

  get trial(): Trial | undefined {
    return this.known instanceof Trial ? this.known : undefined;
  }

  get loss(): Loss {
    return this.known instanceof Trial ? this.known.lossAfter(this.allowed || 1) : this.known;
  }
}

/** The trials of one SNR in one channel. */
export class Trials {
  private readonly byId = new Map<string, Trial>();
  private readonly byCandidate = new Map<Candidate, Trial>();

  constructor(
    private readonly selection: Selection,
    private readonly store: Store,
    readonly level: Snr,
  ) {}

  entry(candidate: Candidate, platform: Platform): Entry {
    const price = candidate.priceOn(platform);
    const allowed = transmissionsAllowed(price.packetTime, this.selection.harq, platform.target);
    return new Entry(candidate, price, allowed, this.known(candidate, allowed || 1));
  }

  loss(candidate: Candidate, transmissions = this.selection.harq?.transmissions ?? 1): Loss {
    const known = this.known(candidate, transmissions);
    return known instanceof Trial ? known.lossAfter(transmissions) : known;
  }

  /** Takes the counts of the `dropped` candidates out of the store, but for those that the `kept` ones share. */
  forget(dropped: Candidate[], kept: Candidate[]): void {
    const shared = new Set(kept.map((candidate) => this.byCandidate.get(candidate)));
    for (const trial of dropped.map((candidate) => this.byCandidate.get(candidate)))
      if (trial && !shared.has(trial)) this.store.forget(trial.point.id);
  }

  private known(candidate: Candidate, transmissions: number): Trial | Loss {
    const { source } = candidate;
    const { snr } = this.level;
    if ("perAt" in source) {
      if (transmissions === 1) return givenLoss(source.perAt(snr));
      // Chase combining of n transmissions gives n times the SNR.
      return givenLoss(
        Array.from({ length: transmissions }, (_, index) => source.perAt(snr + 10 * Math.log10(index + 1))),
      );
    }
    let trial = this.byCandidate.get(candidate);
    if (trial) return trial;
    const point = pointOf(this.selection, source, this.level);
    trial = this.byId.get(point.id) ?? new Trial(point, this.store.longest(point.id));
    this.byId.set(point.id, trial);
    this.byCandidate.set(candidate, trial);
    return trial;
  }
}

/** The entries that fit the deadline, or else the one that misses it by least. */
export function inTime(entries: Entry[]): Entry[] {
  const fitting = entries.filter(({ allowed }) => allowed > 0);
  if (fitting.length > 0) return fitting;
  return [entries.reduce((quickest, one) => (one.price.packetTime < quickest.price.packetTime ? one : quickest))];
}

/** The fields that end a row. */
export function reliabilityOf(
  { harq, target }: Selection,
  { candidate, price, allowed, loss }: Entry,
  undecided: boolean,
): Reliability & { backOff?: number } {
  const backOff = linkSetupOf(candidate)?.backOff;
  return {
    ...((harq ?? target) && {
      transmissions: loss.transmissions ?? 1,
      maxTransmissions: allowed,
      latency: latencyOf(allowed || 1, price.packetTime, harq),
    }),
    ...(target?.bler !== undefined && { undecided }),
    ...(backOff !== undefined && { backOff }),
  };
}
