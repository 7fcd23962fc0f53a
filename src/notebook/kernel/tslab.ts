// Every reach into tslab's insides is in this file, which is why package.json pins its version.
// test/notebook/kernel.test.ts has a test for each, named as in the comments here.
import type TypeScript from "@tslab/typescript-for-tslab";
import Module, { createRequire } from "node:module";
import { relative } from "node:path";
import type { Converter, ConvertResult, Diagnostic } from "tslab/dist/converter.js";
import type { Content } from "../wire.js";
import { explanation, quotedNames, type Completion, type Cursor } from "./help.js";
import { Modules } from "./modules.js";
import { Project, slashed } from "./project.js";

export type { Diagnostic };

export type Outcome =
  | { kind: "value"; value: unknown }
  | { kind: "thrown"; error: unknown }
  | { kind: "mistyped"; diagnostics: Diagnostic[] };

export interface Interpreter {
  compilerVersion: string;
  /** Runs a cell. Stack traces call it `name`. */
  run(code: string, name: string): Promise<Outcome>;
  /** Stops waiting for the running cell. */
  abandon(): void;
  /** The JavaScript that each cell became. */
  compiled: Map<string, string>;
  complete(code: string, position: number): Completion;
  explain(code: string, position: number): string | undefined;
  isComplete(code: string): { completed: boolean; indent?: string };
  /** Has the `display` functions of the package "tslab" send their output here. */
  routeDisplays(send: (type: string, content: Content) => void): void;
}

const TSLAB = createRequire(import.meta.url).resolve("tslab");
const fromTslab = createRequire(TSLAB);
const compilerFile = fromTslab.resolve("@tslab/typescript-for-tslab");
const ts = fromTslab(compilerFile) as typeof TypeScript;

export { ts as compiler };

const FILE_ABOVE_THE_FOLDER = 6059;

/** What tslab puts before a cell's text. */
const PREFIX = `export {};${ts.sys.newLine}`;

/**
 * "keys": tslab puts `exports.` before every name that the checker traces to an earlier cell, even the key in
 * `const { key: value } = earlier`. While it emits, the checker traces no name that is not a variable's use.
 */
function emitKeepingKeys(program: TypeScript.Program, args: Parameters<typeof program.emit>): TypeScript.EmitResult {
  const checker = program.getTypeChecker();
  const { getSymbolAtLocation } = checker;
  checker.getSymbolAtLocation = (node) => {
    const { name, propertyName } = (node.parent ?? {}) as { name?: unknown; propertyName?: unknown };
    return node === name || node === propertyName ? undefined : getSymbolAtLocation(node);
  };
  try {
    return program.emit(...args);
  } finally {
    checker.getSymbolAtLocation = getSymbolAtLocation;
  }
}

/**
 * "imports": tslab compiles with a watch program, whose options and files it fixes. Here its converter gets a
 * compiler in which our project stands in for that program. It is told of no imported file: `Modules` runs those.
 */
function converterOnProject(): { converter: Converter; project: Project; cellFile: string } {
  let project!: Project;
  let cells: string[] = [];
  type Host = { options: TypeScript.CompilerOptions; sys: Required<TypeScript.System>; afterProgramCreate?: Built };
  type Built = (builder: object) => void;
  const createWatchCompilerHost = (files: string[], options: Host["options"], sys: Host["sys"]): Host => {
    cells = files;
    return { options, sys };
  };
  const createWatchProgram = ({ options, sys, afterProgramCreate }: Host): object => {
    project = new Project(ts, {
      folder: slashed(process.cwd()),
      options,
      cells: () => cells,
      read: (file) => sys.readFile(file),
      provided: { tslab: slashed(TSLAB).replace(/js$/, "d.ts") },
    });
    let [program, timer]: [TypeScript.Program?, unknown?] = [];
    const changed = (): void => {
      timer ??= sys.setTimeout(() => {
        timer = undefined;
        program = project.update();
        afterProgramCreate?.({ ...builder });
      }, 0);
    };
    const builder = {
      getProgram: () => program,
      getSourceFile: (file: string) => program?.getSourceFile(file),
      getAllDependencies: ({ fileName }: TypeScript.SourceFile) => [fileName],
      emit: (...args: Parameters<TypeScript.Program["emit"]>) => program && emitKeepingKeys(program, args),
    };
    for (const file of cells) sys.watchFile(file, changed);
    afterProgramCreate?.(builder);
    return { updateRootFileNames: (files: string[]) => ((cells = files), changed()) };
  };
  const { getPreEmitDiagnosticsOfFiles: errorsOf } = ts as unknown as {
    getPreEmitDiagnosticsOfFiles(...args: unknown[]): TypeScript.Diagnostic[];
  };
  const getPreEmitDiagnosticsOfFiles: typeof errorsOf = (...args) =>
    errorsOf(...args).filter(({ code }) => code !== FILE_ABOVE_THE_FOLDER);
  const exports = {
    ...ts,
    __esModule: true,
    createWatchCompilerHost,
    createWatchProgram,
    getPreEmitDiagnosticsOfFiles,
  };
  fromTslab.cache[compilerFile] = Object.assign(new Module(compilerFile), { exports, loaded: true });
  const converter = (fromTslab("./converter.js") as typeof import("tslab/dist/converter.js")).createConverter();
  return { converter, project, cellFile: cells[1] as string };
}

