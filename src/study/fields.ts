// Kinds of field that several sections of a study share.
import type * as z from "zod";
import { InputError } from "../core/input-error.js";
import { parseNumber } from "../core/units.js";
import { asText, field } from "./reading/fields.js";

/** 0.02, or 2%. */
export function shareWhere(test: (share: number) => boolean, wanted: string): z.ZodType<number> {
  return field({ type: ["number", "string"] }, (given) => {
    const typed = asText(given);
    const value = /dB$/i.test(typed) ? NaN : parseNumber(typed.replace(/\s*%$/, ""), typed.endsWith("%") ? -2 : 0);
    if (test(value)) return value;
    throw new InputError(`${typed} is out of range`, `Give ${wanted}.`);
  });
}

export function share(least: number, most: number, what: string): z.ZodType<number> {
  return shareWhere((value) => value >= least && value <= most, `${what}, from ${100 * least}% to ${100 * most}%`);
}

/** A field that is read further once its parts are. */
export function andThen<From, To>(parts: z.ZodType<From>, read: (value: From) => To): z.ZodType<To> {
  return parts.pipe(field({}, (value) => read(value as From)) as z.ZodType<To, From>);
}
