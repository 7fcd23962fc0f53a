// Many outcomes in a few sentences that weigh them: the size of each lead and of each loss comes before their number.
import { best } from "../../analysis/focus.js";
import { groupsBy, type Group } from "../parts/groups.js";
import { listNames, nameOf } from "../parts/names.js";
import { percent, significant } from "../parts/numbers.js";
import { inWords, present } from "../parts/text.js";
import { dependsOn } from "./caveats.js";
import { leadsIn, type Standing, type Outcome } from "./outcome.js";

const MAX_WAVEFORMS = 3;

/** "32.6% more than", and from twice as much "4.1 times as much as". */
export function moreThan(ratio: number): string {
  if (ratio < 1.995) return `${percent(ratio - 1, ratio < 1.1 ? 2 : 3)} more than`;
  return `${ratio < 2.005 ? "twice" : `${significant(ratio, 3)} times`} as much as`;
}

/** How the rows of a result are put into words. */
export interface Wording<Row> {
  /** "18.6 Mb/s" */
  rate(row: Row): string;
  /** "at 8 dB on processor “DSP”" */
  where(row: Row): string;
  /** " with QPSK (PER 0.1)" */
  mode(row: Row): string;
}

const holds = ({ caveats }: Outcome): boolean => caveats.length === 0;

/** Each leader's sole leads. Both the leaders and their leads are in order of size. */
const leadsByWaveform = <Row extends Standing>(outcomes: readonly Outcome<Row>[]): Group<Outcome<Row>>[] =>
  groupsBy(leadsIn(outcomes), ({ first }) => first.waveform);

interface Loss<Row extends Standing> {
  outcome: Outcome<Row>;
  /** Of the highest goodput there. */
  share: number;
}

/** Where a waveform is furthest behind, if it is ever beaten. */
function worstLoss<Row extends Standing>(outcomes: readonly Outcome<Row>[], name: string): Loss<Row> | undefined {
  const losses = outcomes
    .filter(({ leaders }) => leaders.length > 0 && !leaders.includes(name))
    .map((outcome) => {
      const own = outcome.rows.find(({ waveform }) => waveform === name) as Row;
      return { outcome, share: own.scGoodput / outcome.first.scGoodput };
    });
  return losses.length > 0 ? best(losses, ({ share, outcome }) => -share || outcome.first.scGoodput) : undefined;
}

const lessThan = (share: number): string =>
  share < 0.5 ? `only ${percent(share, 2)} as much as` : `${percent(1 - share, 2)} less than`;

/** "up to 20% more than OTFS", or "18.6 Mb/s where no other waveform delivers anything". */
function largestLead<Row extends Standing>(leads: Group<Outcome<Row>>, rate: (row: Row) => string): string {
  const [{ ratio, first, second, rows }] = leads;
  const rival = rows.length > 2 ? "the next best waveform" : nameOf((second as Row).waveform);
  const upTo = leads.length > 1 ? "up to " : "";
  if (ratio !== Infinity) return `${upTo}${moreThan(ratio as number)} ${rival}`;
  return `${upTo}${rate(first)} where ${rows.length > 2 ? "every other waveform" : rival} delivers nothing`;
}

/** The other side of the only waveform with a lead that holds. */
function otherwise(outcomes: readonly Outcome[], name: string): string {
  const loss = worstLoss(outcomes.filter(holds), name);
  if (loss)
    return `, but elsewhere it delivers ${loss.share > 0 ? `${lessThan(loss.share)} the best` : "nothing while others do"}`;
  // Where a lead has a caveat, its waveform might be beaten there.
  if (outcomes.length === 1 || !outcomes.every(holds)) return "";
  const always = outcomes.every((outcome) => outcome.leaders.length === 1);
  return always ? ", and it leads in every case" : ", and it is never beaten";
}

function withoutLeads(outcomes: readonly Outcome[]): string {
  const live = outcomes.filter(({ leaders }) => leaders.length > 0);
  const [ties, others] = groupsBy(live, ({ leaders }) => leaders.join("\n"));
  if (!ties) return "no packet arrives in any case that was tried";
  if (others) return "no waveform has a clear lead";
  const everywhere = live.length < outcomes.length ? " wherever a packet arrives" : " in every case that was tried";
  return `${listNames(ties[0].leaders)} tie${outcomes.length > 1 ? everywhere : ""}`;
}

