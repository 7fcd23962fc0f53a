// The vocabulary of formulas: functions, Greek letters, and the LaTeX commands that papers use.
import type { FunctionName } from "./tree.js";

const same = <Name extends string>(...names: Name[]): [string, Name][] => names.map((name) => [name, name]);
const each = <Meaning>(names: string, meaning: Meaning): [string, Meaning][] =>
  names.split(" ").map((name) => [name, meaning]);

/** No parameter can have one of these names. */
const RESERVED = new Map<string, FunctionName>([
  ...same("log2", "log10", "ln", "sqrt", "floor", "ceil", "min", "max", "binom", "factorial"),
  ["log_2", "log2"],
  ["log_10", "log10"],
  ...each("nchoosek binomial comb", "binom" as const),
]);

/** These are functions only before a bracket, and only where no parameter has the name. */
const YIELDING = new Map<string, string>([
  ...same("exp", "round", "abs", "sum", "pow"),
  ["symsum", "sum"],
  ["power", "pow"],
  ["ceiling", "ceil"],
]);

export const FUNCTION_NAMES: readonly string[] = [...new Set([...RESERVED.values(), ...YIELDING.values()])];

/** The function with exactly this name. "log" is a logarithm that has no base yet. */
export function functionNamed(name: string): FunctionName | "log" | undefined {
  return name === "log" || name === "lg" ? "log" : RESERVED.get(name);
}

export function yieldingFunction(name: string): string | undefined {
  return /^(O|Θ|Theta)$/.test(name) ? "O" : YIELDING.get(name.toLowerCase());
}

const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell";

/** Each letter's name in LaTeX. */
export const GREEK = new Map(
  GREEK_NAMES.split(" ").map((name, index) => ["αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩℓ"[index] as string, name]),
);

/** The name of the Greek letter that a command sets: "phi" for both \phi and \varphi. */
export function greekNamed(command: string): string | undefined {
  return [...GREEK.values()].find((name) => command === name || command === `var${name}`);
}

/** Commands that stand for a sign, or for nothing that has a value: "" for spaces and the sizes of brackets. */
export const SIGNS = new Map<string, string>([
  ...each("left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr mleft mright", ""),
  ...each(", ; : ! quad qquad thinspace displaystyle textstyle limits nolimits mathop rm it bf", ""),
  [" ", ""],
  ...each("cdot times ast", "*"),
  ["div", "/"],
  ...each("{ lbrace", "("),
  ...each("} rbrace", ")"),
  ...each("vert lvert rvert", "|"),
  ...Object.entries({ lbrack: "[", rbrack: "]", lfloor: "⌊", rfloor: "⌋", lceil: "⌈", rceil: "⌉" }),
  ...each("frac dfrac tfrac cfrac nicefrac", "\\frac"),
  ...each("binom dbinom tbinom", "\\binom"),
  ...Object.entries({ sqrt: "\\sqrt", sum: "\\sum", over: "\\over", choose: "\\choose", pi: "\\pi" }),
]);

export const FONTS =
  "text textrm textit textbf textsf texttt textnormal mbox mathrm mathit mathbf mathsf mathtt mathcal cal mathscr mathbb boldsymbol bm operatorname".split(
    " ",
  );

/** A name with one of these has it as a last subscript: \hat{N} is N_hat. */
export const ACCENTS = ["hat", "bar", "tilde"];

/** Whether a word after a backslash is a command that formulas know. */
export function isCommand(word: string): boolean {
  const known =
    SIGNS.has(word) || FONTS.includes(word) || ACCENTS.includes(word) || /^(log|ln|exp|min|max)$/.test(word);
  return known || greekNamed(word) !== undefined;
}
