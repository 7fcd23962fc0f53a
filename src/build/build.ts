// Builds dist/. Run with --no-types to skip the type declarations, which take most of the time.
import { build, type Metafile } from "esbuild";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { studyJsonSchema } from "../study/schema.js";
import { writeWhole } from "../system/files.js";
import { packagePath } from "../system/package.js";

const manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Record<string, object>;
const sources = readdirSync(packagePath("src"), { recursive: true, encoding: "utf8" }).map((file) =>
  file.replaceAll("\\", "/"),
);
const matching = (pattern: RegExp): string[] =>
  sources.filter((file) => pattern.test(file)).map((file) => `src/${file}`);
const shared = { absWorkingDir: packagePath(), bundle: true, outbase: "src", outdir: "dist", metafile: true } as const;

/** The licences of the packages whose code is inside the bundles. */
function notices(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const licence = readdirSync(packagePath(folder)).find((file) => /^licen[cs]e/i.test(file));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${licence ? readFileSync(packagePath(folder, licence), "utf8") : ""}`;
  });
  return texts.join("\n\n");
}

rmSync(packagePath("dist"), { recursive: true, force: true });
// This comes first, because it also writes the kernels' typed bindings.
await import("./wasm.js");

// The packages that every command needs (YAML, Zod, Commander) are bundled: as loose files they triple the start-up.
const library = await build({
  ...shared,
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  entryPoints: matching(/^(index|cli\/main)\.ts$|\.entry\.ts$/),
  format: "esm",
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  banner: { js: 'import { createRequire as $require } from "node:module"; const require = $require(import.meta.url);' },
});
const browser = await build({ ...shared, entryPoints: matching(/\.browser\.ts$/), target: "es2020", minify: true });
writeWhole(
  packagePath("dist", "THIRD-PARTY-LICENCES.txt"),
  notices([library, browser].map(({ metafile }) => metafile)),
);
writeWhole(packagePath("dist", "study.schema.json"), `${JSON.stringify(studyJsonSchema(), null, 1)}\n`);

await import("./fonts.js");

if (!process.argv.includes("--no-types")) {
  // tslab brings an older TypeScript that takes over the `tsc` command.
  const tsc = join(createRequire(import.meta.url).resolve("typescript"), "..", "tsc.js");
  execFileSync(process.execPath, [tsc, "-p", packagePath(), "--emitDeclarationOnly", "--noCheck"], {
    stdio: "inherit",
  });
}
