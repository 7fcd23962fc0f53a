// A waveform as it was written, and one combination of its settings → a whole Waveform.
import { withCode } from "../../catalog/coded.js";
import { codeTypeOf, type Code } from "../../catalog/codes/codes.js";
import { joinParts, modeInWords, modeParts } from "../../catalog/mode-words.js";
import { RADIO_VARIABLES } from "../../catalog/part.js";
import { withRadio } from "../../catalog/radio.js";
import type { Radio } from "../../core/radio.js";
import type { Curve, ErrorRates } from "../../core/error-rates.js";
import { InputError, type Place } from "../../core/input-error.js";
import type { ModeSetting } from "../../core/mode.js";
import { quote } from "../../core/names.js";
import { placeOf, usedParams, withSettings, type Waveform } from "../../core/waveform.js";
import { codeOf, hasSetting } from "./code.js";
import { curveInWords, type CurveSource } from "./curve-source.js";
import { RADIO_KEYS, type RadioEntry } from "./radio-fields.js";
import { allPilots, radioOf, REAL_ESTIMATORS } from "./radio.js";
import { isTuned, settingsOfMode, type Varied } from "./mode-settings.js";
import type { ModeEntry } from "./modes.js";
import { withValues } from "./parameters.js";
import { orderedParams, withNamesResolved } from "./variables.js";
import type { ErrorRateEntry } from "./waveform-fields.js";

/** A waveform before its radio and code are added and its formulas are checked, since its modes may change them. */
export interface Draft {
  waveform: Waveform;
  code?: Code;
  radio: RadioEntry;
  antennas?: Radio["antennas"];
  /** The study's parameters that it keeps only if its formulas use them. */
  borrowed: string[];
  /** Its parameters that are constellation orders. */
  orders: string[];
  packetBytes?: number;
  readCurve: (source: CurveSource, place: Place) => Curve;
}

export function errorRatesOf(
  { requiredSnr, curve }: ErrorRateEntry,
  readCurve: Draft["readCurve"],
  place: Place,
): ErrorRates | undefined {
  if (requiredSnr === undefined) return curve === undefined ? undefined : readCurve(curve, place);
  if (curve === undefined) return { requiredSnr };
  throw new InputError("both requiredSnr and curve give the error rates", "Keep one.", place);
}

/** The waveform with its code, and with every formula checked. */
export function finish({
  waveform: given,
  code,
  borrowed,
  packetBytes,
}: Pick<Draft, "waveform" | "code" | "borrowed" | "packetBytes">): Waveform {
  if (code && given.codeRate !== undefined) {
    throw new InputError(
      `${quote(given.name)} has both a code and a codeRate`,
      "Leave codeRate out, since a code has its own rate; or set code: none where only the rate is wanted.",
      placeOf(given, "codeRate"),
    );
  }
  const waveform = withNamesResolved(code ? withCode(given, code, packetBytes) : given);
  const own = Object.keys(waveform.params).filter((name) => !borrowed.includes(name));
  const kept = borrowed.length > 0 ? usedParams(waveform, own) : own;
  const params = Object.fromEntries(kept.map((name) => [name, waveform.params[name] as number | string]));
  return { ...waveform, params: orderedParams({ ...waveform, params }) };
}

/** The waveform with its radio and its code. */
export function complete(draft: Draft): Waveform {
  const radio = radioOf(draft.waveform, draft.radio, draft.antennas);
  // A radio builds on the formulas, so their names are read first.
  const waveform =
    Object.keys(radio).length > 0 ? withNamesResolved(draft.waveform, Object.keys(RADIO_VARIABLES)) : draft.waveform;
  return finish({ ...draft, waveform: withRadio(waveform, radio) });
}

/** A table's entry gives the type and the rate. A code of that type on the waveform gives the other settings. */
function codeOfMode(outer: Code | undefined, { rates, code, codeSettings, placeOf }: ModeEntry): Code | undefined {
  const tabled = rates && (outer?.type === rates.code.type ? { ...outer, rate: rates.code.rate } : rates.code);
  if (rates && (code?.type || code?.rate || "rate" in codeSettings)) {
    throw new InputError("both rates and code give the code", "Keep one.", placeOf("rates"));
  }
  const chosen = codeOf(code, tabled ?? outer, placeOf("code"));
  return Object.entries(codeSettings).reduce(
    (soFar, [key, value]) => (hasSetting(soFar, key) ? codeOf({ [key]: value }, soFar, placeOf(key)) : soFar),
    chosen,
  );
}

function modeOf(draft: Draft, entry: ModeEntry): Waveform {
  const { waveform: base } = draft;
  const params = { ...entry.params, ...(entry.rates && { M: { order: entry.rates.M, family: "QAM" as const } }) };
  const keys = [
    ...Object.keys({ ...params, ...entry.choices, ...entry.radio }),
    ...(entry.codeRate ? ["codeRate"] : []),
  ];
  const waveform = {
    ...withSettings(withValues(base, params), entry.choices),
    codeRate: entry.codeRate ?? base.codeRate,
    errorRates: errorRatesOf(entry, draft.readCurve, entry.placeOf("curve")) ?? base.errorRates,
    places: { ...base.places, ...Object.fromEntries(keys.map((key) => [key, entry.placeOf(key)])) },
  };
  const borrowed = draft.borrowed.filter((name) => !keys.includes(name));
  return complete({
    ...draft,
    waveform,
    borrowed,
    radio: { ...draft.radio, ...entry.radio },
    code: codeOfMode(draft.code, entry),
  });
}

