// One channel at one SNR: every waveform's best mode on every platform, and who leads.
import { leadersOf, rankAmong } from "../../analysis/verdict/leaders.js";
import { isPrecise } from "../../analysis/verdict/loss.js";
import { motionOf } from "../../analysis/verdict/motion.js";
import type { CaveatReason, VerdictRow } from "../../analysis/verdict/rows.js";
import { mostGoodput, type Goal } from "../search/goals.js";
import { SearchQuestion } from "../search/question.js";
import type { Store } from "../store.js";
import { caveatsOf } from "./caveats.js";
import { Job } from "./job.js";
import { Question, type Answer } from "./question.js";
import { linkSetupOf, type Candidate, type ChannelCondition, type Platform, type Selection } from "./selection.js";
import { reliabilityOf, Trials, type Trial } from "./trials.js";

/** The waveforms on one platform. */
export interface Standings {
  rows: VerdictRow[];
  reasons: CaveatReason[];
  /** How many of the rows are not known as precisely as was asked. */
  rough: number;
}

export class SnrPoint extends Job {
  readonly trials: Trials;
  private readonly asked = new Map<Platform, Question[]>();

  constructor(selection: Selection, channel: ChannelCondition, snr: number, store: Store) {
    super(selection, channel, store, snr);
    this.trials = new Trials(selection, store, { snr });
  }

  protected get platforms(): Platform[] {
    const { own, ladder } = this.selection;
    return [...own, ...ladder, ...own.flatMap(({ checks }) => checks)];
  }

  protected get goal(): Goal {
    return mostGoodput(this.trials.level.snr, this.selection.target?.bler);
  }

  protected get levels(): Trials[] {
    return [this.trials];
  }

  protected needed(): Candidate[] {
    const { own, ladder } = this.selection;
    const answers = [...own, ...ladder]
      .flatMap((one) => [one, ...one.checks])
      .flatMap((one) => this.answersOn(one, true));
    return answers.flatMap(({ chosen, contenders }) => [chosen, ...contenders].map(({ candidate }) => candidate));
  }

  protected next(ownOnly = false): { trials: Trial[]; done: number } {
    const { own, ladder } = this.selection;
    if (!this.channel.sets.some(({ space, candidates }) => space ?? candidates.some(linkSetupOf)))
      return { trials: [], done: 1 };
    const wantedOn = (platforms: Platform[]): Trial[][] =>
      platforms.flatMap((platform) =>
        this.questionsOn(platform).map((one) => one.wanted().flatMap(({ trial }) => trial ?? [])),
      );
    const wanted = wantedOn(ownOnly ? own : [...own, ...ladder]);
    const open = wanted.filter(({ length }) => length > 0);
    // Only a lead is checked, and so only once it stands.
    const checks =
      open.length > 0 || ownOnly
        ? []
        : own.flatMap((one) => (this.soleLeader(this.answersOn(one)) < 0 ? [] : one.checks));
    return { trials: [...open, ...wantedOn(checks)].flat(), done: 1 - open.length / wanted.length };
  }

  standingsOn(platform: Platform): Standings {
    const { selection, channel } = this;
    const answers = this.answersOn(platform);
    const where = { processor: platform.processor.name, snr: this.trials.level.snr };
    const leader = this.soleLeader(answers);
    const checked = (): [Platform, Answer[]][] => platform.checks.map((check) => [check, this.answersOn(check, true)]);
    const found =
      leader < 0 ? [] : caveatsOf({ selection, ...where, platform, sets: channel.sets, answers, leader }, checked());
    const rows = answers.map((answer, index): VerdictRow => {
      const { chosen, scGoodput, scGoodputLow, scGoodputHigh, undecided } = answer;
      return {
        ...{ waveform: chosen.candidate.model.name, ...where, mode: chosen.candidate.mode, per: chosen.loss.per },
        ...{
          scGoodput,
          scGoodputLow,
          scGoodputHigh,
          realTime: chosen.price.realTime,
          rank: rankAmong(answer, answers),
        },
        ...motionOf(channel),
        caveats: index === leader ? found.map(({ caveat }) => caveat) : [],
        ...reliabilityOf(selection, chosen, undecided),
      };
    });
    const isRough = ({ chosen, scGoodputHigh }: Answer): boolean =>
      scGoodputHigh > 0 && !isPrecise(chosen.loss, selection.precision);
    // A long list of modes would otherwise be held for each platform.
    for (const done of [platform, ...platform.checks]) this.asked.delete(done);
    return {
      rows,
      reasons: found.map((one) => ({
        waveform: rows[leader]?.waveform as string,
        ...where,
        ...motionOf(channel),
        ...one,
      })),
      rough: answers.filter(isRough).length,
    };
  }

  /** −1 if none leads alone. A lone waveform has no lead. */
  private soleLeader(answers: Answer[]): number {
    const [leader, another] = leadersOf(answers, (answer) => answer);
    return leader && !another && answers.length > 1 ? answers.indexOf(leader) : -1;
  }

  private answersOn(platform: Platform, triedOnly = false): Answer[] {
    return this.questionsOn(platform).map((question) => question.answer(triedOnly));
  }

  private questionsOn(platform: Platform): Question[] {
    const questions =
      this.asked.get(platform) ??
      this.channel.sets.map((set) => {
        const shortlist = this.shortlists.get(set);
        if (shortlist) return new SearchQuestion(this.selection, platform, shortlist, this.trials);
        return new Question(this.selection, platform, set.candidates, this.trials);
      });
    this.asked.set(platform, questions);
    return questions;
  }
}
