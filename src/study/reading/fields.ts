// The kinds of field that a study is made of, as Zod schemas that forgive spelling and explain what they refuse.
import * as z from "zod";
import { InputError } from "../../core/input-error.js";
import { fold, matchName, quote, suggest } from "../../core/names.js";
import { parseNumber, type DecimalMark } from "../../core/numbers.js";
import { parseQuantity, type Dimension } from "../../core/units.js";
import { valuesIn } from "./vectors.js";

export type JsonSchema = Record<string, unknown>;

/** What editors are told of a field whose reading is a function: a JSON Schema, or the field's alternatives. */
export const editorHints = new WeakMap<object, JsonSchema | z.ZodType[]>();

/** YAML reads { rate: 0,5 } as a rate of 0 and a key called 5. */
const SPLIT_BY_COMMA = "Inside { }, write decimals with a point, and put [ ] around a list.";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function report(context: z.core.$RefinementCtx, problem: string, fix: string, path: PropertyKey[] = []): never {
  context.addIssue({ code: "custom", message: problem, params: { fix }, path });
  return z.NEVER;
}

function reporting<T>(context: z.core.$RefinementCtx, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return report(context, error.problem, error.fix);
    throw error;
  }
}

/** A field that `read` turns into a value, or refuses by throwing an `InputError`. */
export function field<T>(hint: JsonSchema, read: (value: unknown) => T): z.ZodType<T> {
  const input = z.unknown();
  editorHints.set(input, hint);
  return input.transform((value, context) => reporting(context, () => read(value)));
}

export function asText(value: unknown): string {
  if (!["string", "number", "boolean"].includes(typeof value)) {
    throw new InputError("one value belongs here, not a list, a section or nothing", "Write it after the colon.");
  }
  return String(value).trim();
}

export const text = field({ type: ["string", "number"] }, (value) => {
  const line = asText(value)
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  if (line !== "" && line.length <= 500) return line;
  throw new InputError(line === "" ? "this text is empty" : "this text is too long", "Write 1 to 500 characters.");
});

export function numberWhere(test: (value: number) => boolean, wanted: string, mark?: DecimalMark): z.ZodType<number> {
  return field({ type: ["number", "string"] }, (typed) => {
    const value = parseNumber(asText(typed), 0, typeof typed === "string" ? mark : ".");
    if (test(value)) return value;
    throw new InputError(`${value} is out of range`, `Give ${wanted}.`);
  });
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const wanted = `a whole number from ${min} ${max === Number.MAX_SAFE_INTEGER ? "up" : `to ${max}`}`;
  // Nobody gives a count to three decimals, so the point in 1.000 may well group its thousands.
  return numberWhere((value) => Number.isInteger(value) && value >= min && value <= max, wanted, "either");
}

export function quantity(dimension: Dimension): z.ZodType<number> {
  return field({ type: "string" }, (value) => parseQuantity(asText(value), dimension));
}

export function keyword<Word extends string>(words: readonly Word[], what: string): z.ZodType<Word> {
  return field({ enum: words }, (value) => {
    const typed = asText(value);
    const word = matchName(typed, words) ?? matchName(fold(typed).replace("ised", "ized"), words);
    if (word) return word;
    throw new InputError(`${quote(typed)} is not ${what}`, suggest(typed, words));
  });
}

export const flag = field({ type: "boolean" }, (value) => {
  const typed = asText(value);
  if (/^(true|yes|on|false|no|off)$/i.test(typed)) return /^(true|yes|on)$/i.test(typed);
  throw new InputError(`${quote(typed)} is neither true nor false`, "Write true or false.");
});

/** A field with several forms. `pick` names the one that a value is meant to have, so its error is the one told. */
export function oneOf<T>(forms: z.ZodType<T>[], pick: (value: unknown) => z.ZodType<T>): z.ZodType<T> {
  const input = z.unknown();
  editorHints.set(input, forms);
  return input.transform((value, context) => {
    const result = pick(value).safeParse(value);
    for (const issue of result.error?.issues.slice(0, 1) ?? []) context.addIssue({ ...issue });
    return result.data as T;
  });
}

/** One or more items. A single item needs no brackets, and numbers may be written as MATLAB has them. */
export function list<T>(item: z.ZodType<T>, max: number): z.ZodType<T[]> {
  const items = (given: unknown): unknown[] => {
    const values = valuesIn(given, item, max);
    if (values.length === 0) throw new InputError("this list is empty", "Add an item, or leave the key out.");
    if (values.length <= max) return values;
    throw new InputError(`this list has ${values.length} items`, `Give at most ${max}.`);
  };
  const many = z.preprocess((given, context) => reporting(context, () => items(given)), z.array(item));
  const single = item.transform((value) => [value]);
  return oneOf<T[]>([many, single], (value) => (Array.isArray(value) || typeof value === "string" ? many : single));
}

/** The value under a key, however the key is spelt. */
export function valueAt(section: unknown, key: string): unknown {
  return isRecord(section) ? section[matchName(key, Object.keys(section)) ?? key] : undefined;
}

/**
 * Keys with fixed names, in any letter case. A key with nothing after it counts as absent. `mistaken` has the advice
 * for keys that people try and that no near spelling would put right, such as `esN0` for `snr`.
 */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
  mistaken: Record<string, string> = {},
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape);
  const required = known.filter((key) => !z.safeParse(shape[key] as z.ZodType, undefined).success);
  const adviceFor = (typed: string): string => {
    if (/^\d/.test(typed)) return SPLIT_BY_COMMA;
    const meant = matchName(typed.replace("/", ""), Object.keys(mistaken));
    return meant === undefined ? suggest(typed, known) : (mistaken[meant] as string);
  };
  return z.preprocess((value, context) => {
    if (!isRecord(value)) {
      return report(
        context,
        "keys with values belong here",
        `Write "key: value" pairs, with keys from ${known.join(", ")}.`,
      );
    }
    const spelt: Record<string, unknown> = {};
    for (const [typed, entry] of Object.entries(value)) {
      const key = Object.hasOwn(mistaken, typed) ? undefined : matchName(typed, known);
      if (!key) return report(context, `${quote(typed)} is not a known key`, adviceFor(typed), [typed]);
      if (key in spelt) return report(context, `${key} is given twice`, "Keep one.", [typed]);
      if (entry !== null && entry !== undefined) spelt[key] = entry;
    }
    const missing = required.find((key) => !(key in spelt));
    return missing ? report(context, `${missing} is missing`, `Add "${missing}:" here.`) : spelt;
  }, z.strictObject(shape));
}

/** Keys whose names the user chooses. */
export function named<T>(item: z.ZodType<T>, max = 100): z.ZodType<Record<string, T>> {
  return z.preprocess(
    (value, context) => {
      if (!isRecord(value)) return report(context, "names with values belong here", 'Write them as "name: value".');
      const names = Object.keys(value);
      if (names.length > max) return report(context, `there are ${names.length} entries`, `Give at most ${max}.`);
      const stray = names.find((name) => /^\d/.test(name) && value[name] === null);
      if (stray) return report(context, `${quote(stray)} has no value`, SPLIT_BY_COMMA, [stray]);
      const unfit = names.find((name) => !/^\P{Cc}{1,100}$/u.test(name) || name in Object.prototype);
      return unfit === undefined ? value : report(context, `${quote(unfit)} cannot be a name`, "Rename it.", [unfit]);
    },
    z.record(z.string(), item),
  );
}
