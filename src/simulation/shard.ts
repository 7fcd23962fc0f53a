// A run cut into shares that need no contact with each other, and the checks before they are joined.
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { pointsOf } from "./rates/plan.js";
import type { Earlier, SavedRun } from "./saved.js";

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

export const ANOTHER_FILE = "Save to another file, or delete this one to start afresh.";

export function describeShard({ index, count }: Shard): string {
  return count === 1 ? "a whole run" : `shard ${index}/${count}`;
}

/**
 * Refuses a file of another shard, or one whose counts are all of points other than `ids`. The shards of a simulation
 * and of a verdict share out different things, so neither can use the other's.
 */
export function checkAkin(
  earlier: Earlier,
  wanted: Pick<SavedRun, "kind" | "shard">,
  ids: Iterable<string>,
  { fix = ANOTHER_FILE, difference = "it has none of this one's links, at these SNRs and this packet size" } = {},
): void {
  const { file, kind, shard, title, store } = earlier;
  const refuse = (problem: string): never => {
    throw new InputError(problem, fix, { file });
  };
  const held = new Set(kind === "simulation" ? pointsOf(earlier.plan).map(({ id }) => id) : []);
  let akin = held.size === 0 && store.ids.length === 0;
  for (const id of ids) if ((akin ||= held.has(id) || store.at(id).length > 0)) break;
  if (!akin) refuse(`this is a ${kind} of another study or seed, ${quote(title)}: ${difference}`);
  if (shard.index !== wanted.shard.index || shard.count !== wanted.shard.count)
    refuse(`this is ${describeShard(shard)}, not ${describeShard(wanted.shard)}`);
  if (shard.count > 1 && kind !== wanted.kind) refuse(`this is a shard of a ${kind}, not of a ${wanted.kind}`);
}

export interface Part {
  file: string;
  title: string;
  shard: Shard;
  finished: boolean;
  /** The same for all shards of one run. */
  work: string;
}

/** The file that most of the others agree with, so that the odd one out gets the blame wherever it stands. */
function typical<One extends Part>(parts: One[]): One {
  const kinds = new Map<string, One[]>();
  for (const part of parts) {
    const kind = `${part.work} ${part.shard.count}`;
    (kinds.get(kind) ?? kinds.set(kind, []).get(kind))?.push(part);
  }
  return [...kinds.values()].sort((a, b) => b.length - a.length)[0]?.[0] as One;
}

function checkNoneMissing(seen: Map<number, string>, count: number, command: string): void {
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < 20; index++)
    if (!seen.has(index)) missing.push(`${index}/${count}`);
  if (missing.length === 0) return;
  const more = count - seen.size - missing.length;
  const named = `${missing.join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
  const problem = missing.length === 1 ? `shard ${named} is missing` : `shards ${named} are missing`;
  throw new InputError(problem, `Run ${command} --shard ${missing[0]} --out FILE, and give all ${count} files.`);
}

/** Refuses anything but a complete set of finished shards, and returns one that stands for them. */
export function checkShards<One extends Part>(
  parts: One[],
  command: string,
  difference: (part: One, model: One) => string,
): One {
  const model = typical(parts);
  const seen = new Map<number, string>();
  for (const part of parts) {
    const refuse = (problem: string, fix: string): never => {
      throw new InputError(problem, fix, { file: part.file });
    };
    const [shard, twin] = [describeShard(part.shard), seen.get(part.shard.index)];
    if (part.work !== model.work) {
      refuse(
        `this is ${shard} of another study or seed, ${quote(part.title)}: ${difference(part, model)}`,
        "Leave it out.",
      );
    }
    if (part.shard.count !== model.shard.count) {
      refuse(`this is ${shard}, but ${model.file} is ${describeShard(model.shard)}`, "Merge the shards of one split.");
    }
    if (twin !== undefined) refuse(`${shard} is given twice, here and as ${twin}`, "Give each shard once.");
    if (!part.finished)
      refuse(`this is ${shard}, and it is unfinished`, "Run the command that began it again, then merge.");
    seen.set(part.shard.index, part.file);
  }
  checkNoneMissing(seen, model.shard.count, command);
  return model;
}
