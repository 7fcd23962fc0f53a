// Finds the kernels for the build, and spells out their bindings.
//
// A kernel is a class or a function under `// @kernel` in a folder named assembly/. Its signature is its only
// declaration: the module's export and the typed binding in the kernels.ts beside that folder are both made from it.
import { createHash } from "node:crypto";
import { posix } from "node:path";

export interface Kernel {
  /** Relative to src/. */
  file: string;
  name: string;
  isClass: boolean;
  parameters: [name: string, type: string][];
  /** What it gives. An object goes by the name of its base class, if it has one. */
  result: string;
}

const DECLARATION = /^\/\/ @kernel\n(?:export )?(class|function) (\w+)(?: extends (\w+))?([^]*?)^}/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

export function kernelsIn(file: string, source: string): Kernel[] {
  const kernels = [...source.matchAll(DECLARATION)].map(([, kind, name = "", base, body = ""]): Kernel => {
    const isClass = kind === "class";
    const signature = isClass ? /constructor\(([^)]*)\)/ : /^\(([^)]*)\): (\w+)/;
    const [, list = "", returned] = signature.exec(body.replace(COMMENT, "")) ?? [];
    const parameters = [...list.matchAll(/(\w+): (\w+)/g)].map(([, key, type]) => [key, type] as [string, string]);
    return { file, name, isClass, parameters, result: returned ?? base ?? name };
  });
  if (kernels.length === source.split("// @kernel").length - 1) return kernels;
  throw new Error(`${file}: "// @kernel" must be the line just above a class or a function.`);
}

/** The members of each enum, which the host passes by name. */
export function enumsIn(source: string): [name: string, members: string[]][] {
  const found = [...source.replace(COMMENT, "").matchAll(/enum (\w+) {([^}]*)}/g)];
  return found.map(([, name = "", members = ""]) => [name, members.toLowerCase().match(/\w+/g) ?? []]);
}

/** It holds a hash of the signature, so a binding cannot call a kernel that has changed since it was written. */
function exportName(kernel: Kernel): string {
  return `${kernel.name}_${createHash("sha256").update(JSON.stringify(kernel)).digest("hex").slice(0, 6)}`;
}

/** AssemblyScript that goes at the end of the kernel's own file, where the types of its parameters are known. */
export function exportOf(kernel: Kernel): string {
  const { name, isClass, parameters, result } = kernel;
  const call = `${isClass ? "new " : ""}${name}(${parameters.map(([key]) => key).join(", ")})`;
  const list = parameters.map((parameter) => parameter.join(": ")).join(", ");
  return `export function ${exportName(kernel)}(${list}): ${result} { ${result === "void" ? "" : "return "}${call}; }\n`;
}

/** AssemblyScript that gathers the kernels in one module. */
export function entryOf(kernels: Kernel[]): string {
  return kernels.map((kernel) => `export { ${exportName(kernel)} } from "./${kernel.file.slice(0, -3)}";\n`).join("");
}

/** The text of each kernels.ts, by its path. */
export function bindingsOf(kernels: Kernel[], enums: Map<string, string[]>): Map<string, string> {
  const texts = new Map<string, string>();
  for (const kernel of kernels) {
    const folder = posix.dirname(posix.dirname(kernel.file));
    const runtime = posix.relative(folder, "phy/runtime") || ".";
    const head = `// The build writes this file from assembly/. Do not edit it.\nimport { kernel } from "${runtime}/kernel.js";\n\n`;
    const types = kernel.parameters.map(([key, type]) => `${key}: ${JSON.stringify(enums.get(type) ?? type)}`);
    const line = `export const ${kernel.name} = kernel("${exportName(kernel)}", { ${types.join(", ")} }, "${kernel.result}");\n`;
    texts.set(`${folder}/kernels.ts`, (texts.get(`${folder}/kernels.ts`) ?? head) + line);
  }
  return texts;
}
