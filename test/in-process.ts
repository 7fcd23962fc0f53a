// Commands without the cost of starting Node, for tests that are not about the process itself.
import { format } from "node:util";
import { execute } from "../src/cli/program.js";
import { root } from "./command.js";

/** Like `spectrocomp` in command.ts. What a child of the command prints is not caught. Await each call before the next. */
export async function inProcess(args, { cwd = root, env = {} } = {}) {
  const printed = { stdout: "", stderr: "" };
  const into = (name) => (text) => Boolean((printed[name] += text));
  const line =
    (name) =>
    (...parts) =>
      into(name)(`${format(...parts)}\n`);
  const changes = [
    [process.stdout, "write", into("stdout")],
    [process.stderr, "write", into("stderr")],
    [console, "log", line("stdout")],
    [console, "error", line("stderr")],
    [process, "exitCode", 0],
    ...Object.entries(env).map(([name, value]) => [process.env, name, value]),
  ];
  const [folder, before] = [process.cwd(), changes.map(([owner, key]) => owner[key])];
  for (const [owner, key, value] of changes) owner[key] = value;
  process.chdir(cwd);
  try {
    await execute(args);
    return { status: process.exitCode, ...printed };
  } finally {
    process.chdir(folder);
    changes.forEach(([owner, key], index) => {
      if (owner === process.env && before[index] === undefined) delete owner[key];
      else owner[key] = before[index];
    });
  }
}
