// The checked entries under `waveforms` → Waveforms whose formulas all have what they need.
import { toWaveform, type BuiltIn } from "../../catalog/built-in.js";
import type { Code } from "../../catalog/codes/codes.js";
import { BUILT_INS } from "../../catalog/waveforms.js";
import { CODE_STAGES } from "../../core/coding.js";
import { at, InputError, type Place } from "../../core/input-error.js";
import { matchName, quote, suggest } from "../../core/names.js";
import { bothSides, SIDES } from "../../core/units.js";
import { inEveryMode, modesOf, withSettings, type Waveform } from "../../core/waveform.js";
import { buildSpace, type Conditions } from "./all-modes.js";
import { codeOf } from "./code.js";
import { defaultName } from "./default-name.js";
import type { Locate } from "../reading/document.js";
import { buildModes, complete, errorRatesOf, type Draft } from "./mode.js";
import { isAll, MAX_MODES, readModes } from "./modes.js";
import { radioEntryOf, type RadioEntry } from "./radio-fields.js";
import { allPilots, checkRadioActs, REAL_ESTIMATORS } from "./radio.js";
import { sampleOf } from "./sample.js";
import { ownPrefixShare } from "../numerology.js";
import { byParamName, withValues, type Value } from "./parameters.js";
import type { WaveformEntry } from "./waveform-fields.js";

/** What the study sets for all its waveforms; a waveform's own value wins. */
export interface Shared
  extends
    Pick<WaveformEntry, "params" | "code" | "codeRate" | "weights">,
    Pick<Draft, "antennas" | "packetBytes" | "readCurve"> {
  radio: RadioEntry;
  conditions: Conditions;
}

const builtInOf = ({ type }: WaveformEntry): BuiltIn | undefined => BUILT_INS.find((one) => one.type === type);

function namesOfKind(builtIn: BuiltIn | undefined, kind: string): string[] {
  return Object.entries(builtIn?.params ?? {}).flatMap(([name, param]) => (param.kind === kind ? name : []));
}

/** The entries under the spelling of the known names that they differ from only in letter case. */
function respelt<T>(known: string[], changes: Record<string, T> = {}): Record<string, T> {
  return Object.fromEntries(Object.entries(changes).map(([name, value]) => [matchName(name, known) ?? name, value]));
}

function given<T>(entry: WaveformEntry, keys: Record<string, unknown> = {}): Record<string, T> {
  return Object.fromEntries(Object.keys(keys).flatMap((key) => (key in entry ? [[key, entry[key] as T]] : [])));
}

function placesOf(entry: WaveformEntry, locate: Locate): Record<string, Place> {
  const parts = [
    ...Object.keys(entry).map((key) => [key, locate(key)]),
    ...Object.keys(entry.params ?? {}).map((name) => [name, locate("params", name)]),
    ...SIDES.flatMap((side) => Object.keys(entry[side] ?? {}).map((name) => [`${side}.${name}`, locate(side, name)])),
  ];
  return Object.fromEntries([["", locate()], ...parts]) as Record<string, Place>;
}

function draftOf(
  entry: WaveformEntry,
  name: string,
  code: Code | undefined,
  shared: Shared,
  outer: Locate,
  locate: Locate,
): Draft {
  const builtIn = builtInOf(entry);
  const base: Waveform = builtIn ? toWaveform(builtIn) : { name, params: {}, choices: {}, bits: "", tx: {}, rx: {} };
  const own = {
    ...given<Value>(entry, base.params),
    ...at(locate("params"), () => byParamName(entry.params ?? {}, Object.keys(shared.params ?? {}))),
  };
  const derived = namesOfKind(builtIn, "derived");
  const lent = Object.entries(shared.params ?? {}).filter(([key]) => !(key in own) && !derived.includes(key));
  const chosen = withSettings(base, given<string>(entry, base.options));
  const waveform: Waveform = {
    ...withValues(chosen, { ...Object.fromEntries(lent), ...own }),
    name,
    ...(entry.bits !== undefined && { bits: entry.bits, bitsByChoice: undefined }),
    symbols: entry.symbols ?? base.symbols,
    prefixShare: ownPrefixShare(entry, shared.conditions.numerology, locate),
    prefixes: entry.prefixes,
    ...bothSides((side) => {
      const known = [...Object.keys(base[side]), ...(code || entry.modes ? [CODE_STAGES[side]] : [])];
      return { ...base[side], ...respelt(known, entry[side]) };
    }),
    codeRate: entry.codeRate ?? shared.codeRate,
    patterns: entry.patterns,
    errorRates: errorRatesOf(entry, shared.readCurve, locate("curve")),
    link: entry.link,
  };
  waveform.places = {
    ...(shared.codeRate !== undefined && { codeRate: outer("codeRate") }),
    ...Object.fromEntries(Object.keys(shared.radio).map((key) => [key, outer(key)])),
    ...Object.fromEntries(lent.map(([key]) => [key, outer("params", key)])),
    ...placesOf(entry, locate),
  };
  const borrowed = lent.map(([key]) => key).filter((key) => !(key in base.params));
  const { antennas, packetBytes, readCurve } = shared;
  const radio = { ...shared.radio, ...radioEntryOf(entry) };
  return { waveform, code, radio, antennas, borrowed, orders: namesOfKind(builtIn, "order"), packetBytes, readCurve };
}

