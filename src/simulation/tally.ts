// Sends packets until each point reaches its limit. Every count of every run is made here.
import type { Outcome, Task } from "./batches.js";
import { addCounts, fills, type Counts, type Limit } from "./counts.js";
import type { Point } from "./point.js";
import { WHOLE, type Shard } from "./shard.js";
import type { Threads } from "./threads.js";

/** Long enough that passing it to a thread costs little, and short enough to share out evenly. */
const TASK_SECONDS = 0.05;

export const batchesOf = ({ packets }: Pick<Counts, "packets">, { batchPackets }: Point): number =>
  Math.ceil(packets / batchPackets);

/** The stream of a shard's batch, which is counted among its own from 0. */
export function streamOf(batch: number, { index, count }: Shard, { skipped = 0 }: Counts): number {
  return batch * count + index - 1 + skipped;
}

/**
 * A point being simulated. Its tasks may end in any order, but `counts` only ever covers an unbroken run of batches
 * from the first, and stops with the batch that reaches the limit. So it can be saved at any moment.
 */
export class Tally {
  /** The time that threads have spent on it in this run. */
  seconds = 0;
  private timed = 0;
  private claimed: number;
  /** By the stream of their first batch. */
  private readonly early = new Map<number, Counts[]>();

  /** `limit` may be raised once it is finished, if it has no goal of errors. */
  constructor(
    readonly point: Point,
    public counts: Counts,
    public limit: Limit,
    private readonly shard = WHOLE,
  ) {
    this.claimed = this.batches;
  }

  get batches(): number {
    return batchesOf(this.counts, this.point);
  }

  get finished(): boolean {
    return fills(this.counts, this.limit);
  }

  get hasWork(): boolean {
    return !this.finished && this.claimed < batchesOf(this.limit, this.point);
  }

  /** NaN until a task has ended. */
  get secondsPerBatch(): number {
    return this.seconds / this.timed;
  }

  /** An estimate, from the error rates so far. */
  get batchesLeft(): number {
    if (this.finished) return 0;
    const { batches, counts, limit } = this;
    const toGo = (found: number, wanted = 0): number => (found >= wanted ? 0 : (batches * (wanted - found)) / found);
    const toErrors = Math.max(
      toGo(counts.bitErrors, limit.minErrors),
      toGo(counts.packetErrors, limit.minPacketErrors),
    );
    return Math.min(batchesOf(limit, this.point) - batches, Math.ceil(toErrors) || Infinity);
  }

  /** A smaller limit may have cut its last batch short. To go on, that one is sent again and taken away. */
  async takeBackShortBatch(threads: Threads): Promise<void> {
    const { point, counts, shard } = this;
    const packets = counts.packets % point.batchPackets;
    if (packets === 0 || this.finished) return;
    const stream = streamOf(this.batches - 1, shard, counts);
    const { batches } = await threads.run("runTask", { point, stream, stride: 1, packets }, point.link);
    this.counts = addCounts(counts, batches[0] as Counts, -1);
    this.claimed = this.batches;
  }

  claim(): Task {
    const { point, limit, shard, counts, claimed: first } = this;
    const fitting = Math.min(Math.ceil(TASK_SECONDS / this.secondsPerBatch) || 1, 1 + 4 * this.timed);
    this.claimed += Math.min(fitting, this.batchesLeft, batchesOf(limit, point) - first);
    return {
      point,
      stream: streamOf(first, shard, counts),
      stride: shard.count,
      packets: Math.min(this.claimed * point.batchPackets, limit.packets) - first * point.batchPackets,
      enough: {
        minErrors: limit.minErrors && limit.minErrors - counts.bitErrors,
        minPacketErrors: limit.minPacketErrors && limit.minPacketErrors - counts.packetErrors,
      },
    };
  }

  accept(task: Task, { batches, seconds }: Outcome): void {
    this.seconds += seconds;
    for (const batch of batches) this.timed += batchesOf(batch, this.point);
    this.early.set(task.stream, batches);
    for (let stream, next; (next = this.early.get((stream = streamOf(this.batches, this.shard, this.counts))));) {
      this.early.delete(stream);
      for (const batch of next) if (!this.finished) this.counts = addCounts(this.counts, batch);
    }
  }
}

/** Finishes the tallies. They take turns, so that an interrupted run has something to say of each. */
export async function countAll(tallies: Tally[], threads: Threads, onStep?: () => void): Promise<void> {
  for (const tally of tallies) await tally.takeBackShortBatch(threads);
  const waiting = new Set(tallies);
  const turns = waiting.values();
  const lane = async (): Promise<void> => {
    // A set's iterator goes on to what is added later, so a tally that is put back waits for its next turn.
    for (let tally; (tally = turns.next().value);) {
      waiting.delete(tally);
      if (!tally.hasWork) continue;
      const task = tally.claim();
      waiting.add(tally);
      tally.accept(task, await threads.run("runTask", task, task.point.link));
      onStep?.();
    }
  };
  await Promise.all(Array.from({ length: threads.width }, lane));
}
