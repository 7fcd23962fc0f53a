// The settings that bundle a program for `loadScript`.
import type { BuildOptions, Plugin } from "esbuild";
import { readFileSync } from "node:fs";

/** A script that starts from kept bytecode cannot call `import()`. Our own files are bundled, and need no call. */
const importPackages: Plugin = {
  name: "import-packages",
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const contents = readFileSync(path, "utf8").replace(/(?<!typeof )\bimport\((?!"\.)/g, "importPackage(");
      return { loader: "ts", contents };
    }),
};

export const AS_SCRIPT = {
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  plugins: [importPackages],
  define: { "import.meta.url": "$url" },
  banner: { js: '"use strict"; const $url = require("node:url").pathToFileURL(__filename).href;' },
} satisfies BuildOptions;
