// The grammar of formulas, by recursive descent: sums of products of powers of atoms.
import { checkJuxtaposed } from "./ambiguity.js";
import { callOf } from "./calls.js";
import { Cursor, type Scope } from "./cursor.js";
import { FormulaError } from "./error.js";
import { withNames } from "./names.js";
import { tokensOf, type Token } from "./tokens.js";
import {
  binary,
  call,
  freshIndex,
  number,
  partsOf,
  variable,
  type FunctionName,
  type Operator,
  type Sum,
  type Tree,
} from "./tree.js";

const MAX_LENGTH = 1000;

/** Each opening bracket with those that may close it. ⌊x⌉ is the nearest whole number. */
const BRACKETS: Record<string, string[]> = {
  "(": [")"],
  "[": ["]"],
  "{": ["}"],
  "⌊": ["⌋", "⌉"],
  "⌈": ["⌉", "⌋"],
  "|": ["|"],
};
const ENCLOSING: Record<string, FunctionName> = {
  "⌊⌋": "floor",
  "⌈⌉": "ceil",
  "⌊⌉": "round",
  "⌈⌋": "round",
  "||": "abs",
};
const CLOSING = [")", "]", "}", "⌋", "⌉"];
const CONSTANTS: Record<string, number> = { "\\pi": Math.PI, "\\e": Math.E };
const ATOMS = [...Object.keys(BRACKETS), ...Object.keys(CONSTANTS), "\\frac", "\\binom", "\\sqrt", "\\sum"];

function seesAtom(cursor: Cursor): boolean {
  if (cursor.sees("|")) return !cursor.scope.bars;
  return cursor.sees(...ATOMS) || !/sign|end/.test(cursor.peek().kind);
}

function expression(cursor: Cursor): Tree {
  let tree = product(cursor);
  while (cursor.sees("+", "-")) tree = binary(cursor.take().text as Operator, tree, product(cursor));
  return tree;
}

function product(cursor: Cursor): Tree {
  let last = signed(cursor);
  let tree = last;
  while (cursor.sees("*", "/") || seesAtom(cursor)) {
    const written = cursor.sees("*", "/");
    if (!written) checkJuxtaposed(cursor, tree, last);
    const operator = written ? (cursor.take().text as Operator) : "*";
    last = signed(cursor);
    tree = binary(operator, tree, last);
  }
  return tree;
}

/** −N² is −(N²). 2^3^2 is 2^(3^2) as in mathematics, but MATLAB's 2.^3.^2 is (2^3)^2. */
function signed(cursor: Cursor, isExponent = false): Tree {
  if (cursor.skip("-")) return { kind: "negate", operand: signed(cursor, isExponent) };
  if (cursor.skip("+")) return signed(cursor, isExponent);
  const raised = cursor.peek(-1).text === "^" && cursor.sees("{");
  let tree = atom(cursor);
  if (raised && cursor.sees("!")) cursor.refuse("it is not clear what ! applies to", "Put brackets around it: (…)!.");
  if (cursor.skip("!")) tree = call("factorial", tree);
  while (!(isExponent && cursor.peek().fromLeft) && cursor.skip("^")) tree = binary("^", tree, signed(cursor, true));
  return tree;
}

/** One value in brackets. There TeX's \over and \choose can stand between two, and so can MATLAB's colon. */
function item(cursor: Cursor): Tree {
  const from = expression(cursor);
  const { vector } = cursor.scope;
  if (cursor.skip("\\over")) return binary("/", from, expression(cursor));
  if (cursor.skip("\\choose")) return call("binom", from, expression(cursor));
  if (!vector || !cursor.skip(":")) return from;
  vector.ranges.push({ from, to: expression(cursor) });
  return variable(vector.index);
}

function close(cursor: Cursor, open: Token): string {
  const closers = BRACKETS[open.text] as string[];
  if (cursor.sees(...closers)) return cursor.take().text;
  if (cursor.peek().kind !== "end" && !cursor.sees(...CLOSING)) cursor.unexpected();
  return cursor.refuse("a bracket is never closed", `Add the missing ${closers[0]}.`, open);
}

function bracketed(cursor: Cursor, scope: Scope = {}): Tree[] {
  const open = cursor.take();
  const items = cursor.within({ ...scope, bars: open.text === "|" }, () => {
    const read = [item(cursor)];
    while (cursor.skip(",")) read.push(item(cursor));
    return read;
  });
  const name = ENCLOSING[open.text + close(cursor, open)];
  return name ? items.map((one) => call(name, one)) : items;
}

function atom(cursor: Cursor): Tree {
  if (!seesAtom(cursor) && !cursor.sees("|")) cursor.unexpected();
  const token = cursor.peek();
  const { kind, text } = token;
  if (kind === "sign" && text in BRACKETS) {
    const [only, ...others] = bracketed(cursor);
    if (others.length === 0) return only as Tree;
    const fix = "For a binomial coefficient write binom(n, k); write decimals with a point.";
    cursor.refuse("brackets must hold one value unless a known function stands before them", fix, token);
  }
  cursor.take();
  if (kind === "name") return variable(text);
  if (kind === "function") return applied(cursor, token);
  if (kind === "sign") return command(cursor, token);
  const value = Number(text);
  if (value < Infinity && (value > 0 || !/^[^e]*[1-9]/i.test(text))) return number(value);
  return cursor.refuse(`${text} is beyond the range of numbers`, "Keep between 1e-308 and 1e308.", token);
}

