// The JSON files that simulate, verdict, merge and measure save.
import { statSync } from "node:fs";
import { extname } from "node:path";
import type * as z from "zod";
import { InputError } from "../core/input-error.js";
import { writeWhole } from "./files.js";
import { readText } from "./text.js";

export type SavedKind = keyof typeof COMMANDS;

const MAX_BYTES = 2 ** 27;
const COMMANDS = { simulation: "simulate", verdict: "verdict", measurement: "measure" };

/** What is not JSON reads as an empty record. */
export function readJson(file: string): { kind?: unknown; formatVersion?: unknown } {
  const text = readText(file, MAX_BYTES);
  try {
    return Object(JSON.parse(text)) as object;
  } catch {
    return {};
  }
}

export function savedKind(file: string): SavedKind | undefined {
  const { kind } = readJson(file);
  return typeof kind === "string" && Object.hasOwn(COMMANDS, kind) ? (kind as SavedKind) : undefined;
}

export function readSaved<T>(file: string, kind: SavedKind, schema: z.ZodType<T>): T {
  const data = readJson(file);
  const fix = `Give a file that spectrocomp ${COMMANDS[kind]} --out saved.`;
  if (data.kind !== kind) throw new InputError(`this is not a saved ${kind}, or not the whole of one`, fix, { file });
  if (typeof data.formatVersion === "number" && data.formatVersion > 1) {
    throw new InputError(`this ${kind} has formatVersion ${data.formatVersion}`, "Update spectrocomp to read it.", {
      file,
    });
  }
  const result = schema.safeParse(data);
  if (result.success && data.formatVersion === 1) return result.data;
  const part = result.error?.issues[0]?.path.join(".") ?? "formatVersion";
  throw new InputError(`this saved ${kind} is damaged${part && ` at ${part}`}`, fix, { file });
}

/** Whether a place to save to holds an earlier result of this kind, or one that `alsoServes`. Anything else there is refused, not replaced. */
export function holdsEarlier(file: string, kind: SavedKind, alsoServes = kind): boolean {
  if (/^\.(csv|md|tex)$/i.test(extname(file))) {
    const fix = `Name it .json. For a table in a file, add --format and send the output there with >.`;
    throw new InputError(`a ${kind} is saved as JSON`, fix, { file });
  }
  try {
    if (statSync(file).size === 0) return false;
  } catch {
    // If the path is at fault, writing to it will say how.
    return false;
  }
  if ([kind, alsoServes].includes(savedKind(file) as SavedKind)) return true;
  throw new InputError(`this file is not a saved ${kind}, and would be lost`, "Save to another file, or delete it.", {
    file,
  });
}

/** Each item of a list has a line to itself, so that the file reads and compares well. */
export function writeSaved(file: string, kind: SavedKind, content: object): void {
  const lines = Object.entries({ formatVersion: 1, kind, ...content }).map(([key, value]: [string, unknown]) => {
    const items = Array.isArray(value) && value.map((item) => `\n    ${JSON.stringify(item)}`);
    return `  "${key}": ${items ? `[${items.join(",")}\n  ]` : JSON.stringify(value)}`;
  });
  writeWhole(file, `{\n${lines.join(",\n")}\n}\n`);
}
