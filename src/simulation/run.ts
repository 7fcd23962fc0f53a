// Carries out a long run: holds its file, takes up what the file has, saves as it goes, and tells how far it has got.
import { InputError } from "../core/input-error.js";
import type { Progress, Supervision } from "../system/activity.js";
import { removeOldDrafts } from "../system/files.js";
import { lock } from "../system/lock.js";
import { earlierRun, writeRun, type Earlier, type SavedRun } from "./saved.js";
import { threadCount, withThreads, type Threads } from "./threads.js";

const REPORT_MS = 200;

export interface RunOptions extends Supervision {
  /** Default: all the cores that may be used. The counts do not depend on it. */
  threads?: number;
  /** A JSON file to save to as the run goes. Counts in it that still hold are not made again. */
  out?: string;
}

export interface ResumeOptions extends RunOptions {
  /** Called if `out` already holds some of the counts, or all. */
  onResume?: (finished: boolean) => void;
}

/** A run under way. */
export interface Session<Run extends SavedRun> {
  /** Finds what the earlier run has decided already, if that takes time. It sends nothing. */
  review?(threads: Threads): Promise<void>;
  soFar(): Run;
  progress(): Progress;
  /** Calls `onStep` whenever `soFar` has more to give. */
  work(threads: Threads, onStep: () => void): Promise<void>;
}

/** Decides which points get packets. */
export interface Policy<Run extends SavedRun> {
  kind: Run["kind"];
  /** Starts from an earlier run of either kind, or refuses one of another study. */
  begin(earlier?: Earlier): Session<Run>;
}

/** Runs `work` as the only one that may save to `out`. Without a file, saving does nothing. */
export async function holding<T>(
  out: string | undefined,
  work: (save: (run: SavedRun) => void) => T | Promise<T>,
): Promise<T> {
  if (out === undefined) return work(() => {});
  const held = await lock(out);
  try {
    removeOldDrafts(out);
    return await work((run) => {
      try {
        held.check();
        writeRun(out, run);
      } catch (error) {
        if (error instanceof InputError) throw error;
        const advice = "What was saved before is safe: make room, and run the same command to go on from there.";
        throw new Error(`${out} could not be saved (${(error as Error).message}). ${advice}`, { cause: error });
      }
    });
  } finally {
    held.release();
  }
}

/** The run is unfinished only if the signal stopped it. */
export async function carryOut<Run extends SavedRun>(
  policy: Policy<Run>,
  { threads, out, onProgress, onResume, signal }: ResumeOptions,
): Promise<Run> {
  const count = threadCount(threads);
  return holding(out, async (save) => {
    const earlier = earlierRun(out, policy.kind);
    const session = policy.begin(earlier);
    if (earlier && session.review) await withThreads(count, signal, session.review);
    const begun = session.soFar();
    if (earlier && signal?.aborted) return begun;
    if (begun.store.ids.length > 0) onResume?.(begun.finished);
    save(begun);
    if (begun.finished) return begun;

    const start = performance.now();
    let [due, told] = [out === undefined ? Infinity : start + 250, false];
    let fault: { error: unknown } | undefined;
    const tell = (): void => {
      told = true;
      try {
        onProgress?.(session.progress());
      } catch (error) {
        fault ??= { error };
      }
    };
    const onStep = (): void => {
      if (performance.now() >= due) {
        save(session.soFar());
        // Saves thin out, to spare a shared disk: a crash costs a twentieth of the time so far, and a minute at most.
        due = performance.now() + Math.min(Math.max(250, (performance.now() - start) / 20), 60_000);
      }
      if (!told) tell();
      if (fault) throw fault.error;
    };
    // Progress goes by the clock after the first step, so that a long batch is no silence.
    const timer = setInterval(tell, REPORT_MS);
    try {
      await withThreads(count, signal, (pool) => session.work(pool, onStep));
    } finally {
      clearInterval(timer);
    }
    const run = session.soFar();
    save(run);
    return run;
  });
}
