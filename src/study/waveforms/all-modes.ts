// `modes: all`: every setting of a waveform that has a link, but for those that the study fixes.
import { CONSTELLATIONS, type BuiltIn } from "../../catalog/built-in.js";
import { checkCode, codesToSearch, codeWithDefaults, type Code } from "../../catalog/codes/codes.js";
import { EQUALIZERS } from "../../catalog/equalizers.js";
import { LOW_PAPR_SEARCHED } from "../../catalog/low-papr.js";
import { MIMO_DETECTORS } from "../../catalog/mimo.js";
import { joinParts, modeParts } from "../../catalog/mode-words.js";
import { SEARCHED_GUARDS } from "../../catalog/pilots.js";
import { equalizerChoice } from "../../catalog/radio.js";
import { isTimeVarying, type Channel } from "../../core/channel.js";
import { DEFAULT_PACKET_BYTES } from "../../core/coding.js";
import { InputError, type Place } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import type { Numerology } from "../../core/numerology.js";
import { MAX_LAYERS } from "../../core/radio.js";
import { variablesFor } from "../../core/scope.js";
import { namesIn, rulesOf, usedParams, withSettings, type ModeSpace, type Waveform } from "../../core/waveform.js";
import { hasLink, linkOf } from "../../phy/index.js";
import type { SimulationSettings } from "../settings.js";
import { inChannel } from "./by-channel.js";
import type { CodeEntry } from "./code.js";
import { buildModes, finish, type Draft } from "./mode.js";
import type { ModeEntry } from "./modes.js";
import type { Value } from "./parameters.js";
import { radioKeysOf, type RadioEntry } from "./radio-fields.js";
import { REAL_ESTIMATORS } from "./radio.js";

/** What a study says that decides which modes have a link, and which are worth trying. */
export interface Conditions extends Pick<SimulationSettings, "detector" | "amplifier"> {
  numerology: Numerology;
  /** The first is the one whose links are checked. */
  channels: Channel[];
  /** Whether peak power costs anything. */
  amplified: boolean;
}

/** Some settings of one mode. */
type Option = Partial<Pick<ModeEntry, "params" | "choices" | "radio">>;

/** The options for one setting, or for several that go together, given those that have been chosen before. */
type Axis = (chosen: Required<Option>) => Option[];

const isFixed = ({ places = {} }: Waveform, key: string): boolean => Object.hasOwn(places, key);

function constellations({ waveform }: Draft, { amplified }: Conditions): Option[] {
  const named = rulesOf(waveform).some((rule) => typeof rule === "string" && namesIn(rule).includes("M"));
  if (isFixed(waveform, "M") || !(named || "M" in waveform.params)) return [];
  // A link of the user's own is told the order alone.
  const offered = CONSTELLATIONS.filter(
    ({ family }) => family === "QAM" || (!waveform.link && (family !== "pi/2" || amplified)),
  );
  return offered.map((M) => ({ params: { M } }));
}

/** Where the channel stands still during a symbol, the banded equalizer gives what one tap does. In AWGN, all do. */
function equalizers({ waveform }: Draft, { channels }: Conditions): Option[] {
  const choice = equalizerChoice(waveform);
  if (isFixed(waveform, choice)) return [];
  const helps = (name: string): boolean =>
    name === "one-tap" || channels.some((channel) => (name === "banded" ? isTimeVarying(channel) : channel !== "awgn"));
  const offered = EQUALIZERS.filter(({ name }) => waveform.options?.[choice]?.includes(name) && helps(name));
  return offered.map(({ name }) => ({ choices: { [choice]: name } }));
}

