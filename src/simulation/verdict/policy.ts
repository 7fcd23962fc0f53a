// How `verdict` asks for packets: only where they can still change a row. Its jobs share no point, so threads, shards
// and interruptions change nothing.
import type { RequiredSnrRow } from "../../analysis/verdict/rows.js";
import { wantsLeastSnr } from "../../core/harq.js";
import type { Policy, Session } from "../run.js";
import type { Earlier, Placed, VerdictRun } from "../saved.js";
import type { Space } from "../search/space.js";
import { checkAkin, type Shard } from "../shard.js";
import { Store } from "../store.js";
import { LeastSnr } from "./least-snr.js";
import { linkSetupOf, type Candidate, type ChannelCondition, type Selection } from "./selection.js";
import { SnrPoint, type Standings } from "./snr-point.js";
import { pointOf } from "./trials.js";

/** Marks the fingerprint of a verdict whose leads were checked for caveats. */
const CHECKED = "checked-";

export const isChecked = ({ work }: VerdictRun): boolean => work.startsWith(CHECKED);

export interface Judged extends VerdictRun {
  /** Of the decided SNR points, on the study's own processors. */
  standings: Standings[];
}

/** One SNR in one channel, or with no `level` the channel's search for the least SNR. */
interface Place {
  channel: number;
  level?: number;
}

/** Shard I of N takes every Nth. */
function jobsOf({ channels, snr, target }: Selection, { index, count }: Shard): Place[] {
  const points = channels.flatMap((_, channel) => snr.map((_, level) => ({ channel, level })));
  const searches = wantsLeastSnr(target) ? channels.map((_, channel) => ({ channel })) : [];
  return [...points, ...searches].filter((_, place) => place % count === index - 1);
}

/** Low SNRs take far longer than high ones. Mixed evenly, the jobs so far tell how long the rest will take. */
function scattered(jobs: Place[]): Place[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  const places = new Map(jobs.map((job, index) => [job, ((index + 1) * golden) % 1]));
  return jobs.toSorted((a, b) => (places.get(b) as number) - (places.get(a) as number));
}

/** The points by which a file is known to be of this study. Those of a search are the ones that its shortlists name. */
export function* idsOf(selection: Selection, store: Store): Generator<string> {
  const modes = new Set(Object.values(store.shortlists).flat());
  for (const { sets } of selection.channels)
    for (const { candidates, space } of sets)
      for (const candidate of space ? namedIn(space, modes) : candidates) {
        const setup = linkSetupOf(candidate);
        if (setup) for (const snr of selection.snr) yield pointOf(selection, setup, { snr }).id;
      }
}

function* namedIn(space: Space, modes: Iterable<string>): Generator<Candidate> {
  for (const mode of modes) yield* [space.named(mode) ?? []].flat();
}

export function verdictPolicy(selection: Selection, shard: Shard): Policy<Judged> {
  const { title, snr, own, channels, target } = selection;
  const jobs = jobsOf(selection, shard);
  const begin = (earlier?: Earlier): Session<Judged> => {
    if (earlier) checkAkin(earlier, { kind: "verdict", shard }, idsOf(selection, earlier.store));
    const store = earlier?.store ?? new Store();
    store.backOffs = Object.assign(selection.backOffs, store.backOffs);
    const [standings, searches] = [[] as Placed<Standings>[], [] as Placed<RequiredSnrRow[]>[]];
    const [waiting, shares] = [new Set(scattered(jobs)), new Map<Place, number>()];

    function open({ channel, level }: Place): SnrPoint | LeastSnr {
      const condition = channels[channel] as ChannelCondition;
      if (level === undefined) return new LeastSnr(selection, condition, store);
      return new SnrPoint(selection, condition, snr[level] as number, store);
    }

    function close(job: Place, decided: SnrPoint | LeastSnr): void {
      own.forEach((platform, processor) => {
        const place = job.channel * own.length + processor;
        if (decided instanceof LeastSnr) searches.push({ place, row: decided.rowsOn(platform) });
        else standings.push({ place: place * snr.length + (job.level ?? 0), row: decided.standingsOn(platform) });
      });
      waiting.delete(job);
    }

    const byWaveform = <Group, Row>(groups: Placed<Group>[], rowsOf: (group: Group) => Row[]): Placed<Row>[] =>
      groups
        .sort((a, b) => a.place - b.place)
        .flatMap(({ place, row }) =>
          rowsOf(row).map((row, index, { length }) => ({ place: place * length + index, row })),
        );

    let start = performance.now();
    return {
      async review(threads) {
        for (const job of waiting) {
          await threads.pause();
          const opened = open(job);
          if (opened.isDecided()) close(job, opened);
        }
      },
      async work(threads, onStep) {
        start = performance.now();
        for (const job of waiting) shares.set(job, 0);
        const turns = [...waiting];
        const lane = async (): Promise<void> => {
          for (let job; (job = turns.shift());) {
            await threads.pause();
            const opened = open(job);
            const own = job;
            await opened.decide(threads, (done) => {
              shares.set(own, Math.max(done, shares.get(own) ?? 0));
              onStep();
            });
            close(job, opened);
            shares.set(job, 1);
            onStep();
          }
        };
        await Promise.all(Array.from({ length: threads.width }, lane));
      },
      soFar: () => ({
        ...{ kind: "verdict", title, shard, store, work: CHECKED + selection.work, finished: waiting.size === 0 },
        rows: byWaveform(standings, ({ rows }) => rows),
        requiredSnr: wantsLeastSnr(target) ? byWaveform(searches, (rows) => rows) : undefined,
        standings: standings.map(({ row }) => row),
      }),
      progress() {
        const share = [...shares.values()].reduce((a, b) => a + b, 0) / shares.size;
        const elapsed = (performance.now() - start) / 1000;
        // The first jobs pay for what they all share, and so say little about the rest.
        const secondsLeft = share < 0.2 && elapsed < 120 ? NaN : (elapsed * (1 - share)) / share;
        return { done: 1 - ((1 - share) * shares.size) / jobs.length, secondsLeft };
      },
    };
  };
  return { kind: "verdict", begin };
}
