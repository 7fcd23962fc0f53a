import type * as z from "zod";
import { STANDARD_NAMES, standardNamed, suggestStandard } from "../catalog/standards.js";
import { InputError, type Place } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { checkNumerology, MAX_SUBCARRIERS, TOLERANCE, type Numerology } from "../core/numerology.js";
import { formatQuantity } from "../core/units.js";
import type { Locate } from "./reading/document.js";
import { asText, field, isRecord, oneOf, quantity, section, wholeNumber } from "./reading/fields.js";

const standard = field({ enum: STANDARD_NAMES }, (value) => {
  const typed = asText(value);
  const found = standardNamed(typed);
  if (found) return found.numerology;
  throw new InputError(`${quote(typed)} is not a known standard`, suggestStandard(typed));
});

export const GRID_FIELDS = {
  subcarriers: wholeNumber(1, MAX_SUBCARRIERS),
  dataSubcarriers: wholeNumber(1, MAX_SUBCARRIERS),
  subcarrierSpacing: quantity("frequency"),
  symbolDuration: quantity("time"),
  cyclicPrefix: quantity("time"),
  bandwidth: quantity("frequency"),
};

const fields = section({
  standard: standard.optional().describe("A standard to start from; the other keys override its values."),
  subcarriers: GRID_FIELDS.subcarriers
    .optional()
    .describe("N, the size of the fast Fourier transform (FFT), up to 2²⁴. It is required without a standard."),
  dataSubcarriers: GRID_FIELDS.dataSubcarriers
    .optional()
    .describe("D, the number of subcarriers that carry data; default N."),
  subcarrierSpacing: GRID_FIELDS.subcarrierSpacing
    .optional()
    .describe("The subcarrier spacing, such as 312.5 kHz. It is required without a standard."),
  symbolDuration: GRID_FIELDS.symbolDuration
    .optional()
    .describe("The duration of a symbol with its cyclic prefix, such as 4 us."),
  cyclicPrefix: GRID_FIELDS.cyclicPrefix
    .optional()
    .describe("The duration of the cyclic prefix, such as 0.8 us. Give this or symbolDuration."),
  bandwidth: GRID_FIELDS.bandwidth
    .optional()
    .describe("The bandwidth of the channel, guard bands included; default N × the spacing."),
});

type Fields = z.output<typeof fields>;

const byName = standard.transform((grid): Fields => ({ standard: grid }));

export const numerologyField = oneOf<Fields>([byName, fields], (value) => (isRecord(value) ? fields : byName));

export function buildNumerology(given: Fields, locate: Locate): Numerology {
  const { standard: base, cyclicPrefix } = given;
  const missing = (key: string, example: string): never => {
    const fix = `Add ${example}, or name a standard such as 802.11a.`;
    throw new InputError(`the numerology has no ${key}`, fix, locate("numerology"));
  };
  const subcarriers = given.subcarriers ?? base?.subcarriers ?? missing("subcarriers", "subcarriers: 64");
  const subcarrierSpacing =
    given.subcarrierSpacing ?? base?.subcarrierSpacing ?? missing("subcarrierSpacing", "subcarrierSpacing: 15 kHz");
  const fromPrefix = cyclicPrefix === undefined ? undefined : 1 / subcarrierSpacing + cyclicPrefix;
  const symbolDuration =
    given.symbolDuration ??
    fromPrefix ??
    base?.symbolDuration ??
    missing("symbolDuration", "symbolDuration: 4 us or cyclicPrefix: 0.8 us");
  const numerology = {
    subcarriers,
    dataSubcarriers: given.dataSubcarriers ?? base?.dataSubcarriers ?? subcarriers,
    subcarrierSpacing,
    symbolDuration,
    bandwidth: given.bandwidth ?? base?.bandwidth ?? subcarriers * subcarrierSpacing,
  };
  checkNumerology(numerology, (key) => locate("numerology", key));
  checkAgree(fromPrefix, symbolDuration, locate("numerology", "cyclicPrefix"));
  return numerology;
}

function checkAgree(fromPrefix: number | undefined, symbolDuration: number, place: Place): void {
  if (fromPrefix === undefined || Math.abs(fromPrefix / symbolDuration - 1) <= 1e-3) return;
  throw new InputError(
    `cyclicPrefix makes the symbol ${formatQuantity(fromPrefix, "s")} long, ` +
      `but symbolDuration is ${formatQuantity(symbolDuration, "s")}`,
    "Give only one of the two.",
    place,
  );
}

export type OwnTiming = Pick<Fields, "cyclicPrefix" | "symbolDuration">;

/** The prefix that one waveform gives itself, if it does, as a share of 1/spacing. */
export function ownPrefixShare(own: OwnTiming, numerology: Numerology, locate: Locate): number | undefined {
  const { subcarrierSpacing } = numerology;
  const fromPrefix = own.cyclicPrefix === undefined ? undefined : 1 / subcarrierSpacing + own.cyclicPrefix;
  const symbolDuration = own.symbolDuration ?? fromPrefix;
  if (symbolDuration === undefined) return undefined;
  checkNumerology({ ...numerology, symbolDuration }, () => locate("symbolDuration"));
  checkAgree(fromPrefix, symbolDuration, locate("cyclicPrefix"));
  const share = symbolDuration * subcarrierSpacing - 1;
  return share < TOLERANCE ? 0 : share;
}