/**
 * The end of a headline. It states only the leads that have no caveat, and says what the others depend on. `varied`
 * names what changes among the outcomes, such as "the SNR".
 */
export function headline<Row extends Standing>(
  outcomes: readonly Outcome<Row>[],
  varied: readonly string[],
  rate: (row: Row) => string,
): string {
  const open = outcomes.filter((outcome) => !holds(outcome));
  const winners = leadsByWaveform(outcomes.filter(holds));
  const [only, another] = winners;
  const depend = (many: string, one: string): string =>
    `${open.length > 1 ? `${many} depend` : `${one} depends`} on ${dependsOn(open)}.`;
  if (!only) {
    if (open.length === 0) return `${withoutLeads(outcomes)}.`;
    return `no waveform has a lead that holds. ${depend(open.length > 2 ? `All ${open.length} leads` : "Both leads", "The only lead")}`;
  }
  const claims = winners
    .slice(0, MAX_WAVEFORMS)
    .map((leads) => `${nameOf(leads[0].first.waveform)} delivers ${largestLead(leads, rate)}`);
  const claim = another
    ? `the winner depends on ${inWords(varied)}. ${claims.join(". ")}.`
    : `${claims[0]}${otherwise(outcomes, only[0].first.waveform)}.`;
  return open.length > 0 ? `${claim} ${depend(`Another ${open.length} leads`, "One other lead")}` : claim;
}

/** For each waveform that ever leads: how often, its largest lead and its largest loss. Then those that never lead. */
export function weighLeads<Row extends Standing>(outcomes: readonly Outcome<Row>[], words: Wording<Row>): string[] {
  const winners = leadsByWaveform(outcomes);
  const shown = winners.slice(0, MAX_WAVEFORMS).map((leads) => ({ leads, top: leads.find(holds) ?? leads[0] }));
  const told = shown.flatMap(({ leads, top }) => {
    const [{ first, second }, open] = [top as Required<Outcome<Row>>, leads.filter((one) => !holds(one))];
    const [name, loss] = [nameOf(first.waveform), worstLoss(outcomes, first.waveform)];
    const median = leads[leads.length >> 1]?.ratio as number;
    const typical = leads.length > 2 && median < Infinity ? `, typically with ${moreThan(median)} the next best` : "";
    const which =
      leads.length === 1 ? "Its lead" : top === leads[0] ? "Its largest lead" : "Its largest lead without a caveat";
    const some =
      open.length < leads.length ? `Of these leads, ${open.length}` : open.length > 1 ? "All these leads" : "This lead";
    const against =
      second.scGoodput > 0
        ? `${words.rate(second)} for ${nameOf(second.waveform)}${words.mode(second)}`
        : "nothing for any other waveform";
    return present(
      outcomes.length > 1 && `${name} leads in ${leads.length} of ${outcomes.length} cases${typical}.`,
      `${outcomes.length > 1 ? which : `The lead of ${name}`} is ${words.where(first)}: ${words.rate(first)}${words.mode(first)}, against ${against}.`,
      open.length > 0 && `${some} ${open.length > 1 ? "depend" : "depends"} on ${dependsOn(open)}.`,
      loss &&
        !(loss.outcome.rows.length === 2 && shown.some(({ top }) => top === loss.outcome)) &&
        `Its largest loss is ${words.where(loss.outcome.first)}, where ` +
          (loss.share > 0
            ? `it delivers ${lessThan(loss.share)} ${nameOf(loss.outcome.first.waveform)}.`
            : `it delivers nothing and ${nameOf(loss.outcome.first.waveform)} delivers ${words.rate(loss.outcome.first)}.`),
    );
  });
  const names = winners.map(([{ first }]) => first.waveform);
  const never = (outcomes[0]?.rows ?? []).map(({ waveform }) => waveform).filter((name) => !names.includes(name));
  const more = names.slice(MAX_WAVEFORMS);
  return present(
    ...told,
    more.length > 0 && `${listNames(more)} ${more.length > 1 ? "have" : "has"} smaller leads.`,
    winners.length > 0 &&
      outcomes.length > 1 &&
      (outcomes[0]?.rows.length ?? 0) > 2 &&
      never.length > 0 &&
      `${listNames(never)} never ${never.length > 1 ? "lead" : "leads"} alone.`,
  );
}
