// A waveform is data: parameters, a formula for its bits, and a formula for each stage of its transmitter and receiver.
import { parse } from "../formula/parse.js";
import { prepared } from "../formula/prepared.js";
import { substitute, type Tree, type Variables } from "../formula/tree.js";
import { CODED_BITS, type Code, type Coding } from "./coding.js";
import type { ErrorRates } from "./error-rates.js";
import type { Place } from "./input-error.js";
import type { Family, ModeSetting } from "./mode.js";
import type { Numerology } from "./numerology.js";
import type { PilotWait } from "./pilots.js";
import type { Radio } from "./radio.js";
import { SIDES, type Side, type TxRx } from "./units.js";

/** A formula such as `N * log2(N)`, or a function of the same variables. */
export type Rule = string | ((variables: Variables) => number);

/** A rule for each case of a choice, such as the selector. */
export interface Cases {
  choice: string;
  cases: Record<string, Rule>;
}

/** The instructions of one stage. A waveform whose chosen case has no rule does not have the stage. */
export type Stage = Rule | Cases;

/** Parameter values that cannot go together. */
export interface Objection {
  parameter: string;
  problem: string;
  fix: string;
}

export type { Family };

export interface Complex {
  re: number;
  im: number;
}

/** A modulator and a demodulator that the user wrote. */
export interface OwnLink {
  /** A block's bits → the values of the D data subcarriers of each of its symbols. */
  modulate(bits: number[], variables: Variables): Complex[];
  /** Those values after the equalizer, and the variance of each one's noise → ln P(0)/P(1) for each bit. */
  demodulate(points: Complex[], noise: number[], variables: Variables): ArrayLike<number>;
  equalizer?: "one-tap" | "banded";
}

export type StageCost = [stage: string, cost: number];

/** Too many modes to write out: each link without a code, and with each of the codes. */
export interface ModeSpace {
  links: Waveform[];
  /** `undefined` is no code. */
  codes: (Code | undefined)[];
}

export interface Waveform {
  name: string;
  /** The built-in that it starts from, if any. */
  type?: string;
  /** Numbers, or formulas of the grid's variables and of parameters earlier in this record. */
  params: Record<string, number | string>;
  /** The parameters that the study's channel has set: their defaults, and their values on another grid. */
  fromChannel?: { defaults: Waveform["params"]; on?: (numerology: Numerology) => Waveform["params"] };
  /** The chosen case of each choice, such as `selector: "original"`. */
  choices: Record<string, string>;
  /** The cases that each choice offers. A choice that changes no formula may be left unmade. */
  options?: Record<string, string[]>;
  /** By parameter, the family of each order that was given by name, such as 16-PSK. Read it with `familyOf`. */
  families?: Record<string, Family>;
  /** Bits in one block, before `codeRate`. */
  bits: Rule;
  /** What `bits` becomes when a choice changes, if it depends on one. */
  bitsByChoice?: Cases;
  /** Symbols in one block; 1 if absent. Bits and instructions are counted for a whole block. */
  symbols?: Rule;
  /** Its own prefix in place of the grid's, as a share of 1/spacing. */
  prefixShare?: number;
  /** Prefixes in one block; one for each symbol if absent. */
  prefixes?: Rule;
  tx: Record<string, Stage>;
  rx: Record<string, Stage>;
  /** The constant in front of a stage's formula, by stage name; 1 if absent. */
  weights?: Record<string, number>;
  /** The share of the bits that carries information. With a code, this is its rate. */
  codeRate?: number;
  /** The two come together, and with the stages `encoder` and `decoder`. */
  code?: Code;
  coding?: Coding;
  /** Its antennas, pilots and peak reduction. Its formulas for bits and stages include them. */
  radio?: Radio;
  /** The pilot symbols that its estimator waits for. */
  pilotWait?: PilotWait;
  /** The operations that its real link counts for a block, in place of its formulas; nothing where it has no link. */
  counted?: (mode: Waveform, numerology: Numerology) => TxRx<StageCost[]> | undefined;
  /** The user's own error rates, or own transceiver. */
  errorRates?: ErrorRates;
  link?: OwnLink;
  /** The settings that it may choose from, each as a whole waveform. Its other fields are those of one of them. */
  modes?: Waveform[];
  /** With `modes: all`, its whole space. `modes` is then a sample of it, which has each setting's values once. */
  space?: ModeSpace;
  /** The parameters and choices that its modes set. */
  varied?: string[];
  /** Which of the modes this is, and the same in words. */
  settings?: ModeSetting[];
  mode?: string;
  /** Index modulation: the active subcarriers of each pattern, in place of combinadic order. */
  patterns?: number[][];
  /** Checks the parameters, with the variables as they are when bits are counted. */
  check?: (variables: Variables, choices: Record<string, string>, radio?: Radio) => Objection | undefined;
  /** Where the user wrote it: "" for the whole, and keys such as `k` or `rx.detector` for its parts. */
  places?: Record<string, Place>;
}

