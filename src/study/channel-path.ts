// One of the user's own paths in `simulation.channel`.
import type { Path } from "../core/channel.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { parseNumber, parseQuantity, splitUnit } from "../core/units.js";
import { asText, field, section } from "./reading/fields.js";

/** The number in a text such as "-3 dB", or nothing if it has another unit or none. */
export function decibelsIn(typed: string): number | undefined {
  return /dB$/i.test(typed) ? parseNumber(typed.slice(0, -2).trim()) : undefined;
}

const delay = field<Path["delay"]>({ type: ["number", "string"] }, (value) => {
  const typed = asText(value);
  const { amount, unit } = splitUnit(typed);
  if (!/^(samples?)?$/i.test(unit)) return { seconds: parseQuantity(typed, "time") };
  const samples = parseNumber(amount);
  if (samples > 0 && samples < 1e-3 && unit === "") {
    throw new InputError(`${typed} looks like a time, but a bare delay is in samples`, "Write it like 300 ns.");
  }
  if (samples >= 0) return { samples };
  throw new InputError(`${quote(typed)} is negative`, "Count delays from the first path.");
});

const shift = field({ type: ["number", "string"] }, (value) => {
  const [, minus, size = ""] = /^([-−](?![-−+]))?(.*)$/s.exec(asText(value)) ?? [];
  const hertz = parseQuantity(size, "frequency");
  return minus ? 0 - hertz : hertz;
});

const degrees = field({ type: ["number", "string"] }, (value) =>
  parseNumber(asText(value).replace(/\s*(°|deg(rees?)?)$/i, "")),
);

const amplitude = field({ type: ["number", "string"] }, (value) => {
  const typed = asText(value);
  const decibels = decibelsIn(typed);
  const gain = decibels === undefined ? parseNumber(typed) : 10 ** (decibels / 20);
  if (gain >= 1e-9 && gain <= 1e9) return gain;
  const fix =
    "Give a number above 0 such as 0.5, or write it with its unit, like -6 dB. To turn its sign, use phase: 180.";
  throw new InputError(`${quote(typed)} is not an amplitude`, fix);
});

/** @internal */
export const pathField = section({
  delay: delay.default({ samples: 0 }).describe("The delay in samples, or a time such as 300 ns. The default is 0."),
  gain: amplitude
    .default(1)
    .describe("An amplitude such as 0.5, or -6 dB. The default is 1, and the powers are scaled to add up to 1."),
  phase: degrees.default(0).describe("The phase in degrees. The default is 0."),
  doppler: shift.default(0).describe("The Doppler shift, such as -1.5 kHz. The default is 0."),
});
