// The moves that a reviewer would make against a lead.
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { CAVEATS, type CaveatReason } from "../../analysis/verdict/rows.js";
import type { Answer } from "./question.js";
import { linkSetupOf, type Candidate, type ModeSet, type Platform, type Selection } from "./selection.js";

/** One waveform alone has rank 1. `sets` and `answers` have one item for each waveform. */
export interface Lead {
  selection: Selection;
  platform: Platform;
  snr: number;
  sets: ModeSet[];
  answers: Answer[];
  leader: number;
}

type Found = Pick<CaveatReason, "caveat" | "rival" | "reason">;

const chosenBy = ({ answers }: Lead, index: number): Candidate => (answers[index] as Answer).chosen.candidate;

/** The lead is lost if it becomes a tie, too. */
function underCheck(lead: Lead, [{ check }, answers]: [Platform, Answer[]]): Found[] {
  const own = answers[lead.leader] as Answer;
  const leaders = leadersOf(answers, (answer) => answer);
  if (!check || (leaders.length === 1 && leaders[0] === own)) return [];
  const best = answers.filter((one) => one !== own).reduce((a, b) => (b.scGoodput > a.scGoodput ? b : a));
  const rival = best.chosen.candidate.model.name;
  const costs = lead.selection.costs === "counted" ? "with the formulas' costs" : "with counted costs";
  const outcome =
    leaders.length === 0 ? "no waveform meets the target" : `${rival} ${leaders.includes(own) ? "ties" : "leads"}`;
  return [{ caveat: check, rival, reason: `${check === "costs" ? costs : "if padding is not paid for"}, ${outcome}` }];
}

function shortList(lead: Lead, set: ModeSet, index: number): Found[] {
  const [best, rival] = [chosenBy(lead, index), set.waveform.name];
  if (index === lead.leader || !linkSetupOf(best)) return [];
  const lacking = set.lacks(chosenBy(lead, lead.leader).model);
  if (lacking) return [{ caveat: "modes", rival, reason: `${rival} has no mode with ${lacking}` }];
  if (set.waveform.space) return [];
  const has = (sign: number): boolean =>
    set.candidates.some(({ bitRate }) => sign * (bitRate / best.bitRate - 1) > 1e-9);
  if (has(1) && has(-1)) return [];
  const reason =
    set.candidates.length === 1
      ? `${rival} has only one mode`
      : `the best mode of ${rival} is the ${has(1) ? "slowest" : "fastest"} in its list`;
  return [{ caveat: "modes", rival, reason }];
}

/** A chosen mode's curve does not reach the SNR, or that of another mode of a rival, which might then win. */
function shortCurve(lead: Lead, { waveform, candidates }: ModeSet, index: number): Found[] {
  const { snr, platform, answers, leader } = lead;
  const rests = candidates.some((candidate) => {
    const per = "beyondData" in candidate.source ? candidate.source.beyondData(snr) : undefined;
    if (per === undefined) return false;
    if (candidate === chosenBy(lead, index)) return true;
    const couldWin = candidate.priceOn(platform).peak * (1 - per) >= (answers[leader] as Answer).scGoodputLow;
    return index !== leader && couldWin && per <= (platform.target?.bler ?? 1);
  });
  const reason = `the curve of ${waveform.name} does not reach ${snr} dB`;
  return rests ? [{ caveat: "beyond data", rival: waveform.name, reason }] : [];
}

/** At most one of each kind. `checked` has the answers on each of the platform's checks. */
export function caveatsOf(lead: Lead, checked: [Platform, Answer[]][]): Found[] {
  const goodput = (index: number): number => (lead.answers[index] as Answer).scGoodput;
  // The nearest rival gives the reason.
  const order = lead.sets.map((set, index) => ({ set, index })).sort((a, b) => goodput(b.index) - goodput(a.index));
  const found = [
    ...checked.flatMap((one) => underCheck(lead, one)),
    ...[...order.slice(1), ...order.slice(0, 1)].flatMap(({ set, index }) => [
      ...shortList(lead, set, index),
      ...shortCurve(lead, set, index),
    ]),
  ];
  return CAVEATS.flatMap((caveat) => found.find((one) => one.caveat === caveat) ?? []);
}
