import { dirname, isAbsolute, join, parse as parsePath } from "node:path";
import type * as z from "zod";
import type { EnergyModel } from "../analysis/energy.js";
import type { Axis } from "../analysis/sweep.js";
import { channelsOf, type Channel } from "../core/channel.js";
import { DEFAULT_PACKET_BYTES } from "../core/coding.js";
import type { Scenario } from "../core/compare.js";
import type { Curve } from "../core/error-rates.js";
import type { Harq, Target } from "../core/harq.js";
import { InputError, type Place } from "../core/input-error.js";
import { matchName, quote } from "../core/names.js";
import type { Processor } from "../core/processor.js";
import type { TxRx } from "../core/units.js";
import { modesOf } from "../core/waveform.js";
import type { SimulationSettings } from "./settings.js";
import { readText } from "../system/text.js";
import { readAmplifier } from "./amplifier.js";
import { defaultSettings, type SimulationEntry } from "./simulation.js";
import { radioEntryOf } from "./waveforms/radio-fields.js";
import { checkPilotsLast } from "./waveforms/radio.js";
import { inChannel } from "./waveforms/by-channel.js";
import { readCurve } from "./waveforms/curve.js";
import { countingWarnings, withCosts } from "./costs.js";
import { readDocument, readWith, type Locate } from "./reading/document.js";
import { isRecord } from "./reading/fields.js";
import type { StudyInput } from "./input.js";
import { checkDetector, readMeasuredRuntimes } from "./processors/measured.js";
import { buildNumerology } from "./numerology.js";
import { possibleModes } from "./waveforms/possible.js";
import { readProcessorTable } from "./processors/processor-table.js";
import { buildProcessor } from "./processors/processors.js";
import { buildReport, type ReportSettings } from "./report.js";
import { MAX_PROCESSORS, studySchema } from "./schema.js";
import { warningsAbout } from "./waveforms/warnings.js";
import { checkSums } from "./waveforms/sums.js";
import { buildSweep } from "./sweep.js";
import { buildWaveforms, type Shared } from "./waveforms/waveforms.js";

const MAX_BYTES = 256 * 1024;

/** A checked study, in SI units. Make one with `loadStudy` or `defineStudy`. */
export interface Study extends Scenario {
  kind: "study";
  title: string;
  sweep: Axis[];
  /** Whether a stage costs what its formula gives, or the operations that the real link counts. */
  costs: "formula" | "counted";
  /** Absent for one at each end. Each mode has them in its `radio` too. */
  antennas?: TxRx<number>;
  harq?: Harq;
  target?: Target;
  energy?: EnergyModel;
  simulation?: SimulationSettings;
  /** One for each speed or Doppler shift listed. `simulation` and the costs are those of the first. */
  channels: Channel[];
  report: ReportSettings;
  /** The paths of the saved results that its report shows. */
  results: string[];
  /** The study's file, if it came from one. */
  file?: string;
  /** Every file that it depends on, its own included. */
  files: string[];
  /** What was read, but may not be what was meant. Each names its place. */
  warnings: string[];
}

function checkDistinct(what: string, items: { name: string; place?: Place }[]): void {
  const twin = items.find(({ name }, index) => items.findIndex((other) => other.name === name) < index);
  if (twin) throw new InputError(`two ${what} are called ${quote(twin.name)}`, "Give each its own name.", twin.place);
}

type Given = z.output<typeof studySchema>;

/** What is gathered while a study is read. */
interface Reading extends Pick<Study, "files" | "warnings"> {
  locate: Locate;
  /** The path of a file that the study names, which is then one of its `files`. */
  beside: (path: string) => string;
}

function buildProcessors(given: Given["processors"], { locate, beside, warnings }: Reading): Processor[] {
  const processors = (given ?? [{ name: "equitable" }]).flatMap((entry, index): Processor[] => {
    const place = locate("processors", index);
    if ("table" in entry) return referredAt(place, () => readProcessorTable(beside(entry.table), warnings));
    const { name, measured, ...values } = entry;
    if (measured === undefined) return [buildProcessor(entry, place)];
    if (Object.keys(values).length > 0) {
      throw new InputError(`processor ${quote(name)} is both measured and given values`, "Keep one.", place);
    }
    return [
      { name, place, kind: "measured", runtimes: referredAt(place, () => readMeasuredRuntimes(beside(measured))) },
    ];
  });
  if (processors.length <= MAX_PROCESSORS) return processors;
  const problem = `there are ${processors.length} processors`;
  throw new InputError(problem, `Give at most ${MAX_PROCESSORS}.`, locate("processors"));
}

/** Reads each curve once, however many modes name it. */
function curveReader({ beside, warnings }: Reading): Shared["readCurve"] {
  const curves = new Map<string, Curve>();
  return (source, place) => {
    const key = JSON.stringify(source);
    if (!curves.has(key)) {
      const { warnings: more, ...curve } = referredAt(place, () => readCurve(beside(source.file), source));
      warnings.push(...more.filter((one) => !warnings.includes(one)));
      curves.set(key, curve);
    }
    return curves.get(key) as Curve;
  };
}

function buildSimulation(
  given: SimulationEntry,
  channel: Channel,
  { locate, beside, warnings }: Reading,
): SimulationSettings {
  const { amplifier, ...settings } = given;
  return {
    ...settings,
    channel,
    ...(amplifier && { amplifier: readAmplifier(amplifier, beside, warnings, locate("simulation", "amplifier")) }),
  };
}

