import { readFileSync } from "node:fs";
import { packagePath } from "./package.js";

const modules = new Map<string, WebAssembly.Module>();

interface Options {
  /** The same source, built to count its operations. */
  counting?: boolean;
  /** The functions that NAME.wasm.ts declares. */
  imports?: WebAssembly.ModuleImports;
}

/** The exports of the module that is built from NAME.wasm.ts, with a memory of its own. */
export function instantiate<Exports>(name: string, { counting = false, imports = {} }: Options = {}): Exports {
  const file = `${counting ? "counting-" : ""}${name}.wasm`;
  const module = modules.get(file) ?? new WebAssembly.Module(readFileSync(packagePath("dist", "wasm", file)));
  modules.set(file, module);
  return new WebAssembly.Instance(module, { [`${name}.wasm`]: imports }).exports as Exports;
}
