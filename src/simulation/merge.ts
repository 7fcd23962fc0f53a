// Joins the shards of one run.
import { addCounts, NO_COUNTS, type Counts } from "./counts.js";
import { fingerprint } from "./fingerprint.js";
import type { Point } from "./point.js";
import { planDifference, pointsOf } from "./rates/plan.js";
import { simulationPolicy } from "./rates/policy.js";
import { holding } from "./run.js";
import { earlierRun, readRun, type Placed, type SavedRun, type SimulationRun, type VerdictRun } from "./saved.js";
import { checkAkin, checkShards, WHOLE } from "./shard.js";
import { Store } from "./store.js";
import { batchesOf, streamOf } from "./tally.js";
import { isChecked } from "./verdict/policy.js";
import { InputError } from "../core/input-error.js";

type Part<Run> = Run & { file: string };

function sumAt(point: Point, index: number, runs: SimulationRun[]): Counts {
  let [sum, streams] = [NO_COUNTS, 0];
  for (const { counts, shard } of runs) {
    const own = counts[index] ?? NO_COUNTS;
    sum = addCounts(sum, own);
    streams = Math.max(streams, streamOf(batchesOf(own, point) - 1, shard, own) + 1);
  }
  const skipped = streams - batchesOf(sum, point);
  return skipped > 0 ? { ...sum, skipped } : sum;
}

/** The shards of a simulation share out each point's batches, so their counts add up. */
function mergeSimulations(parts: Part<SimulationRun>[]): SimulationRun {
  const { kind, title, plan, ceilings } = checkShards(
    parts.map((part) => ({ ...part, work: fingerprint(part.plan) })),
    "simulate",
    (part, model) => planDifference(part.plan, model.plan).replace(/ here$/, ` in ${model.file}`),
  );
  const counts = pointsOf(plan).map((point, index) => sumAt(point, index, parts));
  return { kind, title, plan, ceilings, shard: WHOLE, finished: true, counts, store: new Store() };
}

/** The shards of a verdict share out the points, so their stores and rows are put together. */
function mergeVerdicts(parts: Part<VerdictRun>[]): VerdictRun {
  // Fingerprints from before rows had caveats are of another form, so the two forms are matched by the title.
  const [older, newer] = [parts.find((part) => !isChecked(part)), parts.find(isChecked)];
  const workOf = ({ work, title }: VerdictRun): string =>
    work === older?.work && title === newer?.title ? newer.work : work;
  const { kind, title, work } = checkShards(
    parts.map((part) => ({ ...part, work: workOf(part) })),
    "verdict",
    (_, model) => `its modes, processors or settings are not those of ${model.file}`,
  );
  const inOrder = <Row>(rows: Placed<Row>[]): Placed<Row>[] => rows.sort((a, b) => a.place - b.place);
  const rows = inOrder(parts.flatMap((part) => part.rows));
  if (rows.some(({ place }, index) => place !== index)) {
    throw new InputError("these shards' rows do not fit together", "Run each shard's command again, then merge.");
  }
  return {
    ...{ kind, title, finished: true, shard: WHOLE, work: older?.work ?? work, rows },
    requiredSnr: parts[0]?.requiredSnr && inOrder(parts.flatMap((part) => part.requiredSnr ?? [])),
    store: parts.reduce((store, part) => store.join(part.store), new Store()),
  };
}

/** Joins a complete set of finished shards, given in any order. What an earlier run has counted in `out` stays there. */
export async function mergeShards(files: string[], out?: string): Promise<SavedRun> {
  const parts = files.map((file) => readRun(file));
  const kind = parts[0]?.kind;
  const stranger = parts.find((part) => part.kind !== kind);
  if (stranger) {
    const problem = `this is a ${stranger.kind}, but ${files[0]} is a ${kind}`;
    throw new InputError(problem, "Merge the shards of one run.", { file: stranger.file });
  }
  const merged =
    kind === "verdict" ? mergeVerdicts(parts as Part<VerdictRun>[]) : mergeSimulations(parts as Part<SimulationRun>[]);
  await holding(out, (save) => {
    const earlier = earlierRun(out, merged.kind);
    if (earlier && merged.kind === "verdict") checkAkin(earlier, merged, merged.store.ids);
    if (earlier)
      merged.store.join(
        merged.kind === "verdict" ? earlier.store : simulationPolicy(merged).begin(earlier).soFar().store,
      );
    save(merged);
  });
  return merged;
}
