// Steps 1 and 2 of the method: the bits that a waveform carries, and the instructions that it costs.
import { adviceOnSums, snap, type Evaluator } from "../formula/evaluate.js";
import { parse } from "../formula/parse.js";
import type { Variables } from "../formula/tree.js";
import { CODE_STAGES, type Coding } from "./coding.js";
import { InputError } from "./input-error.js";
import { quote } from "./names.js";
import type { Numerology } from "./numerology.js";
import { scopeOf, type Scope } from "./scope.js";
import { bothSides, type Seconds, type Side, type TxRx } from "./units.js";
import { fullName, gridOf, placeOf, stagesOf, usedParams, type Rule, type Waveform } from "./waveform.js";

/** What a code means for the packets that are sent in a waveform's blocks. */
export interface Coded extends Pick<Coding, "frame"> {
  /** The coded bits in a block. */
  bits: number;
  /** The share of each end's work that is the encoder's or the decoder's. */
  share: TxRx<number>;
}

/** One block of a waveform on a given grid. For most waveforms a block is one symbol. */
export interface Block {
  /** Information bits, after `codeRate`. */
  bits: number;
  uncodedBits: number;
  symbols: number;
  duration: Seconds;
  instructions: TxRx<number>;
  coded?: Coded;
}

function impossible(
  waveform: Waveform,
  part: string,
  value: number,
  variables: Variables,
  need: string,
  rule?: Rule,
): InputError {
  const point = ["N", "D", ...usedParams(waveform)].map((name) => `${name} = ${variables[name]}`).join(", ");
  const outcome = Number.isNaN(value) ? "has no value" : Number.isFinite(value) ? `is ${value}` : "is infinite";
  return new InputError(
    `${part} of ${quote(fullName(waveform))} ${outcome} at ${point}`,
    (Number.isNaN(value) && typeof rule === "string" && adviceOnSums(parse(rule))) ||
      `Change the formula or its parameters so that it gives ${need}.`,
    placeOf(waveform, part),
  );
}

interface Cost {
  name: string;
  side: Side;
  rule: Rule;
  weight: number;
  evaluate: Evaluator;
}

function costsOf(waveform: Waveform, side: Side, scope: Scope): Cost[] {
  const { weights = {} } = waveform;
  return stagesOf(waveform, side).map(([name, rule]) => {
    const weight = Object.hasOwn(weights, name) ? (weights[name] as number) : 1;
    return { name, side, rule, weight, evaluate: scope.evaluatorOf(rule) };
  });
}

function stageCost(waveform: Waveform, stage: Cost, variables: Variables): number {
  const cost = stage.weight * stage.evaluate(variables);
  if (cost >= 0 && cost < Infinity) return cost;
  throw impossible(waveform, `${stage.side}.${stage.name}`, cost, variables, "a finite cost of 0 or more", stage.rule);
}

/** The instructions of each stage of one side, weights included. */
export function costByStage(waveform: Waveform, numerology: Numerology, side: Side): [stage: string, cost: number][] {
  const scope = scopeOf(waveform, "cost");
  const variables = scope.on(numerology);
  return costsOf(waveform, side, scope).map((stage) => [stage.name, stageCost(waveform, stage, variables)]);
}

function totalCost(waveform: Waveform, stages: Cost[], variables: Variables): number {
  let total = 0;
  for (const stage of stages) total += stageCost(waveform, stage, variables);
  if (total < Infinity) return total;
  throw impossible(waveform, (stages[0] as Cost).side, total, variables, "a finite cost");
}

function durationOf(
  waveform: Waveform,
  numerology: Numerology,
  symbols: number,
  prefixes: number | undefined,
  variables: Variables,
): Seconds {
  const { symbolDuration, subcarrierSpacing } = gridOf(waveform, numerology);
  if (prefixes === undefined) return symbols * symbolDuration;
  if (prefixes >= 0 && prefixes < Infinity) return prefixes * symbolDuration + (symbols - prefixes) / subcarrierSpacing;
  throw impossible(waveform, "prefixes", prefixes, variables, "a finite number of 0 or more");
}

type Counter = (numerology: Numerology) => Block;

function prepare(waveform: Waveform, tailored: boolean): Counter {
  const { check, choices, codeRate = 1, coding } = waveform;
  const scope = { bits: scopeOf(waveform, "bits", tailored), cost: scopeOf(waveform, "cost", tailored) };
  const countBits = scope.bits.evaluatorOf(waveform.bits);
  const countSymbols = waveform.symbols === undefined ? undefined : scope.bits.evaluatorOf(waveform.symbols);
  const countPrefixes = waveform.prefixes === undefined ? undefined : scope.bits.evaluatorOf(waveform.prefixes);
  const stages = bothSides((side) => costsOf(waveform, side, scope.cost));
  const ofCode = coding && bothSides((side) => stages[side].filter(({ name }) => name === CODE_STAGES[side]));
  return (numerology) => {
    const forBits = scope.bits.on(numerology);
    const objection = check?.(forBits, choices);
    if (objection) {
      const { parameter, problem, fix } = objection;
      throw new InputError(`in ${quote(fullName(waveform))}, ${problem}`, fix, placeOf(waveform, parameter));
    }
    const uncodedBits = snap(countBits(forBits));
    const bits = snap(uncodedBits * codeRate);
    if (!(bits > 0 && bits < Infinity)) {
      throw impossible(waveform, "bits", bits, forBits, "a finite number above 0", waveform.bits);
    }
    const symbols = countSymbols ? snap(countSymbols(forBits)) : 1;
    if (!(Number.isInteger(symbols) && symbols >= 1)) {
      throw impossible(waveform, "symbols", symbols, forBits, "a whole number of 1 or more");
    }
    const duration = durationOf(waveform, numerology, symbols, countPrefixes?.(forBits), forBits);
    const forCost = scope.cost.on(numerology);
    const instructions = { tx: totalCost(waveform, stages.tx, forCost), rx: totalCost(waveform, stages.rx, forCost) };
    const coded = ofCode && {
      frame: coding.frame,
      bits: uncodedBits,
      share: bothSides((side) => totalCost(waveform, ofCode[side], forCost) / (instructions[side] || 1)),
    };
    return { bits, uncodedBits, symbols, duration, instructions, coded };
  };
}

/** Tailoring a waveform's formulas takes time, which only a long sweep wins back. */
const COUNTS_BEFORE_TAILORING = 200;

/**
 * Counts a waveform's bits and instructions on any grid, with all that does not depend on the grid done once.
 * The count throws an `InputError` where the waveform cannot exist.
 */
export function counterOf(waveform: Waveform): Counter {
  let count = prepare(waveform, false);
  let counts = 0;
  return (numerology) => {
    if (++counts === COUNTS_BEFORE_TAILORING) count = prepare(waveform, true);
    return count(numerology);
  };
}

/** Counts a waveform's bits and instructions. Throws an `InputError` where it cannot exist on this grid. */
export function countBlock(waveform: Waveform, numerology: Numerology): Block {
  return prepare(waveform, false)(numerology);
}