/** "shorthand properties": in `{ M }`, tslab does not find an M from an earlier cell. In `{ M: M }` it does. */
function withoutShorthand(code: string): string {
  const names: TypeScript.Identifier[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) names.push(node.name);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest));
  return names.reduceRight((text, { end, text: name }) => `${text.slice(0, end)}: ${name}${text.slice(end)}`, code);
}

/** The errors in a file that a cell imports, in the form of tslab's. */
function diagnosticsOf({ service }: Project, file: string): Diagnostic[] {
  const source = service.getProgram()?.getSourceFile(file);
  if (!source) return [];
  const at = (offset: number): Diagnostic["start"] => ({ offset, ...source.getLineAndCharacterOfPosition(offset) });
  return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)].map((found) => ({
    ...found,
    start: at(found.start ?? 0),
    end: at((found.start ?? 0) + (found.length ?? 0)),
    messageText: ts.flattenDiagnosticMessageText(found.messageText, "\n"),
    fileName: relative(process.cwd(), file),
  }));
}

/** tslab's converter and executor. All compiling is done inside `guard`. */
export function createInterpreter(guard: <T>(work: () => T) => T): Interpreter {
  const { converter: inner, project, cellFile } = converterOnProject();
  const modules = new Modules(ts, project, { tslab: TSLAB });
  const compiled = new Map<string, string>();
  let cell: { name: string; files: string[]; outcome: Outcome };

  const convert = (earlier: string, code: string): ConvertResult => {
    const result = inner.convert(earlier, withoutShorthand(code));
    const imported = cell.files.flatMap((file) => diagnosticsOf(project, file));
    if (imported.length + result.diagnostics.length === 0) {
      compiled.set(cell.name, result.output ?? "");
      return { ...result, output: result.output && `${result.output}\n//# sourceURL=${cell.name}` };
    }
    if (project.raise("node")) return convert(earlier, code);
    const diagnostics = [...imported, ...inner.convert(earlier, code).diagnostics];
    cell.outcome = { kind: "mistyped", diagnostics: diagnostics.length > 0 ? diagnostics : result.diagnostics };
    return { diagnostics: cell.outcome.diagnostics };
  };
  const converter: Converter = {
    ...inner,
    convert: (...args) => guard(() => convert(...args)),
    addModule: (...args) => guard(() => (project.raise("node"), inner.addModule(...args))),
  };
  // "errors": the executor tells a cell's value and its error only to its console.
  const executor = (fromTslab("./executor.js") as typeof import("tslab/dist/executor.js")).createExecutor(
    process.cwd(),
    { node: converter, browser: converter, close: () => {} },
    {
      log: (value: unknown) => (cell.outcome = { kind: "value", value }),
      error: (error: unknown, ...details: unknown[]) => {
        if (details.length === 0) cell.outcome = { kind: "thrown", error };
        else if (cell.outcome.kind !== "mistyped") console.error(error, ...details);
      },
    },
  );
  // "imports": cells take their `require` from here.
  (globalThis as unknown as { __tslab__: { require: unknown } }).__tslab__.require = modules.requireFrom(cellFile);

  const cursor = (at: number): Cursor => ({
    ts,
    service: project.service,
    file: cellFile,
    position: PREFIX.length + at,
  });
  return {
    compilerVersion: ts.version,
    compiled,
    async run(code, name) {
      const own: typeof cell = (cell = { name, files: [], outcome: { kind: "value", value: undefined } });
      own.files = await modules.prepare(code, cellFile);
      if (cell === own) await executor.execute(code);
      return own.outcome;
    },
    abandon() {
      cell = { ...cell };
      executor.interrupt();
    },
    // "completes and explains": asking the executor is what puts the cell, after those before it, in the project.
    complete: (code, position) =>
      guard(() => {
        project.raise("node");
        const names = executor.complete(code, position);
        const quoted = quotedNames(cursor(position));
        return quoted ? { ...quoted, start: quoted.start - PREFIX.length, end: quoted.end - PREFIX.length } : names;
      }),
    explain: (code, position) =>
      guard(() => {
        project.raise("documented");
        executor.inspect(code, position);
        return explanation(cursor(position));
      }),
    isComplete: (fromTslab("./converter.js") as typeof import("tslab/dist/converter.js")).isCompleteCode,
    routeDisplays(send) {
      // "tslab's display": its `display` functions send through this variable.
      (fromTslab("./jupyter.js") as { lastWriteDisplayData: unknown }).lastWriteDisplayData = (
        content: Content,
        update: boolean,
      ) => send(update ? "update_display_data" : "display_data", content);
    },
  };
}