function variedBy(entries: ModeEntry[], modes: Waveform[], orders: string[]): Varied {
  const all = (namesOf: (entry: ModeEntry) => string[]): string[] => [...new Set(entries.flatMap(namesOf))];
  const setsCode = ({ rates, code, codeRate, codeSettings }: ModeEntry): boolean =>
    Boolean(rates ?? code ?? codeRate) || Object.keys(codeSettings).length > 0;
  const codes = modes.flatMap(({ code }) => (code as Code | undefined) ?? []);
  for (const key of all(({ codeSettings }) => Object.keys(codeSettings))) {
    if (codes.some((code) => hasSetting(code, key))) continue;
    const problem = codes[0]
      ? `the ${codeTypeOf(codes[0]).name} code has no ${key}`
      : `no code is there to have ${key}`;
    const place = entries.find(({ codeSettings }) => key in codeSettings)?.placeOf(key);
    throw new InputError(problem, "Leave it out, or add a code that has it.", place);
  }
  return {
    params: all(({ params, rates }) => [...(rates ? ["M"] : []), ...Object.keys(params)]),
    orders: [...orders, ...modes.flatMap(({ families = {} }) => Object.keys(families))],
    choices: all(({ choices }) => Object.keys(choices)),
    radio: RADIO_KEYS.filter((key) => entries.some(({ radio }) => key in radio)),
    code: entries.some(setsCode),
    tuned: new Set(codes.filter(isTuned).map(({ type }) => type)),
  };
}

/** With `pilots: all`, an entry stands for one for each of the waveform's patterns and each real estimator. */
function withEachPilots({ waveform, radio: outer }: Draft, entry: ModeEntry): ModeEntry[] {
  const { pilots: given, estimator: fixed } = { ...outer, ...entry.radio };
  if (given !== "all") return [entry];
  if (waveform.errorRates ?? entry.curve ?? entry.requiredSnr !== undefined) {
    const problem = `${quote(waveform.name)} has error rates of its own, so it cannot choose its pilots`;
    throw new InputError(
      problem,
      "Give it the pilots that they were made with, such as dmrs-2, or none.",
      placeOf(waveform, "pilots"),
    );
  }
  const estimators = fixed ? [{}] : REAL_ESTIMATORS.map((estimator) => ({ estimator }));
  return allPilots(waveform).flatMap((pilots) =>
    estimators.map((estimator) => ({ ...entry, radio: { ...entry.radio, pilots, ...estimator }, combined: true })),
  );
}

/** A combination names only the parameters that act. A mode that is written out leaves out only an idle order that it does not set. */
function shownParams(mode: Waveform, { combined, params }: ModeEntry, orders: string[]): string[] {
  const used = usedParams(mode);
  if (combined) return used;
  return Object.keys(mode.params).filter((name) => !orders.includes(name) || used.includes(name) || name in params);
}

/** A mode, and whether it may be left out if it cannot exist. */
export interface Candidate {
  mode: Waveform;
  combined: boolean;
}

/**
 * Every mode, in the order written, and the settings that they vary. A combination that differs from an earlier mode
 * only in a setting that does nothing there, as `iterations` with no code, is that mode again and is passed over.
 */
export function buildModes(draft: Draft, given: ModeEntry[]): { candidates: Candidate[]; varied: string[] } {
  const entries = given.flatMap((entry) => withEachPilots(draft, entry));
  const modes = entries.map((entry) => modeOf(draft, entry));
  const varied = variedBy(entries, modes, draft.orders);
  const records = modes.map((mode, index) =>
    settingsOfMode(mode, varied, shownParams(mode, entries[index] as ModeEntry, draft.orders)),
  );
  const settings = records.map((record) => joinParts(modeParts(record)));
  const last = new Map(settings.map((words, index) => [words, index]));
  const shared = new Set(settings.filter((words, index) => words === "" || last.get(words) !== index));
  const candidates = new Map<string, Candidate>();
  entries.forEach(({ name, combined, requiredSnr, curve, placeOf }, index) => {
    const own = settings[index] as string;
    const source = requiredSnr === undefined ? curve && curveInWords(curve) : `from ${requiredSnr} dB`;
    const record = records[index] as ModeSetting[];
    if (source && shared.has(own)) record.push({ kind: "source", key: "source", value: source });
    if (name) {
      const chosen = combined ? record.filter(({ kind }) => kind === "radio") : [];
      record.splice(
        0,
        Infinity,
        ...record.filter((one) => !chosen.includes(one)),
        { kind: "name", key: "name", value: name },
        ...chosen,
      );
    }
    const words = modeInWords(record);
    if (!candidates.has(words))
      candidates.set(words, { mode: { ...(modes[index] as Waveform), settings: record, mode: words }, combined });
    else if (!combined) {
      const problem = `${quote(draft.waveform.name)} has the mode ${quote(words)} twice`;
      throw new InputError(problem, "Keep one, or give each a name.", placeOf());
    }
  });
  return { candidates: [...candidates.values()], varied: [...varied.params, ...varied.choices] };
}
