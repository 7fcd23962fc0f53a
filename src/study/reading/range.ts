// The values of a swept quantity: a list, or a range with a step, a factor or a count.
import type * as z from "zod";
import { InputError } from "../../core/input-error.js";
import { field, isRecord, list, numberWhere, oneOf, section, wholeNumber } from "./fields.js";
import { series, stepping } from "./vectors.js";

interface Range {
  from: number;
  to: number;
  step?: number;
  factor?: number;
  count?: number;
}

function rangeValues({ from, to, step, factor, count }: Range, max: number): number[] {
  if ([step, factor, count].filter((value) => value !== undefined).length > 1) {
    throw new InputError("the range has more than one of step, factor and count", "Keep one.");
  }
  if (to < from) throw new InputError("the range ends below its start", "Swap from and to.");
  if (step !== undefined && step <= 0) throw new InputError("the step is not above 0", "Give a positive step.");
  if (factor && from <= 0) throw new InputError("a range with a factor must start above 0", "Raise from.");
  if (factor) {
    return series(
      1 + Math.floor(Math.log(to / from) / Math.log(factor) + 1e-9),
      max,
      (index) => from * factor ** index,
    );
  }
  if (count && to === from) return series(count, max, () => from);
  return stepping(from, to, count ? (to - from) / (count - 1) : (step ?? 1), max);
}

/** `[a, b, c]`, or `{ from, to }` with a `step` (default 1), a `factor` or a `count`. */
export function listOrRange(item: z.ZodType<number>, max: number): z.ZodType<number[]> {
  const listed = list(item, max);
  const range = section(
    {
      from: item.describe("The first value of the range."),
      to: item.describe("The last value of the range, or a bound that no value passes."),
      step: item.optional().describe("The difference between one value and the next. The default is 1."),
      factor: numberWhere((value) => value > 1, "a factor above 1")
        .optional()
        .describe("The ratio of each value to the one before it, in place of a step."),
      count: wholeNumber(2, max).optional().describe("The number of evenly spaced values, in place of a step."),
    },
    {
      start: 'Did you mean "from"?',
      min: 'Did you mean "from"?',
      stop: 'Did you mean "to"?',
      end: 'Did you mean "to"?',
      max: 'Did you mean "to"?',
    },
  ).pipe(field({}, (given) => rangeValues(given as Range, max)) as z.ZodType<number[], Range>);
  return oneOf([listed, range], (value) => (isRecord(value) ? range : listed));
}
