// A verdict in a file: the packets counted at each point, which hold for any processor, and the rows that they gave.
import * as z from "zod";
import { CAVEATS } from "../../analysis/verdict/rows.js";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { holdsEarlier, readSaved, writeSaved } from "../../system/saved-file.js";
import { holding } from "../checkpoint.js";
import { checkSameShard, checkShards, WHOLE, type Shard } from "../shard.js";
import type { Evidence, VerdictRow } from "./contest.js";

export interface SavedVerdict {
  title: string;
  finished: boolean;
  shard: Shard;
  /** The fingerprint of its contest. */
  work: string;
  /** Of the heats that are decided, each with its place among those of the whole run. */
  rows: { place: number; row: VerdictRow }[];
  /** In dB, by the fingerprint of the link and the probability. */
  backOffs: Record<string, number>;
  evidence: Evidence;
}

const whole = z.int().min(0);
const share = z.number().min(0).max(1);

const schema: z.ZodType<SavedVerdict> = z
  .object({
    title: z.string(),
    finished: z.boolean(),
    shard: z.object({ index: z.int().min(1), count: z.int().min(1) }).refine(({ index, count }) => index <= count),
    work: z.string(),
    rows: z.array(
      z.object({
        waveform: z.string(),
        processor: z.string(),
        snr: z.number(),
        mode: z.string(),
        per: share,
        scGoodput: z.number(),
        scGoodputLow: z.number(),
        scGoodputHigh: z.number(),
        realTime: z.boolean(),
        rank: z.int().min(1),
        speed: z.number().optional(),
        doppler: z.number().optional(),
        caveats: z.array(z.enum(CAVEATS)).default([]),
      }),
    ),
    places: z.array(whole).optional(),
    backOffs: z.record(z.string(), z.number()),
    counts: z.array(z.tuple([z.string(), whole, whole]).refine(([, packets, lost]) => lost <= packets)),
  })
  .transform(({ rows, places, counts, ...rest }) => ({
    ...rest,
    rows: rows.map((row, index) => ({ place: places?.[index] ?? index, row })),
    evidence: new Map(counts.map(([id, packets, packetErrors]) => [id, { packets, packetErrors }])),
  }));

export function readVerdict(file: string): SavedVerdict {
  return readSaved(file, "verdict", schema);
}

export function writeVerdict(
  file: string,
  { title, finished, shard, work, rows, backOffs, evidence }: SavedVerdict,
): void {
  writeSaved(file, "verdict", {
    ...{ title, finished, shard, work },
    rows: rows.map(({ row }) => row),
    ...(shard.count > 1 && { places: rows.map(({ place }) => place) }),
    backOffs,
    counts: [...evidence.keys()].sort().map((id) => [id, evidence.get(id)?.packets, evidence.get(id)?.packetErrors]),
  });
}

export function earlierVerdict(file: string | undefined): SavedVerdict | undefined {
  return file !== undefined && holdsEarlier(file, "verdict") ? readVerdict(file) : undefined;
}

/** Refuses a file of another shard, or whose counts are all of points other than `ids`. */
export function checkAkin(file: string, saved: SavedVerdict, shard: Shard, ids: Iterable<string>, fix: string): void {
  checkSameShard(file, saved.shard, shard, fix);
  if (saved.evidence.size === 0 || [...ids].some((id) => saved.evidence.has(id))) return;
  const problem = `this is a verdict of another study or seed, ${quote(saved.title)}`;
  throw new InputError(`${problem}: it has none of this one's links, at these SNRs and this packet size`, fix, {
    file,
  });
}

/** Where both have counted a point, the longer count includes the shorter. */
function joined(all: Evidence[]): Evidence {
  return new Map(all.flatMap((evidence) => [...evidence]).sort(([, a], [, b]) => a.packets - b.packets));
}

/** Joins a complete set of finished shards, given in any order. */
export function mergeVerdicts(files: string[]): SavedVerdict {
  const parts = files.map((file) => ({ ...readVerdict(file), file }));
  const { title, work, backOffs } = checkShards(
    parts,
    "verdict",
    (_, model) => `its modes, processors or settings are not those of ${model.file}`,
  );
  const rows = parts.flatMap((part) => part.rows).sort((a, b) => a.place - b.place);
  return {
    title,
    finished: true,
    shard: WHOLE,
    work,
    rows,
    backOffs,
    evidence: joined(parts.map((part) => part.evidence)),
  };
}

/** What an earlier verdict in the file has counted stays there. */
export async function saveMergedVerdict(out: string | undefined, merged: SavedVerdict): Promise<void> {
  await holding(out, (save) =>
    save.now((file) => {
      const earlier = earlierVerdict(file);
      if (earlier) checkAkin(file, earlier, WHOLE, merged.evidence.keys(), "Save to another file, or delete this one.");
      const evidence = joined([merged.evidence, earlier?.evidence ?? new Map()]);
      writeVerdict(file, { ...merged, backOffs: { ...earlier?.backOffs, ...merged.backOffs }, evidence });
    }),
  );
}
