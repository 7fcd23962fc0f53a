// What Tab and Shift+Tab show.
import type TypeScript from "@tslab/typescript-for-tslab";

/** The cursor, in a cell's file as the language service has it. */
export interface Cursor {
  ts: typeof TypeScript;
  service: TypeScript.LanguageService;
  file: string;
  position: number;
}

export interface Completion {
  start: number;
  end: number;
  candidates: string[];
}

/** Inside quotes, the strings that the type allows: the names of standards and waveforms, for instance. */
export function quotedNames({ ts, service, file, position }: Cursor): Completion | undefined {
  const source = service.getProgram()?.getSourceFile(file) as TypeScript.SourceFile;
  const around = (node: TypeScript.Node): TypeScript.StringLiteralLike | undefined => {
    if (position <= node.getStart() || position > node.end) return undefined;
    return ts.isStringLiteralLike(node) ? node : ts.forEachChild(node, around);
  };
  const literal = around(source);
  if (!literal) return undefined;
  const [start, end] = [literal.getStart() + 1, literal.isUnterminated ? position : literal.end - 1];
  if (position > end) return undefined;
  const typed = source.text.slice(start, position).toLowerCase();
  const entries = service.getCompletionsAtPosition(file, position, {})?.entries ?? [];
  const names = entries.map(({ name }) => name).filter((name) => name.toLowerCase().includes(typed));
  const starting = names.filter((name) => name.toLowerCase().startsWith(typed));
  return { start, end, candidates: starting.length > 0 ? starting : names };
}

function described(
  ts: typeof TypeScript,
  head: string,
  about: Pick<TypeScript.QuickInfo, "documentation" | "tags">,
): string {
  const tags = (about.tags ?? []).map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
  return [head, ts.displayPartsToString(about.documentation), tags.join("\n")].filter(Boolean).join("\n\n");
}

function signatureOf(ts: typeof TypeScript, call: TypeScript.SignatureHelpItem): string {
  const parameters = call.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts));
  const [open, close] = [call.prefixDisplayParts, call.suffixDisplayParts].map(ts.displayPartsToString);
  return `${open}${parameters.join(", ")}${close}`;
}

/** The name at the cursor, or else the call whose brackets the cursor is in, however deep among its arguments. */
export function explanation({ ts, service, file, position }: Cursor): string | undefined {
  const { text } = service.getProgram()?.getSourceFile(file) as TypeScript.SourceFile;
  const isAtName = /[\p{ID_Continue}$]/u.test(text.slice(position - 1, position + 1));
  const name = isAtName ? service.getQuickInfoAtPosition(file, position) : undefined;
  const ofName = name && described(ts, ts.displayPartsToString(name.displayParts), name);
  // A name that is half typed has no type yet.
  if (ofName && ofName !== "any") return ofName;
  const help = service.getSignatureHelpItems(file, position, { triggerReason: { kind: "invoked" } });
  // Arguments that are half written do not tell which form is meant, so all are listed.
  const first = help?.items[0];
  return first && described(ts, help.items.map((call) => signatureOf(ts, call)).join("\n"), first);
}
