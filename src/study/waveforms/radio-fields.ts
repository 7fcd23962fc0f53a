// The keys for antennas, pilots and peak reduction: of a study, a waveform or a mode.
import type * as z from "zod";
import { ESTIMATORS } from "../../catalog/estimators.js";
import { MIMO_DETECTORS } from "../../catalog/mimo.js";
import { PILOT_PATTERNS } from "../../catalog/pilots.js";
import { InputError } from "../../core/input-error.js";
import { parseNumber } from "../../core/numbers.js";
import type { PilotSymbols } from "../../core/pilots.js";
import { MAX_ANTENNAS, MAX_LAYERS, type Radio } from "../../core/radio.js";
import { andThen, share, shareWhere } from "../fields.js";
import { asText, field, isRecord, keyword, list, numberWhere, oneOf, section, wholeNumber } from "../reading/fields.js";

/** As they are written. */
export interface RadioEntry extends Omit<Radio, "antennas" | "pilots" | "clipping"> {
  pilots?: Radio["pilots"] | "none" | "all";
  clipping?: number | "none";
}

export type RadioKey = keyof RadioEntry;

const MAX_PERIOD = 1000;
const SLOT = PILOT_PATTERNS[0]?.period ?? 1;

export const antennasField = section(
  {
    tx: wholeNumber(1, MAX_ANTENNAS).default(1).describe(`The transmit antennas, up to ${MAX_ANTENNAS}; default 1.`),
    rx: wholeNumber(1, MAX_ANTENNAS).default(1).describe(`The receive antennas, up to ${MAX_ANTENNAS}; default 1.`),
  },
  { layers: "Put layers on a waveform.", correlation: "Put correlation under simulation.channel." },
);

export const STANDARD_PILOTS: PilotSymbols[] = PILOT_PATTERNS.map(({ name, symbols, period }) => ({
  name,
  symbols,
  period,
}));

function checkedPilots({ symbols: given, period }: PilotSymbols): PilotSymbols {
  const symbols = given.toSorted((a, b) => a - b);
  const twice = symbols.find((symbol, index) => symbol === symbols[index + 1]);
  if (twice !== undefined) throw new InputError(`the pilot symbol ${twice} is listed twice`, "Keep one.");
  if ((symbols.at(-1) as number) >= period) {
    const problem = `there is no symbol ${symbols.at(-1)} in a period of ${period}`;
    throw new InputError(problem, `Count the symbols from 0 to ${period - 1}, or give a longer period.`);
  }
  if (symbols.length === period) {
    throw new InputError("every symbol holds pilots, so none is left for data", "List fewer, or give a longer period.");
  }
  return (
    STANDARD_PILOTS.find((one) => one.period === period && `${one.symbols}` === `${symbols}`) ?? { symbols, period }
  );
}

const listedPilots = andThen<PilotSymbols, RadioEntry["pilots"]>(
  section({
    symbols: list(wholeNumber(0), MAX_PERIOD).describe("The symbols of each period that hold pilots, counted from 0."),
    period: wholeNumber(2, MAX_PERIOD)
      .default(SLOT)
      .describe(`The symbols in a period, up to ${MAX_PERIOD}; default ${SLOT}.`),
  }),
  checkedPilots,
);
const namedPilots = keyword(
  [...PILOT_PATTERNS.map(({ name }) => name), "embedded", "all", "none"],
  "a kind of pilots",
).transform((word) => STANDARD_PILOTS.find(({ name }) => name === word) ?? (word as "embedded" | "all" | "none"));
const bareList = field<never>({}, () => {
  const fix =
    "Write pilot symbols as { symbols: [2, 11], period: 14 }. To choose among patterns, list them under modes.";
  throw new InputError("this is neither a pattern's name nor its symbols and period", fix);
});
const pilots = oneOf<RadioEntry["pilots"]>([namedPilots, listedPilots], (value) =>
  isRecord(value) ? listedPilots : Array.isArray(value) || /^\d/.test(String(value)) ? bareList : namedPilots,
);

const clipping = field<number | "none">({ type: ["number", "string"] }, (value) => {
  const typed = asText(value);
  if (/^none$/i.test(typed)) return "none";
  const level = parseNumber(typed.replace(/(?<=\d)\s*dB$/i, ""));
  if (level >= 0 && level <= 20) return level;
  throw new InputError(`${typed} is out of range`, "Give a level above the mean power from 0 to 20 dB, or none.");
});

