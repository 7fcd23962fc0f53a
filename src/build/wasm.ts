// Compiles the AssemblyScript in src/. All files named NAME.wasm.ts together give the exports of the module NAME.
// The module `link` also exports every kernel, and is built twice: as it runs, and with its operations counted.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { writeWhole } from "../system/files.js";
import { packagePath } from "../system/package.js";
import { bindingsOf, entryOf, enumsIn, exportOf, kernelsIn } from "../phy/runtime/bindings.js";

const SOURCES = packagePath("src");
const FLAGS = ["--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert", "--use", "abort="];
const ENTRY = ".wasm.ts";
/** An entry that is made up here, and is not on the disk. */
const KERNELS = "kernels.ts";

const { devDependencies } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as {
  devDependencies: { assemblyscript: string };
};

const files = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .sort();
const textOf = (file: string): string => readFileSync(resolve(SOURCES, file), "utf8");
const assembly = files.filter((file) => /^phy\/.*\/assembly\/[^/]*\.ts$/.test(file));
const kernels = assembly.flatMap((file) => kernelsIn(file, textOf(file)));

/** Prettier and ESLint cannot parse a decorator on a function, so the sources have it in a comment. */
function readFile(name: string, folder = SOURCES): string | null {
  const file = resolve(folder, name);
  if (file === resolve(SOURCES, KERNELS)) return entryOf(kernels);
  if (!existsSync(file)) return null;
  const own = kernels.filter((kernel) => resolve(SOURCES, kernel.file) === file);
  return textOf(file).replaceAll("// @inline", "@inline") + own.map(exportOf).join("");
}

/** The entries, and all that they import. */
function sourcesOf(entries: string[]): string[] {
  const found = new Set(entries);
  for (const file of found) {
    for (const [, path] of (readFile(file) ?? "").matchAll(/(?:from|import) "(\.[^"]*)"/g)) {
      found.add(posix.join(posix.dirname(file), `${path}.ts`));
    }
  }
  return [...found];
}

async function compile(name: string, args: string[], target: string): Promise<void> {
  const asc = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([...args, "--baseDir", SOURCES, "--outFile", "module.wasm"], {
    readFile,
    writeFile: (_name, bytes) => writeWhole(target, bytes),
  });
  if (error) throw new Error(`The module ${name} did not compile: ${error.message}\n${stderr.toString()}`);
}

/** Compiling takes longer than the rest of the build, so its result is kept under the hash of all that goes into it. */
async function build(name: string, entries: string[], flags: string[]): Promise<void> {
  const args = [...entries, ...FLAGS, ...flags];
  const hash = createHash("sha256").update(String([devDependencies.assemblyscript, args]));
  for (const file of sourcesOf(entries)) hash.update(file).update(readFile(file) ?? "");
  const kept = packagePath("node_modules", ".cache", "spectrocomp", `${hash.digest("hex").slice(0, 32)}.wasm`);
  if (!existsSync(kept)) await compile(name, args, kept);
  writeWhole(packagePath("dist", "wasm", `${name}.wasm`), readFileSync(kept));
}

for (const [file, text] of bindingsOf(kernels, new Map(assembly.flatMap((file) => enumsIn(textOf(file)))))) {
  if (!files.includes(file) || textOf(file) !== text) writeWhole(resolve(SOURCES, file), text);
}

const entries = files.filter((file) => file.endsWith(ENTRY));
for (const name of new Set(entries.map((file) => posix.basename(file, ENTRY)))) {
  const own = entries.filter((file) => posix.basename(file, ENTRY) === name);
  if (name === "link") own.push(KERNELS);
  await build(name, own, ["--use", "COUNTING=0", "-O3"]);
  if (name === "link") await build(`counting-${name}`, own, ["--use", "COUNTING=1", "-O3"]);
}
