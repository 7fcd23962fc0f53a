// Opening JupyterLab with our kernel, without changing the user's own Jupyter set-up.
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../core/input-error.js";
import { packagePath } from "../system/package.js";
import { KERNEL, searching, writeKernelspec } from "./kernelspec.js";
import { copyLessons, notebooksIn } from "./lessons.js";
import { provide, runProgram, type Program } from "./python.js";

export const JUPYTERLAB = { name: "JupyterLab", command: "jupyter-lab", requirements: ["jupyterlab>=4.2,<5"] };

/** Runs JupyterLab in `folder` until it is shut down, and returns its exit code. */
export async function runJupyterLab(program: Program, folder: string, args: string[]): Promise<number> {
  const data = mkdtempSync(join(tmpdir(), "spectrocomp-jupyter-"));
  try {
    writeKernelspec(data);
    // Jupyter refuses to run as root unless told to, and in a container there is often no other user.
    const asRoot = process.getuid?.() === 0 && !args.includes("--allow-root") ? ["--allow-root"] : [];
    const defaults = [`--MappingKernelManager.default_kernel_name=${KERNEL.name}`, ...asRoot];
    return await runProgram(program, [...defaults, ...args], folder, searching(data));
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

/** A checkout's lessons are edited where they are. An installed package's would be lost at the next update. */
function defaultFolder(): string {
  return existsSync(packagePath("src")) ? packagePath("notebooks") : "spectrocomp-notebooks";
}

/** Opens a notebook, or a folder, which gets copies of the lessons if it has no notebooks. */
export async function openLab(target = defaultFolder(), args: string[] = []): Promise<number> {
  const isFile = existsSync(target) && !statSync(target).isDirectory();
  if (isFile !== target.endsWith(".ipynb")) {
    const problem = isFile ? "this is neither a folder nor a notebook" : "there is no such notebook";
    throw new InputError(problem, "Give a folder, or an .ipynb file that exists.", { file: target });
  }
  const program = provide(JUPYTERLAB);
  if (isFile) return runJupyterLab(program, dirname(resolve(target)), [...args, `./${basename(target)}`]);
  if (notebooksIn(target).length === 0) {
    copyLessons(target);
    console.error(`Copied the lessons to ${resolve(target)}`);
  }
  return runJupyterLab(program, target, args);
}
