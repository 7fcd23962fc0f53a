// Feedback on a student's result: what kind of mistake it looks like, and never the right value.
import { inspect } from "node:util";

type Answer = number | boolean | string | readonly number[];

export interface CheckOptions {
  /** Said when the result is wrong in no way that is recognized. */
  hint?: string;
  /** Wrong results that you foresee, each with its own hint. */
  mistakes?: readonly (readonly [result: Answer, hint: string])[];
  /** Relative. By default whole numbers must be right to rounding error, and others to 1 part in 10⁴. */
  tolerance?: number;
}

const near = (a: number, b: number, tolerance: number): boolean =>
  a === b || (Number.isFinite(b) && Math.abs(a - b) <= tolerance * Math.abs(b));

function matches(actual: unknown, expected: Answer, tolerance?: number): boolean {
  if (typeof expected === "object") {
    if (!Array.isArray(actual) || actual.length !== expected.length) return false;
    return expected.every((item, index) => matches(actual[index], item, tolerance));
  }
  if (typeof expected !== "number" || typeof actual !== "number") return actual === expected;
  return near(actual, expected, tolerance ?? (Number.isInteger(expected) ? 1e-13 : 1e-4));
}

const PREFIXES = { 3: "kilo or milli", 6: "µs against s, or Mb/s and MHz against b/s and Hz", 9: "giga or nano" };

function numberSlip(actual: number, expected: number): string | undefined {
  if (Number.isNaN(actual)) return "NaN comes from 0 / 0, the log of a negative number, or a value that is undefined.";
  if (!Number.isFinite(actual)) return "Look for a division by zero, or the log of zero.";
  if (Number.isInteger(expected) && Math.abs(actual - expected) < 1) return "Look at how you round.";
  if (Number.isInteger(expected) && Math.abs(actual - expected) === 1) {
    return "It is off by one: look at how you round, and at where your counting starts and ends.";
  }
  const isOffBy = (factor: number): boolean => [factor, 1 / factor].some((by) => near(actual / expected, by, 1e-3));
  for (const [power, units] of Object.entries(PREFIXES)) {
    if (isOffBy(10 ** Number(power))) return `It is 10^${power} off, so look at the units: ${units}.`;
  }
  if (isOffBy(100)) return "It is 100 times off: is a fraction wanted, or a percentage?";
  if (isOffBy(8)) return "It is 8 times off: are you counting bits or bytes?";
  if (isOffBy(Math.LN2)) return "Math.log is the natural logarithm. Bits need Math.log2.";
  if (isOffBy(-1)) return "Look at the sign.";
  if (near(actual * expected, 1, 1e-3)) return "Is your fraction upside down?";
  if (near(actual, expected, 5e-3)) return "It is close. Do not round along the way.";
  return undefined;
}

function listSlip(actual: number[], expected: readonly number[]): string | undefined {
  if (actual.length !== expected.length)
    return `The list is too ${actual.length < expected.length ? "short" : "long"}.`;
  const rising = (list: readonly number[]): number[] => list.toSorted((a, b) => a - b);
  if (matches(rising(actual), rising(expected))) return "Look at the order of the list.";
  const isShifted = [1, -1].some((by) => expected.every((item, index) => actual[index] === item + by));
  return isShifted ? "Every item is off by one. Positions count from 0." : undefined;
}

function slipOf(actual: unknown, expected: Answer): string | undefined {
  const kindOf = (value: unknown): string => (Array.isArray(value) ? "list" : typeof value);
  if (actual === undefined) return "Does your function reach a `return`?";
  if (kindOf(actual) !== kindOf(expected)) return `A ${kindOf(expected)} is wanted here.`;
  if (typeof expected === "number") return numberSlip(actual as number, expected);
  return typeof expected === "object" ? listSlip(actual as number[], expected) : undefined;
}

/**
 * Checks a student's result in a lab. It prints a tick, or throws an error with a hint and without the right value.
 *
 * @example check("the rate of 100 bits in 4 µs", rate(100, 4e-6), 25e6, { hint: "Bits over time." })
 */
export function check(what: string, actual: unknown, expected: Answer, options: CheckOptions = {}): void {
  const { hint, mistakes = [], tolerance } = options;
  if (matches(actual, expected, tolerance)) return console.log(`✓ ${what}`);
  const foreseen = mistakes.find(([result]) => matches(actual, result, tolerance))?.[1];
  const got = typeof actual === "number" && !Number.isInteger(actual) ? Number(actual.toPrecision(6)) : actual;
  const advice = foreseen ?? slipOf(actual, expected) ?? hint ?? "Work this case out on paper, and compare each step.";
  const error = new Error(`${what}: got ${inspect(got, { breakLength: Infinity })}.\nHint: ${advice}`);
  // A traceback would quote the call, and with it the right value.
  throw Object.assign(error, { name: "NotYet", stack: `NotYet: ${error.message}` });
}
