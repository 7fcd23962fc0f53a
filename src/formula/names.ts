// Which of the known names a formula's names mean: N_{\text{iter}} for Niter, α for alpha, and MN for M times N.
import { FormulaError } from "./error.js";
import { functionNamed, GREEK, yieldingFunction } from "./spelling.js";
import { tokensOf, type Token } from "./tokens.js";

/** One name in any spelling, as formulas hold it: N_iter for `N_{\text{iter}}`. Nothing if there is more. */
export function nameIn(text: string): string | undefined {
  try {
    const [first, second] = tokensOf(text);
    return first?.kind === "name" && second?.kind === "end" ? first.text : undefined;
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

const letters = (name: string): string =>
  [...name].map((letter) => GREEK.get(letter) ?? letter.normalize("NFKC").replace("_", "")).join("");

/** The known name that is this one but for its underscores, its Greek, or the case of what follows its first letter. */
export function knownAs(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return name;
  const alike = known.filter((other) => letters(other) === letters(name));
  const caseless = (one: string): string => letters(one).replace(/(?<=.).+/u, (rest) => rest.toLowerCase());
  const matches =
    alike.length > 0 || !name.includes("_") ? alike : known.filter((one) => caseless(one) === caseless(name));
  return matches.length === 1 ? matches[0] : undefined;
}

type Piece = Pick<Token, "kind" | "text">;

const sign = (text: string): Piece => ({ kind: "sign", text });

function pieceFor(text: string, known: readonly string[]): Piece | undefined {
  if (/^_|_$/.test(text)) return undefined;
  const name = knownAs(text, known);
  if (name) return { kind: "name", text: name };
  if (text === "pi" || text === "π") return sign("\\pi");
  return /^log(_?(2|10))?$/.test(text) ? { kind: "function", text: text.replace("_", "") } : undefined;
}

const MAX_JOINED = 40;

/** The first two ways to read a name as several that stand side by side. */
function productsIn({ text, whole = 1 }: Token, known: readonly string[]): Piece[][] {
  if (text.length > MAX_JOINED) return [];
  const from: Piece[][][] = [];
  from[text.length] = [[]];
  for (let start = text.length - whole; start >= 0; start--) {
    from[start] = from
      .flatMap((rests, end) => {
        const piece = rests.length > 0 ? pieceFor(text.slice(start, end), known) : undefined;
        return piece ? rests.map((rest) => [piece, ...rest]) : [];
      })
      .slice(0, 2);
  }
  return from[0] ?? [];
}

const written = (pieces: Piece[]): string => pieces.map(({ text }) => text).join(" ");

/** The pieces of a name that is a product, if it can be read as one in just one way. */
function factorsOf(token: Token, before: Token[], known: readonly string[]): Piece[] | undefined {
  const [pieces, other] = productsIn(token, known);
  if (!pieces) return undefined;
  const refuse = (problem: string, fix: string): never => {
    throw new FormulaError(problem, fix, token.at);
  };
  if (other) refuse(`${token.text} could mean ${written(pieces)} or ${written(other)}`, "Put * between the names.");
  if (before.findLast(({ text }) => text !== "-" && text !== "+")?.text === "^") {
    const readings = `^(${written(pieces)}) or ^${pieces[0]?.text} * ${written(pieces.slice(1))}`;
    refuse(`^${token.text} could mean ${readings}`, "Write the one that you mean.");
  }
  // log MN is the logarithm of the product.
  const last = pieces.findLastIndex(({ kind }) => kind === "function");
  const inside = last >= 0 || before.at(-1)?.kind === "function" ? pieces.slice(last + 1) : [];
  if (inside.length < 2) return pieces;
  return [...pieces.slice(0, last + 1), sign("{"), ...inside, sign("}")];
}

function piecesOf(token: Token, before: Token[], after: Token, known: readonly string[]): Piece[] | undefined {
  const { text, whole } = token;
  const single = pieceFor(text, known);
  if (single) return [single];
  if (text === "e" && after.text === "^") return [sign("\\e")];
  // M2^K is M times a power of 2.
  const stem = after.text === "^" && !whole && text.endsWith("2") && pieceFor(text.slice(0, -1), known);
  return stem ? [stem, { kind: "number", text: "2" }] : factorsOf(token, before, known);
}

/**
 * The function that a name stands for here. \mathcal{O} and \exp are functions whatever the parameters are called. In
 * another letter case a function gives way to the known names and their products: LN is L times N before it is ln.
 */
function functionAt(token: Token, after: Token, known?: readonly string[]): string | undefined {
  const { text, whole } = token;
  const [reserved, name] = [functionNamed(text.toLowerCase()), yieldingFunction(text)];
  const opens = /^[({[]$/.test(after.text);
  if (!reserved && !name) return undefined;
  if (name !== "O" && text !== text.toLowerCase() && productsIn(token, known ?? []).length > 0) return undefined;
  // Until the names are known, it is taken for whichever can stand here.
  if (reserved) return known || opens || after.kind === "number" ? reserved : undefined;
  const command = whole !== undefined && text !== "Theta";
  if (command && name === "exp") return name;
  return opens && (command || !knownAs(text, known ?? [])) ? name : undefined;
}

/** Braces are not seen on the page, and those in {\log_2}N, {\log^2}N or {\cal O}(N) hold no value. */
function withBareFunctions(tokens: Token[]): Token[] {
  const signs = tokens.map(({ kind, text }) => (kind === "sign" ? text.charAt(0) : kind === "function" ? "f" : "x"));
  const found = /\{f(\^x|\^\{x\})?\}/.exec(signs.join(""));
  if (!found) return tokens;
  const ends = [found.index, found.index + found[0].length - 1];
  return withBareFunctions(tokens.filter((_, index) => !ends.includes(index)));
}

/** The tokens with each name as `known` spells it, and with the functions among the other names marked. */
export function withNames(tokens: Token[], known?: readonly string[]): Token[] {
  const named = tokens.flatMap((token, index): Token[] => {
    if (token.kind !== "name") return [token];
    let braces = 0;
    while (tokens[index - braces - 1]?.text === "{" && tokens[index + braces + 1]?.text === "}") braces++;
    const name = functionAt(token, tokens[index + braces + 1] as Token, known);
    if (name) return [{ ...token, kind: "function", text: name }];
    const pieces = (known && piecesOf(token, tokens.slice(0, index), tokens[index + 1] as Token, known)) ?? [token];
    return pieces.map((piece) => ({ ...token, ...piece, tight: token.tight && pieces.length === 1 }));
  });
  return withBareFunctions(named);
}
