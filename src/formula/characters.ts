// A formula's text in plain characters, before it is parted into tokens.
import { FormulaError } from "./error.js";
import { isCommand } from "./spelling.js";

const RAISED = /^[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁱⁿʰʲʳʷʸˡˢˣᴬ-ᵡᶜᶠᶻ]+/u;
const CHARACTER = new RegExp(String.raw`${RAISED.source.slice(1)}|\P{M}\p{M}*|.`, "gsu");
const LOOK_ALIKES = new Map(
  Object.entries({ "*": "×·⋅∗∙•", "-": "−–‐", "/": "÷⁄∕", "'": "′’", " ": "~\u200b\u2061\u2062" }).flatMap(
    ([sign, alikes]) => [...alikes].map((alike) => [alike, sign]),
  ),
);

export const BRACED = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
export const SET_SUBSCRIPT = String.raw`_\s*(?:${BRACED}|\\[a-zA-Z]+(?:\s*${BRACED})?)`;
const POWER_FIRST = new RegExp(String.raw`(?<=[\p{L}}])(\^(?:${BRACED}|\d))(${SET_SUBSCRIPT}|_[\p{L}\d])`, "gu");
/** Equation editors put braces around what a subscript belongs to, as in {\log}_2 and {N}_t. */
const BRACED_BASE = /(?<!\\[a-zA-Z]+\s*|[_^]\s*)\{\s*((?:\\[a-zA-Z]+\s*)?\p{L}+)\s*\}(?=\s*_)/gu;
/** Without the semicolon, % could also be a remainder or a percentage. */
const COMMENT = /(?<=(?<!\\);)\s*(%|\/\/).*$/s;
const MATLAB = /\.[*/^]|(?<!\\);\s*(%|$)/;
const DISPLAYED = /^(\s*(?:\$\$?|\\[([]))(.*?)(?:\$\$?|\\[)\]])[\s.,;]*$/s;

/** In a string of JavaScript, \frac is a form feed and "rac". */
function checkEscapes(typed: string): void {
  for (const { 1: control = "", 2: rest, index } of typed.matchAll(/(\p{Cc})([a-zA-Z]+)/gu)) {
    const word = `${"btnvfr"[control.charCodeAt(0) - 8]}${rest}`;
    if (!isCommand(word)) continue;
    const fix = "Double each backslash, or in TypeScript write String.raw`…`.";
    throw new FormulaError(`the backslash of \\${word} was taken as an escape`, fix, index);
  }
}

/** One character, or one run of raised ones, which follows `before`. */
function plain(found: string, before: string): string {
  if (found.length === 1 && (found < "~" || found === "ℓ")) return found;
  const normal = [...found.normalize("NFKC")].map((one) => LOOK_ALIKES.get(one) ?? one).join("");
  if (RAISED.test(found)) return `^{${normal}}`;
  if (/[¼-¾⅐-⅞]/.test(found)) return `\\frac{${normal.replace("/", "}{")}}`;
  // A lowered digit is part of a name, as in log₂. After a number it must not pass for one of its digits.
  return /\p{No}/u.test(found) && !/\p{L}[\d_]*$/u.test(before) ? found : normal;
}

/** The text, with where each of its characters came from. N² becomes N^{2}, and N^2_t becomes N_t^2. */
export function plainText(line: string): { text: string; origins: number[]; isMatlab: boolean } {
  const typed = line.replace(COMMENT, "");
  checkEscapes(typed);
  let text = "";
  const origins: number[] = [];
  for (const { 0: found, index } of typed.matchAll(CHARACTER)) {
    text += plain(found, text);
    while (origins.length < text.length) origins.push(index);
  }
  // Whatever sets a formula apart on the page or ends its sentence is no part of it.
  const bare = text
    .replace(DISPLAYED, (_, open: string, inner: string) => " ".repeat(open.length) + inner)
    .replace(BRACED_BASE, (braced, base: string) => base.padStart(braced.length))
    .replace(/(?<!\\)[;,.]\s*$/, "");
  return { text: bare.replace(POWER_FIRST, "$2$1"), origins, isMatlab: MATLAB.test(line) };
}
