// A place in a formula's tokens, and what the grammar needs to know of the brackets around it.
import { FormulaError } from "./error.js";
import type { Token } from "./tokens.js";
import type { Sum } from "./tree.js";

const MAX_DEPTH = 32;

/** What holds inside a bracket or a function. */
export interface Scope {
  /** Between bars, where the next bar closes. */
  bars?: boolean;
  /** In O(…), where a logarithm needs no base. */
  order?: boolean;
  /** In MATLAB's sum(…): its index, and the ranges met so far. */
  vector?: { index: string; ranges: Pick<Sum, "from" | "to">[] };
}

export class Cursor {
  scope: Scope = {};
  private position = 0;
  private depth = 0;

  /** `final` says that the names are known, so that none can turn out to be a parameter's. */
  constructor(
    readonly tokens: Token[],
    readonly final: boolean,
  ) {}

  /** The next token, or the one so many after or before it. */
  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? (this.tokens.at(-1) as Token);
  }

  take(): Token {
    return this.tokens[this.position++] ?? this.peek();
  }

  sees(...signs: string[]): boolean {
    return this.peek().kind === "sign" && signs.includes(this.peek().text);
  }

  skip(sign: string): boolean {
    return this.sees(sign) && Boolean(this.take());
  }

  /** Leaves one digit of a number to be taken next, as TeX does in \frac12. */
  splitDigit(): void {
    const token = this.peek();
    if (token.kind !== "number" || !/^\d\d+$/.test(token.text)) return;
    const rest = { ...token, text: token.text.slice(1), at: token.at + 1, tight: true };
    this.tokens.splice(this.position, 1, { ...token, text: token.text.charAt(0) }, rest);
  }

  within<T>(scope: Scope, read: () => T): T {
    if (++this.depth > MAX_DEPTH)
      this.refuse(`it is nested more than ${MAX_DEPTH} deep`, "Define parts of it as parameters, under params.");
    const outer = this.scope;
    this.scope = { ...outer, ...scope };
    const result = read();
    this.scope = outer;
    this.depth--;
    return result;
  }

  refuse(problem: string, fix: string, token = this.peek()): never {
    throw new FormulaError(problem, fix, token.at);
  }

  /** Refuses the next token, which cannot stand where it does. */
  unexpected(): never {
    const { text, kind } = this.peek();
    if (text === "=") this.refuse('"=" has no meaning here', "Give only what stands to the right of it.");
    if (text === "%") this.refuse('"%" has no meaning here', "To start a comment, put a semicolon before it.");
    if (text === ":") this.refuse("a range can stand only in a sum, in steps of 1", "Write it like sum((1:K).^2).");
    if (kind === "end" || /^[-+*/^,!)\]}⌋⌉]$/.test(text)) {
      this.refuse("an operator or comma lacks a value beside it", "Write it like N * log2(N) + 2 * N.");
    }
    return this.refuse(`${JSON.stringify(text)} has no meaning here`, "Use numbers, names, + - * / ^ and brackets.");
  }
}
