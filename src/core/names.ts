import { distance } from "fastest-levenshtein";

/** A name without the differences that do not matter: letter case and width, spaces, hyphens and underscores. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-‐-―]/g, "");
}

/** The known name that was meant: the exact one, or else the only one that differs just in spelling. */
export function matchName<Name extends string>(typed: string, known: readonly Name[]): Name | undefined {
  if (known.includes(typed as Name)) return typed as Name;
  const matches = known.filter((name) => fold(name) === fold(typed));
  return matches.length === 1 ? matches[0] : undefined;
}

/**
 * Advice for a name that matches none: the nearest known one if there is a near one, or else the choices. A number in
 * a name is seldom a typing error, so a name without that number is another thing, however near its spelling.
 */
export function suggest(typed: string, known: readonly string[]): string {
  const target = fold(typed).slice(0, 100);
  const digitsOf = (name: string): string => name.replace(/\D/g, "");
  const [nearest] = known
    .filter((name) => digitsOf(target) === "" || digitsOf(target) === digitsOf(fold(name)))
    .map((name) => ({ name, edits: distance(target, fold(name)) }))
    .filter(({ name, edits }) => edits <= Math.ceil(target.length / 3) && edits < Math.min(name.length, target.length))
    .sort((a, b) => a.edits - b.edits);
  if (nearest) return `Did you mean "${nearest.name}"?`;
  return `Choose from ${known.slice(0, 20).join(", ")}${known.length > 20 ? " and more: see spectrocomp list" : ""}.`;
}

/** A user's text as a message quotes it: on one line and not too long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}…` : text);
}