/** What a TeX command takes: a group in braces, or one digit or name. */
function argument(cursor: Cursor): Tree {
  cursor.splitDigit();
  return cursor.sees("{") ? atom(cursor) : cursor.within({}, () => atom(cursor));
}

function command(cursor: Cursor, token: Token): Tree {
  switch (token.text) {
    case "\\frac":
      return binary("/", argument(cursor), argument(cursor));
    case "\\binom":
      return call("binom", argument(cursor), argument(cursor));
    case "\\sqrt": {
      const degree = cursor.sees("[") ? atom(cursor) : undefined;
      const radicand = cursor.sees("{", "(") ? atom(cursor) : bare(cursor, token);
      return degree ? binary("^", radicand, binary("/", number(1), degree)) : call("sqrt", radicand);
    }
    case "\\sum":
      return cursor.within({}, () => sigma(cursor, token));
    default:
      return number(CONSTANTS[token.text] as number);
  }
}

/** \sum_{i=1}^{K}, which takes the product that follows it. */
function sigma(cursor: Cursor, token: Token): Tree {
  const unbounded = (): never =>
    cursor.refuse("a sum needs both its bounds", "Write it like \\sum_{i=1}^{K} i^2.", token);
  const [open, index] = [cursor.peek(1), cursor.peek(2)];
  if (!(cursor.skip("_") && cursor.skip("{") && cursor.take().kind === "name" && cursor.skip("="))) unbounded();
  const from = expression(cursor);
  close(cursor, open);
  const to = cursor.skip("^") ? atom(cursor) : unbounded();
  return { kind: "sum", index: index.text, from, to, body: product(cursor) };
}

/** The one value after a function with no brackets, as in log₂ N. */
function bare(cursor: Cursor, name: Token): Tree {
  const tree = seesAtom(cursor) ? cursor.within({}, () => atom(cursor)) : undefined;
  const more = seesAtom(cursor) && cursor.peek().kind !== "function" && !cursor.sees("\\sum");
  if (tree && !more && !cursor.sees("^", "/", "!")) return tree;
  const text = name.text.replace("\\", "");
  return cursor.refuse(`it is not clear what ${text} applies to`, `Put brackets around it: ${text}(…).`, name);
}

function applied(cursor: Cursor, token: Token): Tree {
  const { text, base } = token;
  if (text === "log" && !base && !cursor.scope.order) {
    cursor.refuse('"log" does not say its base', "Write log2, log10 or ln.", token);
  }
  const power = text.startsWith("l") && cursor.skip("^") ? atom(cursor) : undefined;
  const taken = [...cursor.tokens.map((one) => one.text), ...(cursor.scope.vector ? [cursor.scope.vector.index] : [])];
  const scope: Scope =
    text === "sum" ? { vector: { index: freshIndex(taken), ranges: [] } } : text === "O" ? { order: true } : {};
  // Braces are not seen on the page, so \log{N}^2 is no clearer than \log N^2.
  const braces = cursor.sees("{");
  const args = cursor.sees("(", "[", "{") ? bracketed(cursor, scope) : [bare(cursor, token)];
  if (braces && text.startsWith("l") && cursor.sees("^", "!")) {
    cursor.refuse(`it is not clear what ${text} applies to`, `Put brackets around it: ${text}(…).`, token);
  }
  const tree = callOf(cursor, token, args, scope);
  return power ? binary("^", tree, power) : tree;
}

const sumsIn = (tree: Tree): Sum[] => partsOf(tree).filter((part) => part.kind === "sum");

function read(tokens: Token[], known?: readonly string[]): Tree {
  const cursor: Cursor = new Cursor(withNames(tokens, known), known !== undefined);
  if (tokens.length === 1) throw new FormulaError("it is empty", "Write a formula such as N * log2(N), or 0.");
  const tree = item(cursor);
  if (cursor.sees(...CLOSING))
    cursor.refuse("a bracket is closed but was never opened", `Remove the extra ${cursor.peek().text}.`);
  if (cursor.sees(","))
    cursor.refuse(
      "a comma can stand only between a function's values",
      "Write decimals with a point, and 1000 with no comma.",
    );
  return cursor.peek().kind === "end" ? tree : cursor.unexpected();
}

function readAlone(text: string): Tree {
  if (text.length > MAX_LENGTH) {
    throw new FormulaError(
      `it is longer than ${MAX_LENGTH} characters`,
      "Define parts of it as parameters, under params.",
    );
  }
  const tree = read(tokensOf(text));
  if (sumsIn(tree).some(({ from, to }) => [from, to].flatMap(sumsIn).length > 0)) {
    throw new FormulaError(
      "a sum stands in the bound of another",
      "Define the inner sum as a parameter, under params.",
    );
  }
  return tree;
}

/** Every mode of a waveform has the same formulas, and nothing changes a tree. */
const parsed = new Map<string, Tree>();

/**
 * Reads a formula such as `N log₂(N) + 2N` or `\frac{N}{2}\log_2 N`. Given the `known` names, it also reads other
 * spellings and products of them. The tree holds arithmetic only, so a formula cannot run code.
 */
export function parse(text: string, known?: readonly string[]): Tree {
  if (parsed.size >= 10_000) parsed.clear();
  const tree = parsed.get(text) ?? readAlone(text);
  parsed.set(text, tree);
  if (!known) return tree;
  const indices = sumsIn(tree).flatMap(({ index }) => (text.includes(index) ? index : []));
  return read(tokensOf(text), [...new Set([...known, ...indices])]);
}
