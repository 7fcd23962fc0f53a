// Who leads where, along an axis such as the SNR, in words.
import { runsBy, type Group } from "../parts/groups.js";
import { listNames } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { inWords } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import type { Outcome } from "./outcome.js";

const MAX_RANGES = 3;
const MAX_CLAUSES = 5;

type Leading = Pick<Outcome, "at" | "leaders">;

export const decibels = (level: number): string => `${significant(level)}\u00a0dB`;

/** "from 0 to 12 dB": the unit is said once if both ends have the same. */
export function between(from: string, to: string): string {
  if (from === to) return `at ${from}`;
  const [number, unit] = from.split("\u00a0");
  return `from ${to.endsWith(`\u00a0${unit}`) ? number : from} to ${to}`;
}

function where(runs: Group<Leading>[], place: (at: number) => string): string {
  const span = (run: Leading[]): [string, string] => [place((run[0] as Leading).at), place((run.at(-1) as Leading).at)];
  if (runs.length <= MAX_RANGES) return inWords(runs.map((run) => between(...span(run))));
  return `at ${runs.flat().length} points ${between(...span(runs.flat()))}`;
}

function clauses(
  outcomes: readonly Leading[],
  place: (at: number) => string,
  says: (one: Leading) => string,
): string[] {
  const runs = runsBy(outcomes, says);
  return [...new Set(outcomes.map(says))].map((words) => {
    const own = runs.filter(([first]) => says(first) === words);
    return `${words} ${where(own, place)}`;
  });
}

/** "OFDM delivers most from 0 to 12 dB; OFDM and OTFS tie at 14 dB". The outcomes rise along the axis. */
export function describeLeaders(outcomes: readonly Leading[], place = decibels): string {
  const says = ({ leaders }: Leading): string =>
    leaders.length === 0
      ? "nothing is delivered"
      : `${listNames(leaders)} ${leaders.length > 1 ? "tie" : "delivers most"}`;
  const full = clauses(outcomes, place, says);
  if (full.length <= MAX_CLAUSES) return full.join("; ");
  return clauses(outcomes, place, (one) => (one.leaders.length > 1 ? "the lead is shared" : says(one))).join("; ");
}

/** The first and the last of more than `most`, which stand for the rest in a finding. */
export function ends<Item>(items: readonly Item[], most: number): Item[] {
  return thinned(items, items.length > most ? 2 : most);
}
