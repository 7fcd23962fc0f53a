export type Operator = "+" | "-" | "*" | "/" | "^";

/** `O` is a paper's O(…), which has the value of what it holds. */
export type FunctionName =
  | "log2"
  | "log10"
  | "ln"
  | "exp"
  | "sqrt"
  | "abs"
  | "floor"
  | "ceil"
  | "round"
  | "min"
  | "max"
  | "binom"
  | "factorial"
  | "O";

/** A parsed formula. */
export type Tree =
  | { kind: "number"; value: number }
  | { kind: "variable"; name: string }
  | { kind: "negate"; operand: Tree }
  | { kind: "binary"; operator: Operator; left: Tree; right: Tree }
  | { kind: "call"; name: FunctionName; args: Tree[] }
  | Sum;

/** `body` added up as `index` runs through the whole numbers between the bounds. */
export interface Sum {
  kind: "sum";
  index: string;
  from: Tree;
  to: Tree;
  body: Tree;
}

/** The values of a formula's variables, by name. */
export type Variables = Readonly<Record<string, number>>;

export const number = (value: number): Tree => ({ kind: "number", value });
export const variable = (name: string): Tree => ({ kind: "variable", name });
export const binary = (operator: Operator, left: Tree, right: Tree): Tree => ({
  kind: "binary",
  operator,
  left,
  right,
});
export const call = (name: FunctionName, ...args: Tree[]): Tree => ({ kind: "call", name, args });

export function childrenOf(tree: Tree): Tree[] {
  switch (tree.kind) {
    case "number":
    case "variable":
      return [];
    case "negate":
      return [tree.operand];
    case "binary":
      return [tree.left, tree.right];
    case "call":
      return tree.args;
    case "sum":
      return [tree.from, tree.to, tree.body];
  }
}

/** The formula and every part of it. */
export function partsOf(tree: Tree): Tree[] {
  return [tree, ...childrenOf(tree).flatMap(partsOf)];
}

/** Whether the formula gives some cost only as O(…), which is counted with a constant of 1. */
export function isOrderOnly(tree: Tree): boolean {
  return partsOf(tree).some((part) => part.kind === "call" && part.name === "O");
}

/** The names that a formula needs values for, each once. A sum's index is not one. */
export function variablesOf(tree: Tree): string[] {
  if (tree.kind === "variable") return [tree.name];
  if (tree.kind !== "sum") return [...new Set(childrenOf(tree).flatMap(variablesOf))];
  const inBody = variablesOf(tree.body).filter((name) => name !== tree.index);
  return [...new Set([...variablesOf(tree.from), ...variablesOf(tree.to), ...inBody])];
}

/** A name for a sum's index that is none of these. */
export function freshIndex(taken: readonly string[]): string {
  return [..."ijlmpq", ...taken.map((_, count) => `i_${count}`)].find((name) => !taken.includes(name)) as string;
}

type Replace = (name: string) => Tree | undefined;

/** The index is renamed if what is put into the body uses its name for something else. */
function substituteInSum({ index, from, to, body }: Sum, replace: Replace): Sum {
  const outer = variablesOf(body).filter((name) => name !== index);
  const replacements = new Map(outer.map((name) => [name, replace(name) ?? variable(name)]));
  const taken = [...replacements.values()].flatMap(variablesOf);
  const own = taken.includes(index) ? freshIndex(taken) : index;
  return {
    kind: "sum",
    index: own,
    from: substitute(from, replace),
    to: substitute(to, replace),
    body: substitute(body, (name) => replacements.get(name) ?? variable(own)),
  };
}

/** The same operation on other operands. */
function withChildren(tree: Exclude<Tree, Sum>, change: (child: Tree) => Tree): Tree {
  switch (tree.kind) {
    case "number":
    case "variable":
      return tree;
    case "negate":
      return { ...tree, operand: change(tree.operand) };
    case "binary":
      return { ...tree, left: change(tree.left), right: change(tree.right) };
    case "call":
      return { ...tree, args: tree.args.map(change) };
  }
}

/** The formula with variables replaced; a name for which `replace` gives nothing stays. */
export function substitute(tree: Tree, replace: Replace): Tree {
  if (tree.kind === "variable") return replace(tree.name) ?? tree;
  if (tree.kind === "sum") return substituteInSum(tree, replace);
  return withChildren(tree, (child) => substitute(child, replace));
}

/** The argument of a call of `name`, or nothing if the tree is something else. */
export function argumentOf(tree: Tree | undefined, name: FunctionName): Tree | undefined {
  return tree?.kind === "call" && tree.name === name ? tree.args[0] : undefined;
}