/** The built-in's own settings. */
function ownAxes({ waveform }: Draft, builtIn: BuiltIn, { numerology }: Conditions): Axis[] {
  const { D = 1, ...given } = variablesFor(waveform, numerology, "bits");
  const fixed = Object.fromEntries(Object.entries(given).filter(([name]) => isFixed(waveform, name)));
  const together: Axis = ({ params: { M } }) =>
    (builtIn.searched?.({ ...fixed, D, ...(typeof M === "object" && { M: M.order }) }) ?? []).map((settings) => {
      const free = Object.entries(settings).filter(([name]) => !isFixed(waveform, name));
      const among = <T>(isParam: boolean): Record<string, T> =>
        Object.fromEntries(free.filter(([name]) => name in builtIn.params === isParam)) as Record<string, T>;
      return { params: among<Value>(true), choices: among<string>(false) };
    });
  const singly = Object.entries(builtIn.params).map(
    ([name, { searched = [] }]): Axis =>
      ({ choices }) =>
        searched.length > 0 && !isFixed(waveform, name) && usedParams(withSettings(waveform, choices)).includes(name)
          ? searched.map((value) => ({ params: { [name]: value } }))
          : [],
  );
  return [together, ...singly];
}

function radioAxes({ waveform, radio: fixed, antennas }: Draft, { amplified }: Conditions): Axis[] {
  const type = waveform.link ? "" : (waveform.type ?? "");
  const axis = (options: RadioEntry[]): Option[] =>
    options.map((option) => ({ radio: Object.fromEntries(Object.entries(option).filter(([key]) => !(key in fixed))) }));
  const most = radioKeysOf(type).includes("layers") ? Math.min(antennas?.tx ?? 1, antennas?.rx ?? 1, MAX_LAYERS) : 1;
  const detectors = MIMO_DETECTORS.filter(({ linear }) => linear || type === "ofdm").flatMap(
    ({ name, candidates }): RadioEntry[] =>
      candidates?.searched.map((count) => ({ mimoDetector: name, candidates: count })) ?? [{ mimoDetector: name }],
  );
  const guards = (fixed.pilots === "all" || fixed.pilots === "embedded" ? (SEARCHED_GUARDS[type] ?? []) : [])
    .filter((params) => !Object.keys(params).some((name) => isFixed(waveform, name)))
    .map((params): Option => ({ params, radio: fixed.pilots === "all" ? { pilots: "embedded" } : {} }));
  return [
    () => axis(most > 1 ? Array.from({ length: most }, (_, index) => ({ layers: index + 1 })) : []),
    ({ radio: { layers = fixed.layers ?? 1 } }) => axis(layers > 1 ? detectors : []),
    () => [{}, ...guards],
    ({ radio: { pilots = fixed.pilots ?? "none" } }) =>
      axis(pilots !== "none" && pilots !== "all" ? REAL_ESTIMATORS.map((estimator) => ({ estimator })) : []),
    () => axis(amplified ? [{}, ...(LOW_PAPR_SEARCHED[type] ?? [])] : []),
  ];
}

function entriesOf(axes: Axis[], place: Place): ModeEntry[] {
  const extend = (chosen: Required<Option>, axis: Axis): Required<Option>[] => {
    const options = axis(chosen).map(({ params, choices, radio }) => ({
      params: { ...chosen.params, ...params },
      choices: { ...chosen.choices, ...choices },
      radio: { ...chosen.radio, ...radio },
    }));
    return options.length > 0 ? options : [chosen];
  };
  return axes
    .reduce<Required<Option>[]>(
      (some, axis) => some.flatMap((chosen) => extend(chosen, axis)),
      [{ params: {}, choices: {}, radio: {} }],
    )
    .map((settings) => ({ ...settings, codeSettings: {}, combined: true, placeOf: () => place }));
}

/** The ML detector can try more on a subcarrier, but is then too slow to be simulated for every mode. */
const MAX_SEARCHED_VECTORS = 4096;

/** The links without those that are too slow, unless the study leaves no others. */
function quickEnough(links: Waveform[]): Waveform[] {
  const quick = links.filter(
    ({ params, radio }) =>
      radio?.mimoDetector !== "ml" || Number(params.M) ** (radio.layers ?? 1) <= MAX_SEARCHED_VECTORS,
  );
  return quick.length > 0 ? quick : links;
}

