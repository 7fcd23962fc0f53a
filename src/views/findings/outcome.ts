// The waveforms side by side at one point, such as one SNR on one processor: who leads, and by how much.
import { best } from "../../analysis/focus.js";
import { leadersOf, type Goodput } from "../../analysis/verdict/leaders.js";
import type { Caveat } from "../../tasks/verdict-result.js";
import { groupsBy, type Group } from "../parts/groups.js";

/** What one waveform delivers in one mode. */
export interface Standing extends Goodput {
  waveform: string;
  caveats?: readonly Caveat[];
}

export interface Outcome<Row extends Standing = Standing> {
  /** Its place on the axis along which outcomes are told. */
  at: number;
  /** One for each waveform. */
  rows: Row[];
  /** Several in a tie, and none where nothing is delivered. */
  leaders: string[];
  /** The one with the highest goodput, and the next. */
  first: Row;
  second?: Row;
  /** How many times as much a sole leader delivers as the next. Infinity if no other delivers anything. */
  ratio?: number;
  /** What a sole lead depends on. */
  caveats: readonly Caveat[];
}

/** Of several modes of one waveform, the one with the highest goodput stands for it. */
export function outcomeOf<Row extends Standing>(modes: readonly Row[], at: number): Outcome<Row> {
  const rows = groupsBy(modes, ({ waveform }) => waveform).map((own) => best(own, ({ scGoodput }) => scGoodput));
  const [first, second] = rows.toSorted((a, b) => b.scGoodput - a.scGoodput) as Group<Row>;
  const leaders = [...new Set(leadersOf(modes, (row) => row).map(({ waveform }) => waveform))];
  const ratio = second && leaders.length === 1 ? first.scGoodput / second.scGoodput : undefined;
  return { at, rows, leaders, first, second, ratio, caveats: (ratio && first.caveats) || [] };
}

/** An outcome for each place, rising. */
export function outcomesAlong<Row extends Standing>(rows: readonly Row[], place: (row: Row) => number): Outcome<Row>[] {
  return groupsBy(rows, place)
    .map((group) => outcomeOf(group, place(group[0])))
    .sort((a, b) => a.at - b.at);
}

/** The sole leads, the largest first. A goodput against zero is the largest of all. */
export function leadsIn<Row extends Standing>(outcomes: readonly Outcome<Row>[]): Outcome<Row>[] {
  return outcomes
    .filter(({ ratio }) => ratio !== undefined)
    .sort((a, b) => (a.ratio === b.ratio ? b.first.scGoodput - a.first.scGoodput : Number(b.ratio) - Number(a.ratio)));
}
