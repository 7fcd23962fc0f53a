// The `code` key, of a study, a waveform or a mode.
import type * as z from "zod";
import { checkCode, CODE_TYPES, codeTypeOf, codeWithDefaults, type Code } from "../../catalog/codes/codes.js";
import { InputError, type Place } from "../../core/input-error.js";
import { matchName, quote, suggest } from "../../core/names.js";
import { parseNumber } from "../../core/numbers.js";
import { asText, field, isRecord, keyword, list, numberWhere, oneOf, section } from "../reading/fields.js";
import { listOrRange } from "../reading/range.js";

/** A code as it is written. One with no type changes some settings of the code that would apply without it. */
export type CodeEntry = { type?: Code["type"] | "none"; rate?: number } & Record<string, unknown>;

/** Under `modes`: a list of values for each key. */
export type CodeGrid = Record<string, unknown[]>;

const TYPES = [...CODE_TYPES.map(({ type }) => type), "none" as const];
const SETTINGS = CODE_TYPES.flatMap(({ name, settings }) =>
  Object.entries(settings).map(([key, { meaning, least, most, default: value }]) => ({
    key,
    description: `For the ${name} code: ${meaning}. It is from ${least} to ${most}; the default is ${value ?? "none"}.`,
  })),
);

/** The keys of all types of code but `type` and `rate`. */
export const CODE_SETTINGS = SETTINGS.map(({ key }) => key);

const EXAMPLE = "code: { type: convolutional, rate: 1/2 }";
const MISTAKEN = {
  K: "Write constraintLength.",
  codeRate: "Write rate.",
  blockLength: "The code blocks follow from the study's packetBytes.",
};

/** `none`, `ldpc`, or a type and a rate as a mode's words have them: `LDPC 3/4`. */
const word = field<CodeEntry>({ type: "string", examples: TYPES }, (value) => {
  const typed = asText(value);
  if (/^(none|no|off|false|uncoded)$/i.test(typed)) return { type: "none" };
  const [, name = "", rate] = /^(.*?)(?:\s+([\d.][\d./]*))?$/s.exec(typed) ?? [];
  const type = matchName(name, TYPES);
  if (type) return rate === undefined ? { type } : { type, rate: parseNumber(rate) };
  const fix = /^[\d.]/.test(typed) ? `Give its type too, as in ${EXAMPLE}.` : suggest(name, TYPES);
  throw new InputError(`${quote(typed)} is not a known code`, fix);
});

/** The code's own checks say what is out of range. */
export const codeNumber = numberWhere(Number.isFinite, "a number");

function keysOf(type: z.ZodType, number: z.ZodType): z.ZodType {
  const settings = SETTINGS.map(({ key, description }) => [key, number.optional().describe(description)]);
  const rate = number.optional().describe("The code rate, such as 3/4. The default is 1/2.");
  const kind = type
    .optional()
    .describe("The type of code. Without it, the other keys change the code that would apply.");
  return section({ type: kind, rate, ...Object.fromEntries(settings) }, MISTAKEN);
}

const type = keyword(TYPES, "a known code");
const keys = keysOf(type, codeNumber) as z.ZodType<CodeEntry>;

export const codeField = oneOf<CodeEntry>([word, keys], (value) => (isRecord(value) ? keys : word));

/** One or more codes, each with one or more values of each key. */
export function codeGridsField(most: number): z.ZodType<CodeGrid[]> {
  const grid = keysOf(list(type, most), listOrRange(codeNumber, most)) as z.ZodType<CodeGrid>;
  const single = word.transform((entry) => Object.fromEntries(Object.entries(entry).map(([key, one]) => [key, [one]])));
  return list(
    oneOf<CodeGrid>([single, grid], (value) => (isRecord(value) ? grid : single)),
    most,
  );
}

export function hasSetting(code: Code | undefined, key: string): boolean {
  return code !== undefined && (key === "rate" || Object.hasOwn(codeTypeOf(code).settings, key));
}

/** The checked code that an entry stands for, or none. `outer` is the code that would apply without it. */
export function codeOf(entry: CodeEntry | undefined, outer: Code | undefined, place: Place): Code | undefined {
  if (!entry) return outer;
  const { type, ...settings } = entry;
  const refuse = (problem: string, fix: string): never => {
    throw new InputError(problem, fix, place);
  };
  if (type === undefined && !outer) refuse("the code has no type", `Add one, as in ${EXAMPLE}.`);
  const code = type === "none" ? undefined : codeWithDefaults({ ...(type ? { type } : outer), ...settings } as Code);
  const foreign = Object.keys(settings).find((key) => !hasSetting(code, key));
  if (foreign)
    refuse(`${code ? `the ${codeTypeOf(code).name} code` : "code: none"} has no ${foreign}`, "Leave it out.");
  const objection = code && checkCode(code);
  return objection ? refuse(objection.problem, objection.fix) : code;
}
