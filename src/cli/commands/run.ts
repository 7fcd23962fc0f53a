import type { Command } from "commander";
import { statSync } from "node:fs";
import type { Cell } from "../../notebook/document.js";
import type { RunOptions } from "../../notebook/run.js";
import { refuseToReplace } from "../../system/files.js";
import { setOption, timeoutOption } from "../notebook-options.js";
import { forceOption, GROUPS, outOption } from "../options.js";

function print({ outputs = [] }: Cell): void {
  for (const output of outputs) {
    if (output.output_type === "stream") process[output.name === "stderr" ? "stderr" : "stdout"].write(output.text);
    else if ("data" in output) console.log(`${String(output.data["text/plain"] ?? Object.keys(output.data))}\n`);
  }
}

function sameFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a?.ino === b?.ino && a?.dev === b?.dev;
}

export function register(program: Command): void {
  program
    .command("run")
    .helpGroup(GROUPS.notebooks)
    .description("run a notebook without Jupyter or Python")
    .argument("<notebook>", "an .ipynb file")
    .addOption(outOption("file", "save the notebook with its outputs here, instead of printing them"))
    .addOption(forceOption())
    .addOption(setOption())
    .addOption(timeoutOption())
    .action(async (file: string, { out, force, ...options }: RunOptions & { out?: string; force?: true }) => {
      const { runNotebook } = await import("../../notebook/run.js");
      const { readNotebook, writeNotebook } = await import("../../notebook/document.js");
      const { isGeneratedRun, marked } = await import("../../notebook/generated.js");
      const isInPlace = out !== undefined && sameFile(file, out);
      if (!isInPlace) refuseToReplace(out, (bytes) => isGeneratedRun(bytes, readNotebook(file)), force);
      const { notebook, error } = await runNotebook(file, { ...options, onCell: out ? undefined : print });
      // A run that failed is saved for inspection, but never over its input.
      if (out && !(error && isInPlace)) writeNotebook(out, marked(notebook, !isInPlace));
      if (error) throw error;
    });
}
