// A study → each waveform at its best, on each processor at each SNR.
import { boundedByListed } from "../analysis/verdict/least-listed.js";
import { snrForTarget } from "../analysis/verdict/loss.js";
import { motionOf } from "../analysis/verdict/motion.js";
import { wantsLeastSnr } from "../core/harq.js";
import { InputError } from "../core/input-error.js";
import { carryOut, type RunOptions } from "../simulation/run.js";
import { readRun } from "../simulation/saved.js";
import { checkAkin, WHOLE } from "../simulation/shard.js";
import type { Store } from "../simulation/store.js";
import { LeastSnr } from "../simulation/verdict/least-snr.js";
import { idsOf, verdictPolicy } from "../simulation/verdict/policy.js";
import { linkSetupOf, type ChannelCondition, type Platform, type Selection } from "../simulation/verdict/selection.js";
import { SnrPoint, type Standings } from "../simulation/verdict/snr-point.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";
import { supervised } from "../system/activity.js";
import { prepareVerdict, type Prepared } from "./selection.js";
import type { ModeRecord, RequiredSnrRow, Verdict } from "./verdict-result.js";
import { verdictWarnings } from "./verdict-warnings.js";

export interface VerdictOptions extends RunOptions {
  /** Simulates every mode at every SNR, even one that cannot win. */
  exhaustive?: boolean;
}

/** One channel, as the counts so far have it. */
interface Channel {
  condition: ChannelCondition;
  points: SnrPoint[];
  search?: LeastSnr;
}

function channelsOf(selection: Selection, store: Store): Channel[] {
  return selection.channels.map((condition) => ({
    condition,
    points: selection.snr.map((snr) => new SnrPoint(selection, condition, snr, store)),
    search: wantsLeastSnr(selection.target) ? new LeastSnr(selection, condition, store) : undefined,
  }));
}

function recordsOf({ snr }: Selection, { condition, points, search }: Channel): ModeRecord[] {
  const jobs = search ? [...points, search] : points;
  return condition.sets
    .flatMap((set) => (set.space ? [...new Set(jobs.flatMap((job) => job.candidatesOf(set)))] : set.candidates))
    .map((candidate) => {
      const { model, mode, instructionsPerBit } = candidate;
      const [losses, setup] = [points.map(({ trials }) => trials.loss(candidate)), linkSetupOf(candidate)];
      const given = model.errorRates && "requiredSnr" in model.errorRates ? model.errorRates.requiredSnr : undefined;
      const listed = points.map(({ trials }) => trials);
      return {
        ...{ waveform: model.name, mode, ...motionOf(condition), model, losses },
        ...(setup ? { source: "link", backOff: setup.backOff } : { source: "user" }),
        ...{ instructionsPerBit, requiredSnr: given ?? snrForTarget(snr, losses) },
        ...(search && { curve: search.curveOf(candidate, listed) }),
      };
    });
}

function verdictFrom({ study, selection, settings, powers, warnings }: Prepared, channels: Channel[]): Verdict {
  const { own, ladder, deadlines, snr, precision, target } = selection;
  const powerOf = (platform: Platform): { power: number } => ({ power: powers[ladder.indexOf(platform)] as number });
  const standingsOn = (platforms: Platform[]): (Standings & { platform: Platform })[] =>
    channels.flatMap(({ points }) =>
      platforms.flatMap((platform) => points.map((point) => ({ platform, ...point.standingsOn(platform) }))),
    );
  const leastOn = <More>(platforms: Platform[], more: (platform: Platform) => More): (RequiredSnrRow & More)[] =>
    channels.flatMap(({ search }) =>
      platforms.flatMap((platform) => search?.rowsOn(platform).map((row) => ({ ...row, ...more(platform) })) ?? []),
    );
  const standings = standingsOn(own);
  const rows = standings.flatMap((one) => one.rows);
  const powerRows = standingsOn(ladder).flatMap((one) => one.rows.map((row) => ({ ...row, ...powerOf(one.platform) })));
  const searched = study.waveforms.flatMap(({ name, space }) =>
    space ? [[name, space.links.length * space.codes.length]] : [],
  );
  return {
    kind: "verdict",
    study,
    rows,
    snr,
    channels: settings.map(({ motion, channel }) => ({ ...motion, channel })),
    powers,
    powerRows,
    ...(wantsLeastSnr(target) && {
      requiredSnr: boundedByListed(
        leastOn(own, () => ({})),
        rows,
      ),
    }),
    ...(deadlines.length > 0 && {
      requiredSnrByPower: boundedByListed(leastOn(ladder, powerOf), powerRows),
      requiredSnrByDeadline: leastOn(deadlines, (platform) => ({ deadline: platform.target?.latency as number })),
    }),
    modes: channels.flatMap((channel) => recordsOf(selection, channel)),
    ...(searched.length > 0 && { searched: Object.fromEntries(searched) }),
    caveats: standings.flatMap(({ reasons }) => reasons),
    precision,
    warnings: [...warnings, ...verdictWarnings(selection, standings)],
  };
}

/**
 * For each processor and SNR: the most that each waveform can deliver in any of its modes, and the ranking.
 *
 * @example (await verdict({ numerology: "802.11a", waveforms: [{ type: "ofdm", modes: { M: [2, 4, 16] } }] })).rows
 */
export async function verdict(study: StudySource, options: VerdictOptions = {}): Promise<Verdict> {
  const prepared = prepareVerdict(toStudy(study), options.exhaustive);
  return supervised("Judging", options, async (by) => {
    const { finished, store } = await carryOut(verdictPolicy(prepared.selection, WHOLE), { ...options, ...by });
    if (!finished) by.signal?.throwIfAborted();
    return verdictFrom(prepared, channelsOf(prepared.selection, store));
  });
}

/** A study's verdict from its file. The choices follow the study's processors and costs as they are now. */
export function savedVerdict(study: Study, file: string): Verdict {
  const saved = readRun(file, "verdict");
  const prepared = prepareVerdict(study, false, saved.store.backOffs);
  const { selection } = prepared;
  const again = "Run spectrocomp verdict with this file as --out: it does only what is missing.";
  const fix =
    saved.shard.count > 1 ? "Join the shards with spectrocomp merge --out." : "Run spectrocomp verdict afresh.";
  checkAkin(saved, { kind: "verdict", shard: WHOLE }, idsOf(selection, saved.store), { fix });
  if (!saved.finished) throw new InputError(`this ${saved.kind} is unfinished`, again, { file });
  const channels = channelsOf(selection, saved.store);
  if (
    channels.every(
      ({ points, search }) => points.every((point) => point.isDecided(true)) && (search?.isDecided(true) ?? true),
    )
  )
    return verdictFrom(prepared, channels);
  throw new InputError(
    `this ${saved.kind} does not cover the study's modes, SNRs and processors as they are now`,
    again,
    { file },
  );
}
