// The least SNR at which any mode of each waveform meets the target, in one channel.
import { rateInterval } from "../../analysis/interval.js";
import { isUndecided, meets } from "../../analysis/verdict/choice.js";
import type { Loss } from "../../analysis/verdict/loss.js";
import { motionOf } from "../../analysis/verdict/motion.js";
import type { RequiredSnrRow } from "../../analysis/verdict/rows.js";
import { leastSnr, type Goal } from "../search/goals.js";
import type { Ranked } from "../search/screening.js";
import type { Store } from "../store.js";
import { Job } from "./job.js";
import { TARGET_ERRORS } from "./question.js";
import { type Candidate, type ChannelCondition, type ModeSet, type Platform, type Selection } from "./selection.js";
import { inTime, reliabilityOf, Trials, type Entry, type Trial } from "./trials.js";

/** In tenths of a dB. Neither end is tried. */
const [LOWEST, HIGHEST] = [-400, 800];
/**
 * A level just above the least would take for ever to accept. So it gets the more of these coded bits and packets, or `maxBits`, but no more
 * packets than those in which so many would be lost at the target's rate.
 */
const MOST = { codedBits: 3e7, packets: 300, errors: 1000, errorsForCharts: 10 };

/** In tenths of a dB. For a chart, no packets are spent on a finer step than this. */
const CHART_STEP = 5;

/** The level is in tenths of a dB. While trials are `wanted`, the rest may yet change. */
interface Finding {
  level: number;
  candidate: Candidate;
  undecided: boolean;
  wanted: Trial[];
}

/** Of a space, so many of the most promising modes are decoded for a study's processor: fewer if their packets are long. */
const FINALISTS = { most: 4, codedBits: 4e4 };

/** The best of each link and kind of code, as far as they are wanted. */
function finalists(ranked: Ranked[], { forCharts }: Platform): Candidate[] {
  const found: Ranked[] = [];
  for (const one of ranked) {
    const isNew = !found.some(({ link, code }) => link === one.link && code.kind === one.code.kind);
    if (isNew && one.link.with(one.code)) found.push(one);
    if (
      found.length >= (forCharts ? 1 : Math.min(FINALISTS.most, FINALISTS.codedBits / one.code.codedBits)) &&
      found[0]
    )
      break;
  }
  return found.flatMap(({ link, code }) => link.with(code) ?? []);
}

export class LeastSnr extends Job {
  private readonly byLevel = new Map<number, Trials>();
  private readonly bler: number;
  private everyFinding?: Finding[][];

  constructor(selection: Selection, channel: ChannelCondition, store: Store) {
    super(selection, channel, store, "least SNR");
    this.bler = selection.target?.bler ?? 1;
  }

  /** Without a deadline, the least SNR is the same on every processor. */
  protected get platforms(): Platform[] {
    const { own, ladder, deadlines } = this.selection;
    return deadlines.length > 0 ? [...own, ...ladder, ...deadlines] : own;
  }

  protected get goal(): Goal {
    return leastSnr(this.bler);
  }

  protected get levels(): Trials[] {
    return [...this.byLevel.values()];
  }

  /** The bisections are gone through again when a file is read, so all that they tried is needed. */
  protected needed(): Candidate[] {
    return this.channel.sets.flatMap((set) => this.candidatesOf(set));
  }

  protected next(ownOnly = false): { trials: Trial[]; done: number } {
    for (const shortlist of this.shortlists.values()) {
      for (const [platform, ranked] of shortlist.ranking ?? [])
        for (const one of finalists(ranked, platform)) shortlist.add(one);
      shortlist.ranking = undefined;
    }
    const findings = this.findingsOn(ownOnly ? this.selection.own : this.platforms);
    const open = findings.filter(({ wanted }) => wanted.length > 0);
    return { trials: open.flatMap(({ wanted }) => wanted), done: 1 - open.length / findings.length };
  }

  rowsOn(platform: Platform): RequiredSnrRow[] {
    const findings = this.findingsOn([platform]).map((found, set) =>
      platform.forCharts ? this.withOthers(found, set, platform) : found,
    );
    const baseline = (findings[0] as Finding).level;
    return findings.map(({ level, candidate, undecided, wanted }) => {
      const entry = this.at(level).entry(candidate, platform);
      const found = level < HIGHEST;
      return {
        ...{ waveform: candidate.model.name, processor: platform.processor.name },
        ...{ snr: found ? level / 10 : null, mode: candidate.mode },
        gain: found && baseline < HIGHEST ? (baseline - level) / 10 : null,
        ...motionOf(this.channel),
        ...(found && { per: entry.loss.per }),
        ...reliabilityOf(this.selection, entry, wanted.length > 0 || (!found && undecided)),
      };
    });
  }

