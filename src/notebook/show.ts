import { toPlainText } from "../views/parts/plain.js";
import { viewsOf, type Showable } from "../views/showable.js";

let display: ((draw: () => Promise<Record<string, unknown>>) => void) | undefined;

/** The kernel calls this to have `show` send to the notebook. */
export function connectShow(send: typeof display): void {
  display = send;
}

/**
 * Displays results, tables, charts and worked steps in a notebook. Outside one, it prints them as text.
 * It needs no `await`: a cell ends only when all that it shows has arrived.
 *
 * @example show(compare({ numerology: "802.11a", waveforms: ["ofdm", "dm-ofdm"] }))
 */
export function show(...shown: Showable[]): void {
  for (const view of viewsOf(shown)) {
    if (!display) console.log(`${toPlainText(view)}\n`);
    else {
      const snapshot = structuredClone({ ...view, data: undefined });
      display(async () => (await import("./bundle.js")).bundleOf(snapshot));
    }
  }
}
