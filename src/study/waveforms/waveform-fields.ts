// The keys of an entry under `waveforms`, for each built-in type and for a waveform made from nothing.
import * as z from "zod";
import { optionsOf, type BuiltIn, type Parameter } from "../../catalog/built-in.js";
import { RATE_TABLES } from "../../catalog/rates.js";
import { BUILT_INS } from "../../catalog/waveforms.js";
import { InputError } from "../../core/input-error.js";
import { matchName } from "../../core/names.js";
import { parseNumber } from "../../core/numbers.js";
import type { OwnLink, Rule } from "../../core/waveform.js";
import { codeField, type CodeEntry } from "./code.js";
import { curveField, type CurveSource } from "./curve-source.js";
import { RADIO_KEYS, radioAdvice, radioFieldsOf, type RadioEntry } from "./radio-fields.js";
import {
  asText,
  editorHints,
  field,
  isRecord,
  keyword,
  list,
  named,
  numberWhere,
  oneOf,
  section,
  text,
  valueAt,
  wholeNumber,
} from "../reading/fields.js";
import { GRID_FIELDS, type OwnTiming } from "../numerology.js";
import { parameter, paramsField, rule, type Value } from "./parameters.js";

export interface ErrorRateEntry {
  requiredSnr?: number;
  curve?: CurveSource;
}

export interface WaveformEntry extends ErrorRateEntry, OwnTiming, RadioEntry {
  name?: string;
  type?: string;
  params?: Record<string, Value>;
  bits?: Rule;
  symbols?: Rule;
  prefixes?: Rule;
  tx?: Record<string, Rule>;
  rx?: Record<string, Rule>;
  weights?: Record<string, number>;
  codeRate?: number;
  code?: CodeEntry;
  patterns?: number[][];
  link?: OwnLink;
  /** What it may hold depends on the waveform's parameters, so it is read once they are known. */
  modes?: unknown;
  /** A built-in's own parameters and choices. */
  [setting: string]: unknown;
}

export const codeRate = numberWhere((rate) => rate > 0 && rate <= 1, "a rate above 0 and at most 1, such as 3/4");
export const weights = named(numberWhere((weight) => weight >= 0, "a weight of 0 or more"));

/** A field for which a list, the likely mistake, gets this advice. */
function single<T>(value: z.ZodType<T>, advice: string): z.ZodType<T> {
  const refused = field<T>({}, () => {
    throw new InputError("one value belongs here, not a list", advice);
  });
  return oneOf([value], (given) => (Array.isArray(given) ? refused : value));
}

const TO_MODES = "To let it choose among several, put the list under modes.";
export const singleValue = (value: z.ZodType): z.ZodType => single(value, TO_MODES);
const EACH_ITS_OWN = "Write each mode out with its own, as in { M: 4, requiredSnr: 9 dB }.";

export const decibels = field({ type: ["number", "string"] }, (typed) => {
  const value = parseNumber(asText(typed).replace(/(?<=\d)\s*dB$/i, ""));
  if (Math.abs(value) <= 200) return value;
  throw new InputError(`${value} is out of range`, "Give a number of dB from -200 to 200.");
});

export const ERROR_RATE_FIELDS = {
  requiredSnr: single(decibels, EACH_ITS_OWN),
  curve: single(curveField, EACH_ITS_OWN),
};

/** The advice for a waveform that is given one of the grid's variables, which would otherwise be taken for n. */
export const GRID_IS_NO_SETTING = {
  N: "N is the grid's size: set it with subcarriers under numerology. The size of a subblock is n.",
  D: "D is the grid's: set it with dataSubcarriers under numerology.",
};

const link = field<OwnLink>({ not: {} }, (value) => {
  if (isRecord(value) && typeof value.modulate === "function" && typeof value.demodulate === "function") {
    return value as unknown as OwnLink;
  }
  const fix = "Give it in TypeScript, as { modulate, demodulate }. In a study file, give requiredSnr or curve.";
  throw new InputError("a link of your own is two functions", fix);
});

const modes = z.unknown();
editorHints.set(modes, {
  type: ["object", "array", "string"],
  examples: ["all", ...RATE_TABLES.map(({ name }) => name)],
});

const noPrefix = field({ enum: ["none"] }, () => 0);
const ownPrefix = oneOf([noPrefix, GRID_FIELDS.cyclicPrefix], (value) =>
  /^none$/i.test(String(value)) ? noPrefix : GRID_FIELDS.cyclicPrefix,
);

const TYPES = BUILT_INS.map(({ type }) => type);
const type = keyword(TYPES, "a built-in waveform");

