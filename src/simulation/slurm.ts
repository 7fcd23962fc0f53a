// Hands a simulation or a verdict to Slurm: a job array with one shard in each task, and a merge that waits for them all.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { writeWhole } from "../system/files.js";
import { packagePath } from "../system/package.js";
import type { Policy } from "./run.js";
import { earlierRun, writeRun, type SavedRun } from "./saved.js";
import { WHOLE, type Shard } from "./shard.js";

export interface SlurmJob {
  command: "simulate" | "verdict";
  study: string;
  exhaustive?: boolean;
  /** The merged file. The shards, their logs and the script go in a folder beside it. */
  out: string;
  shards: number;
  /** For each task. */
  threads: number;
  /** How the merge prints its results in its log. */
  format: string;
  partition?: string;
  account?: string;
  time?: string;
}

const SCRIPT = "job.sh";
const MAX_SHARDS = 10_000;

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const folderOf = ({ out }: SlurmJob): string => `${out}.shards`;

function passedOn(job: SlurmJob): string[] {
  return (["partition", "account", "time"] as const).flatMap((name) => {
    const value = job[name];
    if (value === undefined) return [];
    if (/^[\w.,:@+/-]+$/.test(value)) return `--${name}=${value}`;
    throw new InputError(
      `${quote(value)} cannot be a Slurm ${name}`,
      `Give --${name} as you would to sbatch, without spaces or quotes.`,
    );
  });
}

/**
 * Slurm fills in the % signs in the whole path of a log, even one given from the working folder. A backslash anywhere
 * turns that off, and the tasks then share a log.
 */
function logOption(folder: string, name: string): string {
  if (folder.includes("\\")) return `--output=${folder.replaceAll("\\", "\\\\")}/${name.replace("%a", "all")}`;
  return `--output=${folder.replaceAll("%", "%%")}/${name}`;
}

/** These go on the command line as well as in the script, since SBATCH_ACCOUNT and its like override the script. */
function sharedOptions(job: SlurmJob): string[] {
  return ["--job-name=spectrocomp", "--requeue", "--open-mode=append", ...passedOn(job)];
}

function arrayArguments(job: SlurmJob, folder = "."): string[] {
  return [
    ...sharedOptions(job),
    `--array=1-${job.shards}`,
    `--cpus-per-task=${job.threads}`,
    logOption(folder, "shard-%a.log"),
    SCRIPT,
  ];
}

/** Not afterok, which Slurm holds against a task that failed once and was then requeued. The merge checks the shards. */
function mergeArguments(job: SlurmJob, array: string, folder = "."): string[] {
  return [...sharedOptions(job), `--dependency=afterany:${array}`, logOption(folder, "merge.log"), SCRIPT, "merge"];
}

/** One script serves both jobs. Paths stay out of its #SBATCH lines, which have quoting rules of their own. */
export function slurmScript(job: SlurmJob): string {
  const { study, out, shards, threads, format } = job;
  if (shards > MAX_SHARDS) {
    throw new InputError(`${shards} shards are too many`, `Give at most ${MAX_SHARDS}, with more --threads for each.`);
  }
  const command = [process.execPath, packagePath("dist", "cli", "main.js")].map(shellWord).join(" ");
  return `#!/bin/sh
${sharedOptions(job)
  .map((option) => `#SBATCH ${option}`)
  .join("\n")}
#
# Saved as ${SCRIPT} in the folder of the shards, and submitted twice from there:
#   sbatch ${arrayArguments(job).join(" ")}
#   sbatch ${mergeArguments(job, "ARRAY_JOB_ID").join(" ")}
set -eu
mkdir -p ${shellWord(resolve(folderOf(job)))}
cd ${shellWord(resolve(folderOf(job)))}
if [ "\${1:-}" = merge ]; then
  exec ${command} merge ./*-of-${shards}.json --format ${format} --out ${shellWord(resolve(out))}
fi
exec ${command} ${job.command} ${shellWord(resolve(study))} --threads ${threads}${job.exhaustive ? " --exhaustive" : ""} \\
  --shard "$SLURM_ARRAY_TASK_ID/${shards}" --out "$SLURM_ARRAY_TASK_ID-of-${shards}.json"
`;
}

/** Returns the id of the job. */
function sbatch(folder: string, options: string[], advice: string): string {
  const { error, status, stdout, stderr } = spawnSync("sbatch", ["--parsable", ...options], {
    cwd: folder,
    // It would make an array of the merge.
    env: { ...process.env, SBATCH_ARRAY_INX: undefined },
    encoding: "utf8",
  });
  if (error) {
    throw new InputError(
      `sbatch could not be run (${error.message})`,
      "Use --slurm on a cluster's login node, or add --dry-run to see the script.",
    );
  }
  const id = /^\d+(?=;|$)/m.exec(stdout)?.[0];
  if (status === 0 && id) return id;
  throw new InputError(`Slurm refused the job (${(stderr || stdout).trim().replace(/\s*\n\s*/g, "; ")})`, advice);
}

/**
 * Submits both jobs, unless they would meet the files of another study. Shards that are there already resume. The others
 * are begun here, so that a task refuses a study that became another while it waited in the queue.
 */
export function submitToSlurm(
  job: SlurmJob,
  policyOf: (shard: Shard) => Policy<SavedRun>,
): { array: string; merge: string } {
  const [folder, script, count] = [resolve(folderOf(job)), slurmScript(job), job.shards];
  /** Throws if the file holds anything but a part of this run. */
  const holds = (file: string, shard: Shard): boolean => {
    const policy = policyOf(shard);
    const earlier = earlierRun(file, policy.kind);
    return earlier !== undefined && Boolean(policy.begin(earlier));
  };
  holds(job.out, WHOLE);
  const fresh = Array.from({ length: count }, (_, place) => ({
    file: join(folder, `${place + 1}-of-${count}.json`),
    shard: { index: place + 1, count },
  })).filter(({ file, shard }) => !holds(file, shard));
  let array: string;
  try {
    writeWhole(join(folder, SCRIPT), script);
    for (const { file, shard } of fresh) writeRun(file, policyOf(shard).begin().soFar());
    array = sbatch(folder, arrayArguments(job, folder), "Check --partition, --account, --time, --threads and --slurm.");
  } catch (error) {
    for (const { file } of fresh) if (existsSync(file)) rmSync(file);
    throw error;
  }
  const advice = `The shards are submitted as job ${array}: when they end, run spectrocomp merge on the files in ${folder}.`;
  return { array, merge: sbatch(folder, mergeArguments(job, array, folder), advice) };
}
