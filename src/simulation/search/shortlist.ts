// The modes of one space that one job decodes. Once the job is done, only those that a row needs are kept.
import { fingerprint } from "../fingerprint.js";
import type { Store } from "../store.js";
import type { Candidate, Platform } from "../verdict/selection.js";
import type { Ranked } from "./screening.js";
import type { Space } from "./space.js";

export class Shortlist {
  candidates: Candidate[];
  /** Of the screening, once that is done. A finished search has none. */
  ranking?: Map<Platform, Ranked[]>;
  finished: boolean;
  private readonly keys: { open: string; finished: string };

  /** `job` tells it from the space's other searches. */
  constructor(
    readonly space: Space,
    job: number | string,
    private readonly store: Store,
  ) {
    const key = fingerprint([space.key, job]);
    this.keys = { open: `${key} so far`, finished: key };
    const modes = store.shortlists[key] ?? store.shortlists[this.keys.open] ?? [];
    this.candidates = modes.flatMap((mode) => space.named(mode) ?? []);
    this.finished = key in store.shortlists && this.candidates.length === modes.length;
  }

  add(candidate: Candidate): void {
    if (this.candidates.includes(candidate)) return;
    this.candidates.push(candidate);
    this.store.shortlists[this.keys.open] = this.candidates.map(({ mode }) => mode);
  }

  /** Gives the candidates that it drops. */
  finish(needed: Set<Candidate>): Candidate[] {
    const dropped = this.candidates.filter((one) => !needed.has(one));
    this.candidates = this.candidates.filter((one) => needed.has(one));
    [this.finished, this.ranking] = [true, undefined];
    delete this.store.shortlists[this.keys.open];
    this.store.shortlists[this.keys.finished] = this.candidates.map(({ mode }) => mode);
    return dropped;
  }
}
