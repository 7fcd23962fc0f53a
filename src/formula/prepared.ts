// Thousands of modes and points share the same few formulas, so each is read once.
import { compile, type Evaluator } from "./evaluate.js";
import { parse } from "./parse.js";
import { variablesOf, type Tree } from "./tree.js";

interface Prepared {
  tree: Tree;
  /** The variables that it uses. */
  names: string[];
  evaluate: Evaluator;
}

const known = new Map<string, Prepared>();

export function prepared(formula: string): Prepared {
  let found = known.get(formula);
  if (!found) {
    if (known.size >= 10_000) known.clear();
    const tree = parse(formula);
    known.set(formula, (found = { tree, names: variablesOf(tree), evaluate: compile(tree) }));
  }
  return found;
}
