// The best mode of a whole space on one platform at one SNR. Modes are decoded in the order of their forecasts, until
// none is left that is expected to beat the best that was decoded.
import { rateFloor } from "../../analysis/interval.js";
import { isUndecided, meets } from "../../analysis/verdict/choice.js";
import { goodputOf } from "../../analysis/verdict/leaders.js";
import { Question, TARGET_ERRORS, type Answer } from "../verdict/question.js";
import type { Candidate, Platform, Selection } from "../verdict/selection.js";
import type { Entry, Trials } from "../verdict/trials.js";
import type { Shortlist } from "./shortlist.js";

/**
 * A rival is decoded if its forecast, times `hope`, is above the leader's goodput. Those that promise less than `gain`
 * share `effort` times the leader's packets, besides the few that expose a wrong forecast. Those that are near the target
 * share the packets in which `errors` would be lost at its rate, within `bits`.
 */
const OWN = { hope: 1.015, gain: 1.05, effort: 3, errors: 1000, bits: 6e7 };
const OTHER = { hope: 0.99, gain: 1.06, effort: 0.5, errors: 100, bits: 1e7 };
const PACKETS = { free: 64, leastEffort: 600 };

export class SearchQuestion extends Question {
  private readonly byCandidate = new Map<Candidate, Entry>();

  constructor(
    selection: Selection,
    platform: Platform,
    private readonly shortlist: Shortlist,
    trials: Trials,
  ) {
    super(selection, platform, [], trials);
  }

  override wanted(): Entry[] {
    const { shortlist, platform } = this;
    const ranking = shortlist.ranking?.get(platform);
    if (!ranking) return [];
    const { hope, gain, effort, errors, bits } = platform.forCharts || platform.check ? OTHER : OWN;
    const { bler } = this.criteria;
    const answer = shortlist.candidates.length > 0 ? this.answer() : undefined;
    const [leader, bar] = [answer?.chosen, answer?.scGoodput ?? 0];
    let next = leader && bar > 0 && this.isOpen(leader) ? leader : undefined;
    let [most, left] = [bar, effort * Math.max(leader?.loss.packets ?? 0, PACKETS.leastEffort)];
    let leftNearTarget = Math.min(errors / (bler ?? 1), bits / shortlist.space.packetBits);
    let nearTarget: Entry | undefined;
    for (const [place, { link, code, score }] of ranking.entries()) {
      if (hope * score <= most && (place > 0 || bar > 0)) break;
      const candidate = link.with(code);
      const entry = candidate && this.entryOf(candidate);
      if (!entry || (entry === leader && bar > 0)) continue;
      const { packets } = entry.loss;
      const value = Math.min(Math.max(hope * score, Number.MIN_VALUE), goodputOf(entry.peak, entry.loss).scGoodputHigh);
      if (this.isAbove(entry, 0.8, TARGET_ERRORS)) {
        // It takes long to decide, so it waits until the others are done.
        leftNearTarget -= Math.max(packets - (2 * TARGET_ERRORS) / (bler as number), 0);
        if (leftNearTarget > 0 && value > bar && this.isOpen(entry)) nearTarget ??= entry;
        continue;
      }
      if (hope * score < gain * bar && (left -= Math.max(packets - PACKETS.free, 0)) < 0) break;
      if (value > most && this.isOpen(entry)) [next, most] = [entry, value];
    }
    next ??= nearTarget;
    if (next) shortlist.add(next.candidate);
    return next ? [next] : [];
  }

  /** The interval is the chosen mode's own, as most others were never decoded. */
  override answer(): Answer {
    this.entries = this.shortlist.candidates.map((candidate) => this.entryOf(candidate));
    const answer = super.answer(true);
    const { chosen, contenders, scGoodput } = answer;
    const matters = ({ peak, loss }: Entry): boolean =>
      isUndecided(loss, this.criteria.bler) &&
      loss.per <= (this.criteria.bler ?? 1) &&
      goodputOf(peak, loss).scGoodput > scGoodput * (1 + this.criteria.precision);
    const open = [chosen, ...contenders].filter(matters);
    return {
      ...answer,
      contenders: open.slice(0, 1),
      scGoodputHigh:
        chosen.allowed > 0 && meets(chosen.loss, this.criteria.bler)
          ? goodputOf(chosen.peak, chosen.loss).scGoodputHigh
          : 0,
      undecided: chosen.allowed > 0 && open.length > 0,
    };
  }

  protected override isOpen(entry: Entry): boolean {
    const isOut = entry.loss.perLow > (this.criteria.bler ?? 1) || this.isAbove(entry, 1, 2 * TARGET_ERRORS);
    return !isOut && (super.isOpen(entry) || this.mayBeLucky(entry));
  }

  /** Among many modes near the target, one is soon accepted by chance. So it goes on until it is 99.9% sure, or well tried. */
  private mayBeLucky({ loss, trial, allowed }: Entry): boolean {
    const { bler } = this.criteria;
    const { per, packets } = loss;
    if (bler === undefined || !trial || allowed === 0 || this.platform.forCharts || !meets(loss, bler)) return false;
    const limit = Math.min(this.limitOf(trial.point.countedBits), (10 * TARGET_ERRORS) / bler);
    return packets < limit && 1 - rateFloor((1 - per) * packets, packets) > bler;
  }

  /** Whether it is not accepted, has lost so many packets, and has a rate above this share of the target. */
  private isAbove({ loss }: Entry, share: number, errors: number): boolean {
    const { bler = 1 } = this.criteria;
    return !meets(loss, bler) && loss.per * loss.packets >= errors && loss.per > share * bler;
  }

  private entryOf(candidate: Candidate): Entry {
    if (!this.byCandidate.has(candidate)) this.byCandidate.set(candidate, this.trials.entry(candidate, this.platform));
    return this.byCandidate.get(candidate) as Entry;
  }
}
