// The best mode of one waveform on one platform at one SNR, and the packets that it takes to be sure of it.
import {
  atBest,
  isSettled,
  isUndecided,
  selectMode,
  type Choice,
  type Criteria,
} from "../../analysis/verdict/choice.js";
import type { Candidate, Platform, Selection } from "./selection.js";
import { inTime, type Entry, type Trials } from "./trials.js";

/** Without `maxBits`, a point gets at most the more of these. 10,000 packets give 2% wherever half of them arrive. */
const MOST = { bits: 3e8, packets: 10_000 };
/** For a mode that leads only on a processor of the charts. */
const MOST_FOR_CHARTS = 1000;
/** A target is given at least the packets in which this many would be lost at its rate. */
export const TARGET_ERRORS = 10;

export interface Answer extends Choice<Entry> {
  undecided: boolean;
}

export class Question {
  protected entries: Entry[];
  protected readonly criteria: Criteria;

  constructor(
    protected readonly selection: Selection,
    protected readonly platform: Platform,
    candidates: readonly Candidate[],
    protected readonly trials: Trials,
  ) {
    this.entries = candidates.map((candidate) => trials.entry(candidate, platform));
    this.criteria = { precision: selection.precision, bler: platform.target?.bler };
  }

  /** The entries to go on with: the most promising, or more if there are many. It is decided when there are none. */
  wanted(): Entry[] {
    if (this.selection.exhaustive) return this.entries.filter((entry) => this.isOpen(entry));
    const { chosen, contenders } = selectMode(inTime(this.entries), this.criteria);
    return [chosen, ...contenders]
      .filter((entry) => this.isOpen(entry))
      .sort((a, b) => atBest(b) - atBest(a))
      .filter((_, index, { length }) => index <= length / 8);
  }

  /** With `triedOnly`, modes that were never simulated are left out, if any was. */
  answer(triedOnly = false): Answer {
    const fitting = inTime(this.entries);
    const tried = triedOnly ? fitting.filter(({ loss }) => loss.packets > 0) : fitting;
    const choice = selectMode(tried.length > 0 ? tried : fitting, this.criteria);
    const { chosen, contenders, scGoodput } = choice;
    if (chosen.allowed === 0) return { ...choice, scGoodput: 0, scGoodputLow: 0, scGoodputHigh: 0, undecided: false };
    const matters = (entry: Entry): boolean => isUndecided(entry.loss, this.criteria.bler) && atBest(entry) > scGoodput;
    return { ...choice, undecided: [chosen, ...contenders].some(matters) };
  }

  /** The most packets to send. */
  protected limitOf(bits: number): number {
    const { maxBits } = this.selection;
    const forTarget = TARGET_ERRORS / (this.criteria.bler ?? 1);
    const most = maxBits === undefined ? Math.max(MOST.packets, MOST.bits / bits, forTarget) : maxBits / bits;
    return this.platform.forCharts ? Math.min(most, Math.max(MOST_FOR_CHARTS, forTarget)) : most;
  }

  protected isOpen({ trial, loss, allowed }: Entry): boolean {
    if (!trial) return false;
    // A mode that misses the deadline gets one step, so that its row has an error rate.
    if (allowed === 0) return loss.packets === 0;
    return loss.packets < this.limitOf(trial.point.countedBits) && !isSettled(loss, this.criteria);
  }
}
