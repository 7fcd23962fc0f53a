// A run in a file: its store, and the rows that `simulate` or `verdict` made of it.
import * as z from "zod";
import { boundedByListed } from "../analysis/verdict/least-listed.js";
import { CAVEATS, type RequiredSnrRow, type VerdictRow } from "../analysis/verdict/rows.js";
import { linkSchema } from "../phy/index.js";
import { holdsEarlier, readSaved, savedKind, writeSaved } from "../system/saved-file.js";
import { NO_COUNTS, type Counts } from "./counts.js";
import { goalOf, isFinished, levelsOf, limitOf, pointsOf, type Outline } from "./rates/plan.js";
import { rowsOf } from "./rates/rows.js";
import type { Shard } from "./shard.js";
import { Store, type Stored } from "./store.js";
import { batchesOf } from "./tally.js";

interface Common {
  title: string;
  finished: boolean;
  shard: Shard;
  store: Store;
}

export interface SimulationRun extends Common, Outline {
  kind: "simulation";
  /** One for each point of the plan. They are in the store too. */
  counts: Counts[];
}

/** A row, and its place among those of the whole run. */
export interface Placed<Row> {
  place: number;
  row: Row;
}

export interface VerdictRun extends Common {
  kind: "verdict";
  /** The fingerprint of what it decides. */
  work: string;
  /** Those that are decided. */
  rows: Placed<VerdictRow>[];
  requiredSnr?: Placed<RequiredSnrRow>[];
}

export type SavedRun = SimulationRun | VerdictRun;

export type Earlier = SavedRun & { file: string };

const whole = z.int().min(0);
const positive = z.int().min(1);
const goal = { minErrors: positive.optional(), minPacketErrors: positive.optional() };
const motion = { speed: z.number().optional(), doppler: z.number().optional() };
const variant = { mode: z.string().optional(), ...motion };
const extras = { iterations: z.number().min(0).optional(), lost: z.array(whole).optional(), skipped: whole.optional() };

/** Bit errors that were not kept are NaN, and so pass. */
const isPossible = ({ packets, packetErrors, bitErrors, squaredErrors, lost = [] }: Counts): boolean =>
  [packets, ...lost, packetErrors].every((count, index, all) => count <= (all[index - 1] ?? count)) &&
  !(packetErrors > bitErrors || bitErrors > squaredErrors);

const countsSchema = z
  .object({
    batches: whole,
    packets: whole,
    packetErrors: whole,
    bitErrors: whole,
    squaredErrors: z.number(),
    ...extras,
  })
  .refine(isPossible);

/** One count of the store, in short or with its fields named. */
const storedSchema = z.union([
  z
    .tuple([
      ...([z.string(), whole, whole, whole.nullish(), z.number().nullish()] as const),
      z.object({ ...extras, goal: z.object(goal).optional() }).optional(),
    ])
    .transform(([id, packets, packetErrors, bitErrors, squaredErrors, { goal, ...rest } = {}]) => ({
      id,
      goal,
      counts: { packets, packetErrors, bitErrors: bitErrors ?? NaN, squaredErrors: squaredErrors ?? NaN, ...rest },
    }))
    .refine(({ counts }) => isPossible(counts)),
  z
    .object({ id: z.string(), ...goal, counts: countsSchema })
    .transform(({ id, counts, ...goal }) => ({ id, goal, counts })),
]);

function inShort(id: string, { counts, goal }: Stored): unknown[] {
  const { packets, packetErrors, bitErrors, squaredErrors, iterations, lost, skipped } = counts;
  const rest = (iterations ?? lost ?? skipped ?? goal) ? [{ iterations, lost, skipped, goal }] : [];
  return [id, packets, packetErrors, bitErrors, squaredErrors, ...rest];
}

const common = {
  title: z.string(),
  finished: z.boolean(),
  shard: z.object({ index: positive, count: positive }).refine(({ index, count }) => index <= count),
  backOffs: z.record(z.string(), z.number()).default({}),
  shortlists: z.array(z.tuple([z.string(), z.array(z.string())])).default([]),
};

function storeOf(saved: z.output<z.ZodObject<typeof common>>, counts: (Stored & { id: string })[]): Store {
  const store = Object.assign(new Store(), {
    backOffs: saved.backOffs,
    shortlists: Object.fromEntries(saved.shortlists),
  });
  for (const { id, ...stored } of counts) store.keep(id, stored);
  return store;
}

