// A processor's power as a data sheet rates it. One operation, FLOP or MAC is taken as one instruction.
import { InputError } from "./input-error.js";
import { quote } from "./names.js";
import { isNumber, parseNumber, plainNumerals, type DecimalMark } from "./numbers.js";
import { COUNTED, exponentOf, parseQuantity, splitUnit, type InstructionsPerSecond, type Seconds } from "./units.js";

/** What a rating counts, where that is not instructions. */
export type Counted = "operation" | "floating-point operation" | "multiply-accumulate";

export interface Rating {
  power: InstructionsPerSecond;
  counted?: Counted;
  /** Of a named processor. */
  fftTime?: Seconds;
}

const PER_CYCLE = new RegExp(`^(?:ipc|(?:(?:${COUNTED})s? *)?(?:/|per |a |each ) *(?:cycle|clock|clk))$`, "i");

export function countedIn(unit: string): Counted | undefined {
  if (/flop/i.test(unit)) return "floating-point operation";
  if (/mac/i.test(unit)) return "multiply-accumulate";
  return /op/i.test(unit) ? "operation" : undefined;
}

/** "1.2 GHz × 8 MAC/cycle", "4 cores × 2 ops/cycle at 1 GHz" or "1 GHz × 4": a clock, and what multiplies it. */
function clocked(text: string, mark?: DecimalMark): Rating {
  const factors = plainNumerals(text).split(/(?:\*|(?<![a-y])x)(?! *10 *\^)|@| at |, /i);
  const units = factors.map((factor) => splitUnit(factor).unit);
  const clocks = units.filter((unit) => exponentOf(unit, "frequency") !== undefined);
  const perCycle = units.filter((unit) => unit === "" || PER_CYCLE.test(unit));
  const cores = units.filter((unit) => /^cores?$/i.test(unit));
  const fix = "Write it like 1.2 GHz × 8 ops/cycle.";
  if (clocks.length !== 1 || clocks.length + perCycle.length + cores.length < units.length) {
    throw new InputError(`${quote(text)} is not a clock times its operations for each cycle`, fix);
  }
  if (perCycle.length === 0) throw new InputError(`${quote(text)} does not say how much is done in a cycle`, fix);
  const values = factors.map((factor, index) => {
    const { amount } = splitUnit(factor);
    if (units[index] === clocks[0]) return parseQuantity(factor, "frequency", mark);
    if (isNumber(amount) && !amount.startsWith("-")) return parseNumber(amount, 0, mark);
    throw new InputError(`${quote(factor.trim())} does not start with a positive number`, fix);
  });
  const power = values.reduce((product, value) => product * value);
  if (power === Infinity) throw new InputError(`${quote(text)} is too large`, fix);
  return { power, counted: /inst|ipc/i.test(text) ? undefined : (countedIn(perCycle.join()) ?? "operation") };
}

/** Reads `2 GIPS`, `8 GFLOPS`, `500 MMAC/s` or `1.2 GHz × 8 ops/cycle`. */
export function parseRating(text: string, mark?: DecimalMark): Rating {
  if (/hz/i.test(plainNumerals(text))) return clocked(text, mark);
  return { power: parseQuantity(text, "processing power", mark), counted: countedIn(splitUnit(text).unit) };
}

/** For a report: what is taken as one instruction, unless every processor is rated in instructions. */
export function ratingNote(processors: readonly { name: string; counted?: readonly Counted[] }[]): string | undefined {
  const kinds = [...new Set(processors.flatMap(({ counted = [] }) => counted))];
  if (kinds.length === 0) return undefined;
  const taken = `One ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(kinds)} in a processor's rating is taken as one instruction.`;
  const mixed = kinds.includes("multiply-accumulate") && kinds.length > 1;
  return mixed
    ? `${taken} A data sheet that counts a multiply-accumulate as two operations makes the same hardware look twice as fast.`
    : taken;
}