function check(data: unknown, locate: Locate, file?: string, warnings: string[] = []): Study {
  const given = readWith(studySchema, data, locate);
  const files = file ? [file] : [];
  const beside = (path: string): string => {
    const found = file && !isAbsolute(path) ? join(dirname(file), path.replaceAll("\\", "/")) : path;
    if (!files.includes(found)) files.push(found);
    return found;
  };
  const reading = { locate, beside, files, warnings };
  const processors = buildProcessors(given.processors, reading);
  const numerology = buildNumerology(given.numerology, locate);
  const channels = given.simulation ? channelsOf(given.simulation.channel).map(({ channel }) => channel) : [];
  const [channel = "awgn"] = channels;
  const simulation = given.simulation && buildSimulation(given.simulation, channel, reading);
  const { detector, amplifier, backOff } = simulation ?? defaultSettings();
  const conditions = { numerology, channels, detector, amplifier, amplified: (amplifier ?? backOff) !== undefined };
  const antennas = given.antennas && given.antennas.tx * given.antennas.rx > 1 ? given.antennas : undefined;
  const radio = radioEntryOf(given);
  const shared = { ...given, antennas, radio, conditions, readCurve: curveReader(reading) };
  const built = buildWaveforms(given.waveforms, shared, locate, warnings);
  const all = built.map(({ waveform }) => inChannel(waveform, numerology, channels[0]));
  checkDistinct("processors", processors);
  checkDistinct(
    "waveforms",
    all.map(({ name, places }) => ({ name, place: places?.[""] })),
  );
  checkPilotsLast(all, channel);
  // A code works on packets and so do pilot symbols, and their rivals must send the same ones.
  const inPackets = all.flatMap(modesOf).some(({ code, radio }) => code ?? typeof radio?.pilots === "object");
  const packetBytes = given.packetBytes ?? (inPackets ? DEFAULT_PACKET_BYTES : undefined);
  const scenario = { numerology, waveforms: all, processors, packetBytes };
  const sweep = buildSweep(given.sweep ?? {}, scenario, locate);
  checkSums(scenario, sweep, locate(sweep.length > 0 ? "sweep" : "waveforms"));
  const waveforms = all.map((waveform, index) =>
    possibleModes(waveform, built[index]?.combined ?? new Set(), { ...scenario, sweep }, warnings),
  );
  warnings.push(...warningsAbout({ numerology, waveforms }, given, locate));
  if (simulation) for (const processor of processors) checkDetector(processor, waveforms, detector);
  const study: Study = {
    kind: "study",
    title: given.title ?? (file ? parsePath(file).name : "Waveform comparison"),
    ...scenario,
    waveforms,
    sweep,
    costs: given.costs,
    antennas,
    harq: given.harq,
    target: given.target,
    energy: given.energy,
    simulation,
    channels,
    results: (given.results ?? []).map(beside),
    report: buildReport(given.report, locate),
    file,
    files,
    warnings,
  };
  if (study.costs === "formula") return study;
  const counted = withCosts(study, study.costs);
  warnings.push(...countingWarnings(counted));
  return counted;
}

/** The study once for each of its channels, each with that channel's costs. A study with one or none is itself. */
export function studiesByChannel(study: Study): Study[] {
  const { simulation, channels, numerology } = study;
  if (!simulation || channels.length < 2) return [study];
  return channels.map((channel) =>
    withCosts(
      {
        ...study,
        waveforms: study.waveforms.map((waveform) => inChannel(waveform, numerology, channel)),
        simulation: { ...simulation, channel },
        channels: [channel],
      },
      study.costs,
    ),
  );
}

/** A fault of a whole file, such as its absence, is told at the line that refers to that file. */
function referredAt<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.place.line) throw error;
    throw new InputError(`${error.place.file}: ${error.problem}`, error.fix, place);
  }
}

/** Reads and checks a study file, in YAML or JSON. Paths in it are relative to the file. */
export function loadStudy(file: string): Study {
  const { data, locate, warnings } = readDocument(readText(file, MAX_BYTES), file);
  return check(data, locate, file, warnings);
}

/** The study on the default processor, for a command that is to make the very file that a processor of it names. */
export function loadStudyWithoutProcessors(file: string): Study {
  const { data, locate, warnings } = readDocument(readText(file, MAX_BYTES), file);
  const keep = ([key]: [string, unknown]): boolean => !matchName(key, ["processors"]);
  return check(isRecord(data) ? Object.fromEntries(Object.entries(data).filter(keep)) : data, locate, file, warnings);
}

/**
 * `swept` is in the type alone. It tells `compare` that the rows have no further fields. An input of type `any` gives
 * no `Count`, and may well be swept.
 */
type Defined<Sweep, Count> = [Count] extends [never]
  ? Study
  : keyof Sweep extends never
    ? Study & { swept?: false }
    : Study;

/** Checks a study that is written in TypeScript, with the same keys as a study file. */
export function defineStudy<Sweep extends NonNullable<StudyInput["sweep"]> = Record<never, never>, Count = never>(
  input: StudyInput & { sweep?: Sweep; waveforms?: { length: Count } },
): Defined<Sweep, Count>;
export function defineStudy(input: StudyInput): Study {
  return check(input, () => ({}));
}

/** The ways to give a study: checked already, written out, the path of its file, or results that came from it. */
export type StudySource = Study | StudyInput | string | { study: Study };

export function toStudy(source: StudySource): Study {
  if (typeof source === "string") return loadStudy(source);
  const { study = source } = Object(source) as { study?: Study };
  return (study as Partial<Study> | undefined)?.kind === "study" ? (study as Study) : defineStudy(source as StudyInput);
}
