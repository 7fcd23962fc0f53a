// The names in a waveform's formulas: each must be known, and none may rest on itself.
import { CODED_BITS } from "../../core/coding.js";
import { at, InputError } from "../../core/input-error.js";
import { quote, suggest } from "../../core/names.js";
import { bothSides, SIDES } from "../../core/units.js";
import { GRID_VARIABLES, namesIn, placeOf, stagesOf, type Rule, type Waveform } from "../../core/waveform.js";
import { FUNCTION_NAMES, functionNamed } from "../../formula/spelling.js";
import { resolveFormula } from "./formulas.js";

/** Parameters can nest, so that a short study could hold an enormous formula. This bounds it. */
const MAX_EXPANDED_LENGTH = 20_000;

const resolved = new Map<string, string>();

/** Thousands of modes ask this of the same few formulas. */
function resolve(formula: string, known: string[]): string {
  const key = `${known} ${formula}`;
  if (resolved.size >= 10_000) resolved.clear();
  if (!resolved.has(key)) resolved.set(key, resolveFormula(formula, known));
  return resolved.get(key) as string;
}

const variablesOfCode = ({ coding }: Waveform): string[] =>
  coding ? [CODED_BITS, ...Object.keys(coding.variables)] : [];

/** The waveform with its formulas read in the light of its names, so that `MN` is M × N. */
export function withNamesResolved(waveform: Waveform, others: string[] = []): Waveform {
  const known = [...GRID_VARIABLES, ...Object.keys(waveform.params), ...variablesOfCode(waveform), ...others];
  const read = <T>(part: string, rule: T): T =>
    typeof rule === "string" ? (at(placeOf(waveform, part), () => resolve(rule, known)) as T) : rule;
  const readAll = <T>(prefix: string, rules: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, read(prefix + name, rule)]));
  return {
    ...waveform,
    params: readAll("", waveform.params),
    bits: read("bits", waveform.bits),
    symbols: read("symbols", waveform.symbols),
    prefixes: read("prefixes", waveform.prefixes),
    ...bothSides((side) => readAll(`${side}.`, waveform[side])),
  };
}

/** Checks every name in every formula, and returns the parameters with each after those that it uses. */
export function orderedParams(waveform: Waveform): Waveform["params"] {
  const { params } = waveform;
  const ordered: Waveform["params"] = {};
  const lengths = new Map<string, number>(GRID_VARIABLES.map((name) => [name, 0]));
  const ofCode = variablesOfCode(waveform);
  const measure = (part: string, rule: Rule | number | undefined, open: string[]): number => {
    if (typeof rule !== "string") return 0;
    const refuse = (problem: string, fix: string): never => {
      throw new InputError(`${part} of ${quote(waveform.name)} ${problem}`, fix, placeOf(waveform, part));
    };
    let length = rule.length;
    for (const name of namesIn(rule)) {
      if (open.includes(name)) refuse(`depends on itself through ${name}`, "Give one of them a number.");
      if (!lengths.has(name) && !Object.hasOwn(params, name)) {
        const variables = [...new Set([...lengths.keys(), ...Object.keys(params)])];
        const called = rule.replaceAll(" ", "").includes(`${name}(`);
        const advice = suggest(name, called ? [...variables, ...FUNCTION_NAMES] : variables);
        refuse(
          `uses the unknown name ${quote(name)}`,
          `${advice.startsWith("Did") ? advice : `The variables here are ${variables.join(", ")}.`} Add others under params.`,
        );
      }
      length += (rule.split(name).length - 1) * admit(name, open);
    }
    return length <= MAX_EXPANDED_LENGTH ? length : refuse("is too long with its params written out", "Simplify it.");
  };
  const admit = (name: string, open: string[]): number => {
    if (!lengths.has(name)) {
      lengths.set(name, measure(name, params[name], [...open, name]));
      ordered[name] = params[name] as number | string;
    }
    return lengths.get(name) as number;
  };
  const reserved = [...GRID_VARIABLES, ...ofCode];
  for (const name of Object.keys(params)) {
    if (!/^\p{L}[\p{L}\d_]*$/u.test(name) || functionNamed(name) || reserved.includes(name)) {
      const fix = `Use letters and digits, but not a function's name or ${reserved.join(", ")}.`;
      throw new InputError(`${quote(name)} cannot name a parameter`, fix, placeOf(waveform, name));
    }
    admit(name, []);
  }
  const bits = measure("bits", waveform.bits, []);
  measure("symbols", waveform.symbols, []);
  measure("prefixes", waveform.prefixes, []);
  // Only a stage may use what the code knows.
  for (const name of ofCode) lengths.set(name, name === CODED_BITS ? bits : 0);
  for (const side of SIDES) for (const [name, rule] of stagesOf(waveform, side)) measure(`${side}.${name}`, rule, []);
  return ordered;
}
