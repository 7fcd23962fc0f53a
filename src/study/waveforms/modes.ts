// The `modes` key: grids of settings, counted first and then written out.
import * as z from "zod";
import type { Code } from "../../catalog/codes/codes.js";
import { RATE_TABLES } from "../../catalog/rates.js";
import { InputError, type Place } from "../../core/input-error.js";
import { fold, matchName, quote, suggest } from "../../core/names.js";
import { GRID_VARIABLES, namesIn, rulesOf, usedParams, type Waveform } from "../../core/waveform.js";
import { CODE_SETTINGS, codeGridsField, codeNumber, type CodeEntry, type CodeGrid } from "./code.js";
import { readWith, type Locate } from "../reading/document.js";
import { asText, field, isRecord, keyword, list, oneOf, section, text } from "../reading/fields.js";
import { byParamName, constellationNamed, parameter, parameterValue, type Value } from "./parameters.js";
import { RADIO_FIELDS, radioAdvice, radioKeysOf, type RadioEntry } from "./radio-fields.js";
import { listOrRange } from "../reading/range.js";
import { codeRate, ERROR_RATE_FIELDS, GRID_IS_NO_SETTING, type ErrorRateEntry } from "./waveform-fields.js";

export const MAX_MODES = 10_000;

/** One value for each key of a grid. */
export interface ModeEntry extends ErrorRateEntry {
  name?: string;
  /** An entry of a standard's table. */
  rates?: { M: number; code: Code };
  params: Record<string, Value>;
  choices: Record<string, string>;
  radio: RadioEntry;
  code?: CodeEntry;
  /** Such as `iterations`: each is for the codes that have it. */
  codeSettings: Record<string, number>;
  codeRate?: number;
  /** Whether it is one of several combinations, and was not written out by itself. */
  combined: boolean;
  placeOf: (key?: string) => Place;
}

/** The lists of one grid, by key. */
type Grid = Record<string, unknown[]>;

export interface Modes {
  count: number;
  entries: () => ModeEntry[];
}

const TABLE_NAMES = RATE_TABLES.flatMap(({ name, aliases }) => [name, ...aliases]);

const table = field({ enum: TABLE_NAMES }, (value) => {
  const typed = asText(value);
  const name = matchName(typed, TABLE_NAMES);
  const found = RATE_TABLES.find((one) => [one.name, ...one.aliases].some((known) => known === name));
  if (found) return found.rates;
  if (isAll(typed))
    throw new InputError(
      "all cannot be one of several modes",
      "Write modes: all, and beside it any setting that is to stay fixed.",
    );
  throw new InputError(`${quote(typed)} is not a known table of rates`, suggest(typed, TABLE_NAMES));
});

const [listed, ranged] = [list(parameter, MAX_MODES), listOrRange(parameterValue, MAX_MODES)];
const isRange = (value: unknown): boolean => isRecord(value) || String(value).includes(":");
const values = oneOf<Value[]>([listed, ranged], (value) => (isRange(value) ? ranged : listed));
const one = (value: z.ZodType): z.ZodType => value.transform((only) => [only]);

const FIXED_KEYS = {
  name: one(text),
  rates: list(table, 100).transform((tables) => tables.flat()),
  code: codeGridsField(MAX_MODES),
  codeRate: listOrRange(codeRate, MAX_MODES),
  requiredSnr: one(ERROR_RATE_FIELDS.requiredSnr),
  curve: one(ERROR_RATE_FIELDS.curve),
};

/** Its parameters, and the names in its formulas that nothing has given a value yet. */
function parameterNames(waveform: Waveform, derived: string[]): string[] {
  const formulas = [...rulesOf(waveform), ...Object.values(waveform.params)].filter((one) => typeof one === "string");
  const names = new Set([...Object.keys(waveform.params), ...formulas.flatMap(namesIn)]);
  return [...names].filter((name) => ![...GRID_VARIABLES, ...derived].includes(name) && !(name in Object.prototype));
}

const sizeOf = (grid: Grid): number => Object.values(grid).reduce((size, { length }) => size * length, 1);

/** Every way to take one value for each key; the last key changes fastest. */
function combinations(grid: Grid): Record<string, unknown>[] {
  return Object.entries(grid).reduce<Record<string, unknown>[]>(
    (some, [key, options]) => some.flatMap((chosen) => options.map((value) => ({ ...chosen, [key]: value }))),
    [{}],
  );
}

