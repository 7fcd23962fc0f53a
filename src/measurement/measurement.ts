// What `measure` finds, as rows, and the file that keeps it.
import { cpus } from "node:os";
import { setImmediate } from "node:timers/promises";
import * as z from "zod";
import { bothSides, type Seconds, type Side } from "../core/units.js";
import { blockBits, linkSchema } from "../phy/index.js";
import type { Supervision } from "../system/activity.js";
import { readSaved } from "../system/saved-file.js";
import { countStages, quantile, timeStages, type Stage } from "./stages.js";
import type { Subject } from "./subject.js";

/** One waveform at one N. A runtime is the median for one symbol, or block of symbols, and `Low` and `High` are its quartiles. */
export interface MeasurementRow {
  waveform: string;
  /** Where any waveform has modes; "" for one that has none. */
  mode?: string;
  subcarriers: number;
  dataSubcarriers: number;
  bits: number;
  txOperations: number;
  rxOperations: number;
  txRuntime: Seconds;
  txRuntimeLow: Seconds;
  txRuntimeHigh: Seconds;
  rxRuntime: Seconds;
  rxRuntimeLow: Seconds;
  rxRuntimeHigh: Seconds;
  /** The settings that were timed, by which a processor tells a waveform that has changed since. */
  work?: string;
}

/** One stage of one waveform at one N, for one symbol or block. */
export interface StageRow {
  waveform: string;
  mode?: string;
  subcarriers: number;
  side: Side;
  stage: string;
  /** Arithmetic on an integer of any size counts as 1. Null for the stages that the model takes to be free. */
  operations: number | null;
  /** Arithmetic on a long integer counts 1 for each 32-bit word. */
  wordOperations: number | null;
  runtime: Seconds;
  runtimeLow: Seconds;
  runtimeHigh: Seconds;
}

export interface Measured {
  /** The processor and the version of Node that the runtimes are of. */
  machine: string;
  rows: MeasurementRow[];
  stages: StageRow[];
  subjects: Subject[];
}

/** A subject, with what its rows take from its formulas. */
export interface Job extends Subject {
  work: string;
  /** The stages whose operations count. The formulas take the others to be free. */
  counts(stage: Stage): boolean;
}

export function subjectOf({ waveform, mode, link, selector, packetBits }: Subject): Subject {
  return { waveform, ...(mode !== undefined && { mode }), link, selector, ...(packetBits && { packetBits }) };
}

function rowsOf(job: Job, rounds: Seconds[][]): { row: MeasurementRow; stages: StageRow[] } {
  const { waveform, mode, link, work } = job;
  const names = { waveform, ...(mode !== undefined && { mode }) };
  const { subcarriers, dataSubcarriers } = link;
  const counted = countStages(job);
  const spread = (wanted: (stage: Stage) => boolean): [median: Seconds, low: Seconds, high: Seconds] => {
    const sums = rounds.map((times) =>
      times.reduce((sum, time, at) => sum + (wanted(counted[at] as Stage) ? time : 0), 0),
    );
    return [quantile(sums, 0.5), quantile(sums, 0.25), quantile(sums, 0.75)];
  };
  const stages = counted.map((one): StageRow => {
    const [runtime, runtimeLow, runtimeHigh] = spread((other) => other === one);
    const free = !job.counts(one) && { operations: null, wordOperations: null };
    return { ...names, subcarriers, ...one, ...free, runtime, runtimeLow, runtimeHigh };
  });
  const { tx: txOperations, rx: rxOperations } = bothSides((side) =>
    stages.reduce((sum, stage) => sum + (stage.side === side ? (stage.operations ?? 0) : 0), 0),
  );
  const [txRuntime, txRuntimeLow, txRuntimeHigh] = spread(({ side }) => side === "tx");
  const [rxRuntime, rxRuntimeLow, rxRuntimeHigh] = spread(({ side }) => side === "rx");
  const size = { ...names, subcarriers, dataSubcarriers, bits: blockBits(link), txOperations, rxOperations };
  return {
    stages,
    row: { ...size, txRuntime, txRuntimeLow, txRuntimeHigh, rxRuntime, rxRuntimeLow, rxRuntimeHigh, work },
  };
}

export async function measureSubjects(jobs: Job[], supervision: Supervision): Promise<Measured> {
  const timed = await timeStages(jobs, supervision);
  const found = [];
  for (const [index, job] of jobs.entries()) {
    supervision.signal?.throwIfAborted();
    found.push(rowsOf(job, timed[index] ?? []));
    await setImmediate();
  }
  return {
    machine: `${cpus()[0]?.model.trim() ?? process.arch}, Node ${process.versions.node}`,
    rows: found.map(({ row }) => row),
    stages: found.flatMap(({ stages }) => stages),
    subjects: jobs.map(subjectOf),
  };
}

const amount = z.number().min(0);
const named = { waveform: z.string(), mode: z.string().optional(), subcarriers: z.int().min(1) };

const measuredSchema: z.ZodType<Measured & { title: string }> = z.object({
  title: z.string(),
  machine: z.string(),
  rows: z.array(
    z.object({
      ...named,
      dataSubcarriers: amount,
      bits: amount,
      txOperations: amount,
      rxOperations: amount,
      txRuntime: amount,
      txRuntimeLow: amount,
      txRuntimeHigh: amount,
      rxRuntime: amount,
      rxRuntimeLow: amount,
      rxRuntimeHigh: amount,
      work: z.string().optional(),
    }),
  ),
  stages: z.array(
    z.object({
      ...named,
      side: z.enum(["tx", "rx"]),
      stage: z.string(),
      operations: amount.nullable(),
      wordOperations: amount.nullable(),
      runtime: amount,
      runtimeLow: amount,
      runtimeHigh: amount,
    }),
  ),
  subjects: z.array(
    z.object({
      waveform: z.string(),
      mode: z.string().optional(),
      link: linkSchema,
      selector: z.enum(["original", "optimized"]),
      packetBits: z.int().min(1).optional(),
    }),
  ),
});

export function readMeasured(file: string): Measured & { title: string } {
  return readSaved(file, "measurement", measuredSchema);
}