  /** A mode's error rate wherever it is known, here or at the `listed` SNRs. Where both have an SNR, the longer count. */
  curveOf(candidate: Candidate, listed: Trials[]): (Loss & { snr: number; maxTransmissions?: number })[] {
    const most = this.selection.harq?.transmissions;
    const all = [...listed, ...this.levels].filter(({ level }) => level.snr < HIGHEST / 10);
    return Array.from({ length: most ?? 1 }, (_, index) => {
      const known = all
        .map((trials) => ({
          snr: trials.level.snr,
          ...trials.loss(candidate, index + 1),
          ...(most && { maxTransmissions: index + 1 }),
        }))
        .filter(({ packets }) => packets > 0)
        .sort((a, b) => a.snr - b.snr || b.packets - a.packets);
      return known.filter(({ snr }, place) => snr !== known[place - 1]?.snr);
    }).flat();
  }

  /** A chart's coarse steps may pass over a level that another platform has found, and that holds on this one too. */
  private withOthers(found: Finding, set: number, platform: Platform): Finding {
    const others = (this.everyFinding ??= this.platforms.map((other) => this.findingsOn([other])));
    return others.reduce((best, { [set]: other = best }) => {
      if (other.level >= best.level || other.wanted.length > 0) return best;
      const { allowed, loss } = this.at(other.level).entry(other.candidate, platform);
      return allowed > 0 && meets(loss, this.bler) ? other : best;
    }, found);
  }

  private findingsOn(platforms: Platform[]): Finding[] {
    return platforms.flatMap((platform) => this.channel.sets.map((set) => this.find(set, platform)));
  }

  private at(level: number): Trials {
    const trials = this.byLevel.get(level) ?? new Trials(this.selection, this.store, { snr: level / 10, search: true });
    this.byLevel.set(level, trials);
    return trials;
  }

  /** Whether the target is met, or else the trial that has to tell. */
  private test({ trial, loss, candidate }: Entry, { forCharts }: Platform): boolean | Trial {
    const { bler } = this;
    if (meets(loss, bler) || !trial) return meets(loss, bler);
    const [bits, { maxBits }] = [trial.point.countedBits, this.selection];
    const usual = Math.max(
      (MOST.codedBits * (candidate.model.codeRate ?? 1)) / bits,
      TARGET_ERRORS / bler,
      MOST.packets,
    );
    const limit = Math.min(
      maxBits === undefined ? usual : maxBits / bits,
      (forCharts ? MOST.errorsForCharts : MOST.errors) / bler,
    );
    if (loss.packets === 0) return trial;
    const hopeless = loss.packets >= limit || rateInterval(loss.per * loss.packets, limit)[1] > bler;
    return hopeless || loss.perLow > bler ? false : trial;
  }

  /**
   * Takes the modes from the slowest up. One that meets the target 0.1 dB below the best so far is followed down by
   * bisection. The levels are those of one fixed tree, so that the platforms share their trials.
   */
  private find(set: ModeSet, platform: Platform): Finding {
    const entries = inTime(this.candidatesOf(set).map((candidate) => this.at(HIGHEST).entry(candidate, platform)));
    const quickest = entries.reduce((a, b) => (b.price.packetTime < a.price.packetTime ? b : a));
    const finding: Finding = { level: HIGHEST, candidate: quickest.candidate, undecided: false, wanted: [] };
    if (quickest.allowed === 0) return finding;
    const slowness = ({ candidate, allowed }: Entry): number => candidate.bitRate / allowed;
    for (const { candidate } of entries.sort((a, b) => slowness(a) - slowness(b))) {
      const meetsAt = (level: number, step = Infinity): boolean | undefined => {
        const entry = this.at(level).entry(candidate, platform);
        const outcome = this.test(entry, platform);
        if (outcome === false) finding.undecided ||= isUndecided(entry.loss, this.bler);
        if (typeof outcome === "boolean") return outcome;
        if (platform.forCharts && step < CHART_STEP) return false;
        finding.wanted.push(outcome);
        return undefined;
      };
      const isCoarse = platform.forCharts && !meetsAt(finding.level - 1, 1);
      const known = finding.level - (isCoarse ? CHART_STEP : 1);
      const passes = meetsAt(known);
      // The next modes may be tried meanwhile, once there is a level that most of them will fail at.
      if (passes === undefined && finding.level < HIGHEST && finding.wanted.length < 16) continue;
      if (passes === false) continue;
      if (finding.wanted.length > 0) break;
      let [low, high] = [LOWEST, HIGHEST];
      while (high - low > 1 && finding.wanted.length === 0) {
        const middle = Math.floor((low + high) / 2);
        if (middle >= known || meetsAt(middle, high - low - 1)) high = middle;
        else low = middle;
      }
      Object.assign(finding, { level: Math.min(high, known), candidate });
      if (finding.wanted.length > 0) break;
    }
    return finding;
  }
}
