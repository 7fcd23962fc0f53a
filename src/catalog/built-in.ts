import type { Variables } from "../formula/tree.js";
import {
  casesOf,
  chosenRule,
  type Family,
  type Objection,
  type Rule,
  type Stage,
  type Waveform,
} from "../core/waveform.js";

export interface Parameter {
  /** A number, or a formula of the grid's variables and of the parameters before it. */
  default: number | string;
  meaning: string;
  /** An `order` is a power of two from 2 and may be named (64-QAM); a `count` is a whole number from 1. */
  kind: "order" | "count" | "derived";
  /** The values that `modes: all` tries, wherever a formula uses it. */
  searched?: number[];
}

/** A waveform of the catalog: its formulas, and where they come from. */
export interface BuiltIn extends Pick<Waveform, "symbols" | "tx" | "rx" | "check"> {
  bits: Stage;
  type: string;
  name: string;
  summary: string;
  params: Record<string, Parameter>;
  /** The default case of each choice. */
  choices?: Record<string, string>;
  /** The cases of each choice that changes the link but no formula. These have no default here. */
  options?: Record<string, string[]>;
  /**
   * The parameters and choices that `modes: all` tries together. `fixed` has D, M and the parameters that the study
   * gives. The constellations, the equalizers and each parameter's own `searched` values are tried besides.
   */
  searched?: (fixed: Variables) => Record<string, number | string>[];
  /** Whether a study may give a table of index patterns. */
  takesPatterns?: boolean;
  assumptions: string[];
  sources: string[];
}

export const PAPER =
  'S. Queiroz, J. P. Vilela, B. K. K. Ng, C.-T. Lam and E. Monteiro, "Computational Complexity-Constrained ' +
  'Spectral Efficiency Analysis for 6G Waveforms"';

export const FFT_COST = "N * log2(N)";

export const ORDER: Parameter = { default: 2, kind: "order", meaning: "constellation order" };

/** The constellations that `modes: all` gives every waveform. */
export const CONSTELLATIONS: { order: number; family: Family }[] = [
  { order: 2, family: "QAM" },
  { order: 2, family: "pi/2" },
  { order: 4, family: "QAM" },
  { order: 8, family: "PSK" },
  ...[16, 64, 256, 1024, 4096].map((order) => ({ order, family: "QAM" as const })),
];

function isOrder(value: number): boolean {
  while (value > 2 && value <= Number.MAX_SAFE_INTEGER) value /= 2;
  return value === 2;
}

function checkKinds(
  params: { parameter: string; kind: Parameter["kind"] }[],
  variables: Variables,
): Objection | undefined {
  for (const { parameter, kind } of params) {
    const value = variables[parameter] as number;
    if (kind === "order" && !isOrder(value)) {
      const fix = "Use 2, 4, 16, 64 and so on, or a name such as QPSK.";
      return { parameter, problem: `${parameter} = ${value} is not a power of two from 2 up`, fix };
    }
    if (kind === "count" && !(Number.isInteger(value) && value >= 1)) {
      const problem = `${parameter} = ${value} at D = ${variables.D} is not a whole number from 1 up`;
      return { parameter, problem, fix: `Give ${parameter} a value such as 1 or 2.` };
    }
  }
  return undefined;
}

/** The cases of each of its choices. */
export function optionsOf(builtIn: BuiltIn): Record<string, string[]> {
  const names = Object.keys({ ...builtIn.choices, ...builtIn.options });
  return Object.fromEntries(names.map((choice) => [choice, casesOf(builtIn, choice)]));
}

/** The built-in with all its defaults. */
export function toWaveform(builtIn: BuiltIn): Waveform {
  const { type, name, params, choices = {}, bits, symbols, tx, rx, check } = builtIn;
  const entries = Object.entries(params);
  const kinds = entries.flatMap(([parameter, { kind }]) => (kind === "derived" ? [] : { parameter, kind }));
  return {
    name,
    type,
    params: Object.fromEntries(entries.map(([key, parameter]) => [key, parameter.default])),
    choices,
    options: optionsOf(builtIn),
    bits: chosenRule({ choices }, bits) as Rule,
    bitsByChoice: typeof bits === "object" ? bits : undefined,
    symbols,
    tx,
    rx,
    check: (variables, chosen) => checkKinds(kinds, variables) ?? check?.(variables, chosen),
  };
}