/** Bits are counted over the D data subcarriers and cost over all N; the variable `span` is whichever applies. */
export type Counting = "bits" | "cost";

/** The variables that every formula may use. Ncp is the prefix in samples. */
export const GRID_VARIABLES = ["N", "D", "Ncp", "span"] as const;

export function placeOf(waveform: Waveform, part = ""): Place {
  return waveform.places?.[part] ?? waveform.places?.[""] ?? {};
}

export function chosenRule({ choices }: Pick<Waveform, "choices">, stage: Stage): Rule | undefined {
  return typeof stage === "object" ? stage.cases[choices[stage.choice] as string] : stage;
}

/** The stages of one side, in order, each with the rule that the waveform's choices select. */
export function stagesOf(waveform: Waveform, side: Side): [name: string, rule: Rule][] {
  const stages: [string, Rule][] = [];
  for (const name in waveform[side]) {
    const rule = chosenRule(waveform, waveform[side][name] as Stage);
    if (rule !== undefined) stages.push([name, rule]);
  }
  return stages;
}

/** The cases that a choice offers, such as "original" and "optimized". The default is first. */
export function casesOf(
  { tx, rx, choices = {}, options }: Pick<Waveform, "tx" | "rx" | "options"> & { choices?: Waveform["choices"] },
  choice: string,
): string[] {
  if (options && Object.hasOwn(options, choice)) return options[choice] as string[];
  if (!Object.hasOwn(choices, choice)) return [];
  const cases = [...Object.values(tx), ...Object.values(rx)].flatMap((stage) =>
    typeof stage === "object" && stage.choice === choice ? Object.keys(stage.cases) : [],
  );
  return [...new Set([choices[choice] as string, ...cases])];
}

/** The variables that a formula uses. */
export function namesIn(formula: string): string[] {
  return prepared(formula).names;
}

/** The rules that its choices select: for the block, and for each stage. */
export function rulesOf(waveform: Waveform): Rule[] {
  const stages = SIDES.flatMap((side) => stagesOf(waveform, side).map(([, rule]) => rule));
  return [waveform.bits, waveform.symbols, waveform.prefixes, ...stages].filter((rule) => rule !== undefined);
}

/**
 * The parameters that its chosen formulas rest on, directly or through others; all, if a function may use them.
 * Those named in `besides` count as used.
 */
export function usedParams(waveform: Waveform, besides: readonly string[] = []): string[] {
  const { params } = waveform;
  const rules = [...rulesOf(waveform), ...besides.map((name) => params[name]).filter((one) => typeof one === "string")];
  const used = new Set(besides);
  for (const rule of rules) {
    if (typeof rule !== "string" || waveform.link) return Object.keys(params);
    for (const name of namesIn(rule)) {
      if (!used.has(name) && typeof params[name] === "string") rules.push(params[name]);
      used.add(name);
    }
  }
  return Object.keys(params).filter((name) => used.has(name));
}

/** Its modes, or itself if it has none. */
export function modesOf(waveform: Waveform): Waveform[] {
  return waveform.modes ?? [waveform];
}

