// The best mode of a whole space on one platform at one SNR. Modes are decoded in the order of their forecasts, until
// none is left that is expected to beat the best that was decoded.
import { isUndecided, meets } from "../../analysis/verdict/choice.js";
import { goodputOf } from "../../analysis/verdict/leaders.js";
import { Question, TARGET_ERRORS, type Answer } from "../verdict/question.js";
import type { Candidate, Platform, Selection } from "../verdict/selection.js";
import type { Entry, Trials } from "../verdict/trials.js";
import type { Shortlist } from "./shortlist.js";

/**
 * A rival is decoded if its forecast, times `hope`, is above the leader's goodput. All the rivals together get
 * `effort` times the leader's packets, besides the few that expose a wrong forecast.
 */
const OWN = { hope: 1.015, effort: 3 };
const OTHER = { hope: 0.99, effort: 0.5 };
const PACKETS = { free: 64, leastEffort: 600 };
/** A mode near the target gets the packets in which so many would be lost at its rate, within so many bits. */
const NEAR_TARGET = { errors: 600, bits: 4e7 };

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
    const { hope, effort } = platform.forCharts || platform.check ? OTHER : OWN;
    const answer = shortlist.candidates.length > 0 ? this.answer() : undefined;
    const [leader, bar] = [answer?.chosen, answer?.scGoodput ?? 0];
    let next = leader && bar > 0 && this.isOpen(leader) ? leader : undefined;
    let [most, spent] = [bar, 0];
    let doubtful: Entry | undefined;
    for (const [place, { link, code, score }] of ranking.entries()) {
      if (hope * score <= most && (place > 0 || bar > 0)) break;
      const candidate = link.with(code);
      const entry = candidate && this.entryOf(candidate);
      if (!entry || (entry === leader && bar > 0)) continue;
      spent += Math.max(entry.loss.packets - PACKETS.free, 0);
      if (bar > 0 && spent > effort * Math.max(leader?.loss.packets ?? 0, PACKETS.leastEffort)) break;
      if (!this.isOpen(entry)) continue;
      const value = Math.min(Math.max(hope * score, Number.MIN_VALUE), goodputOf(entry.peak, entry.loss).scGoodputHigh);
      // A mode near the target takes long to decide, so it waits until there is a leader to fall back on.
      if (bar === 0 && this.isNearTarget(entry, 0.8)) doubtful ??= entry;
      else if (value > most) [next, most] = [entry, value];
    }
    next ??= doubtful;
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
    const { bler = 1 } = this.criteria;
    const { loss, trial } = entry;
    if (!super.isOpen(entry)) return false;
    if (meets(loss, bler)) return true;
    const limit = Math.min(NEAR_TARGET.errors / bler, NEAR_TARGET.bits / (trial?.point.countedBits ?? 1));
    return loss.perLow <= bler && !this.isNearTarget(entry, 1) && loss.packets < Math.max(limit, TARGET_ERRORS / bler);
  }

  /** Whether it has lost enough packets to tell that its rate is above this share of the target. */
  private isNearTarget({ loss }: Entry, share: number): boolean {
    const { bler } = this.criteria;
    return bler !== undefined && loss.per * loss.packets >= 2 * TARGET_ERRORS && loss.per > share * bler;
  }

  private entryOf(candidate: Candidate): Entry {
    if (!this.byCandidate.has(candidate)) this.byCandidate.set(candidate, this.trials.entry(candidate, this.platform));
    return this.byCandidate.get(candidate) as Entry;
  }
}
