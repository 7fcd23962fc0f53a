// Python's side of Jupyter: the user's own programs, or else copies in a private virtual environment.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cacheFolder } from "../system/cache.js";
import { writeWhole } from "../system/files.js";

export interface PythonTool {
  name: string;
  /** The program that it installs. */
  command: string;
  /** What pip installs if the user does not have it. */
  requirements: string[];
}

/** A program, and what it needs in its environment, such as the PATH of the programs that it starts. */
export interface Program {
  command: string;
  env: NodeJS.ProcessEnv;
}

const works = (command: string, ...args: string[]): boolean =>
  spawnSync(command, args, { stdio: "ignore" }).status === 0;

function findPython(tool: PythonTool): string {
  const recent = "import sys; sys.exit(sys.version_info < (3, 10))";
  const python = ["python3", "python", "py"].find((name) => works(name, "-c", recent));
  if (python) return python;
  throw new Error(`${tool.name} needs Python 3.10 or later, and none was found. Install it from python.org.`);
}

function step(command: string, args: string[], failure: string): void {
  if (spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status !== 0) throw new Error(failure);
}

/** Finds the tool, or sets it up and says so on standard error. */
export function provide(tool: PythonTool): Program {
  if (works(tool.command, "--version")) return { command: tool.command, env: {} };

  const folder = join(cacheFolder(), "python", tool.name.toLowerCase());
  const programs = join(folder, process.platform === "win32" ? "Scripts" : "bin");
  // The mark is written last, so that a set-up that was cut short is made again.
  const [python, command, mark] = [join(programs, "python"), join(programs, tool.command), join(folder, "ready")];
  // The tool itself is tried: a Python that was upgraded in place still starts, but has none of its packages.
  if (existsSync(mark) && works(command, "--version")) console.error(`Using the ${tool.name} in ${folder}`);
  else {
    const system = findPython(tool);
    const why = existsSync(mark) ? "no longer starts, as when its Python has gone" : "was not found";
    console.error(`${tool.name} ${why}. Setting it up from PyPI, once, in a private environment: ${folder}`);
    rmSync(folder, { recursive: true, force: true });
    const noVenv = "Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.";
    step(system, ["-m", "venv", folder], noVenv);
    const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...tool.requirements];
    step(python, install, `pip could not install ${tool.name}. Check the network, or install ${tool.name} yourself.`);
    writeWhole(mark, tool.requirements.join("\n"));
  }
  return { command, env: { PATH: programs + delimiter + (process.env.PATH ?? "") } };
}

/** Runs a program in this terminal until it ends, and returns its exit code. */
export async function runProgram(
  { command, env: own }: Program,
  args: string[],
  cwd: string,
  env = process.env,
): Promise<number> {
  const child = spawn(command, args, { cwd, env: { ...env, ...own }, stdio: "inherit" });
  // A terminal sends Ctrl+C to the child too, and a second one would skip Jupyter's question.
  const relay = (signal: NodeJS.Signals): void => {
    if (signal !== "SIGINT" || !process.stdin.isTTY) child.kill("SIGTERM");
  };
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) process.on(signal, relay);
  try {
    const [code] = (await once(child, "exit")) as [number | null];
    return code ?? 1;
  } finally {
    for (const signal of signals) process.off(signal, relay);
  }
}
