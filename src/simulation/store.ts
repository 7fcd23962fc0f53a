// All that the runs of one file have learnt. None of it depends on names, processors or costs, except the shortlists.
import { NO_COUNTS, type Counts, type ErrorGoal } from "./counts.js";

/** A count that `simulate` made has the goal that it was made under. */
export interface Stored {
  counts: Counts;
  goal?: ErrorGoal;
}

export class Store {
  /** In dB, by the fingerprint of the link and the probability. */
  backOffs: Record<string, number> = {};
  /** The modes that each search of `modes: all` has decoded, by the fingerprint of what it was asked. */
  shortlists: Record<string, string[]> = {};
  private readonly points = new Map<string, Stored[]>();

  get ids(): string[] {
    return [...this.points.keys()].sort();
  }

  /** A point's counts, the longest first. It has several where runs with different limits stopped. */
  at(id: string): readonly Stored[] {
    return this.points.get(id) ?? [];
  }

  longest(id: string): Counts {
    return this.at(id)[0]?.counts ?? NO_COUNTS;
  }

  /** Keeps `stored` in place of the counts that it has `passed`. A verdict's counts are passed by any that are as long. */
  keep(id: string, stored: Stored, passed: (other: Stored) => boolean = () => false): void {
    const { packets } = stored.counts;
    if (packets <= (stored.goal ? 0 : this.longest(id).packets)) return;
    const others = this.at(id).filter(
      (other) => !passed(other) && other.counts.packets !== packets && (other.goal || other.counts.packets > packets),
    );
    this.points.set(
      id,
      [stored, ...others].sort((a, b) => b.counts.packets - a.counts.packets),
    );
  }

  /** Drops what a verdict has counted at a point. */
  forget(id: string): void {
    const left = this.at(id).filter(({ goal }) => goal);
    if (left.length > 0) this.points.set(id, left);
    else this.points.delete(id);
  }

  /** Takes in all that another holds. */
  join(other: Store): this {
    for (const id of other.ids) for (const stored of other.at(id)) this.keep(id, stored);
    Object.assign(this.backOffs, other.backOffs);
    Object.assign(this.shortlists, other.shortlists);
    return this;
  }
}