const simulationSchema: z.ZodType<SimulationRun> = z
  .object({
    ...common,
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
    ceilings: z.array(
      z.object({
        ...{ waveform: z.string(), ...variant, processor: z.string() },
        ...{ efficiency: z.number().min(0), maxTransmissions: whole.optional() },
      }),
    ),
    counts: z.array(countsSchema),
    spare: z.array(storedSchema).default([]),
  })
  .refine(
    (run) => {
      const { plan, shard, finished, ceilings, counts } = run;
      if (levelsOf(plan).length === 0 || counts.length !== pointsOf(plan).length) return false;
      const fits = pointsOf(plan).every((point, index) => {
        const { batches = NaN, packets = NaN } = counts[index] ?? {};
        return packets <= limitOf(plan, point, shard).packets && batchesOf({ packets }, point) === batches;
      });
      const priced = plan.waveforms.every(({ name }, index) => ceilings[index]?.waveform === name);
      // A merged run may be finished short of both limits, if some of its shards stopped at each.
      return fits && priced && (shard.count === 1 || finished === isFinished(run));
    },
    { path: ["counts"] },
  )
  .transform((saved) => {
    const { title, finished, shard, plan, ceilings, counts, spare } = saved;
    const own = pointsOf(plan).map(({ id }, index) => ({
      id,
      goal: goalOf(plan, shard),
      counts: counts[index] ?? NO_COUNTS,
    }));
    return {
      kind: "simulation",
      title,
      finished,
      shard,
      plan,
      ceilings,
      counts,
      store: storeOf(saved, [...spare, ...own]),
    };
  });

const subject = { waveform: z.string(), processor: z.string() };
const reliability = {
  ...{ transmissions: z.number().optional(), maxTransmissions: whole.optional(), latency: z.number().optional() },
  ...{ undecided: z.boolean().optional(), backOff: z.number().optional() },
};
const share = z.number().min(0).max(1);

const verdictSchema: z.ZodType<VerdictRun> = z
  .object({
    ...common,
    work: z.string(),
    rows: z.array(
      z.object({
        ...{ ...subject, snr: z.number(), mode: z.string(), per: share },
        ...{ scGoodput: z.number(), scGoodputLow: z.number(), scGoodputHigh: z.number() },
        ...{ realTime: z.boolean(), rank: positive, ...motion, caveats: z.array(z.enum(CAVEATS)).default([]) },
        ...reliability,
      }),
    ),
    requiredSnr: z
      .array(
        z.object({
          ...{ ...subject, snr: z.number().nullable(), mode: z.string(), gain: z.number().nullable() },
          ...{ ...motion, per: share.optional(), ...reliability },
        }),
      )
      .optional(),
    places: z.array(whole).optional(),
    counts: z.array(storedSchema),
  })
  .transform((saved) => {
    const { title, finished, shard, work, rows, requiredSnr, places, counts } = saved;
    const placed = <Row>(all: Row[], from: number): Placed<Row>[] =>
      all.map((row, index) => ({ place: places?.[from + index] ?? index, row }));
    return {
      ...{ kind: "verdict" as const, title, finished, shard, work, store: storeOf(saved, counts) },
      ...{ rows: placed(rows, 0), requiredSnr: requiredSnr && placed(requiredSnr, rows.length) },
    };
  });

/** A file that is neither is refused as not being of the kind that is `expected`. */
export function readRun(file: string, expected: SavedRun["kind"] = "simulation"): Earlier {
  const found = savedKind(file);
  const kind = found === "simulation" || found === "verdict" ? found : expected;
  return { ...readSaved<SavedRun>(file, kind, kind === "verdict" ? verdictSchema : simulationSchema), file };
}

/** What is saved in the place where a run is about to be saved, if anything is. */
export function earlierRun(file: string | undefined, kind: SavedRun["kind"]): Earlier | undefined {
  return file !== undefined && holdsEarlier(file, kind, kind === "verdict" ? "simulation" : "verdict")
    ? readRun(file)
    : undefined;
}

const sorted = (record: object): [string, unknown][] => Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));

function listed(store: Store, isListedElsewhere: (id: string, stored: Stored) => boolean = () => false): unknown[] {
  return store.ids.flatMap((id) =>
    store.at(id).flatMap((one) => (isListedElsewhere(id, one) ? [] : [inShort(id, one)])),
  );
}

/** The rows are there for people and scripts. Reading the file works them out again from the counts. */
function simulationFields(run: SimulationRun): object {
  const { plan, ceilings, counts, store } = run;
  const own = new Map(pointsOf(plan).map(({ id }, index) => [id, counts[index]?.packets]));
  const spare = listed(store, (id, one) => own.get(id) === one.counts.packets);
  return {
    ...{ rows: rowsOf(run), plan, ceilings },
    counts: pointsOf(plan).map((point, index) => ({
      batches: batchesOf(counts[index] as Counts, point),
      ...counts[index],
    })),
    ...(spare.length > 0 && { spare }),
  };
}

function verdictFields({ work, rows, requiredSnr, shard, store }: VerdictRun): object {
  return {
    work,
    rows: rows.map(({ row }) => row),
    ...(requiredSnr && {
      requiredSnr: boundedByListed(
        requiredSnr.map(({ row }) => row),
        rows.map(({ row }) => row),
      ),
    }),
    ...(shard.count > 1 && { places: [...rows, ...(requiredSnr ?? [])].map(({ place }) => place) }),
    backOffs: Object.fromEntries(sorted(store.backOffs)),
    counts: listed(store),
  };
}

export function writeRun(file: string, run: SavedRun): void {
  const { title, finished, shard, store } = run;
  const shortlists = sorted(store.shortlists);
  writeSaved(file, run.kind, {
    ...{ title, finished, shard },
    ...(run.kind === "verdict" ? verdictFields(run) : simulationFields(run)),
    ...(shortlists.length > 0 && { shortlists }),
  });
}
