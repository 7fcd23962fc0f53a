// A study → each waveform at its best, on each processor at each SNR.
import { snrForTarget, type Loss } from "../analysis/verdict/loss.js";
import { countBlock } from "../core/count.js";
import { InputError } from "../core/input-error.js";
import type { Waveform } from "../core/waveform.js";
import type { RunOptions } from "../simulation/checkpoint.js";
import { WHOLE, type Shard } from "../simulation/shard.js";
import { carryOutVerdict, idsOf, type Bout } from "../simulation/verdict/carry-out.js";
import { heatsOf, rowsOn, type Heat } from "../simulation/verdict/contest.js";
import { checkAkin, readVerdict } from "../simulation/verdict/saved.js";
import { isDecided, precisionWarnings } from "../simulation/verdict/search.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";
import { supervised } from "../system/activity.js";
import { prepareVerdict, type Prepared } from "./contest.js";
import type { ModeRecord, Verdict } from "./verdict-result.js";

export interface VerdictOptions extends RunOptions {
  /** Simulates every mode at every SNR, even one that cannot win. */
  exhaustive?: boolean;
}

function recordsOf({ contest, settings }: Prepared, heats: Heat[]): ModeRecord[] {
  return settings.flatMap(({ modes, scenario, motion }, arena) => {
    const own = heats.filter((heat) => heat.arena === arena);
    return (contest.arenas[arena]?.entrants ?? []).map(({ waveform, mode, source }, index): ModeRecord => {
      const model = modes[index] as Waveform;
      const { bits, instructions } = countBlock(model, scenario.numerology);
      const losses = own.map(({ trials }) => trials[index]?.loss as Loss);
      const given = model.errorRates && "requiredSnr" in model.errorRates ? model.errorRates.requiredSnr : undefined;
      return {
        ...{ waveform, mode, ...motion, model, losses },
        ...(Array.isArray(source) ? { source: "user" } : { source: "link", backOff: source.backOff }),
        instructionsPerBit: (instructions.tx + instructions.rx) / bits,
        requiredSnr: given ?? snrForTarget(contest.snr, losses),
      };
    });
  });
}

function verdictFrom(prepared: Prepared, heats: Heat[]): Verdict {
  const { study, contest, settings, powers, warnings } = prepared;
  return {
    kind: "verdict",
    study,
    rows: rowsOn(contest, heats).map(({ row }) => row),
    snr: contest.snr,
    channels: settings.map(({ motion, channel }) => ({ ...motion, channel })),
    powers,
    powerRows: rowsOn(contest, heats, contest.ownProcessors, contest.processors.length).map(({ row }, index) => ({
      ...row,
      power: powers[Math.floor(index / (study.waveforms.length * contest.snr.length)) % powers.length] as number,
    })),
    modes: recordsOf(prepared, heats),
    caveats: [],
    precision: contest.precision,
    warnings: [...warnings, ...precisionWarnings(contest, heats)],
  };
}

export function boutOf({ study, contest, backOffs }: Prepared, shard: Shard = WHOLE): Bout {
  return { title: study.title, contest, backOffs, shard };
}

/**
 * For each processor and SNR: the most that each waveform can deliver in any of its modes, and the ranking.
 *
 * @example (await verdict({ numerology: "802.11a", waveforms: [{ type: "ofdm", modes: { M: [2, 4, 16] } }] })).rows
 */
export async function verdict(study: StudySource, options: VerdictOptions = {}): Promise<Verdict> {
  const prepared = prepareVerdict(toStudy(study), options.exhaustive);
  return supervised("Judging", options, async (by) => {
    const { finished, evidence } = await carryOutVerdict(boutOf(prepared), { ...options, ...by });
    if (!finished) by.signal?.throwIfAborted();
    return verdictFrom(prepared, heatsOf(prepared.contest, evidence, WHOLE));
  });
}

/** A study's verdict from its file. The choices follow the study's processors and costs as they are now. */
export function savedVerdict(study: Study, file: string): Verdict {
  const saved = readVerdict(file);
  const prepared = prepareVerdict(study, false, saved.backOffs);
  const { contest } = prepared;
  const heats = heatsOf(contest, saved.evidence, WHOLE);
  const again = "Run spectrocomp verdict with this file as --out: it does only what is missing.";
  const fix =
    saved.shard.count > 1 ? "Join the shards with spectrocomp merge --out." : "Run spectrocomp verdict afresh.";
  checkAkin(file, saved, WHOLE, idsOf(heats), fix);
  if (!saved.finished) throw new InputError("this verdict is unfinished", again, { file });
  if (!heats.every((heat) => isDecided(contest, heat, contest.ownProcessors))) {
    throw new InputError("this verdict does not cover the study's modes, SNRs and processors as they are now", again, {
      file,
    });
  }
  return verdictFrom(prepared, heats);
}
