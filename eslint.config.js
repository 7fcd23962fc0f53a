import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";

const results = ["formula", "core", "catalog", "analysis", "study", "phy", "simulation", "measurement", "tasks"];

/** The folders of src/ that each folder may import, as docs/architecture.md describes them. */
const layers = {
  formula: { code: [], browser: true },
  core: { code: ["formula"], browser: true },
  catalog: { code: ["formula", "core"], browser: true },
  analysis: { code: ["formula", "core"], browser: true },
  views: { code: ["formula", "core", "catalog", "analysis"], types: results, browser: true },
  explorer: { code: ["formula", "core", "catalog", "analysis", "views"], types: results, browser: true },
  system: { code: ["core"] },
  study: { code: ["formula", "core", "catalog", "analysis", "system", "phy", "measurement"] },
  phy: { code: ["formula", "core", "catalog", "system"] },
  simulation: { code: ["core", "analysis", "system", "phy"], types: ["study"] },
  measurement: { code: ["core", "catalog", "system", "phy"] },
  tasks: { code: [...results, "system"] },
  paper: { code: [...results, "system", "views"] },
  report: { code: [...results, "system", "views", "explorer", "paper"] },
  notebook: { code: [...results, "system", "views", "report"] },
  teaching: { code: ["core", "system", "views", "report", "notebook"] },
};

/** `depth` is how far below its layer's folder a file lies: views/simulation/ is not src/simulation/. */
function importRule(folder, { code, types = [], browser }, depth) {
  const patterns = [...Object.keys(layers), "cli", "build"]
    .filter((other) => other !== folder && !code.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./){${depth}}${other}/`,
      allowTypeImports: types.includes(other),
      message: `${folder}/ may not import ${other}/: see docs/architecture.md.`,
    }));
  const nodeApi = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: `${folder}/ also runs in a browser.` };
  return {
    files: [`src/${folder}/${"*/".repeat(depth - 1)}*`],
    rules: {
      "@typescript-eslint/no-restricted-imports": ["error", { patterns: browser ? [...patterns, nodeApi] : patterns }],
      ...(browser && { "no-restricted-globals": ["error", "process", "Buffer"] }),
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "reports/build"] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(layers).flatMap(([folder, layer]) => [1, 2, 3, 4].map((depth) => importRule(folder, layer, depth))),
);