/** The weights under their stages' own spelling. A weight for a stage that none of the waveforms has is a mistake. */
function stageWeights(given: Record<string, number>, waveforms: Waveform[], locate: Locate): Record<string, number> {
  const stages = [...new Set(waveforms.flatMap(modesOf).flatMap(({ tx, rx }) => Object.keys({ ...tx, ...rx })))];
  const entries = Object.entries(given).map(([typed, weight]) => {
    const stage = matchName(typed, stages);
    if (stage) return [stage, weight] as const;
    throw new InputError(
      `there is no stage ${quote(typed)} to weight`,
      suggest(typed, stages),
      locate("weights", typed),
    );
  });
  return Object.fromEntries(entries);
}

/** A waveform, and the words of those of its modes that are combinations in a grid. */
export interface Built {
  waveform: Waveform;
  combined: Set<string | undefined>;
  /** The radio keys that each of its modes sets. */
  ofModes?: RadioEntry[];
}

function searched(draft: Draft, entry: WaveformEntry, shared: Shared, locate: Locate): Built {
  const code = entry.code?.type ? entry.code : (entry.code ?? shared.code) && { ...shared.code, ...entry.code };
  const { space, varied } = buildSpace(draft, builtInOf(entry), code, shared.conditions, locate("modes"));
  const modes = sampleOf(space, shared.packetBytes);
  return {
    waveform: { ...(modes[0] as Waveform), modes, varied, space },
    combined: new Set(modes.map(({ mode }) => mode)),
  };
}

/** How many modes the entry lists, and how to build them. All are counted before any is built. */
function planOf(
  draft: Draft,
  entry: WaveformEntry,
  shared: Shared,
  locate: Locate,
): { count: number; build: () => Built } {
  if (isAll(entry.modes)) return { count: 0, build: () => searched(draft, entry, shared, locate) };
  const choosesPilots = draft.radio.pilots === "all";
  if (entry.modes === undefined && !choosesPilots) {
    return { count: 0, build: () => ({ waveform: complete(draft), combined: new Set() }) };
  }
  const modes = readModes(entry.modes ?? {}, draft.waveform, namesOfKind(builtInOf(entry), "derived"), locate);
  const estimators = draft.radio.estimator ? 1 : REAL_ESTIMATORS.length;
  const build = (): Built => {
    const entries = modes.entries();
    const { candidates, varied } = buildModes(draft, entries);
    const all = candidates.map(({ mode }) => mode);
    const combined = new Set(candidates.flatMap(({ mode, combined }) => (combined ? mode.mode : [])));
    return {
      waveform: { ...(all[0] as Waveform), modes: all, varied },
      combined,
      ofModes: entries.map(({ radio }) => radio),
    };
  };
  return { count: modes.count * (choosesPilots ? allPilots(draft.waveform).length * estimators : 1), build };
}

export function buildWaveforms(entries: WaveformEntry[], shared: Shared, locate: Locate, warnings: string[]): Built[] {
  const within = (index: number): Locate => locate.bind(null, "waveforms", index);
  const sharedCode = codeOf(shared.code, undefined, locate("code"));
  const siblings = entries.map((entry, index) => ({
    entry,
    code: codeOf(entry.code, sharedCode, within(index)("code")),
  }));
  let count = 0;
  const plans = siblings.map((sibling, index) => {
    const { entry, code } = sibling;
    const name = entry.name ?? defaultName(builtInOf(entry) as BuiltIn, sibling, siblings);
    const plan = planOf(draftOf(entry, name, code, shared, locate, within(index)), entry, shared, within(index));
    if ((count += plan.count) <= MAX_MODES) return plan;
    const problem = `the study has ${count} modes, more than the limit of ${MAX_MODES}`;
    throw new InputError(problem, "Shorten the lists: a grid makes every combination.", within(index)("modes"));
  });
  const built = plans.map(({ build }) => build());
  const plain = built.map(({ waveform }) => waveform);
  warnings.push(...checkRadioActs([shared.radio], plain, locate));
  const sharedWeights = stageWeights(shared.weights ?? {}, plain, locate);
  return built.map(({ waveform, combined, ofModes = [] }, index) => {
    const entry = entries[index] as WaveformEntry;
    warnings.push(...checkRadioActs([radioEntryOf(entry), ...ofModes], [waveform], within(index)));
    const weights = { ...sharedWeights, ...stageWeights(entry.weights ?? {}, [waveform], within(index)) };
    return { waveform: inEveryMode(waveform, (mode) => ({ ...mode, weights })), combined };
  });
}
