// Steps 1 and 2 of the method: the bits that a waveform carries, and the instructions that it costs.
import { adviceOnSums, snap, type Evaluator } from "../formula/evaluate.js";
import { parse } from "../formula/parse.js";
import type { Variables } from "../formula/tree.js";
import { CODE_STAGES, type Coding } from "./coding.js";
import { InputError } from "./input-error.js";
import { quote } from "./names.js";
import type { Numerology } from "./numerology.js";
import type { Piloted } from "./pilot-time.js";
import { pilotOverhead } from "./pilots.js";
import { evaluatorOf, scopeOf, variablesFor } from "./scope.js";
import { bothSides, type Seconds, type Side, type TxRx } from "./units.js";
import {
  fullName,
  gridOf,
  placeOf,
  stagesOf,
  usedParams,
  type Rule,
  type StageCost,
  type Waveform,
} from "./waveform.js";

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
  /** Data symbols. */
  symbols: number;
  /** With the block's share of the pilot symbols. */
  duration: Seconds;
  instructions: TxRx<number>;
  coded?: Coded;
  pilots?: Piloted;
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

function costsOf(waveform: Waveform, side: Side): Cost[] {
  const { weights = {} } = waveform;
  return stagesOf(waveform, side).map(([name, rule]) => {
    const weight = Object.hasOwn(weights, name) ? (weights[name] as number) : 1;
    return { name, side, rule, weight, evaluate: evaluatorOf(rule) };
  });
}

function stageCost(waveform: Waveform, stage: Cost, variables: Variables): number {
  const cost = stage.weight * stage.evaluate(variables);
  if (cost >= 0 && cost < Infinity) return cost;
  throw impossible(waveform, `${stage.side}.${stage.name}`, cost, variables, "a finite cost of 0 or more", stage.rule);
}

/** The instructions of each stage of one side, weights included. */
export function costByStage(waveform: Waveform, numerology: Numerology, side: Side): StageCost[] {
  const counted = waveform.counted?.(waveform, numerology);
  if (counted) return counted[side];
  const variables = variablesFor(waveform, numerology, "cost");
  return costsOf(waveform, side).map((stage) => [stage.name, stageCost(waveform, stage, variables)]);
}

function totalOf(stages: StageCost[], only?: string): number {
  return stages.reduce((total, [name, cost]) => (only === undefined || name === only ? total + cost : total), 0);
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

/** Counts a waveform's bits and instructions on any grid. The count throws an `InputError` where it cannot exist. */
export function counterOf(waveform: Waveform): (numerology: Numerology) => Block {
  const { check, choices, codeRate = 1, coding, radio, pilotWait: wait = "none" } = waveform;
  const scope = { bits: scopeOf(waveform, "bits"), cost: scopeOf(waveform, "cost") };
  const countBits = evaluatorOf(waveform.bits);
  const countSymbols = waveform.symbols === undefined ? undefined : evaluatorOf(waveform.symbols);
  const countPrefixes = waveform.prefixes === undefined ? undefined : evaluatorOf(waveform.prefixes);
  const stages = bothSides((side) => costsOf(waveform, side));
  return (numerology) => {
    const forBits = scope.bits(numerology);
    const objection = check?.(forBits, choices, radio);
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
    const dataTime = durationOf(waveform, numerology, symbols, countPrefixes?.(forBits), forBits);
    const pattern = typeof radio?.pilots === "object" ? radio.pilots : undefined;
    const pilots = pattern && { pattern, wait, blockSymbols: symbols, symbolDuration: dataTime / symbols };
    const duration = pattern ? dataTime * (1 + pilotOverhead(pattern)) : dataTime;
    const forCost = scope.cost(numerology);
    const costs =
      waveform.counted?.(waveform, numerology) ??
      bothSides((side) => stages[side].map((stage): StageCost => [stage.name, stageCost(waveform, stage, forCost)]));
    const instructions = bothSides((side) => {
      const total = totalOf(costs[side]);
      if (total < Infinity) return total;
      throw impossible(waveform, side, total, forCost, "a finite cost");
    });
    const coded = coding && {
      frame: coding.frame,
      bits: uncodedBits,
      share: bothSides((side) => totalOf(costs[side], CODE_STAGES[side]) / (instructions[side] || 1)),
    };
    return { bits, uncodedBits, symbols, duration, instructions, coded, pilots };
  };
}

/** Counts a waveform's bits and instructions. Throws an `InputError` where it cannot exist on this grid. */
export function countBlock(waveform: Waveform, numerology: Numerology): Block {
  return counterOf(waveform)(numerology);
}
