// What the compiler sees from a notebook's folder: the library and Node's types wherever they are, and the user's files.
import type TypeScript from "@tslab/typescript-for-tslab";
import { statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, posix } from "node:path";
import { packagePath } from "../../system/package.js";

export const slashed = (path: string): string => path.replaceAll("\\", "/");

const NODE_TYPES = slashed(dirname(createRequire(import.meta.url).resolve("@types/node/package.json")));
const NODE_20 = slashed(packagePath("templates", "kernel", "node-20.d.ts"));
const CONSOLE = slashed(packagePath("templates", "kernel", "console.d.ts"));

/** How much of the declarations is read. Each level takes longer than the last, so it is raised only on demand. */
const LEVELS = ["language", "node", "documented"] as const;

export interface ProjectSetting {
  folder: string;
  options: TypeScript.CompilerOptions;
  /** The files that are held in memory, and the text of one. */
  cells(): string[];
  read(cell: string): string | undefined;
  /** Declaration files of packages that can be imported without being installed. */
  provided: Record<string, string>;
}

export class Project {
  readonly service: TypeScript.LanguageService;
  private readonly options: TypeScript.CompilerOptions;
  /** The library's types seem to lie in the folder, so that a cell's types can name those that it does not export. */
  private readonly library: string;
  private readonly snapshots = new Map<string, { version: string; snapshot: TypeScript.IScriptSnapshot }>();
  private level = 0;
  private revision = 0;
  private isIncomplete = false;

  constructor(
    private readonly ts: typeof TypeScript,
    private readonly setting: ProjectSetting,
  ) {
    this.library = posix.join(setting.folder, "__spectrocomp__/");
    this.options = {
      ...setting.options,
      lib: ["lib.es2023.d.ts"],
      types: [],
      typeRoots: [posix.dirname(NODE_TYPES), ...(setting.options.typeRoots ?? [])],
      allowImportingTsExtensions: true,
    };
    const host: TypeScript.LanguageServiceHost & { hasInvalidatedResolutions(file: string): boolean } = {
      getCompilationSettings: () => ({ ...this.options, types: this.level > 0 ? ["node"] : [] }),
      getProjectVersion: () => String(this.revision),
      getScriptFileNames: () => [NODE_20, ...(this.level > 0 ? [] : [CONSOLE]), ...setting.cells()],
      getScriptVersion: (file) => this.versionOf(file),
      getScriptSnapshot: (file) => this.snapshotOf(file),
      getCurrentDirectory: () => setting.folder,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => true,
      readFile: (file) => this.read(file),
      fileExists: (file) => this.exists(file),
      realpath: (file) => this.realpath(file),
      hasInvalidatedResolutions: (file) => this.isIncomplete && !this.isInstalled(file),
      resolveModuleNames: (names, from) => names.map((name) => this.resolve(name, from)),
    };
    this.service = ts.createLanguageService(host);
  }

  /** The program, with the cells and files as they stand. */
  update(): TypeScript.Program {
    this.revision++;
    return this.service.getProgram() as TypeScript.Program;
  }

  /** Reads more of the declarations from the next update on. Returns whether that is a change. */
  raise(level: (typeof LEVELS)[number]): boolean {
    const before = this.level;
    this.level = Math.max(before, LEVELS.indexOf(level));
    return this.level > before;
  }

  read(file: string): string | undefined {
    return this.setting.cells().includes(file) ? this.setting.read(file) : this.ts.sys.readFile(this.onDisk(file));
  }

  /** A package's `exports` come first. One that keeps its types out of them is read as it was before there were any. */
  resolve(name: string, from: string): TypeScript.ResolvedModuleFull | undefined {
    if (isBuiltin(name)) return undefined;
    const { ts } = this;
    const provided = this.libraryFile(name, from) ?? this.setting.provided[name];
    if (typeof provided === "string") return { resolvedFileName: provided, extension: ts.Extension.Dts };
    // What the library has bundled is not installed with it, and is slow to read where it happens to be.
    if (from.startsWith(this.library)) return undefined;
    const host: TypeScript.ModuleResolutionHost = {
      fileExists: (file) => this.exists(file),
      readFile: (file) => this.read(file),
      realpath: (file) => this.realpath(file),
    };
    const by = (moduleResolution: TypeScript.ModuleResolutionKind): TypeScript.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(name, from, { ...this.options, moduleResolution }, host).resolvedModule;
    const modern = by(ts.ModuleResolutionKind.Bundler);
    const found = modern?.extension.endsWith("ts") ? modern : (by(ts.ModuleResolutionKind.Node10) ?? modern);
    // What is missing may be written or installed later.
    if (!found && !this.isInstalled(from)) this.isIncomplete = true;
    return found;
  }

  /** The library's hundreds of imports of its own files need no search. */
  private libraryFile(name: string, from: string): string | undefined {
    if (name === "spectrocomp") return `${this.library}index.d.ts`;
    const isOwn = from.startsWith(this.library) && /^\..*\.js$/.test(name);
    return isOwn ? posix.join(from, "..", name.replace(/js$/, "d.ts")) : undefined;
  }

  private onDisk(file: string): string {
    return file.startsWith(this.library) ? packagePath("dist", "types", file.slice(this.library.length)) : file;
  }

  private exists(file: string): boolean {
    return this.setting.cells().includes(file) || this.ts.sys.fileExists(this.onDisk(file));
  }

  private realpath(file: string): string {
    return this.ts.sys.realpath?.(file) ?? file;
  }

  private isInstalled(file: string): boolean {
    return file.endsWith(".d.ts") && (file.startsWith(this.library) || file.includes("/node_modules/"));
  }

  /** The service asks for every file's text at every update, changed or not. */
  private snapshotOf(file: string): TypeScript.IScriptSnapshot | undefined {
    const [known, version] = [this.snapshots.get(file), this.versionOf(file)];
    if (known?.version === version) return known.snapshot;
    const text = this.isPartIndex(file) ? version : this.read(file);
    if (text === undefined) return undefined;
    // Most of a declaration file is documentation, which takes long to parse.
    const isSkimmed = this.isInstalled(file) && LEVELS[this.level] !== "documented";
    const snapshot = this.ts.ScriptSnapshot.fromString(isSkimmed ? text.replace(/^[ \t]*\/\*\*[^]*?\*\//gm, "") : text);
    this.snapshots.set(file, { version, snapshot });
    return snapshot;
  }

  private isPartIndex(file: string): boolean {
    return this.level === 0 && file === `${this.library}index.d.ts`;
  }

  /** The library's index, less the files of which no cell names an export. It serves as its own version. */
  private namedExports(index: string): string {
    const words = new Set(this.setting.cells().flatMap((cell) => this.setting.read(cell)?.match(/\w+/g) ?? []));
    const named = (this.read(index) ?? "").replace(/^export (?:type )?\{([^}]*)\} from .*/gm, (line, names: string) =>
      names.match(/\w+/g)?.some((name) => name !== "type" && words.has(name)) ? line : "",
    );
    return `${named}export {};`;
  }

  private versionOf(file: string): string {
    if (this.setting.cells().includes(file)) return String(this.revision);
    if (this.isPartIndex(file)) return this.namedExports(file);
    if (this.isInstalled(file)) return String(LEVELS[this.level] === "documented");
    const { mtimeMs, size } = statSync(file, { throwIfNoEntry: false }) ?? {};
    return `${mtimeMs} ${size}`;
  }
}
