// The variables that a waveform's formulas may use, and those formulas as functions of them.
import { compile, snap, workedOut, type Evaluator } from "../formula/evaluate.js";
import { prepared } from "../formula/prepared.js";
import type { Variables } from "../formula/tree.js";
import { CODED_BITS } from "./coding.js";
import { prefixSamples, type Numerology } from "./numerology.js";
import { gridOf, namesIn, usedParams, type Counting, type Rule, type Waveform } from "./waveform.js";

export interface Scope {
  /** The variables on a grid. Each call fills the same object anew. */
  on(numerology: Numerology): Variables;
  evaluatorOf(rule: Rule): Evaluator;
}

/** A `tailored` scope works out once whatever does not depend on the grid. It is for the waveform's own rules alone. */
export function scopeOf(waveform: Waveform, counting: Counting, tailored = false): Scope {
  const variables: Record<string, number> = { N: 0, D: 0, Ncp: 0, span: 0 };
  const known: Record<string, number> = {};
  const evaluatorOf = (rule: Rule): Evaluator => {
    if (typeof rule !== "string") return rule;
    return tailored ? compile(workedOut(prepared(rule).tree, known)) : prepared(rule).evaluate;
  };
  // A waveform's check reads all its parameters, but only as they are for bits.
  const needed = tailored && counting === "cost" ? usedParams(waveform) : undefined;
  const formulas: { name: string; evaluate: Evaluator }[] = [];
  for (const name in waveform.params) {
    const param = waveform.params[name] as number | string;
    if (typeof param === "number") {
      variables[name] = param;
      if (tailored) known[name] = param;
    } else if (tailored && namesIn(param).every((used) => Object.hasOwn(known, used))) {
      variables[name] = known[name] = prepared(param).evaluate(known);
    } else {
      variables[name] = 0;
      if (needed?.includes(name) ?? true) formulas.push({ name, evaluate: evaluatorOf(param) });
    }
  }
  const forBits = counting === "cost" && waveform.coding ? scopeOf(waveform, "bits", tailored) : undefined;
  const countBits = forBits?.evaluatorOf(waveform.bits);
  if (forBits) Object.assign(variables, waveform.coding?.variables);
  const on = (numerology: Numerology): Variables => {
    variables.N = numerology.subcarriers;
    variables.D = numerology.dataSubcarriers;
    variables.Ncp = prefixSamples(gridOf(waveform, numerology));
    variables.span = counting === "bits" ? numerology.dataSubcarriers : numerology.subcarriers;
    for (const { name, evaluate } of formulas) variables[name] = evaluate(variables);
    if (forBits && countBits) variables[CODED_BITS] = snap(countBits(forBits.on(numerology)));
    return variables;
  };
  return { on, evaluatorOf };
}

/** The value of every variable that the waveform's formulas may use. */
export function variablesFor(waveform: Waveform, numerology: Numerology, counting: Counting): Variables {
  return scopeOf(waveform, counting).on(numerology);
}
