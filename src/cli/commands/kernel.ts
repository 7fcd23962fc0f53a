import type { Command } from "commander";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { KERNEL, userDataFolder, writeKernelspec } from "../../notebook/kernelspec.js";
import { GROUPS } from "../options.js";

const PREFIX = [
  "--prefix <dir>",
  "where the kernel is registered: a Python environment, or /usr/local for all users (default: your own Jupyter folder)",
] as const;

const dataFolder = (prefix?: string): string => (prefix ? resolve(prefix, "share", "jupyter") : userDataFolder());

export function register(program: Command): void {
  const kernel = program
    .command("kernel")
    .helpGroup(GROUPS.notebooks)
    .description("register the TypeScript kernel with your own Jupyter, JupyterHub or VS Code");
  kernel
    .command("install")
    .description("register the kernel")
    .option(...PREFIX)
    .action(({ prefix }: { prefix?: string }) => {
      console.log(`Registered the kernel "${KERNEL.display_name}" in ${writeKernelspec(dataFolder(prefix))}`);
    });
  kernel
    .command("uninstall")
    .description("remove the kernel's registration")
    .option(...PREFIX)
    .action(({ prefix }: { prefix?: string }) => {
      const folder = join(dataFolder(prefix), "kernels", KERNEL.name);
      rmSync(folder, { recursive: true, force: true });
      console.log(`No kernel is registered in ${folder} now.`);
    });
}
