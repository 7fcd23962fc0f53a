// A study → its error rates and SC goodput.
import { sampleWarnings } from "../core/compare.js";
import { transmissionsAllowed } from "../core/harq.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { METHOD } from "../simulation/point.js";
import { planDifference, type Outline, type PeakGoodput, type Plan } from "../simulation/rates/plan.js";
import { simulationPolicy } from "../simulation/rates/policy.js";
import { rowsOf, stoppingWarnings, type SimulationRow } from "../simulation/rates/rows.js";
import { carryOut, type RunOptions } from "../simulation/run.js";
import { readRun, type SimulationRun } from "../simulation/saved.js";
import { WHOLE } from "../simulation/shard.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";
import { supervised } from "../system/activity.js";
import { Costing } from "./candidates.js";
import { backOffName, channelSettings, linkSetupFor, settingsOf, warningsOf, type Setting } from "./links.js";

export type { PeakGoodput, Plan, SimulationRow };

export interface Simulation {
  kind: "simulation";
  study: Study;
  /** One for each channel, waveform, mode and level of noise, in that order. */
  rows: SimulationRow[];
  /** The links and settings that were simulated. */
  plan: Plan;
  /** For each processor, channel, waveform and mode, the SC goodput with no packet lost. */
  ceilings: PeakGoodput[];
  warnings: string[];
}

type Prepared = Omit<Simulation, "rows">;

/** A waveform's own error rates give no bit errors, which every row here has. */
function unusedCurves({ modes }: Setting): string[] {
  return [...new Set(modes.flatMap(({ name, errorRates }) => (errorRates ? quote(name) : [])))].map(
    (name) =>
      `simulate does not use the curve or requiredSnr of ${name}: these rows are of the built-in link with its settings. ` +
      "Run spectrocomp verdict to use the error rates that you gave.",
  );
}

/** A study's simulation before anything is sent. */
export function prepareSimulation(study: Study, backOffs: Record<string, number> = {}): Prepared {
  const { snr, ebN0 = snr ? [] : [0, 4, 8], maxBits = 1e7, ...given } = settingsOf(study);
  const { prefixEnergy, minErrors, minPacketErrors, seed, backOff } = given;
  const { harq, target } = study;
  const settings = channelSettings(study, backOffs);
  const withModes = settings[0]?.modes.some(({ mode }) => mode !== undefined);
  const subjects = settings.flatMap((setting) => {
    const costing = new Costing(setting);
    return setting.modes.map((model) => ({
      model,
      costing,
      variant: { ...(withModes && { mode: model.mode ?? "" }), ...setting.motion },
    }));
  });
  const waveforms = subjects.map(({ model, costing, variant }) => ({
    name: model.name,
    ...variant,
    ...linkSetupFor(model, costing.setting),
  }));
  const ceilings = study.processors.flatMap((processor) =>
    subjects.map(({ model, costing, variant }): PeakGoodput => {
      const { peak, packetTime } = costing.priceOn({ processor }, model);
      return {
        ...{ waveform: model.name, ...variant, processor: processor.name, efficiency: peak },
        ...((harq ?? target?.latency) && { maxTransmissions: transmissionsAllowed(packetTime, harq, target) }),
      };
    }),
  );
  const packetBytes = settings[0]?.scenario.packetBytes;
  return {
    kind: "simulation",
    study,
    plan: {
      method: METHOD,
      ebN0,
      snr,
      prefixEnergy,
      minErrors,
      minPacketErrors,
      maxBits,
      seed,
      backOff,
      packetBytes,
      waveforms,
    },
    ceilings,
    warnings: [
      ...warningsOf(study, waveforms, "simulation"),
      ...sampleWarnings(study.waveforms),
      ...unusedCurves(settings[0] as Setting),
    ],
  };
}

/** What a saved file keeps of a study. */
export function outlineOf({ study, plan, ceilings }: Prepared): Outline {
  return { title: study.title, plan, shard: WHOLE, ceilings: ceilings.slice(0, plan.waveforms.length) };
}

function withCounts(prepared: Prepared, run: SimulationRun): Simulation {
  return { ...prepared, rows: rowsOf(run), warnings: [...prepared.warnings, ...stoppingWarnings(run)] };
}

/**
 * Sends random bits through each waveform's real link, and counts what arrives wrong.
 *
 * @example (await simulate({ numerology: "802.11a", waveforms: ["ofdm"], simulation: { snr: [0, 4, 8] } })).rows
 */
export async function simulate(study: StudySource, options: RunOptions = {}): Promise<Simulation> {
  const prepared = prepareSimulation(toStudy(study));
  return supervised("Simulating", options, async (by) => {
    const run = await carryOut(simulationPolicy(outlineOf(prepared)), { ...options, ...by });
    if (!run.finished) by.signal?.throwIfAborted();
    return withCounts(prepared, run);
  });
}

/** A study's finished simulation from its file. Goodput follows the study's processors as they are now. */
export function savedSimulation(study: Study, file: string): Simulation {
  const saved = readRun(file);
  const plan = saved.kind === "simulation" ? saved.plan : undefined;
  const backOffs = (plan?.waveforms ?? []).flatMap(({ link, backOff }): [string, number][] =>
    backOff === undefined ? [] : [[backOffName(link, plan?.backOff ?? 0), backOff]],
  );
  const prepared = prepareSimulation(study, Object.fromEntries(backOffs));
  const fix = saved.shard.count > 1 ? "Join the shards with spectrocomp merge --out." : "Simulate this study afresh.";
  const run = simulationPolicy(outlineOf(prepared), fix).begin(saved).soFar();
  if (run.finished) return withCounts(prepared, run);
  const problem = saved.finished
    ? `does not cover the study${plan ? `: ${planDifference(plan, run.plan)}` : ""}`
    : "is unfinished";
  throw new InputError(`this ${saved.kind} ${problem}`, "Run spectrocomp simulate with this file as --out.", { file });
}
