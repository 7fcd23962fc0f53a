// What a cell imports: the library, packages of either kind, and the user's own files wherever they are.
import type TypeScript from "@tslab/typescript-for-tslab";
import Module, { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { packagePath } from "../../system/package.js";
import type { Project } from "./project.js";

/** Why `require` refuses a package that `import` takes: it exports only to `import`, or it awaits as it loads. */
const ONLY_IMPORTED = ["ERR_PACKAGE_PATH_NOT_EXPORTED", "ERR_REQUIRE_ASYNC_MODULE", "ERR_REQUIRE_ESM"];

/** `import(name)`, as the file `from` would do it. */
function importFrom(from: string, name: string): Promise<object> {
  const module = new Module(from) as Module & { _compile(code: string, file: string): void };
  module._compile("module.exports = (name) => import(name);", from);
  return (module.exports as (name: string) => Promise<object>)(name);
}

export class Modules {
  /** The user's files that have run, with the text that they had. */
  private readonly sources = new Map<string, { text?: string; module: { exports: unknown } }>();
  /** What came of the packages that had to be loaded ahead, by folder and name. */
  private readonly ahead = new Map<string, () => unknown>();
  private readonly provided: Map<string, string>;

  constructor(
    private readonly ts: typeof TypeScript,
    private readonly project: Project,
    provided: Record<string, string>,
  ) {
    this.provided = new Map(Object.entries({ ...provided, spectrocomp: packagePath("dist", "index.js") }));
  }

  /** Cells import by `require`, which cannot wait, so this comes first. Returns the user's files that `code` needs. */
  async prepare(code: string, from: string): Promise<string[]> {
    const isEdited = [...this.sources].some(([file, { text }]) => this.project.read(file) !== text);
    // The files that import an edited one hold on to its old exports.
    if (isEdited) this.sources.clear();
    const needed = new Map([[from, code]]);
    for (const [file, text] of needed) {
      for (const { fileName: name } of this.ts.preProcessFile(text).importedFiles) {
        if (this.provided.has(name)) continue;
        const source = this.sourceOf(name, file);
        if (source) needed.set(source, this.project.read(source) ?? "");
        else {
          // A package's types may lean on Node's.
          this.project.raise("node");
          if (!isBuiltin(name)) await this.loadAhead(name, file);
        }
      }
    }
    return [...needed.keys()].slice(1);
  }

  requireFrom(from: string): NodeJS.Require {
    const require = createRequire(from);
    const load = (name: string): unknown => {
      const source = this.sourceOf(name, from);
      if (source) return this.run(source);
      const loaded = this.ahead.get(`${dirname(from)}\0${name}`);
      return loaded ? loaded() : require(this.provided.get(name) ?? name);
    };
    return Object.assign(load, require);
  }

  /** The file that `name` stands for, if it is one of the user's that needs compiling. */
  private sourceOf(name: string, from: string): string | undefined {
    if (!this.ts.isExternalModuleNameRelative(name)) return undefined;
    const found = this.project.resolve(name, from);
    return found && /^\.([cm]?ts|[tj]sx|js)$/.test(found.extension) ? found.resolvedFileName : undefined;
  }

  private async loadAhead(name: string, from: string): Promise<void> {
    const key = `${dirname(from)}\0${name}`;
    const failing = (error: unknown) => () => {
      throw error;
    };
    try {
      createRequire(from)(name);
      this.ahead.delete(key);
    } catch (error) {
      const isImported = ONLY_IMPORTED.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
      const loaded = (exports: object) => () => ({ __esModule: true, ...exports });
      this.ahead.set(key, isImported ? await importFrom(from, name).then(loaded, failing) : failing(error));
    }
  }

  private run(file: string): unknown {
    const known = this.sources.get(file);
    if (known) return known.module.exports;
    const { ts } = this;
    const [text, module] = [this.project.read(file), { exports: {} }];
    const { outputText } = ts.transpileModule(text ?? "", {
      fileName: file.replace(/\.[cm]ts$/, ".ts"),
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        jsx: ts.JsxEmit.React,
        esModuleInterop: true,
        experimentalDecorators: true,
      },
    });
    const scope = { module, ...module, require: this.requireFrom(file), __filename: file, __dirname: dirname(file) };
    this.sources.set(file, { text, module });
    try {
      compileFunction(outputText, Object.keys(scope), { filename: file }).apply(module.exports, Object.values(scope));
    } catch (error) {
      this.sources.delete(file);
      throw error;
    }
    return module.exports;
  }
}
