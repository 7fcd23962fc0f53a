// What the commands that simulate share: their flags, stopping and saving, and handing the work to Slurm.
import { InvalidArgumentError, Option, type Command } from "commander";
import { constants } from "node:os";
import { parse } from "node:path";
import { InputError } from "../core/input-error.js";
import type { Format } from "../report/formats/formats.js";
import { carryOut, type Policy } from "../simulation/run.js";
import type { SavedRun } from "../simulation/saved.js";
import { WHOLE, type Shard } from "../simulation/shard.js";
import { folderOf, slurmScript, submitToSlurm, type SlurmJob } from "../simulation/slurm.js";
import { count, emit, formatOption, outOption } from "./options.js";
import { withProgress } from "./progress.js";

export interface LongRunOptions {
  format: Format;
  out?: string;
  threads?: number;
  shard?: Shard;
  slurm?: number;
  partition?: string;
  account?: string;
  time?: string;
  dryRun?: boolean;
}

function readShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N with I from 1 to N, such as 2/8.");
}

export function withLongRunOptions(command: Command): Command {
  return command
    .argument("<study>", "a study file, in YAML or JSON")
    .addOption(formatOption())
    .addOption(outOption("file", "also save to this JSON file as it goes, and resume from it"))
    .option("--threads <count>", "how many threads to use (default: all cores, or 1 for each Slurm task)", count)
    .option("--shard <I/N>", "do share I of N, for spectrocomp merge to join", readShard)
    .optionsGroup("On a cluster:")
    .addOption(
      new Option("--slurm <N>", "submit N shards and their merge with sbatch").argParser(count).conflicts("shard"),
    )
    .option("--partition <name>", "passed on to sbatch")
    .option("--account <name>", "passed on to sbatch")
    .option("--time <limit>", "passed on to sbatch: the limit for each shard, such as 2:00:00")
    .option("--dry-run", "print the job script and submit nothing")
    .hook("preAction", (self) => checkFlags(self.opts()));
}

function checkFlags({ out, shard, slurm, partition, account, time, dryRun }: LongRunOptions): void {
  if (!slurm && (partition ?? account ?? time ?? dryRun) !== undefined) {
    throw new InputError(
      "--partition, --account, --time and --dry-run are for Slurm",
      "Add --slurm N, or leave them out.",
    );
  }
  if (shard && out === undefined) throw new InputError("a shard needs a file to be merged from", "Add --out FILE.");
}

function submit(
  command: SlurmJob["command"],
  study: string,
  options: LongRunOptions,
  policyOf: (shard: Shard) => Policy<SavedRun>,
): void {
  const kind = command === "simulate" ? "simulation" : command;
  const { out = `${parse(study).name}.${kind}.json`, threads = 1, slurm: shards = 1 } = options;
  const job = { ...options, command, study, out, shards, threads };
  if (options.dryRun) return emit([slurmScript(job)]);
  const { array, merge } = submitToSlurm(job, policyOf);
  console.log(`Submitted job ${array}, with ${shards} shards, and job ${merge} to merge them into ${out}.`);
  console.log(`The shards and the logs are in ${folderOf(job)}.`);
}

/** The first Ctrl-C, or a scheduler's request to stop, lets `work` save. The second ends the process at once. */
async function stoppable<T>(controller: AbortController, work: () => Promise<T>): Promise<T> {
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    return await work();
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}

/** The finished run. One that was stopped gives nothing and sets the exit code, and one handed to Slurm gives nothing. */
export async function runOrSubmit<Run extends SavedRun>(
  command: SlurmJob["command"],
  study: string,
  options: LongRunOptions,
  policyOf: (shard: Shard) => Policy<Run>,
): Promise<Run | void> {
  if (options.slurm) return submit(command, study, options, policyOf);
  const { threads, out, shard = WHOLE } = options;
  const controller = new AbortController();
  const { signal } = controller;
  const onResume = (finished: boolean): void =>
    console.error(finished ? `Nothing is left to do: ${out} holds the finished run.` : `Resuming from ${out}.`);
  const run = await withProgress(command === "verdict" ? "Judging" : "Simulating", (onProgress) =>
    stoppable(controller, () => carryOut(policyOf(shard), { threads, out, onProgress, onResume, signal })),
  );
  if (run.finished) return run;
  console.error(
    out
      ? `Stopped, and saved in ${out}. The same command goes on from there.`
      : "Stopped. With --out FILE, a run can be resumed.",
  );
  process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
}
