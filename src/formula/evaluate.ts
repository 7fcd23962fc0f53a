import { binomial, factorial, floorLog2Binomial, log2Binomial, log2Factorial } from "./binomial.js";
import { adding, MAX_TERMS, outerSums, termCounter } from "./sum.js";
import { argumentOf, type FunctionName, type Operator, type Tree, type Variables } from "./tree.js";

export type Evaluator = (variables: Variables) => number;

/** 0.29 × 100 is 28.999999999999996 in binary; a value this near a whole number is that number. */
export function snap(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 4 * Number.EPSILON * Math.abs(whole) ? whole : value;
}

const FUNCTIONS: Record<FunctionName, (...args: number[]) => number> = {
  log2: Math.log2,
  log10: Math.log10,
  ln: Math.log,
  exp: Math.exp,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: (x) => Math.floor(snap(x)),
  ceil: (x) => Math.ceil(snap(x)),
  round: (x) => Math.sign(x) * Math.round(snap(2 * Math.abs(x)) / 2),
  min: Math.min,
  max: Math.max,
  binom: (n, k) => binomial(snap(n), snap(k)),
  factorial: (n) => factorial(snap(n)),
  O: (x) => x,
};

const OPERATORS: Record<Operator, (left: Evaluator, right: Evaluator) => Evaluator> = {
  "+": (left, right) => (v) => left(v) + right(v),
  "-": (left, right) => (v) => left(v) - right(v),
  "*": (left, right) => (v) => left(v) * right(v),
  "/": (left, right) => (v) => left(v) / right(v),
  "^": (left, right) => (v) => left(v) ** right(v),
};

function apply(action: (...args: number[]) => number, args: Tree[]): Evaluator {
  const parts = args.map(build);
  const [first, second] = parts as [Evaluator, Evaluator];
  if (parts.length === 1) return (v) => action(first(v));
  if (parts.length === 2) return (v) => action(first(v), second(v));
  return (v) => action(...parts.map((part) => part(v)));
}

/** Logarithms of binomials and factorials are taken in one step, because the inner value overflows. */
function compileLogarithm(tree: Tree): Evaluator | undefined {
  const floored = argumentOf(argumentOf(tree, "floor"), "log2");
  if (floored?.kind === "call" && floored.name === "binom") {
    return apply((n, k) => floorLog2Binomial(snap(n), snap(k)), floored.args);
  }
  if (tree.kind !== "call") return undefined;
  const perBit = { log2: 1, log10: Math.log10(2), ln: Math.LN2 }[tree.name as string];
  const inner = tree.args[0];
  if (perBit === undefined || inner?.kind !== "call") return undefined;
  if (inner.name === "binom") return apply((n, k) => perBit * log2Binomial(snap(n), snap(k)), inner.args);
  if (inner.name === "factorial") return apply((n) => perBit * log2Factorial(snap(n)), inner.args);
  return undefined;
}

function build(tree: Tree): Evaluator {
  switch (tree.kind) {
    case "number": {
      const { value } = tree;
      return () => value;
    }
    case "variable": {
      const { name } = tree;
      return (v) => v[name] ?? NaN;
    }
    case "negate":
      return apply((x) => -x, [tree.operand]);
    case "binary":
      return OPERATORS[tree.operator](build(tree.left), build(tree.right));
    case "call":
      return compileLogarithm(tree) ?? apply(FUNCTIONS[tree.name], tree.args);
    case "sum":
      return adding(tree, build(tree.body), build);
  }
}

/** The number of terms in a formula's sums; any number above the limit, or NaN, if it cannot be worked out. */
export function termsIn(tree: Tree): Evaluator {
  const counters = outerSums(tree).map((sum) => termCounter(sum, build));
  return (v) => counters.reduce((total, count) => total + count(v), 0);
}

/** Turns a formula into a function of its variables, built from closures. A missing variable gives NaN. */
export function compile(tree: Tree): Evaluator {
  const [evaluator, terms] = [build(tree), termsIn(tree)];
  return outerSums(tree).length === 0 ? evaluator : (v) => (terms(v) <= MAX_TERMS ? evaluator(v) : NaN);
}

/** Advice for a formula that has no value, if its sums may be the cause. */
export function adviceOnSums(tree: Tree): string | undefined {
  if (outerSums(tree).length === 0) return undefined;
  return `A sum must start at a whole number, and a formula's sums may have ${MAX_TERMS} terms in all (a tenth of that with binomials or factorials): write a longer one in closed form.`;
}