const SHARED = {
  name: text.optional().describe("What tables and charts call it."),
  type: type.optional().describe("The built-in waveform to start from. Without it, name and bits are required."),
  params: paramsField.optional().describe("Numbers or formulas that the other formulas may use."),
  bits: rule.optional().describe("The formula for the bits in one block before any code, such as D * log2(M)."),
  symbols: rule.optional().describe("The number of symbols in one block; default 1."),
  cyclicPrefix: ownPrefix.optional().describe("Its own cyclic prefix in place of the grid's, such as 0.4 us or none."),
  symbolDuration: GRID_FIELDS.symbolDuration.optional().describe("Its own symbol duration, with the cyclic prefix."),
  prefixes: rule.optional().describe("The number of cyclic prefixes in one block. By default each symbol has one."),
  tx: named(rule)
    .optional()
    .describe("The instructions of each stage of the transmitter, as in { ifft: N * log2(N) }."),
  rx: named(rule).optional().describe("The instructions of each stage of the receiver."),
  weights: weights.optional().describe("Its own constants in front of its stages, in place of the study's."),
  codeRate: codeRate.optional().describe("Its own code rate in place of the study's, at no cost in instructions."),
  code: single(codeField, TO_MODES).optional().describe("Its own code in place of the study's, or none."),
  modes: modes.optional().describe("The settings that it may choose from: all, a grid, a list, or a table of rates."),
  requiredSnr: ERROR_RATE_FIELDS.requiredSnr
    .optional()
    .describe(
      "Its error rates as one threshold, such as 9 dB: no packet is lost from this SNR up, and all are below it.",
    ),
  curve: ERROR_RATE_FIELDS.curve
    .optional()
    .describe("Its error rates as a file of the packet error rate against SNR or Eb/N0."),
  link: link.optional().describe("From TypeScript only: its modulate and demodulate functions."),
};

const MISTAKEN = {
  ...Object.fromEntries(
    ["antennas", "harq", "target", "costs"].map((key) => [
      key,
      `Put ${key} at the top of the study: it holds for all waveforms.`,
    ]),
  ),
  ...GRID_IS_NO_SETTING,
  rate: "Write codeRate, or put the rate inside code.",
  rates: "Write it under modes, as in modes: 802.11a.",
  snr: "Write requiredSnr. The SNRs to try go under simulation.",
};

const OTFS_GRID =
  "The M × N of papers on OTFS is subcarriers, under numerology, by L here. M is the constellation order.";

function describe({ meaning, default: value }: Parameter): string {
  return `The ${meaning}; default ${value}.`;
}

function describeChoice({ choices = {} }: BuiltIn, choice: string): string {
  const usual = choices[choice];
  return usual
    ? `The kind of ${choice}; default ${usual}.`
    : `The kind of ${choice}, which changes the link but no formula.`;
}

function entryOf(builtIn: BuiltIn): z.ZodType<WaveformEntry> {
  const settings: Record<string, z.ZodType> = {};
  for (const [name, param] of Object.entries(builtIn.params)) {
    if (param.kind !== "derived") settings[name] = single(parameter, TO_MODES).optional().describe(describe(param));
  }
  for (const [choice, cases] of Object.entries(optionsOf(builtIn))) {
    settings[choice] = single(keyword(cases, `a kind of ${choice}`), TO_MODES)
      .optional()
      .describe(describeChoice(builtIn, choice));
  }
  if (builtIn.takesPatterns) {
    const patterns = list(list(wholeNumber(0), 4096), 65536);
    settings.patterns = patterns
      .optional()
      .describe("The picked subcarriers of each index pattern, counted from 0. The default is combinadic order.");
  }
  const own = keyword([builtIn.type], "this type").describe(builtIn.summary);
  return section(
    { ...SHARED, ...settings, ...radioFieldsOf(builtIn.type, singleValue), type: own },
    { ...MISTAKEN, ...radioAdvice(builtIn.type), ...(builtIn.type === "otfs" && { N: OTFS_GRID }) },
  );
}

// Each is made when a study first needs it: making them all would slow every command's start.
const builtIns = BUILT_INS.map((builtIn) => z.lazy(() => entryOf(builtIn)));
const custom: z.ZodType<WaveformEntry> = section(
  {
    ...SHARED,
    ...radioFieldsOf(undefined, singleValue),
    name: text.describe(SHARED.name.description as string),
    bits: rule.describe(SHARED.bits.description as string),
  },
  { ...MISTAKEN, ...radioAdvice() },
);
const typeOnly = type.transform((name): WaveformEntry => ({ type: name }));
const unknownType = field({}, (value) => valueAt(value, "type")).pipe(typeOnly);
const untyped = field<WaveformEntry>({}, () => {
  throw new InputError("a waveform has neither type nor bits", "Add a type such as ofdm, or a formula for bits.");
});

export const waveformField = oneOf([typeOnly, ...builtIns, custom], (value) => {
  if (!isRecord(value)) return typeOnly;
  const typed = valueAt(value, "type");
  if (typed) return builtIns[TYPES.indexOf(matchName(String(typed), TYPES) ?? "")] ?? unknownType;
  const misspelt = Object.keys(value).some(
    (key) => key.length > 2 && !matchName(key, [...Object.keys(SHARED), ...RADIO_KEYS, "selector"]),
  );
  return misspelt || valueAt(value, "bits") !== undefined ? custom : untyped;
});
