// Any text as LaTeX that pdfLaTeX sets with its standard fonts.
import { escapeTex } from "../../formula/tex.js";
import { withoutIsolation } from "../../views/parts/names.js";
import { NAME_OF_SIGN } from "../../views/parts/signs.js";
import { runsOf, type Text } from "../../views/parts/text.js";

/** Characters that pdfLaTeX would drop, change or stop at, other than the signs that have a name. */
const SPECIAL: Record<string, string> = {
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "[": "{[}",
  "*": "{*}",
  "–": "--",
  "—": "---",
  "‐": "-",
  "‑": "\\mbox{-}",
  "\u00a0": "~",
  "\u2009": "\\,",
  "\u202f": "\\,",
  "−": "\\ensuremath{-}",
  "′": "\\ensuremath{'}",
  "″": "\\ensuremath{''}",
  "‖": "\\ensuremath{\\|}",
  "∆": "\\ensuremath{\\Delta}",
  "𝒪": "\\ensuremath{\\mathcal{O}}",
};

const LATIN_CAPITALS = new Map([..."ΑΒΕΖΗΙΚΜΝΟΡΤΧο"].map((greek, index) => [greek, "ABEZHIKMNOPTXo"[index]]));

/** XeLaTeX and LuaLaTeX take any script from the document's font; pdfLaTeX would stop, so it shows the code point. */
export const GLYPH = "\\providecommand{\\scglyph}[2]{\\ifdefined\\Umathcode #1\\else{\\tiny[U+#2]}\\allowbreak\\fi}";

/** TeX's accents, by the combining mark. */
const ACCENTS = new Map(
  [
    ...[..."`'^~= u.\" rHv"].map((command, index) => [String.fromCharCode(0x300 + index), command] as const),
    ...Object.entries({ "\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0331": "b" }),
  ].filter(([, command]) => command !== " "),
);

/** pdfLaTeX has these in its standard encoding, and those only in T1. */
const [STANDARD, IN_T1] = [/[ıßæÆœŒøØłŁ‘’“”…°§©®™£¡¿]/, /[ąĄęĘįĮųŲđĐðÐþÞŋŊ«»‹›„‚]/];

/** A Latin letter with any of TeX's accents, or a mark that goes with such letters. */
function latin(character: string): string | undefined {
  if (STANDARD.test(character)) return character;
  if (IN_T1.test(character)) return `{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi ${character}}`;
  const [letter = "", ...marks] = character.normalize("NFD");
  if (!/[A-Za-z]/.test(letter) || !marks.every((mark) => ACCENTS.has(mark))) return undefined;
  // LaTeX itself reads the letters up to Latin Extended-A. Of the others' marks, those below must go on last.
  if (character < "\u0180") return character;
  const inOrder = marks.toSorted((a, b) => Number(a > "\u0320") - Number(b > "\u0320"));
  return inOrder.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, letter);
}

function sign(character: string): string {
  const name = NAME_OF_SIGN.get(character);
  const known = SPECIAL[character] ?? LATIN_CAPITALS.get(character) ?? (name && `\\ensuremath{\\${name}}`);
  const set = known ?? latin(character);
  if (set) return set;
  if (/\p{Cf}/u.test(character)) return "";
  // Such as ℝ, ½ or a wide comma, which have a plainer spelling.
  const plainer = character.normalize("NFKC").replace("⁄", "/");
  if (plainer !== character) return escape(plainer);
  return `\\scglyph{${character}}{${(character.codePointAt(0) as number).toString(16).toUpperCase()}}`;
}

const SCRIPTS = /([⁰¹²³⁴-⁾ⁱⁿᵀᴴ]+)|([₀-₎ₐ-ₜᵢ-ᵥⱼ]+)|[<>|"[*]|[^ -~]/gu;

function escape(plain: string): string {
  return escapeTex(withoutIsolation(plain))
    .replace(/-(?=-)|[!?](?=`)/g, "$&{}")
    .replace(SCRIPTS, (found, raised?: string, lowered?: string) => {
      if (!raised && !lowered) return sign(found);
      return `\\ensuremath{{}${raised ? "^" : "_"}{${found.normalize("NFKC").replaceAll("−", "-").replace("ə", "e")}}}`;
    });
}

export function toLatex(text: Text): string {
  return runsOf(text)
    .map((run) => (typeof run === "string" ? escape(run) : `$${run.tex.replace(/[^ -~]/gu, escape)}$`))
    .join("");
}

/** The width of a character of Times in ems, or a little more. */
function emsOf(character: string): number {
  if (/[ \u00a0.,:;ijlft()/'’I⁰¹²³⁴-⁻₀-₉]|-/.test(character)) return 0.32;
  if (/[\da-z]/.test(character)) return /[mw]/.test(character) ? 0.78 : 0.5;
  if (/[ -~]/.test(character)) return /[MW%@<>]/.test(character) ? 0.95 : 0.72;
  return sign(character).startsWith("\\scglyph") ? 3.2 : 0.8;
}

export function emsWide(plain: string): number {
  return [...withoutIsolation(plain)].reduce((sum, character) => sum + emsOf(character), 0);
}
