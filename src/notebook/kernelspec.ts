// How Jupyter finds the kernel: a kernel.json in a folder that it searches.
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { writeWhole } from "../system/files.js";
import { packagePath } from "../system/package.js";

export const KERNEL = { name: "spectrocomp", display_name: "TypeScript (spectrocomp)", language: "typescript" };

/** Node's arguments. */
export function kernelArguments(connectionFile: string): string[] {
  return [
    // Stopping a busy cell skips Node's own clean-up, which this check would take as fatal.
    "--no-force-async-hooks-checks",
    // Node 22.12 warns when a cell loads the library, and nbgrader gives no marks to a cell that warns.
    "--disable-warning=ExperimentalWarning",
    packagePath("dist", "notebook", "kernel", "kernel.entry.js"),
    connectionFile,
  ];
}

/** Registers the kernel in one of Jupyter's data folders, and returns the kernel's own folder there. */
export function writeKernelspec(dataFolder: string): string {
  const { name, ...description } = KERNEL;
  const argv = [process.execPath, ...kernelArguments("{connection_file}")];
  const folder = join(dataFolder, "kernels", name);
  const spec = { argv, ...description, interrupt_mode: "message" };
  writeWhole(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 1)}\n`);
  return folder;
}

/** The environment in which Jupyter looks in `dataFolder` first. */
export function searching(dataFolder: string): NodeJS.ProcessEnv {
  return { ...process.env, JUPYTER_PATH: [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter) };
}

/** The user's own data folder, by the rules of `jupyter --data-dir`. */
export function userDataFolder(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(home, "Library", "Jupyter");
  if (platform === "win32") return env.APPDATA ? join(env.APPDATA, "jupyter") : join(home, ".jupyter", "data");
  return join(env.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
}
