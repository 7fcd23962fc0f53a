// What a lead depends on, in words.
import type { Caveat } from "../../tasks/verdict-result.js";
import { inWords } from "../parts/text.js";

const WORDS: Record<Caveat, { on: string; because: string }> = {
  costs: {
    on: "the cost model",
    because: "the lead is lost under the other cost model (formulas or counted operations)",
  },
  "packet size": {
    on: "the packet size",
    because: "the lead is lost when no waveform pays for the padding of its last symbol or block",
  },
  modes: { on: "the list of modes", because: "a rival might do better with a mode that the study does not list" },
  "beyond data": {
    on: "a curve outside its data",
    because: "the lead rests on an error-rate curve outside the SNRs that the curve covers",
  },
};

type Qualified = { caveats?: readonly Caveat[] };

export function caveatsIn(items: readonly Qualified[]): Caveat[] {
  return (Object.keys(WORDS) as Caveat[]).filter((one) => items.some(({ caveats }) => caveats?.includes(one)));
}

/** "the cost model and the packet size" for one lead, and with "or" for several that differ. */
export function dependsOn(items: readonly Qualified[]): string {
  const all = caveatsIn(items);
  const alike = items.every(({ caveats }) => caveats?.length === all.length);
  return inWords(
    all.map((one) => WORDS[one].on),
    alike ? "and" : "or",
  );
}

/** For a table's note: a sentence on each caveat that occurs. */
export function explainCaveats(items: readonly Qualified[]): string[] {
  return caveatsIn(items).map((one) => `Caveat “${one}”: ${WORDS[one].because}.`);
}
