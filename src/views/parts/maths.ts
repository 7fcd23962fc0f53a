// Pieces of TeX that worked equations share.
import { variablesFor } from "../../core/scope.js";
import type { Numerology } from "../../core/numerology.js";
import type { Counting, Rule, Waveform } from "../../core/waveform.js";
import { parse } from "../../formula/parse.js";
import { escapeTex, numberTex, toTex } from "../../formula/tex.js";
import { substitute } from "../../formula/tree.js";

/** A number to so many significant digits; the whole part is never rounded away. */
export function rounded(value: number, digits = 4): string {
  if (!Number.isFinite(value)) throw new Error(`${value} cannot stand in an equation.`);
  return numberTex(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** "= 4\ \text{µs}", or "≈ 0.3429\ \text{µs}" where rounding has changed the value. */
export function comesTo(value: number, unit = "", digits = 4): string {
  const shown = Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const relation = Math.abs(shown - value) <= 1e-9 * Math.abs(value) ? "=" : "\\approx";
  return `${relation} ${rounded(value, digits)}${unit && `\\ \\text{${unit}}`}`;
}

export function fraction(top: string | number, bottom: string | number): string {
  return `\\frac{${top}}{${bottom}}`;
}

export function braced(tex: string, label: string): string {
  return `\\underbrace{${tex}}_{\\text{${escapeTex(label)}}}`;
}

/** A rule as it is written. A function has no formula to show. */
export function ruleTex(rule: Rule): string {
  return typeof rule === "string" ? toTex(parse(rule)) : "f(\\ldots)";
}

/** A rule that counts cost, where `span` is N. */
export function costRuleTex(rule: Rule): string {
  if (typeof rule !== "string") return ruleTex(rule);
  return toTex(substitute(parse(rule), (name) => (name === "span" ? { kind: "variable", name: "N" } : undefined)));
}

/** A stage's formula with the weight that the study gives it. */
export function costTex({ weights = {} }: Waveform, stage: string, rule: Rule): string {
  const weight = Object.hasOwn(weights, stage) ? (weights[stage] as number) : 1;
  return weight === 1 ? costRuleTex(rule) : `${rounded(weight)} \\cdot \\left(${costRuleTex(rule)}\\right)`;
}

/** A rule with numbers in place of its variables. */
export function filledTex(waveform: Waveform, numerology: Numerology, rule: Rule, counting: Counting): string {
  const variables = variablesFor(waveform, numerology, counting);
  if (typeof rule !== "string") return rounded(rule(variables));
  const valueOf = (name: string): number => Number(variables[name]?.toPrecision(8));
  return toTex(
    substitute(parse(rule), (name) =>
      Object.hasOwn(variables, name) ? { kind: "number", value: valueOf(name) } : undefined,
    ),
  );
}