/** What the study or the waveform says of the code stays; the rest of it is searched. */
function codesOf(
  { code, packetBytes = DEFAULT_PACKET_BYTES }: Draft,
  fixed: CodeEntry | undefined,
): ModeSpace["codes"] {
  const all = codesToSearch(8 * packetBytes);
  if (!fixed) return [undefined, ...all];
  const changed = all.flatMap((one) => (one.type === fixed.type ? codeWithDefaults({ ...one, ...fixed } as Code) : []));
  const distinct = new Map(changed.filter((one) => !checkCode(one)).map((one) => [JSON.stringify(one), one]));
  return distinct.size > 0 ? [...distinct.values()] : [code];
}

function checkSearchable(waveform: Waveform, place: Place): void {
  if (hasLink(waveform) && !waveform.errorRates) return;
  const [problem, other] = waveform.errorRates
    ? [
        "has error rates of its own, which hold for one mode",
        hasLink(waveform) ? "leave them out, so that its link is simulated" : undefined,
      ]
    : ["has no link, only formulas", undefined];
  throw new InputError(
    `modes: all searches by simulation, but ${quote(waveform.name)} ${problem}`,
    "List its modes, each with a requiredSnr or a curve. " +
      `Or ${other ?? "give it a link: { modulate, demodulate } from TypeScript, or a type that has a link, such as ofdm"}.`,
    place,
  );
}

/** The modes that have a link. Where there is none, the first one's fault is the study's. */
function linkable(modes: Waveform[], { numerology, channels, detector, amplifier }: Conditions): Waveform[] {
  const [channel = "awgn"] = channels;
  let fault: InputError | undefined;
  const links = modes.filter((mode) => {
    try {
      return linkOf(inChannel(mode, numerology, channels[0]), numerology, { channel, detector, amplifier });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
      return false;
    }
  });
  if (links.length === 0) throw fault;
  return links;
}

/** A search varies so many settings that a mode names only those that it does not leave as they usually are. */
function withoutUsual(link: Waveform, usual: Waveform["choices"]): Waveform {
  const settings = (link.settings ?? []).filter((setting) => {
    if (setting.kind === "choice") return setting.value !== usual[setting.key];
    if (setting.kind === "parameter") return isFixed(link, setting.key);
    return setting.kind !== "radio" || setting.value !== undefined;
  });
  return { ...link, settings, mode: joinParts(modeParts(settings)) };
}

export function buildSpace(
  draft: Draft,
  builtIn: BuiltIn | undefined,
  fixedCode: CodeEntry | undefined,
  conditions: Conditions,
  place: Place,
): { space: ModeSpace; varied: string[] } {
  checkSearchable(draft.waveform, place);
  const ofBuiltIn =
    builtIn && !draft.waveform.link
      ? [() => equalizers(draft, conditions), ...ownAxes(draft, builtIn, conditions)]
      : [];
  const entries = entriesOf(
    [() => constellations(draft, conditions), ...ofBuiltIn, ...radioAxes(draft, conditions)],
    place,
  );
  const { candidates, varied } = buildModes({ ...draft, code: undefined }, entries);
  const usual: Waveform["choices"] = { detector: conditions.detector, ...draft.waveform.choices };
  const uncoded = candidates.map(({ mode }) => withoutUsual(mode, usual));
  const [links, codes] = [linkable(quickEnough(uncoded), conditions), codesOf(draft, fixedCode)];
  // What a code can clash with is the same in every link, and for every code of its type.
  for (const code of new Map(codes.map((one) => [one?.type, one])).values()) {
    finish({
      waveform: links[0] as Waveform,
      code: code as Code | undefined,
      borrowed: [],
      packetBytes: draft.packetBytes,
    });
  }
  return { space: { links, codes }, varied };
}
