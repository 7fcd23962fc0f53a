// Runs tasks on a pool of threads. The calling thread stays free to show progress and to stop them at once.
import { setImmediate } from "node:timers/promises";
import type { Tinypool } from "tinypool";
import { InputError } from "../core/input-error.js";
import type { Link } from "../phy/index.js";
import { packagePath } from "../system/package.js";
import { checkSimd, missingNodeFlags } from "../system/webassembly.js";
import { usableCores } from "./cores.js";
import serve, { type Reply, type Tasks } from "./worker.entry.js";

const MAX_THREADS = 1024;
/** An idle thread waits this long for another run, and does not keep the process alive. */
const IDLE_MS = 2000;

export interface Threads {
  /** How many tasks to have under way, so that each thread has its next one waiting. */
  width: number;
  /** `link` is the one that the task works on. */
  run<Name extends keyof Tasks>(
    name: Name,
    task: Parameters<Tasks[Name]>[0],
    link: Link,
  ): Promise<ReturnType<Tasks[Name]>>;
  /** Lets timers and signals be heard during long work on the calling thread. */
  pause(): Promise<void>;
}

export function threadCount(threads = usableCores()): number {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw new InputError(`threads = ${threads} is out of range`, `Give a whole number from 1 to ${MAX_THREADS}.`);
}

/** The pools that no run is using, by their number of threads. */
const idle = new Map<number, Tinypool>();

async function takePool(threads: number): Promise<Tinypool> {
  const kept = idle.get(threads);
  idle.delete(threads);
  if (kept) return kept;
  checkSimd();
  const execArgv = missingNodeFlags();
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: packagePath("dist", "simulation", "worker.entry.js"),
    ...{ minThreads: 0, maxThreads: threads, concurrentTasksPerWorker: 2, idleTimeout: IDLE_MS, execArgv },
    // Only a new process can be given flags for V8.
    ...(execArgv.length > 0 && { runtime: "child_process", serialization: "advanced" }),
    // The defaults reserve much more address space, which clusters limit.
    resourceLimits: { codeRangeSizeMb: 32, maxYoungGenerationSizeMb: 8 },
  });
}

/** Returns when `work` is done or the signal has stopped it. No task outlives the call. */
export async function withThreads(
  count: number,
  signal: AbortSignal | undefined,
  work: (threads: Threads) => Promise<unknown>,
): Promise<void> {
  if (signal?.aborted) return;
  let pool: Promise<Tinypool> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let [over, done] = [false, false];

  const whileOn = <T>(value: T): T | Promise<never> => (over ? new Promise<never>(() => {}) : value);
  // Those who pause go on one at a time, with a turn of the event loop between them.
  const pause = (): Promise<void> => (turn = turn.then(() => setImmediate())).then(() => whileOn(undefined));
  const run: Threads["run"] = async (name, task, link) => {
    // A user's own link is made of functions, which cannot be sent to another thread.
    const reply: Reply = link.own
      ? await pause().then(() => serve({ name, task }))
      : await (await whileOn(await (pool ??= takePool(count)))).run({ name, task });
    if ("result" in reply) return whileOn(reply.result as never);
    throw new InputError(reply.problem, reply.fix, reply.place);
  };

  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener("abort", stop);
  try {
    await Promise.race([work({ width: 2 * count, run, pause }).then(() => (done = true)), stopped]);
  } finally {
    over = true;
    signal?.removeEventListener("abort", stop);
    const used = await pool?.catch(() => undefined);
    if (used && done && !idle.has(count)) idle.set(count, used);
    else await used?.destroy();
  }
}
