// A study's text as plain data, with the way back from any part of it to its line.
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from "yaml";
import type * as z from "zod";
import { InputError, type Place } from "../../core/input-error.js";
import { matchName, quote } from "../../core/names.js";
import { unwrapped } from "../../system/text.js";
import { ambiguitiesIn } from "./ambiguities.js";
import { mended, restored } from "./pasted.js";

export type Path = readonly PropertyKey[];

/** Where the user wrote the part of the study at `path`, or the nearest part around it. */
export type Locate = (...path: Path) => Place;

const MAX_ALIAS_USES = 1000;
const MAX_DEPTH = 32;

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    let mark: unknown;
    if (isSeq(node)) {
      mark = node = node.items[Number(step)];
    } else if (isMap(node)) {
      const keys = node.items.map(({ key }) => String(key));
      const pair = node.items[keys.indexOf(matchName(String(step), keys) ?? "")];
      // A list of one may be written without brackets, and then has no index to follow.
      if (!pair && step === 0) continue;
      [mark, node] = [pair?.key, pair?.value];
    }
    if (!isNode(mark)) break;
    offset = mark.range?.[0] ?? offset;
  }
  return offset;
}

function checkStructure(document: Document, placeAt: (offset?: number) => Place): void {
  let aliases = 0;
  visit(document, {
    Node(_, node, ancestors) {
      const refuse = (problem: string, fix: string, at = node): never => {
        throw new InputError(problem, fix, placeAt(at.range?.[0]));
      };
      if (ancestors.length > 2 * MAX_DEPTH) refuse("this is nested too deeply", "Check the brackets and indents.");
      if (isAlias(node)) {
        if (++aliases > MAX_ALIAS_USES)
          refuse(`there are more than ${MAX_ALIAS_USES} aliases`, "Write some of the values out in full.");
        const target = node.resolve(document);
        if (!target) refuse(`*${node.source} refers to no anchor`, "Put quotes around text that starts with *.");
        if (ancestors.some((ancestor) => ancestor === target))
          refuse("this alias contains itself", "Write the value out.");
      }
      const seen = new Set<unknown>();
      for (const { key } of isMap(node) ? node.items : []) {
        if (!isScalar(key)) return refuse("a key must be plain text", "Check the brackets here.");
        if (seen.has(key.value)) refuse(`${quote(String(key.value))} is given twice`, "Keep one.", key);
        seen.add(key.value);
      }
      return undefined;
    },
  });
}

/** Gives values back their own characters, and drops the keys that JSON's users comment out as "//key". */
function restore(document: Document): void {
  visit(document, {
    Pair: (_, { key }) => (isScalar(key) && String(key.value).startsWith("//") ? visit.REMOVE : undefined),
    Scalar(_, node) {
      if (typeof node.value === "string") node.value = restored(node.value);
    },
  });
}

function adviceOn(code: string): string {
  if (code === "MULTIPLE_DOCS") return "Keep one study in a file, with no --- in the middle of it.";
  return "Indent with spaces, close every bracket, and put single quotes around text that contains : # or brackets.";
}

/** Reads YAML, and so JSON too. Every value stays text, so that a name such as 1.10 is not taken for a number. */
export function readDocument(text: string, file: string): { data: unknown; locate: Locate; warnings: string[] } {
  const lineCounter = new LineCounter();
  const placeAt = (offset = 0): Place => ({ file, line: lineCounter.linePos(offset).line || 1 });
  const source = mended(unwrapped(text));
  const document = parseDocument(source, {
    schema: "failsafe",
    customTags: ["null"],
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.message.replace(/; please use.*/, "");
    throw new InputError(
      `this is not valid YAML or JSON (${restored(cause)})`,
      adviceOn(fault.code),
      placeAt(fault.pos[0]),
    );
  }
  restore(document);
  checkStructure(document, placeAt);
  const warnings = ambiguitiesIn(document, source, placeAt);
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_ALIAS_USES });
  } catch (error) {
    throw new InputError(
      `its aliases cannot be expanded (${(error as Error).message})`,
      "Write the values out in full.",
      placeAt(),
    );
  }
  if (data === null) throw new InputError("the study is empty", "Run spectrocomp init to get an example.", placeAt());
  return { data, locate: (...path) => placeAt(offsetOf(document, path)), warnings };
}

/**
 * Checks `value`, which stands at `path`, against a schema, and reports the first fault as an input error.
 * @internal
 */
export function readWith<T>(schema: z.ZodType<T>, value: unknown, locate: Locate, path: Path = []): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues[0] as z.core.$ZodIssueCustom;
  const full = [...path, ...issue.path];
  const key = full.findLast((step) => typeof step === "string");
  const prefix = key === undefined || issue.message.includes(quote(key)) ? "" : `in ${key}, `;
  throw new InputError(prefix + issue.message, String(issue.params?.fix ?? "See docs/studies.md."), locate(...full));
}