function countOf({ code, ...others }: Grid): number {
  return sizeOf(others) * ((code as CodeGrid[] | undefined)?.reduce((sum, grid) => sum + sizeOf(grid), 0) ?? 1);
}

/** On DFT-s-OFDM, `iterations` is the LDPC decoder's unless the grid has a receiver that iterates. */
function idleIterations(waveform: Waveform, { equalizer = [] }: Grid): boolean {
  return waveform.type === "dft-s-ofdm" && !equalizer.includes("rake") && !usedParams(waveform).includes("iterations");
}

export const isAll = (modes: unknown): boolean => typeof modes === "string" && fold(modes) === "all";

/** Reads a waveform's `modes`: a grid, a table's name, or a list of these. `derived` are parameters that it may not set. */
export function readModes(given: unknown, waveform: Waveform, derived: string[], locate: Locate): Modes {
  const params = parameterNames(waveform, derived);
  const choices = Object.entries(waveform.options ?? {});
  const ofCode = ["rate", ...CODE_SETTINGS].filter((key) => !matchName(key, params));
  const ofRadio = radioKeysOf(waveform.type).filter((key) => !matchName(key, params));
  const fields: [string, z.ZodType][] = [
    ...params.map((name): [string, z.ZodType] => [name, values]),
    ...choices.map(([name, cases]): [string, z.ZodType] => [name, list(keyword(cases, `a kind of ${name}`), 100)]),
    ...ofCode.map((key): [string, z.ZodType] => [key, listOrRange(codeNumber, MAX_MODES)]),
    ...ofRadio.map((key): [string, z.ZodType] => [key, list(RADIO_FIELDS[key].value, 100)]),
    ...Object.entries(FIXED_KEYS),
  ];
  const keys = section(Object.fromEntries(fields.map(([key, value]) => [key, value.optional()])), {
    ...GRID_IS_NO_SETTING,
    ...Object.fromEntries(Object.entries(radioAdvice(waveform.type)).filter(([key]) => !matchName(key, params))),
    params: "Write each parameter beside the mode's other settings, as in { b: 2, taps: 3 }.",
    ...(!params.includes("K") && { K: "Write constraintLength for a code, or k for a subblock." }),
  }) as z.ZodType<Grid>;
  const byName = table.transform((rates): Grid => ({ rates }));
  const byOrder = values.transform((M): Grid => ({ M }));
  const byKeys = field({}, (value) => byParamName(value as Grid, params)).pipe(keys as z.ZodType<Grid, Grid>);
  const item = oneOf<Grid>([byName, byKeys], (value) =>
    isRecord(value) ? byKeys : params.includes("M") && constellationNamed(String(value)) ? byOrder : byName,
  );
  const grids = readWith(list(item, MAX_MODES), given, locate, ["modes"]);

  const entriesOf = (grid: Grid, index: number): ModeEntry[] => {
    const placeOf = (key?: string): Place => locate("modes", index, ...(key ? [key] : []));
    if (grid.rates && (grid.M || !params.includes("M"))) {
      const problem = grid.M
        ? "both rates and M give the order"
        : `${quote(waveform.name)} has no M for the rates to set`;
      throw new InputError(problem, grid.M ? "Keep one." : "Use M in its formula for bits.", placeOf("rates"));
    }
    const code = (grid.code as CodeGrid[] | undefined)?.flatMap(combinations);
    const all = combinations({ ...grid, ...(code && { code }) });
    if (grid.name && all.length > 1) {
      throw new InputError(`${all.length} modes would share one name`, "Name only a single mode.", placeOf("name"));
    }
    const places = new Map([undefined, ...Object.keys(grid)].map((key) => [key, placeOf(key)]));
    const lent = idleIterations(waveform, grid) ? ["iterations"] : [];
    const [own, ofItsCode] = [params.filter((key) => !lent.includes(key)), [...ofCode, ...lent]];
    return all.map((chosen) => {
      const among = <T>(names: string[]): Record<string, T> =>
        Object.fromEntries(names.filter((key) => Object.hasOwn(chosen, key)).map((key) => [key, chosen[key] as T]));
      return {
        ...among(Object.keys(FIXED_KEYS)),
        params: among<Value>(own),
        choices: among<string>(choices.map(([name]) => name)),
        codeSettings: among<number>(ofItsCode),
        radio: among<never>(ofRadio),
        combined: all.length > 1,
        placeOf: (key) => places.get(key) ?? (places.get(undefined) as Place),
      };
    });
  };
  return { count: grids.reduce((sum, grid) => sum + countOf(grid), 0), entries: () => grids.flatMap(entriesOf) };
}
