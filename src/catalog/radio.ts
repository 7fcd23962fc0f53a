// Antennas, pilots and peak reduction on a waveform: what they do to its bits, and the stages that they add.
import type { Radio } from "../core/radio.js";
import { evaluatorOf } from "../core/scope.js";
import { bothSides, type Side, type TxRx } from "../core/units.js";
import { familyOf, namesIn, placeOf, type Objection, type Rule, type Stage, type Waveform } from "../core/waveform.js";
import { prepared } from "../formula/prepared.js";
import { toText } from "../formula/text.js";
import type { Variables } from "../formula/tree.js";
import { CODE_STAGES } from "../core/coding.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { FFT_COST } from "./built-in.js";
import { TAPS } from "./equalizers.js";
import { ESTIMATORS, TAPS_COST } from "./estimators.js";
import { CLIPPING_COST, EXTENSION_COST, ROTATION_COST, SHAPING_COST } from "./low-papr.js";
import { COMBINING_COST, MIMO_DETECTORS } from "./mimo.js";
import { ofdm } from "./ofdm.js";
import { RADIO_VARIABLES, type Estimator, type MimoDetector } from "./part.js";
import { checkGuard, EMBEDDED_GUARDS } from "./pilots.js";

type Name = keyof typeof RADIO_VARIABLES;

const estimatorOf = ({ estimator }: Radio): Estimator | undefined => ESTIMATORS.find(({ name }) => name === estimator);
const detectorOf = ({ mimoDetector }: Radio): MimoDetector | undefined =>
  MIMO_DETECTORS.find(({ name }) => name === mimoDetector);

function variablesOf(type: string, radio: Radio): Partial<Record<Name, number | string>> {
  const { antennas, layers = 1, candidates, pilots, extension, clippingPasses } = radio;
  return {
    ...((antennas ?? pilots) && { N_rx: antennas?.rx ?? 1, N_l: layers }),
    ...(candidates && { N_k: candidates }),
    ...(typeof pilots === "object" && { S_p: pilots.symbols.length, S_d: pilots.period - pilots.symbols.length }),
    ...(pilots === "embedded" && { D_g: EMBEDDED_GUARDS[type] }),
    ...(extension && { D_e: `2 * round(${extension} * D / 2)` }),
    ...(clippingPasses && { I_f: clippingPasses }),
  };
}

/** As it is written, a formula may have a left side or a comment, which cannot stand inside another. */
const bracketed = (formula: string): string => `(${toText(prepared(formula).tree)})`;

/** A rule times a formula of the variable `name`. A formula that has that variable has allowed for it already. */
function times(rule: Rule, name: Name, factor: string = name): Rule {
  if (typeof rule === "string") return namesIn(rule).includes(name) ? rule : `${factor} * ${bracketed(rule)}`;
  const evaluate = evaluatorOf(factor);
  return (variables) => evaluate(variables) * rule(variables);
}

function inEveryCase<T extends Stage>(stage: T, change: (rule: Rule) => Rule): T {
  if (typeof stage !== "object") return change(stage) as T;
  const cases = Object.entries(stage.cases).map(([option, rule]) => [option, change(rule)]);
  return { choice: stage.choice, cases: Object.fromEntries(cases) } as T;
}

/** An embedded pilot's guard takes the place of the null chirps that some of AFDM's receivers need. */
function bitsWith(waveform: Waveform, { layers, extension, pilots }: Radio): Pick<Waveform, "bits" | "bitsByChoice"> {
  const change = (given: Rule): Rule => {
    const inLayers = layers ? times(given, "N_l") : given;
    const taken = extension ? "D_e" : pilots === "embedded" && "D_g";
    return taken ? times(inLayers, taken, `(D - ${taken}) / D`) : inLayers;
  };
  const { bits, bitsByChoice } = waveform;
  if (pilots === "embedded") return { bits: change(bitsByChoice?.cases["one-tap"] ?? bits), bitsByChoice: undefined };
  return { bits: change(bits), bitsByChoice: bitsByChoice && inEveryCase(bitsByChoice, change) };
}

/** The receiver's stages that run for each antenna. The others, and the transmitter's, run for each layer. */
const FOR_EACH_ANTENNA = ["fft", "equalizer"];

function estimatorStage(waveform: Waveform, radio: Radio, forBlock: (cost: string) => Rule): Stage | undefined {
  const { cost, embeddedCost } = estimatorOf(radio) ?? {};
  if (radio.pilots === "embedded") return "L" in waveform.params ? embeddedCost : embeddedCost?.replace(/\bL \* /g, "");
  if (!cost) return undefined;
  const [plain, withTaps] = [forBlock(cost), forBlock(`${cost} + ${TAPS_COST}`)];
  const choice = equalizerChoice(waveform);
  const options = waveform.options?.[choice];
  if (waveform.link || !options) return (waveform.link?.equalizer ?? "one-tap") === "one-tap" ? plain : withTaps;
  const byTaps = (option: string): boolean => option !== "one-tap" && option !== "lmmse";
  return { choice, cases: Object.fromEntries(options.map((option) => [option, byTaps(option) ? withTaps : plain])) };
}

/** The choice that names a waveform's equalizer. OTFS calls it its detector. */
export const equalizerChoice = ({ type }: Pick<Waveform, "type">): string =>
  type === "otfs" ? "detector" : "equalizer";

