import { plainMaths } from "./plain-maths.js";

/** A run of text. A plain string is never read as markup, in any output. */
export type Inline = string | { tex: string } | { see: string; otherwise: string };

/** Words with maths among them. */
export type Text = string | Inline[];

type Value = Text | number;

/**
 * Writes text with maths: text`At $N = ${n}$, ${name} leads.` Only the literal parts can open and close maths,
 * so a name with a $ in it stays text. A value placed inside maths is TeX.
 */
export function text(literals: TemplateStringsArray, ...values: Value[]): Inline[] {
  const runs: Inline[] = [];
  let maths: { tex: string } | undefined;
  const add = (run: Inline): void => {
    if (maths) maths.tex += typeof run === "string" ? run : "tex" in run ? run.tex : run.otherwise;
    else if (typeof run === "string" && typeof runs.at(-1) === "string") runs.push(`${runs.pop() as string}${run}`);
    else if (run !== "") runs.push(run);
  };
  literals.raw.forEach((literal, index) => {
    literal.split("$").forEach((piece, position) => {
      if (position > 0) maths = maths ? undefined : { tex: "" };
      if (position > 0 && maths) runs.push(maths);
      add(piece.replace(/\s*\n\s*/g, " "));
    });
    if (index === values.length) return;
    const value = values[index];
    if (value === undefined || Number.isNaN(value)) throw new Error(`The value after "${literal}" is ${value}.`);
    (Array.isArray(value) ? value : [String(value)]).forEach(add);
  });
  return runs;
}

/** Words and maths, for an output that has no numbered views to refer to. */
export function runsOf(value: Text): (string | { tex: string })[] {
  if (typeof value === "string") return [value];
  return value.map((run) => (typeof run === "object" && "see" in run ? run.otherwise : run));
}

export function plainText(value: Text): string {
  return runsOf(value)
    .map((run) => (typeof run === "string" ? run : plainMaths(run.tex)))
    .join("");
}

/** "a", "a and b", "a, b and c". Where an item has a comma of its own, semicolons part them. For names, see `listNames`. */
export function inWords(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  const hasComma = items.some((item) => item.replace(/“[^”]*”|\([^()]*\)/g, "").includes(", "));
  const last = hasComma ? ";" : items.some((item) => / and /.test(item.replace(/“[^”]*”/g, ""))) ? "," : "";
  return `${items.slice(0, -1).join(hasComma ? "; " : ", ")}${last} ${conjunction} ${items.at(-1)}`;
}

/** The items that are there. */
export function present<Item extends Text = string>(...items: (Item | false | undefined)[]): Item[] {
  return items.filter((item): item is Item => Boolean(item));
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Sentences in a row, less those that are absent. */
export function sentences(...items: (Text | false | undefined)[]): Inline[] {
  return items
    .filter((item): item is Text => Boolean(item && item.length > 0))
    .reduce<Inline[]>((all, item, index) => text`${all}${index > 0 ? " " : ""}${item}`, []);
}

/** "Table II" or "Fig. 3", as a link, in a report that shows the view with this id; elsewhere, `otherwise`. */
export function see(id: string, otherwise: string): Inline[] {
  return [{ see: id, otherwise }];
}