const names = (parts: readonly { name: string }[]): string[] => parts.map(({ name }) => name);
const MAX_CANDIDATES = Math.max(...MIMO_DETECTORS.map(({ candidates }) => candidates?.most ?? 1));
const CANDIDATES = MIMO_DETECTORS.find(({ candidates }) => candidates)?.candidates?.default;
const WITH_LAYERS = ["ofdm", "dft-s-ofdm"];

/** In the order in which a mode names them. `types` are the built-ins that take the key, if not every waveform does. */
export const RADIO_FIELDS: Record<RadioKey, { value: z.ZodType; meaning: string; types?: string[] }> = {
  layers: {
    value: wholeNumber(1, MAX_LAYERS),
    meaning: `The spatial layers, up to ${MAX_LAYERS} and up to the antennas at each end; default 1.`,
    types: WITH_LAYERS,
  },
  mimoDetector: {
    value: keyword(names(MIMO_DETECTORS), "a known MIMO detector"),
    meaning: `The detector that separates several layers; default ${MIMO_DETECTORS[0]?.name}.`,
    types: WITH_LAYERS,
  },
  candidates: {
    value: wholeNumber(1, MAX_CANDIDATES),
    meaning: `The paths that the K-best detector keeps, up to ${MAX_CANDIDATES}; default ${CANDIDATES}.`,
    types: WITH_LAYERS,
  },
  pilots: {
    value: pilots,
    meaning:
      "The pilots from which the receiver estimates the channel. With all, it chooses them. The default is none.",
  },
  pilotShare: {
    value: shareWhere((part) => part > 0 && part < 1, "a share of the energy above 0 and below 1, such as 20%"),
    meaning: "An embedded pilot's part of its block's energy. By default it is the share of the places that it blanks.",
  },
  estimator: {
    value: keyword(names(ESTIMATORS), "a known estimator"),
    meaning: `The channel estimator, which needs pilots; default ${ESTIMATORS[0]?.name}.`,
  },
  shaping: {
    value: numberWhere((weight) => weight >= 0 && weight <= 0.5, "a number from 0 to 0.5, such as 0.28"),
    meaning: "Spectral shaping, from 0 to 0.5: subcarrier k is weighted by 1 − 2 × shaping × cos(2πk/D).",
    types: ["dft-s-ofdm"],
  },
  extension: {
    value: share(0, 0.5, "the share of the data subcarriers that repeat others"),
    meaning:
      "Spectrum extension, up to 50%: the share of the data subcarriers that repeat others and carry no new bits.",
    types: ["dft-s-ofdm"],
  },
  clipping: {
    value: clipping,
    meaning:
      "Clips each symbol at this level above its mean power, from 0 to 20 dB, and filters it. The default is none.",
    types: ["ofdm"],
  },
  clippingPasses: {
    value: wholeNumber(1, 16),
    meaning: "How often a symbol is clipped and filtered, up to 16; default 1.",
    types: ["ofdm"],
  },
};

export const RADIO_KEYS = Object.keys(RADIO_FIELDS) as RadioKey[];

/** The keys that a waveform of this type takes. With no type, these are also the keys that a study takes. */
export function radioKeysOf(type = ""): RadioKey[] {
  return RADIO_KEYS.filter((key) => RADIO_FIELDS[key].types?.includes(type) ?? true);
}

export function radioFieldsOf(type?: string, wrap = (value: z.ZodType): z.ZodType => value): Record<string, z.ZodType> {
  const fields = radioKeysOf(type).map((key) => [
    key,
    wrap(RADIO_FIELDS[key].value).optional().describe(RADIO_FIELDS[key].meaning),
  ]);
  return Object.fromEntries(fields);
}

/** The advice for each key that does not belong here. */
export function radioAdvice(type?: string): Record<string, string> {
  const foreign = RADIO_KEYS.filter((key) => !radioKeysOf(type).includes(key));
  return Object.fromEntries(
    foreign.map((key) => [key, `Only a waveform of type ${RADIO_FIELDS[key].types?.join(" or ")} takes ${key}.`]),
  );
}

/** The keys of these kinds among an entry's. */
export function radioEntryOf(entry: object): RadioEntry {
  return Object.fromEntries(
    Object.entries(entry).filter(([key, value]) => Object.hasOwn(RADIO_FIELDS, key) && value !== undefined),
  );
}
