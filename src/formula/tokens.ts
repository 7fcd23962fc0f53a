// A formula's text, whether plain, Unicode, LaTeX or MATLAB, as numbers, names, functions and signs.
import { FormulaError } from "./error.js";
import { BRACED, plainText, SET_SUBSCRIPT } from "./characters.js";
import { ACCENTS, FONTS, functionNamed, greekNamed, isCommand, SIGNS } from "./spelling.js";

export interface Token {
  kind: "number" | "name" | "function" | "sign" | "end";
  text: string;
  /** Where it starts in the text as it was typed. */
  at: number;
  /** Whether it follows the token before with no space between. */
  tight: boolean;
  /** How many of a name's last characters were set as one, and so cannot be a product of names. */
  whole?: number;
  /** A logarithm's base, where that is not part of the function's name. */
  base?: string;
  /** Whether it is one of MATLAB's powers, which are taken from left to right. */
  fromLeft?: boolean;
}

const SUBSCRIPT = new RegExp(String.raw`^(?:\s*(${SET_SUBSCRIPT})|_[\p{L}\d][\p{L}\d_]*(?<!_))`, "u");
const DRESSED = new RegExp(String.raw`^\\(${[...FONTS, ...ACCENTS].join("|")})(?:\s*(${BRACED})|\s+(\p{L}))`, "u");
const NUMBER = /^(?:\d{1,3}(?:\{,\}\d{3})+(?!\d)|\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/;
const LOGARITHM = /^(?:\\log\s*_\s*(?:\{\s*(\w+)\s*\}|(10|[a-z\d]))|\\log(2|10)(?=\()|log_?(2|10)(?=\p{L}))/iu;
/** The N of Nlog2(N) is a word by itself. */
const WORD =
  /^(?:\p{L}(?=[lL][oO][gG]_?(?:2|10)\p{L}|log(?:_?(?:2|10))?(?:\s*\(|\s+\p{L}))|\p{L}(?:[\p{L}\d]|_(?!\s*[{\\]))*)/u;

/** `{\text{max iter}}` as max_iter, or nothing if it is more than letters and digits. */
function undressed(tex: string): string | undefined {
  const words = tex
    .replace(/\\([a-zA-Z]+) */g, (command, word: string) =>
      FONTS.includes(word) || SIGNS.get(word) === ""
        ? ""
        : (greekNamed(word) ?? (isCommand(word) && !SIGNS.has(word) ? word : command)),
    )
    .replace(/[{}]/g, "")
    .trim()
    .replace(/(?:\\?[\s,_]|(?<=\p{L}{2})-(?=\p{L}{2}))+/gu, "_");
  return /^[\p{L}\d_]+$/u.test(words) ? words : undefined;
}

type Read = Omit<Token, "at" | "tight"> & { length: number };

/** The start of a name: a word, a Greek letter's command, or a name in a font or under an accent. */
function stemIn(rest: string): Read | undefined {
  const [dressed, command = "", braced, letter] = DRESSED.exec(rest) ?? [];
  const inner = dressed && undressed(braced ?? letter ?? "");
  if (dressed && inner && /^\p{L}/u.test(inner)) {
    const text = ACCENTS.includes(command) ? `${inner}_${command}` : inner;
    return { kind: "name", text, length: dressed.length, whole: text.length };
  }
  const [escaped = "", word = ""] = /^\\([a-zA-Z]+)/.exec(rest) ?? [];
  const set = /^(log|lg|ln|exp|min|max)$/.test(word) ? word : greekNamed(word);
  if (set) return { kind: "name", text: set, length: escaped.length, whole: set.length };
  const [plain] = WORD.exec(rest) ?? [];
  return plain ? { kind: "name", text: plain, length: plain.length } : undefined;
}

/** A name with its subscript and prime, or the function that it names. */
function wholeName(rest: string, stem: Read, at: number): Read {
  const name = { ...stem };
  const [subscript, set] = SUBSCRIPT.exec(rest.slice(name.length)) ?? [];
  if (subscript) {
    const words = undressed(subscript.trim().slice(1));
    if (!words) throw new FormulaError("a subscript can only be part of a name", "Use letters and digits in it.", at);
    name.text += `_${words}`;
    name.length += subscript.length;
    name.whole = set ? (stem.whole ?? 1) + 1 + words.length : undefined;
  }
  const [prime] = /^(?:'|\^\{?\\prime\}?)/.exec(rest.slice(name.length)) ?? [];
  if (prime) return { ...name, text: `${name.text}_prime`, length: name.length + prime.length };
  const known = functionNamed(name.text);
  return known ? { kind: "function", text: known, length: name.length } : name;
}

/** The token that the rest of a formula starts with. A sign with no text is a space. */
function tokenIn(rest: string, at: number): Read {
  const sign = (text: string, { length }: string): Read => ({ kind: "sign", text, length });
  const [digits] = NUMBER.exec(rest) ?? [];
  if (digits) return { kind: "number", text: digits.replaceAll("{,}", ""), length: digits.length };
  const [logarithm, ...bases] = LOGARITHM.exec(rest) ?? [];
  if (logarithm) {
    const base = bases.find(Boolean) as string;
    const text = base === "e" ? "ln" : functionNamed(`log${base}`);
    return { kind: "function", text: text ?? "log", base: text ? undefined : base, length: logarithm.length };
  }
  const [sum] = /^(?:∑|(?:sum|Σ|\\Sigma)(?=\s*_\s*\{[^{}]*=))/.exec(rest) ?? [];
  if (sum) return sign("\\sum", sum);
  const [command, word = ""] = /^\\([a-zA-Z]+|.)/s.exec(rest) ?? [];
  if (command && SIGNS.has(word)) return sign(SIGNS.get(word) as string, command);
  const stem = stemIn(rest);
  if (stem) return wholeName(rest, stem, at);
  if (command && FONTS.includes(word)) return sign("", command);
  if (command) {
    const fix =
      word === "\\" ? "Write one backslash before a command." : "docs/formulas.md lists the commands that can be used.";
    throw new FormulaError(`${command} is not a command that can be counted`, fix, at);
  }
  if (rest.startsWith("√")) return { kind: "function", text: "sqrt", length: 1 };
  const [typed] = /^(?:\*\*|\.[*/^]|.)/su.exec(rest) as RegExpExecArray;
  return sign(typed === "**" ? "^" : typed.replace(/^\.(?=.)/, "").trim(), typed);
}

export function tokensOf(typed: string): Token[] {
  const { text, origins, isMatlab } = plainText(typed);
  const tokens: Token[] = [];
  let tight = false;
  for (let offset = 0; offset < text.length;) {
    const at = origins[offset] as number;
    // With no braces, \frac takes one letter.
    const single = tokens.at(-1)?.text === "\\frac" && /\p{L}/u.test(text.charAt(offset));
    const { length, ...token } = tokenIn(text.slice(offset, single ? offset + 1 : undefined), at);
    const fromLeft = isMatlab && /^\.?\^(?!\{)/.test(text.slice(offset, offset + 3));
    if (token.text !== "") tokens.push({ ...token, at, tight, fromLeft });
    tight = token.text !== "";
    offset += length;
  }
  return [...tokens, { kind: "end", text: "", at: typed.length, tight: false }];
}