/** The waveform and each of its modes, changed alike. */
export function inEveryMode(waveform: Waveform, change: (mode: Waveform) => Waveform): Waveform {
  const { modes, space } = waveform;
  if (!modes) return change(waveform);
  return {
    ...change({ ...waveform, modes: undefined, space: undefined }),
    modes: modes.map(change),
    space: space && { ...space, links: space.links.map(change) },
  };
}

/** "OFDM", or "OFDM (16-QAM, LDPC 3/4)" for a mode. */
export function fullName({ name, mode }: Pick<Waveform, "name" | "mode">): string {
  return mode === undefined ? name : `${name} (${mode})`;
}

/** The family of the constellation whose order is this parameter. One that stands for another has that one's. */
export function familyOf(waveform: Waveform, parameter: string): Family {
  const { families = {}, params } = waveform;
  if (Object.hasOwn(families, parameter)) return families[parameter] as Family;
  const value = params[parameter];
  return typeof value === "string" && Object.hasOwn(params, value) ? familyOf(waveform, value) : "QAM";
}

/** The setting, and the field of a swept row, that holds the family of an order: MFamily for M. */
export const familyKey = (parameter: string): string => `${parameter}Family`;

/**
 * The waveform with some parameters (numbers) or choices (text) changed. Those that it lacks are passed over, and so
 * are those that its modes set.
 */
export function withSettings(waveform: Waveform, settings: Record<string, number | string>): Waveform {
  const has = (mode: Waveform, name: string): boolean =>
    Object.hasOwn(mode.params, name) || casesOf(mode, name).length > 0;
  const names = Object.keys(settings).filter(
    (name) => !waveform.varied?.includes(name) && modesOf(waveform).some((mode) => has(mode, name)),
  );
  if (names.length === 0) return waveform;
  return inEveryMode(waveform, (mode) => {
    const changed = { ...mode, params: { ...mode.params }, choices: { ...mode.choices } };
    for (const name of names) {
      const [value, family] = [settings[name] as number | string, settings[familyKey(name)] as Family | undefined];
      if (Object.hasOwn(mode.params, name)) changed.params[name] = value;
      else if (has(mode, name)) changed.choices[name] = String(value);
      if (family) changed.families = { ...changed.families, [name]: family };
    }
    if (mode.bitsByChoice) changed.bits = chosenRule(changed, mode.bitsByChoice) as Rule;
    return changed;
  });
}

/** The waveform for packets of this size, on which the work of a block code depends. */
export function forPacket(waveform: Waveform, packetBytes: number): Waveform {
  return inEveryMode(waveform, (mode) => {
    const [{ coding }, packetBits] = [mode, 8 * packetBytes];
    return coding
      ? { ...mode, coding: { ...coding, packetBits, variables: coding.frame(packetBits).variables } }
      : mode;
  });
}

/** The grid as this waveform has it: with its own prefix, if it has one. */
export function gridOf({ prefixShare }: Waveform, numerology: Numerology): Numerology {
  if (prefixShare === undefined) return numerology;
  return { ...numerology, symbolDuration: (1 + prefixShare) / numerology.subcarrierSpacing };
}

/**
 * A rule's formula with `span`, the coded bits and the parameters that are formulas written out, so that only N, D,
 * Ncp and numbers' names remain. A rule that is a function, or rests on one, has no formula.
 */
export function expand(waveform: Waveform, rule: Rule, counting: Counting): Tree | undefined {
  if (typeof rule !== "string") return undefined;
  let whole = true;
  const tree = substitute(parse(rule), (name) => {
    if (name === "span") return { kind: "variable", name: counting === "bits" ? "D" : "N" };
    if (name === CODED_BITS && waveform.coding) {
      whole = typeof waveform.bits === "string";
      return expand(waveform, waveform.bits, "bits");
    }
    const param = waveform.params[name];
    return typeof param === "string" ? expand(waveform, param, counting) : undefined;
  });
  return whole ? tree : undefined;
}
