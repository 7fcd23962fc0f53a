// Numbers as people of any country type them. What could be two numbers is refused, with both.
import { InputError } from "./input-error.js";
import { quote } from "./names.js";

/**
 * What a file has shown its decimal mark to be. Where none is given, a point is one and 1,120 is refused. With
 * "either", 1.120 is refused too.
 */
export type DecimalMark = "." | "," | "either";

const MAX_LENGTH = 200;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const POWER = /^([+-]?)(?:([^*x]+?) *[*x] *)?(\d+) *\^([+-]?\d+)$/i;

/** The text with plain digits and signs, and with `^9` for every spelling of a power: ⁹, **9, ^{9}, ^(9). */
export function plainNumerals(text: string): string {
  if (text.length > MAX_LENGTH) throw new InputError(`${quote(text)} is too long for a number`, "Shorten it.");
  return (
    text
      .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (power) => `^${power.normalize("NFKC")}`)
      .replace(/(?<!\d\s*)[¼-¾⅐-⅞]/g, (fraction) => fraction.normalize("NFKC"))
      // Any other raised, lowered or circled digit would turn into a plain one and join its neighbours.
      .replace(/\P{No}+/gu, (run) => run.normalize("NFKC"))
      .replace(/\p{Cf}/gu, "")
      .replace(/[−–‐]/g, "-")
      .replace(/⁄/g, "/")
      .replace(/(?:\^|\*\*) *(?:\{([+-]?\d+)\}|\(([+-]?\d+)\)|([+-]?\d+))/g, "^$1$2$3")
      .replace(/[×·⋅]|\\times|\\cdot/g, "*")
      .trim()
  );
}

/** The digits with a decimal point and no grouping. */
function plainDigits(digits: string, mark?: DecimalMark): string {
  const spaced = /^([+-]?\d{1,3}(?:[ _'’]\d{3})+|[+-]?\d*)([.,](?:\d{3}[ _])*\d*)?(e[+-]?\d+)?$/i;
  if (/[ _'’]/.test(digits)) return spaced.test(digits) ? digits.replace(/[ _'’]/g, "").replace(",", ".") : digits;
  const oneGroup = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(digits)?.[1];
  if (oneGroup && (mark === "either" || (oneGroup === "," && !mark))) {
    const [whole, decimal] = [digits.replace(oneGroup, ""), digits.replace(",", ".")];
    const readings = `${whole} or ${oneGroup === "," ? decimal : Number(decimal)}`;
    throw new InputError(`${digits} could mean ${readings}`, "Write the one that you mean.");
  }
  if (oneGroup) return oneGroup === (mark ?? ".") ? digits.replace(",", ".") : digits.replace(oneGroup, "");
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return digits.replaceAll(",", "");
  if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return digits.replace(",", ".");
}

/** One side of a fraction times a power of ten, or NaN. */
function scaled(text: string, exponent: number, mark?: DecimalMark): number {
  const [, sign, factor = "1", base, power] = POWER.exec(text) ?? [];
  if (base === "10") return scaled(sign + factor, exponent + Number(power), mark === "either" ? undefined : mark);
  if (base) return scaled(sign + factor, exponent, mark) * Number(base) ** Number(power);
  const digits = plainDigits(text, mark);
  const [mantissa = "", own = "0"] = digits.split(/e/i);
  const value = DECIMAL.test(digits) ? Number(`${mantissa}e${Number(own) + exponent}`) : NaN;
  return value === 0 && /[1-9]/.test(mantissa) ? NaN : value;
}

/** Reads 48, 1e8, 0,55, 1 500, 3/4, 2⁶ or 2 × 10⁹, times a power of ten that is applied without rounding error. */
export function parseNumber(text: string, exponent = 0, mark?: DecimalMark): number {
  const [top = "", bottom = "1", ...rest] = plainNumerals(text)
    .split("/")
    .map((part) => part.trim());
  const divisor = bottom.includes("*") ? NaN : scaled(bottom, 0, mark);
  const value = scaled(top, exponent, mark) / divisor;
  if (rest.length === 0 && Number.isFinite(value) && Number.isFinite(divisor)) return value;
  throw new InputError(`${quote(text)} is not a number`, "Write it like 48, 0.75, 3/4, 1e8 or 2^6.");
}

/** Whether the text is written as a number, even one that could be read in two ways. */
export function isNumber(text: string): boolean {
  try {
    parseNumber(text, 0, ".");
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** sin(πx)/(πx). */
export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