function addedStages(waveform: Waveform, radio: Radio): TxRx<Record<string, Stage>> {
  const { antennas, layers, pilots, shaping, extension, clipping } = radio;
  const { symbols } = waveform;
  const forBlock = (cost: string): Rule => {
    if (typeof symbols !== "function") return symbols === undefined ? cost : `${bracketed(symbols)} * (${cost})`;
    return (variables) => symbols(variables) * evaluatorOf(cost)(variables);
  };
  const ofPilots = (name: Name): string => `${name} * S_p / S_d * ${FFT_COST}`;
  const inLayers = (cost: Partial<TxRx<string>>): Partial<TxRx<string>> =>
    layers ? bothSides((side) => cost[side] && `N_l * (${cost[side]})`) : cost;
  const costs: Record<string, Partial<TxRx<string>> | false | 0 | undefined> = {
    rotation: familyOf(waveform, "M") === "pi/2" && inLayers(ROTATION_COST),
    extension: extension && inLayers(EXTENSION_COST),
    shaping: shaping && inLayers(SHAPING_COST),
    clipping: clipping !== undefined && inLayers(CLIPPING_COST),
    pilots: typeof pilots === "object" && { tx: ofPilots("N_l"), rx: estimatorOf(radio)?.cost && ofPilots("N_rx") },
    combining: !layers && (antennas?.rx ?? 1) > 1 && { rx: COMBINING_COST },
    mimo: { rx: detectorOf(radio)?.cost },
  };
  const stages = bothSides((side): Record<string, Stage> => {
    const entries = Object.entries(costs).map(([name, cost]) => [name, cost && cost[side] && forBlock(cost[side])]);
    return Object.fromEntries(entries.filter(([, rule]) => rule));
  });
  const estimator = estimatorStage(waveform, radio, forBlock);
  if (estimator) stages.rx.estimator = estimator;
  return stages;
}

/** The waveform, as yet without a code, with this radio. A stage that it has already stands in for the one of its name. */
export function withRadio(waveform: Waveform, radio: Radio): Waveform {
  const isEmpty = Object.keys(radio).length === 0;
  if (isEmpty && familyOf(waveform, "M") !== "pi/2") return waveform;
  const variables = variablesOf(waveform.type ?? "", radio);
  const taken = Object.keys(variables).find((name) => Object.hasOwn(waveform.params, name)) as Name | undefined;
  if (taken) {
    const problem = `${quote(waveform.name)} has a parameter ${taken}, which here stands for the ${RADIO_VARIABLES[taken]}`;
    throw new InputError(problem, "Leave it out to use that value, or rename it.", placeOf(waveform, taken));
  }
  const added = addedStages(waveform, radio);
  const repeated = (side: Side, name: string, stage: Stage): Stage => {
    const byAntenna = side === "rx" && FOR_EACH_ANTENNA.includes(name);
    const count = (byAntenna ? radio.antennas?.rx : radio.layers) ?? 1;
    if (count === 1 || name in added[side] || name === CODE_STAGES[side]) return stage;
    return inEveryCase(stage, (rule) => times(rule, byAntenna ? "N_rx" : "N_l"));
  };
  // A detector that searches gives the LLRs itself, in place of OFDM's demapper.
  const searches = detectorOf(radio)?.linear === false;
  const isKept = ([name, stage]: [string, Stage]): boolean =>
    !(searches && name === "detector" && stage === ofdm.rx.detector);
  const needsTaps = waveform.link?.equalizer === "banded" && radio.estimator;
  return {
    ...waveform,
    ...(!isEmpty && { radio, pilotWait: estimatorOf(radio)?.wait }),
    check: withRadioCheck(waveform.check),
    params: { ...(needsTaps && { taps: TAPS.default }), ...waveform.params, ...variables },
    ...bitsWith(waveform, radio),
    ...bothSides((side) => {
      const own = Object.entries(waveform[side])
        .filter(isKept)
        .map(([name, stage]) => [name, repeated(side, name, stage)]);
      const { [CODE_STAGES.rx]: decoder, ...before } = Object.fromEntries(own) as Record<string, Stage>;
      return { ...before, ...added[side], ...before, ...(decoder && { decoder }) };
    }),
  };
}

/** What a grid or a constellation can rule out. */
function checkRadio(variables: Variables, choices: Waveform["choices"], radio: Radio = {}): Objection | undefined {
  const { D = 0, D_g = 0, D_e = 0 } = variables;
  if (radio.extension && (D_e === 0 || D_e >= D)) {
    const problem = `an extension of ${radio.extension} takes ${D_e} of the ${D} data subcarriers`;
    return { parameter: "extension", problem, fix: "Give another share, or use more subcarriers." };
  }
  const oneTapOnly = (["layers", "shaping", "extension"] as const).find((key) => radio[key]);
  if (oneTapOnly && choices.equalizer !== "one-tap") {
    const problem = `the ${choices.equalizer} equalizer works on samples, and cannot be used with ${oneTapOnly}`;
    return { parameter: "equalizer", problem, fix: `Use equalizer: one-tap, or leave ${oneTapOnly} out.` };
  }
  return (
    (radio.pilots === "embedded" ? checkGuard(D_g, D) : undefined) ??
    detectorOf(radio)?.check?.(variables, radio) ??
    estimatorOf(radio)?.check?.(variables, radio)
  );
}

export function withRadioCheck(own: Waveform["check"]): Waveform["check"] {
  return (variables, choices, radio) => own?.(variables, choices) ?? checkRadio(variables, choices, radio);
}
