// The value of a parameter: a number, a formula, or a constellation's name.
import { InputError } from "../../core/input-error.js";
import { fold, quote } from "../../core/names.js";
import { isNumber, parseNumber } from "../../core/numbers.js";
import type { Family, Rule, Waveform } from "../../core/waveform.js";
import { knownAs } from "../../formula/names.js";
import { andThen } from "../fields.js";
import { asText, field, named } from "../reading/fields.js";
import { paramName, readFormula } from "./formulas.js";

/** An order that was given by name. */
export interface Constellation {
  order: number;
  family: Family;
}

export type Value = number | string | Constellation;

/** BPSK, QPSK, 64-QAM, QAM64, 8-PSK or pi/2-BPSK. The first two are the smallest orders of QAM. */
export function constellationNamed(name: string): Constellation | undefined {
  const folded = fold(name);
  if (/^(pi|π)\/?2bpsk$/.test(folded)) return { order: 2, family: "pi/2" };
  if (folded === "bpsk" || folded === "qpsk") return { order: folded === "bpsk" ? 2 : 4, family: "QAM" };
  const [, before, family, after] = /^(\d*)(qam|a?psk)(\d*)$/.exec(folded) ?? [];
  if (!family || !before === !after) return undefined;
  return { order: Number(before || after), family: family.toUpperCase() as Family };
}

export function withoutFamily(value: Value): number | string {
  return typeof value === "object" ? value.order : value;
}

/** The waveform with these parameters set or added. A bare number keeps the family that the order had. */
export function withValues(waveform: Waveform, values: Record<string, Value>): Waveform {
  const changed = { ...waveform, params: { ...waveform.params } };
  for (const [name, value] of Object.entries(values)) {
    changed.params[name] = withoutFamily(value);
    if (typeof value === "object") changed.families = { ...changed.families, [name]: value.family };
  }
  return changed;
}

const FORMULA = { type: ["string", "number"] };

export const rule = field<Rule>(FORMULA, (value) =>
  typeof value === "function" ? (value as Rule) : readFormula(value),
);

export const parameter = field<Value>(FORMULA, (value) => {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const typed = asText(value);
  return constellationNamed(typed) ?? (isNumber(typed) ? parseNumber(typed) : readFormula(typed));
});

/** A parameter's value where a formula will not do. */
export const parameterValue = field(FORMULA, (value) => {
  const typed = asText(value);
  return constellationNamed(typed)?.order ?? parseNumber(typed);
});

/** The same entries under the names that formulas hold: N_iter for `N_{\text{iter}}`, and a known N_t for `Nt`. */
export function byParamName<T>(given: Record<string, T>, known: readonly string[] = []): Record<string, T> {
  const names = Object.keys(given).map((typed) => knownAs(paramName(typed), known) ?? paramName(typed));
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new InputError(`${quote(twice)} is given twice`, "Keep one.");
  return Object.fromEntries(Object.values(given).map((value, index) => [names[index], value]));
}

export const paramsField = andThen(named(parameter), (given) => byParamName(given));
