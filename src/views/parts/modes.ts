// Modes in few words, for the labels of a chart.
import { joinParts, modeParts, type ModePart } from "../../catalog/mode-words.js";
import type { Waveform } from "../../core/waveform.js";
import { significant } from "./numbers.js";

export type Mode = Pick<Waveform, "settings">;

/** Their values are known without the noun. An LMMSE estimator and an LMMSE detector of layers are not. */
const SELF_EVIDENT = ["equalizer", "detector"];

function shortWords(parts: readonly ModePart[]): string {
  const short = ({ key, words, short = words }: ModePart): string =>
    SELF_EVIDENT.includes(key) ? short : key === "code" && words === "convolutional" ? "conv." : words;
  return joinParts(parts.map((part) => ({ ...part, words: short(part) })));
}

/** The parts that all of the modes have. A code goes with its rate. */
export function sharedParts(modes: readonly Mode[]): ModePart[] {
  const [first = [], ...others] = modes.map(({ settings }) => modeParts(settings));
  const shared = first.filter(({ key, words }) =>
    others.every((parts) => parts.some((one) => one.key === key && one.words === words)),
  );
  const ofCode = ({ key }: ModePart): boolean => key === "code" || key === "rate";
  return first.filter(ofCode).every((part) => shared.includes(part)) ? shared : shared.filter((part) => !ofCode(part));
}

/** The settings that several modes have in common, and what is left of each mode without them. */
export function splitShared(modes: readonly Mode[]): { shared: string; rest: string[] } {
  const [all, shared] = [modes.map(({ settings }) => modeParts(settings)), sharedParts(modes)];
  const rest = all.map((parts) => shortWords(parts.filter(({ key }) => !shared.some((one) => one.key === key))));
  return rest.includes("") ? { shared: "", rest: all.map(shortWords) } : { shared: joinParts(shared), rest };
}

/** "PER 0.12", or "PER 0.012 to 0.3" for a mode that is chosen at several points. */
export function describePer(...rates: number[]): string {
  const range = [Math.min(...rates), Math.max(...rates)].map((rate) => significant(rate, 2));
  return `PER\u00a0${[...new Set(range)].join(" to ")}`;
}
