// `simulation.amplifier`: a model of the power amplifier, and the limits that set each mode's back-off.
import type * as z from "zod";
import { AMPLIFIER_MODELS, firstPeak } from "../catalog/amplifier.js";
import type { Amplifier, AmplifierModel, AmplifierPoint } from "../core/amplifier.js";
import { at, InputError, type Place } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { isNumber, parseNumber } from "../core/numbers.js";
import type { Complex } from "../core/waveform.js";
import { andThen, shareWhere } from "./fields.js";
import { asText, field, isRecord, keyword, list, numberWhere, oneOf, section, text } from "./reading/fields.js";
import { dataRows, decimalMark, readTable, remark } from "./reading/table.js";

type ModelName = (typeof AMPLIFIER_MODELS)[number];

/** As it is written in TypeScript. */
export type AmplifierInput =
  | ModelName
  | {
      model?: ModelName;
      smoothness?: number;
      /** Of x, x|x|², x|x|⁴ and so on. A complex one is [real, imaginary]. */
      coefficients?: readonly (number | readonly number[])[];
      /** A CSV file, or rows of input power in dB, output power in dB and, if known, phase in degrees. */
      table?: string | readonly (readonly number[])[];
      aclr?: number | string;
      evm?: number | string;
    };

export interface AmplifierEntry {
  model?: ModelName;
  smoothness?: number;
  coefficients?: Complex[];
  table?: string | number[][];
  aclr: number | "none";
  evm: number | "nr" | "none";
}

const MAX_ROWS = 10_000;
/** In dB. Linear amplitudes that were given by mistake would span less than this. */
const LEAST_SPAN = 6;
const COLUMNS =
  "Give the input power in dB or dBm, the output power likewise, and if you have it the phase in degrees.";

const anyNumber = numberWhere(Number.isFinite, "a finite number");

function numbers(most: number, least: number, fix: string): z.ZodType<number[]> {
  return andThen(list(anyNumber, 100), (values) => {
    if (values.length >= least && values.length <= most) return values;
    throw new InputError(`${values.length} numbers do not fit here`, fix);
  });
}

/** One of these words, or else a value. */
function wordOr<Word extends string>(words: Word[], value: z.ZodType<number>): z.ZodType<Word | number> {
  const word = keyword(words, "a known limit");
  return oneOf<Word | number>([word, value], (given) => (/^[a-z]/i.test(String(given)) ? word : value));
}

const leakageRatio = field({ type: ["number", "string"] }, (given) => {
  const value = parseNumber(asText(given).replace(/(?<=\d)\s*dBc?$/i, ""));
  if (value > 0) return value;
  throw new InputError(`${value} dB is out of range`, "Give the ACLR as a positive number, such as 30 dB.");
});

const coefficient = andThen(numbers(2, 1, "Write a number, or [real, imaginary]."), ([re = 0, im = 0]) => ({ re, im }));
const rows = list(numbers(3, 2, COLUMNS), MAX_ROWS);
const model = keyword(AMPLIFIER_MODELS, "a known model of amplifier");

const entry: z.ZodType<AmplifierEntry> = section(
  {
    model: model
      .optional()
      .describe("The model of the amplifier. The default is rapp, or the model whose coefficients or table are given."),
    smoothness: numberWhere((p) => p >= 0.5 && p <= 100, "a smoothness from 0.5 to 100")
      .optional()
      .describe("The smoothness p of Rapp's model, from 0.5 to 100; default 2."),
    coefficients: list(coefficient, 16)
      .optional()
      .describe("Up to 16 coefficients of the orders 1, 3, 5 and so on. A complex one is [real, imaginary]."),
    table: oneOf<string | number[][]>([text, rows], (given) => (Array.isArray(given) ? rows : text))
      .optional()
      .describe("A CSV file, or up to 10,000 rows of input power in dB, output power in dB and phase in degrees."),
    aclr: wordOr(["none"], leakageRatio)
      .default(30)
      .describe("The least adjacent channel leakage ratio (ACLR), or none; default 30 dB."),
    evm: wordOr(
      ["nr", "none"],
      shareWhere((share) => share > 0 && share < 1, "a percentage such as 8%, with its % sign, or nr"),
    )
      .default("nr")
      .describe("The largest error vector magnitude (EVM): a percentage, none, or nr (the default) for NR's limits."),
  },
  { p: "Write smoothness.", type: "Write model.", backOff: "The back-off follows from the limits aclr and evm." },
);

const modelOnly = model.transform((name) => entry.parse({ model: name }));

/** @internal */
export const amplifierField = oneOf([modelOnly, entry], (given) => (isRecord(given) ? entry : modelOnly));

function columnOf(heading: string): string | undefined {
  if (/phase|deg|°|am.?pm/i.test(heading)) return "phase";
  if (/out/i.test(heading)) return "output";
  return /^p?.?in(put)?(?![a-z])|input/i.test(heading) ? "input" : undefined;
}

