// The variables that a waveform's formulas may use, and those formulas as functions of them.
import { snap, type Evaluator } from "../formula/evaluate.js";
import { prepared } from "../formula/prepared.js";
import type { Variables } from "../formula/tree.js";
import { CODED_BITS } from "./coding.js";
import { prefixSamples, type Numerology } from "./numerology.js";
import { gridOf, type Counting, type Rule, type Waveform } from "./waveform.js";

export function evaluatorOf(rule: Rule): Evaluator {
  return typeof rule === "string" ? prepared(rule).evaluate : rule;
}

/** The variables on any grid. Each call fills the same object anew. */
export function scopeOf(waveform: Waveform, counting: Counting): (numerology: Numerology) => Variables {
  const variables: Record<string, number> = { N: 0, D: 0, Ncp: 0, span: 0 };
  const formulas: { name: string; evaluate: Evaluator }[] = [];
  for (const name in waveform.params) {
    const param = waveform.params[name] as number | string;
    variables[name] = typeof param === "number" ? param : 0;
    if (typeof param === "string") formulas.push({ name, evaluate: evaluatorOf(param) });
  }
  const forBits = counting === "cost" && waveform.coding ? scopeOf(waveform, "bits") : undefined;
  if (forBits) Object.assign(variables, waveform.coding?.variables);
  const countBits = evaluatorOf(waveform.bits);
  return (numerology) => {
    variables.N = numerology.subcarriers;
    variables.D = numerology.dataSubcarriers;
    variables.Ncp = prefixSamples(gridOf(waveform, numerology));
    variables.span = counting === "bits" ? numerology.dataSubcarriers : numerology.subcarriers;
    for (const { name, evaluate } of formulas) variables[name] = evaluate(variables);
    if (forBits) variables[CODED_BITS] = snap(countBits(forBits(numerology)));
    return variables;
  };
}

/** The value of every variable that the waveform's formulas may use. */
export function variablesFor(waveform: Waveform, numerology: Numerology, counting: Counting): Variables {
  return scopeOf(waveform, counting)(numerology);
}
