// Loading a large script quickly: the bytecode that V8 makes of it is kept in the user's cache.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { cacheFolder, makePrivate } from "./cache.js";
import { writeWhole } from "./files.js";

const SUM_BYTES = 8;

/** The cache only saves time: all works where it can be neither read nor written. */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function cacheFile(name: string): string | undefined {
  // Under sudo the home may still be the user's, who could not write to a cache that root had made.
  if (process.env.SUDO_UID) return undefined;
  const folder = join(cacheFolder(), "bytecode");
  makePrivate(folder);
  return join(folder, `${name}-node-${process.versions.node}-${process.arch}`);
}

/**
 * Runs a CommonJS file, which must call `importPackage` in place of `import()`. Call `keep` once it has done some work,
 * since V8 compiles a function only when it is first called. Its bytecode is kept under `name`.
 */
export function loadScript<Exports>(
  filename: string,
  name: string,
  encoding: "utf8" | "latin1" = "utf8",
): { exports: Exports; keep(): void } {
  const bytes = readFileSync(filename);
  const cache = ifPossible(() => cacheFile(name));
  // V8 itself would run damaged bytecode, or that of any other source of the same length.
  const sumOf = (data: Buffer): string => crc32(data, crc32(bytes)).toString(16).padStart(SUM_BYTES, "0");
  const saved = cache === undefined ? undefined : ifPossible(() => readFileSync(cache));
  const data = saved?.subarray(SUM_BYTES);
  const cachedData = data && sumOf(data) === saved?.toString("latin1", 0, SUM_BYTES) ? data : undefined;

  const parts = ["(function (module, require, __filename, __dirname, importPackage) {", bytes, "\n})"];
  const source = Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : part)));
  const script = new Script(source.toString(encoding), { filename, cachedData });
  const module = { exports: {} as Exports };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module, createRequire(filename), filename, dirname(filename), (name: string) => import(name));

  let kept = script.cachedDataRejected === false;
  const keep = (): void => {
    if (kept || cache === undefined) return;
    kept = true;
    const fresh = script.createCachedData();
    ifPossible(() => writeWhole(cache, [sumOf(fresh), fresh]));
  };
  return { exports: module.exports, keep };
}
