// One channel at one SNR: every waveform's best mode on every platform, and who leads.
import { leadersOf, rankAmong } from "../../analysis/verdict/leaders.js";
import { isPrecise } from "../../analysis/verdict/loss.js";
import { motionOf } from "../../analysis/verdict/motion.js";
import type { CaveatReason, VerdictRow } from "../../analysis/verdict/rows.js";
import type { Store } from "../store.js";
import { caveatsOf } from "./caveats.js";
import { Question, type Answer } from "./question.js";
import { linkSetupOf, type ChannelCondition, type Platform, type Selection } from "./selection.js";
import { reliabilityOf, Trials, type Trial } from "./trials.js";

/** The waveforms on one platform. */
export interface Standings {
  rows: VerdictRow[];
  reasons: CaveatReason[];
  /** How many of the rows are not known as precisely as was asked. */
  rough: number;
}

export class SnrPoint {
  readonly trials: Trials;
  private readonly asked = new Map<Platform, Question[]>();

  constructor(
    private readonly selection: Selection,
    readonly channel: ChannelCondition,
    snr: number,
    store: Store,
  ) {
    this.trials = new Trials(selection, store, { snr });
  }

  /** Whether the rows of the study's own processors stand. */
  get coversOwn(): boolean {
    return this.selection.own.every((platform) => this.questionsOn(platform).every((one) => one.wanted().length === 0));
  }

  /** The trials that need more packets, and the share of the choices that stand. */
  next(): { trials: Trial[]; done: number } {
    const { own, ladder } = this.selection;
    if (!this.channel.sets.some(({ candidates }) => candidates.some(linkSetupOf))) return { trials: [], done: 1 };
    const wantedOn = (platforms: Platform[]): Trial[][] =>
      platforms.flatMap((platform) =>
        this.questionsOn(platform).map((one) => one.wanted().flatMap(({ trial }) => trial ?? [])),
      );
    const wanted = wantedOn([...own, ...ladder]);
    const open = wanted.filter(({ length }) => length > 0);
    // Only a lead is checked, and so only once it stands.
    const checks =
      open.length > 0 ? [] : own.flatMap((one) => (this.soleLeader(this.answersOn(one)) < 0 ? [] : one.checks));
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
      this.channel.sets.map(({ candidates }) => new Question(this.selection, platform, candidates, this.trials));
    this.asked.set(platform, questions);
    return questions;
  }
}
