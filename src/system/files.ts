// Writing files whole or not at all.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/input-error.js";
import { explain } from "./path-error.js";

const LONGEST_PAUSE_MS = 2000;
const MAX_INSPECTED_BYTES = 2 ** 26;

/**
 * Writes a file and its folder. An earlier file stays as it was unless the new one is complete.
 * (The write-file-atomic package is no substitute: on a full disk it keeps a short write.)
 */
export function writeWhole(file: string, content: string | Uint8Array | Iterable<string | Uint8Array>): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const earlier = statSync(file, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile()) {
      throw new InputError("this is not an ordinary file", "Give the path of a file to write.", { file });
    }
    const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    replace(earlier ? realpathSync(file) : file, parts, earlier?.mode);
  } catch (error) {
    throw explain(error, file, "Choose another place to write to.");
  }
}

/** Windows refuses while a viewer, an indexer or a virus scanner has either file open, which is mostly for a moment. */
function renameOver(draft: string, file: string): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      return renameSync(draft, file);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (process.platform !== "win32" || !["EPERM", "EACCES", "EBUSY"].includes(code)) throw error;
      if (pause > LONGEST_PAUSE_MS) {
        throw new InputError("another program has this file open, or it is read-only", "Close it there.", { file });
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function replace(file: string, parts: Iterable<string | Uint8Array>, mode?: number): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`;
  const descriptor = openSync(draft, "wx", mode);
  try {
    try {
      for (const part of parts) writeFileSync(descriptor, part);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameOver(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A process that was killed while it wrote `file` leaves a draft beside it. */
export function removeOldDrafts(file: string): void {
  for (const name of readdirSync(dirname(file))) {
    if (!name.startsWith(basename(file)) || !/^\.\d+-\w+\.tmp$/.test(name.slice(basename(file).length))) continue;
    const draft = join(dirname(file), name);
    const changed = statSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (changed < performance.timeOrigin) rmSync(draft, { force: true });
  }
}

function firstBytes(file: string, count: number): Buffer {
  const stats = statSync(file);
  if (!stats.isFile()) return Buffer.alloc(0);
  const [bytes, descriptor] = [Buffer.alloc(Math.min(stats.size, count)), openSync(file, "r")];
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Stops a user's own file from being replaced. `isGenerated` sees up to its first 64 MiB; an empty file is no loss.
 */
export function refuseToReplace(
  file: string | undefined,
  isGenerated: (bytes: Buffer) => boolean,
  force = false,
): void {
  if (file === undefined || force || !existsSync(file)) return;
  let bytes: Buffer;
  try {
    bytes = firstBytes(file, MAX_INSPECTED_BYTES);
  } catch (error) {
    throw explain(error, file, "Choose another place to write to.");
  }
  if (bytes.length === 0 || isGenerated(bytes)) return;
  const fix = "Write to another place, or add --force to replace it.";
  throw new InputError("this command did not write this file, so its contents would be lost", fix, { file });
}

/** Stops a result from being written over a file that it was made from. */
export function refuseToOverwrite(output: string | undefined, inputs: readonly string[]): void {
  if (output === undefined || !existsSync(output)) return;
  if (inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(output))) {
    throw new InputError("this is one of the inputs, and would be overwritten", "Write to another file.", {
      file: output,
    });
  }
}
