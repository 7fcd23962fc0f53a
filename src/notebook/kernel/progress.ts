// The library's long work, as a notebook sees it: a bar that goes when the work ends, and a way to stop it.
import { randomUUID } from "node:crypto";
import type { Progress, Watcher } from "../../system/activity.js";
import { isProgress, type Content } from "../wire.js";

const WIDTH = 30;
/** Work that ends sooner gets no bar. */
const QUIET_MS = 500;
const REDRAW_MS = 200;

function barOf(doing: string, { done, secondsLeft }: Progress): string {
  const share = Math.min(1, Math.max(0, done || 0));
  const bar = "█".repeat(Math.round(share * WIDTH)).padEnd(WIDTH, "░");
  const time = secondsLeft < 100 ? `${Math.ceil(secondsLeft)} s` : `${Math.round(secondsLeft / 60)} min`;
  return `${doing} ${bar} ${Math.floor(share * 100)}%${Number.isFinite(secondsLeft) ? `, ${time} left` : ""}`;
}

type Send = (type: string, content: Content) => void;

/** Jupyter's server drops output that comes too fast, so no more than this is sent a second time. */
const MAX_RESENT = { messages: 200, printed: 200_000 };

/**
 * Jupyter cannot remove one output, so a bar that has ended would be saved as an empty one. `removeBars` therefore
 * clears a cell that had a bar, and sends its other outputs again.
 */
export function barRemover(publish: Send): { send: Send; removeBars(): void } {
  let others: Parameters<Send>[] | undefined = [];
  let [hadBar, printed] = [false, 0];
  return {
    send(type, content) {
      publish(type, content);
      if (isProgress(content)) hadBar = true;
      else if (others) {
        printed += String(content.text ?? "").length;
        if (others.push([type, content]) > MAX_RESENT.messages || printed > MAX_RESENT.printed) others = undefined;
      }
    },
    removeBars() {
      if (hadBar && others) {
        publish("clear_output", { wait: false });
        for (const output of others) publish(...output);
      }
      others = undefined;
    },
  };
}

export function progressBar(doing: string, signal: AbortSignal, send: Send): Watcher {
  const transient = { display_id: randomUUID(), progress: true };
  let [due, isShown] = [performance.now() + QUIET_MS, false];
  const draw = (data: Content): void =>
    send(isShown ? "update_display_data" : "display_data", { data, metadata: {}, transient });
  const end = (): void => {
    if (isShown) draw({});
    [due, isShown] = [Infinity, false];
    signal.removeEventListener("abort", end);
  };
  // Work that is stopped by force never says that it has ended.
  signal.addEventListener("abort", end);
  const onProgress = (progress: Progress): void => {
    if (performance.now() < due) return;
    draw({ "text/plain": barOf(doing, progress) });
    [due, isShown] = [performance.now() + REDRAW_MS, true];
  };
  return { signal, onProgress, end };
}