function rowsIn(file: string, warnings: string[]): number[][] {
  const table = readTable(file, columnOf);
  const headings = table.header?.cells;
  const lines = dataRows(table, warnings);
  const [first] = lines;
  const columns = ["input", "output", "phase"].map(
    (name, index) => headings?.findIndex((heading) => columnOf(heading) === name) ?? index,
  );
  if (!first || columns.slice(0, 2).includes(-1) || (!headings && !first.cells.some(isNumber))) {
    const fix = `${COLUMNS} Call the columns input, output and phase.`;
    throw new InputError("no line names an input column and an output column", fix, { file, line: 1 });
  }
  if (lines.length > MAX_ROWS)
    throw new InputError(`there are ${lines.length} rows`, `Give at most ${MAX_ROWS}.`, { file });
  if (!headings)
    warnings.push(remark(table, first, "no line names the columns, so they are read as input, output and phase."));
  const used = columns.filter((column) => column >= 0 && column < (headings ?? first.cells).length);
  const unfit = used
    .map((column) => headings?.[column] ?? "")
    .find((heading) => /\b(rad\w*|m?[VW]|lin\w*)\b/.test(heading));
  if (unfit)
    throw new InputError(`the column ${quote(unfit)} has another unit`, COLUMNS, { file, line: table.header?.number });
  const mark = decimalMark(
    table,
    lines.flatMap(({ cells }) => cells),
  );
  return lines.map(({ cells, number }) =>
    at({ file, line: number }, () => used.map((column) => parseNumber(cells[column] ?? "", 0, mark))),
  );
}

/** Rows in dB → amplitudes relative to the last row. The output may stay level once it has saturated. */
function pointsOf(table: number[][]): AmplifierPoint[] {
  const [[lowest = 0] = [], [highest = 0, saturated = 0] = []] = [table[0], table.at(-1)];
  table.forEach(([input = 0, output = 0], index) => {
    const [lastInput = -Infinity, lastOutput = -Infinity] = table[index - 1] ?? [];
    if (input <= lastInput) {
      throw new InputError(
        `the table's input does not rise from ${lastInput} to ${input} dB`,
        "Sort its rows by input.",
      );
    }
    if (output < lastOutput || (output === lastOutput && (output < saturated || index === 1))) {
      const problem = `the table's output does not rise between the inputs ${lastInput} and ${input} dB`;
      throw new InputError(problem, "Smooth the measurement, and end the table at its highest output.");
    }
  });
  if (highest - lowest < LEAST_SPAN || highest - lowest > 200) {
    const problem = `the table's input spans ${Number((highest - lowest).toPrecision(3))} dB`;
    throw new InputError(problem, `${COLUMNS} Cover ${LEAST_SPAN} to 200 dB, from the linear region to saturation.`);
  }
  return table.map(([input = 0, output = 0, phase = 0]) => [
    10 ** ((input - highest) / 20),
    10 ** ((output - saturated) / 20),
    phase,
  ]);
}

function checkPolynomial(coefficients: Complex[]): Complex[] {
  if (!coefficients[0]?.re && !coefficients[0]?.im) {
    throw new InputError("the polynomial has no linear term", "Start with the coefficient of x, such as 1.");
  }
  if (firstPeak(coefficients) !== undefined) return coefficients;
  const fix = "Give one whose output has a peak, such as [1, -0.1], or give the curve as a table.";
  throw new InputError("the polynomial never saturates", fix);
}

const OWN_KEY = { rapp: "smoothness", "soft-limiter": undefined, polynomial: "coefficients", table: "table" } as const;

function modelOf(given: AmplifierEntry, beside: (path: string) => string, warnings: string[]): AmplifierModel {
  const { smoothness = 2, coefficients, table, model = table ? "table" : coefficients ? "polynomial" : "rapp" } = given;
  for (const [owner, key] of Object.entries(OWN_KEY)) {
    if (owner === model || !key || given[key] === undefined) continue;
    throw new InputError(`the ${model} amplifier takes no ${key}`, `Leave ${key} out, or write model: ${owner}.`);
  }
  if (model === "rapp") return { model, smoothness };
  if (model === "soft-limiter") return { model };
  if (coefficients) return { model: "polynomial", coefficients: checkPolynomial(coefficients) };
  if (!table) throw new InputError(`${OWN_KEY[model]} is missing`, `Add "${OWN_KEY[model]}:" to the amplifier.`);
  return { model: "table", points: pointsOf(Array.isArray(table) ? table : rowsIn(beside(table), warnings)) };
}

/** `beside` finds a file that the study names. */
export function readAmplifier(
  given: AmplifierEntry,
  beside: (path: string) => string,
  warnings: string[],
  place: Place,
): Amplifier {
  const { aclr, evm } = given;
  return at(place, () => {
    if (aclr === "none" && evm === "none")
      throw new InputError("the amplifier has no limit", "Give aclr, evm or both.");
    return { ...modelOf(given, beside, warnings), ...(aclr !== "none" && { aclr }), ...(evm !== "none" && { evm }) };
  });
}
