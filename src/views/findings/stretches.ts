// Who leads where, along an axis such as the SNR, in words.
import { runsBy, type Group } from "../parts/groups.js";
import { counted, listNames } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { inWords } from "../parts/text.js";

const MAX_RANGES = 3;
const MAX_CLAUSES = 5;

/** The contest at one place on the axis. */
export interface Outcome {
  at: number;
  /** Several in a tie, and none where no packet arrives. */
  leaders: string[];
}

export const decibels = (level: number): string => `${significant(level)}\u00a0dB`;

/** "from 0 to 12 dB": the unit is said once if both ends have the same. */
export function between(from: string, to: string): string {
  if (from === to) return `at ${from}`;
  const [number, unit] = from.split("\u00a0");
  return `from ${to.endsWith(`\u00a0${unit}`) ? number : from} to ${to}`;
}

function where(runs: Group<Outcome>[], place: (at: number) => string): string {
  const span = (run: Outcome[]): [string, string] => [place((run[0] as Outcome).at), place((run.at(-1) as Outcome).at)];
  if (runs.length <= MAX_RANGES) return inWords(runs.map((run) => between(...span(run))));
  return `at ${runs.flat().length} points ${between(...span(runs.flat()))}`;
}

function clauses(
  outcomes: readonly Outcome[],
  place: (at: number) => string,
  says: (one: Outcome) => string,
): string[] {
  const runs = runsBy(outcomes, says);
  return [...new Set(outcomes.map(says))].map((words) => {
    const own = runs.filter(([first]) => says(first) === words);
    return `${words} ${where(own, place)}`;
  });
}

/** "OFDM delivers most from 0 to 12 dB; OFDM and OTFS tie at 14 dB". The outcomes rise along the axis. */
export function describeLeaders(outcomes: readonly Outcome[], place = decibels): string {
  const says = ({ leaders }: Outcome): string =>
    leaders.length === 0
      ? "no packet got through"
      : `${listNames(leaders)} ${leaders.length > 1 ? "tie" : "delivers most"}`;
  const full = clauses(outcomes, place, says);
  if (full.length <= MAX_CLAUSES) return full.join("; ");
  return clauses(outcomes, place, (one) => (one.leaders.length > 1 ? "the lead is shared" : says(one))).join("; ");
}

/** One short sentence on many contests. `varied` names what changes among them, such as "the SNR". */
export function summarize(outcomes: readonly Outcome[], varied: readonly string[]): string {
  const live = outcomes.filter(({ leaders }) => leaders.length > 0);
  if (live.length === 0) return "no packet got through in any case that was tried";
  const names = [...new Set(live.flatMap(({ leaders }) => leaders))];
  const wins = (name: string): number =>
    live.filter(({ leaders }) => leaders.length === 1 && leaders[0] === name).length;
  const winners = names.filter(wins).sort((a, b) => wins(b) - wins(a));
  const unbeaten = names.filter((name) => live.every(({ leaders }) => leaders.includes(name)));
  const ties = live.filter(({ leaders }) => leaders.length > 1).length;
  const whole = live.length < outcomes.length ? " wherever a packet gets through" : " in every case that was tried";
  const everywhere = outcomes.length > 1 ? whole : "";
  if (winners.length === 0) {
    return unbeaten.length === names.length ? `${listNames(names)} tie${everywhere}` : "no waveform has a clear lead";
  }
  if (unbeaten.length > 0) {
    if (ties === 0) return `${listNames(unbeaten)} delivers the most${everywhere}`;
    return `${listNames(unbeaten)} is never beaten: it leads in ${live.length - ties} of ${live.length} cases and ties in the rest`;
  }
  const tally = winners.slice(0, MAX_RANGES).map((name, index) => {
    return `${listNames([name])} ${index === 0 ? `leads in ${wins(name)} of ${live.length} cases` : `in ${wins(name)}`}`;
  });
  if (winners.length === 1) return `${tally[0]}, and others share the lead in the rest`;
  const rest = winners.slice(MAX_RANGES).reduce((sum, name) => sum + wins(name), 0);
  const shares = inWords(rest > 0 ? [...tally, `others in ${rest}`] : tally);
  return `the winner depends on ${inWords(varied)}: ${shares}${ties > 0 ? `, with ${counted(ties, "tie")}` : ""}`;
}

/** The first and the last of more than `most`, which stand for the rest in a finding. */
export function ends<Item>(items: readonly Item[], most: number): Item[] {
  return items.length > most ? [items[0] as Item, items.at(-1) as Item] : [...items];
}
