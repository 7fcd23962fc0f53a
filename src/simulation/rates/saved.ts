// A simulation in a file.
import * as z from "zod";
import { linkSchema } from "../../phy/index.js";
import { holdsEarlier, readSaved, writeSaved } from "../../system/saved-file.js";
import { isFinished, levelsOf, pointsOf, shareOf, type Outline, type Run } from "./plan.js";
import { takeOver } from "./reuse.js";
import { rowsOf } from "./rows.js";

const whole = z.int().min(0);
const positive = z.int().min(1);
const goal = { minErrors: positive.optional(), minPacketErrors: positive.optional() };
const variant = { mode: z.string().optional(), speed: z.number().optional(), doppler: z.number().optional() };

const countsSchema = z
  .object({
    batches: whole,
    packets: whole,
    packetErrors: whole,
    bitErrors: whole,
    squaredErrors: z.number(),
    iterations: z.number().min(0).optional(),
    skipped: whole.optional(),
  })
  .refine((one) => one.packetErrors <= Math.min(one.packets, one.bitErrors) && one.bitErrors <= one.squaredErrors);

function addsUp({ plan, shard, finished, ceilings, counts }: Run): boolean {
  if (levelsOf(plan).length === 0 || shard.index > shard.count) return false;
  const points = pointsOf(plan);
  const fits = points.every((point, index) => {
    const { batches = NaN, packets = NaN } = counts[index] ?? {};
    return packets <= shareOf(plan, point, shard).packets && Math.ceil(packets / point.batchPackets) === batches;
  });
  const priced = plan.waveforms.every(({ name }, index) => ceilings[index]?.waveform === name);
  // A merged run may be finished short of both limits, if some of its shards stopped at each.
  const truthful = shard.count === 1 || finished === isFinished({ plan, shard, counts });
  return fits && priced && truthful && counts.length === points.length;
}

const runSchema: z.ZodType<Run> = z
  .object({
    title: z.string(),
    plan: z.object({
      method: positive,
      ebN0: z.array(z.number()),
      snr: z.array(z.number()).optional(),
      prefixEnergy: z.boolean(),
      ...goal,
      maxBits: positive,
      seed: whole,
      backOff: z.number().optional(),
      packetBytes: positive.optional(),
      waveforms: z
        .array(z.object({ name: z.string(), ...variant, link: linkSchema, backOff: z.number().optional() }))
        .min(1),
    }),
    shard: z.object({ index: positive, count: positive }),
    finished: z.boolean(),
    ceilings: z.array(
      z.object({ waveform: z.string(), ...variant, processor: z.string(), efficiency: z.number().min(0) }),
    ),
    counts: z.array(countsSchema),
    spare: z.array(z.object({ id: z.string(), ...goal, counts: countsSchema })).optional(),
  })
  .refine(addsUp, { path: ["counts"] });

export function readRun(file: string): Run {
  return readSaved(file, "simulation", runSchema);
}

/** The rows are there for people and scripts. Reading a file works them out again from the counts. */
export function writeRun(file: string, run: Run): void {
  const { title, finished, shard, plan, ceilings, counts, spare = [] } = run;
  writeSaved(file, "simulation", {
    title,
    finished,
    shard,
    rows: rowsOf(run),
    plan,
    ceilings,
    counts,
    ...(spare.length > 0 && { spare }),
  });
}

/** The run that is wanted, begun with what is saved in the place where it is about to be saved, if anything is. */
export function earlierRun(file: string, wanted: Outline): Run | undefined {
  return holdsEarlier(file, "simulation") ? takeOver(file, readRun(file), wanted) : undefined;
}
