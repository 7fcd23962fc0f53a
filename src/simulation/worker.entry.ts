// What a thread of the pool can be asked to do.
import { InputError } from "../core/input-error.js";
import { runTask } from "./batches.js";
import { findWaterfall, screenLink } from "./search/probes.js";

const TASKS = { runTask, findWaterfall, screenLink };

export type Tasks = typeof TASKS;

/** An `InputError` would lose its class on the way back, so it is sent as data. */
export type Reply = { result: unknown } | Pick<InputError, "problem" | "fix" | "place">;

export default function serve({ name, task }: { name: keyof Tasks; task: unknown }): Reply {
  try {
    return { result: TASKS[name](task as never) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: error.problem, fix: error.fix, place: error.place };
  }
}
