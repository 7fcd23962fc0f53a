import { Command, CommanderError } from "commander";
import { InputError } from "../core/input-error.js";
import { packageVersion } from "../system/package.js";
import { GROUPS } from "./options.js";

const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  compare: () => import("./commands/compare.js"),
  course: () => import("./commands/course.js"),
  init: () => import("./commands/init.js"),
  kernel: () => import("./commands/kernel.js"),
  lab: () => import("./commands/lab.js"),
  list: () => import("./commands/list.js"),
  measure: () => import("./commands/measure.js"),
  merge: () => import("./commands/merge.js"),
  paper: () => import("./commands/paper.js"),
  report: () => import("./commands/report.js"),
  run: () => import("./commands/run.js"),
  simulate: () => import("./commands/simulate.js"),
  verdict: () => import("./commands/verdict.js"),
};

/** Only the command that is called is loaded, unless help needs them all. */
async function addCommands(program: Command, called = ""): Promise<void> {
  for (const [name, load] of Object.entries(COMMANDS)) {
    if (name === called || !Object.hasOwn(COMMANDS, called)) (await load()).register(program);
  }
  const rank = (command: Command): number => Object.values(GROUPS).indexOf(command.helpGroup());
  (program.commands as Command[]).sort((a, b) => rank(a) - rank(b));
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const detail = error instanceof Error ? (process.env.SPECTROCOMP_DEBUG ? error.stack : error.message) : error;
  console.error(`error: ${String(detail)}`);
  return error instanceof InputError ? 2 : 1;
}

/** Runs the command that these arguments name, and sets the process's exit code. */
export async function execute(args: string[]): Promise<void> {
  const program = new Command("spectrocomp")
    .description("Compare wireless waveforms on the same processor, with their computing time counted.")
    .version(packageVersion())
    .enablePositionalOptions()
    .exitOverride();
  try {
    await addCommands(program, args[0]);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
}

export function run(): Promise<void> {
  // A reader such as `head` may stop before the output ends.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : exitCodeOf(error)),
  );
  return execute(process.argv.slice(2));
}
