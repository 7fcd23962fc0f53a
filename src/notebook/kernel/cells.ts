// Running one cell at a time, with all that it prints, shows and throws sent to the notebook.
import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { inspect } from "node:util";
import { watchActivity } from "../../system/activity.js";
import { isView, type View } from "../../views/parts/view.js";
import { viewsOf, type Showable } from "../../views/showable.js";
import type { Failure } from "../document.js";
import { connectShow, show } from "../show.js";
import type { Content } from "../wire.js";
import { compileFailure, INTERRUPTED, thrownFailure } from "./failure.js";
import { Outbox } from "./outbox.js";
import { barRemover, progressBar } from "./progress.js";
import type { Interpreter } from "./tslab.js";

/** What the library's work ends with when it is interrupted. The cell has failed by then, so it is told to nobody. */
const STOPPED = new DOMException("the cell was stopped", "AbortError");

/** The views of a result of the library, and none of any other value. */
function viewsOfValue(value: unknown): View[] {
  try {
    const views = viewsOf(value as Showable);
    return views.every(isView) ? views : [];
  } catch {
    return [];
  }
}

export class Cells {
  /** Output that comes after its cell has ended, from a timer for instance, goes to the latest cell. */
  private outbox?: Outbox;
  /** Ends the running cell early, if there is one. */
  private stop?: (failure: Failure) => void;
  /** Stops all the work that cells have started, awaited or not. */
  private work = new AbortController();

  constructor(private readonly interpreter: Interpreter) {
    process.on("uncaughtException", (error) => this.stray(error));
    process.on("unhandledRejection", (error) => this.stray(error));
    interpreter.routeDisplays((type, content) => this.outbox?.send(type, content));
    watchActivity((doing) => {
      const { outbox, work } = this;
      setMaxListeners(0, work.signal);
      return progressBar(doing, work.signal, (type, content) => outbox?.send(type, content));
    });
    connectShow((draw) => this.outbox?.display(draw));
    for (const name of ["stdout", "stderr"] as const) {
      const decoder = new TextDecoder();
      process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        this.outbox?.write(name, typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
        const done = rest.at(-1);
        if (typeof done === "function") process.nextTick(done);
        return true;
      };
    }
  }

  interrupt(): void {
    this.work.abort(STOPPED);
    this.stop?.(INTERRUPTED);
  }

  /** Resolves once all of the cell's output is sent, with its failure if it had one. */
  async run(code: string, count: number, publish: (type: string, content: Content) => void): Promise<Failure | void> {
    if (this.work.signal.aborted) this.work = new AbortController();
    const { send, removeBars } = barRemover(publish);
    const outbox = (this.outbox = new Outbox(send, (error) => this.stray(error)));
    const unlessStopped = (work: Promise<Failure | void>): Promise<Failure | void> =>
      new Promise((resolve) => {
        this.stop = resolve;
        void work.then(resolve);
      });
    // The cell starts on a stack of its own, since stopping a busy cell unwinds everything beneath it.
    let failure = await unlessStopped(nextTurn().then(() => this.evaluate(code, count, outbox)));
    if (failure === INTERRUPTED) this.work.abort(STOPPED);
    this.interpreter.abandon();
    // A rejection counts as unhandled only at the end of a turn.
    const later = await unlessStopped(nextTurn().then(() => outbox.drain()));
    failure ??= later;
    if (later && later !== INTERRUPTED) await unlessStopped(outbox.drain());
    this.stop = undefined;
    removeBars();
    if (failure) publish("error", { ...failure });
    return failure;
  }

  private async evaluate(code: string, count: number, outbox: Outbox): Promise<Failure | void> {
    try {
      const outcome = await this.interpreter.run(code, `In[${count}]`);
      if (outcome.kind === "mistyped") return compileFailure(outcome.diagnostics, code);
      if (outcome.kind === "thrown") throw outcome.error;
      const { value } = outcome;
      if (value === undefined) return;
      const views = viewsOfValue(value);
      if (views.length > 0) return show(views);
      const data = { "text/plain": typeof value === "string" ? value : inspect(value) };
      outbox.send("execute_result", { execution_count: count, data, metadata: {} });
    } catch (error) {
      return thrownFailure(error, this.interpreter.compiled);
    }
  }

  /** An error that nothing caught fails the running cell. Between cells it is printed. */
  private stray(error: unknown): void {
    if (error === STOPPED) return;
    const failure = thrownFailure(error, this.interpreter.compiled);
    if (this.stop) this.stop(failure);
    else this.outbox?.write("stderr", `Unhandled ${failure.traceback.join("\n")}\n`);
  }
}
