// A part of a verdict that shares no point with any other: one SNR in one channel, or one channel's least SNRs.
import type { Goal } from "../search/goals.js";
import { Screening } from "../search/screening.js";
import { Shortlist } from "../search/shortlist.js";
import type { Store } from "../store.js";
import type { Threads } from "../threads.js";
import type { Candidate, ChannelCondition, ModeSet, Platform, Selection } from "./selection.js";
import { Trial, type Trials } from "./trials.js";

export abstract class Job {
  /** For each waveform with `modes: all`. */
  protected readonly shortlists = new Map<ModeSet, Shortlist>();

  /** `name` tells it from the channel's other jobs. */
  constructor(
    protected readonly selection: Selection,
    protected readonly channel: ChannelCondition,
    protected readonly store: Store,
    name: number | string,
  ) {
    for (const set of channel.sets) if (set.space) this.shortlists.set(set, new Shortlist(set.space, name, store));
  }

  /** Those that its searches rank modes for, and what they look for. */
  protected abstract get platforms(): Platform[];
  protected abstract get goal(): Goal;
  /** At each SNR that it has looked at. */
  protected abstract get levels(): Trials[];
  /** The trials that need more packets, and the share of its rows that stand. With `ownOnly`, not those for charts. */
  protected abstract next(ownOnly?: boolean): { trials: Trial[]; done: number };
  /** The candidates that its rows rest on. */
  protected abstract needed(): Candidate[];

  candidatesOf(set: ModeSet): Candidate[] {
    return this.shortlists.get(set)?.candidates ?? set.candidates;
  }

  isDecided(ownOnly = false): boolean {
    return [...this.shortlists.values()].every(({ finished }) => finished) && this.next(ownOnly).trials.length === 0;
  }

  /** It goes in rounds, and what a round sends follows from the counts before it alone. */
  async decide(threads: Threads, onRound: (done: number) => void): Promise<void> {
    const { selection, store } = this;
    const searches = [...this.shortlists.values()].filter(({ finished }) => !finished);
    // Screening takes about half of the time.
    const screening = searches.length > 0 ? 0.5 : 0;
    for (const [index, shortlist] of searches.entries()) {
      shortlist.ranking = await new Screening(selection, shortlist.space, this.goal, this.platforms, threads).rank();
      onRound((screening * (index + 1)) / searches.length);
    }
    for (let next = this.next(); next.trials.length > 0; onRound(screening + (1 - screening) * next.done)) {
      await Trial.step([...new Set(next.trials)], store, threads);
      next = this.next();
    }
    if (searches.length === 0) return;
    // The counts of the many modes that a search only looked at would make the file large.
    const needed = new Set(this.needed());
    const dropped = searches.flatMap((shortlist) => shortlist.finish(needed));
    const kept = this.channel.sets.flatMap((set) => this.candidatesOf(set));
    for (const trials of this.levels) trials.forget(dropped, kept);
  }
}
