// How `simulate` asks for packets: every point of its plan, each until its limit.
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { NO_COUNTS, reaches, type Limit } from "../counts.js";
import type { Policy, Session } from "../run.js";
import type { Earlier, SimulationRun } from "../saved.js";
import { ANOTHER_FILE, checkAkin } from "../shard.js";
import { Store, type Stored } from "../store.js";
import { countAll, Tally } from "../tally.js";
import { goalOf, limitOf, planDifference, pointsOf, type Outline, type Plan } from "./plan.js";

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Whether a fresh run towards the limit passes through this count, and does not stop before it. */
function liesOnTheWay({ counts, goal }: Stored, limit: Limit): boolean {
  const stoppedAt = { bitErrors: goal?.minErrors ?? 0, packetErrors: goal?.minPacketErrors ?? 0 };
  const complete = !Number.isNaN(counts.bitErrors);
  return complete && counts.packets <= limit.packets && (!reaches(counts, limit) || reaches(stoppedAt, limit));
}

/** Merged shards may have finished short of both limits, if some of them stopped at each. */
function hasFinished(earlier: Earlier | undefined, plan: Plan): boolean {
  if (earlier?.kind !== "simulation" || !earlier.finished) return false;
  const ids = new Set(pointsOf(earlier.plan).map(({ id }) => id));
  return (
    (["maxBits", "minErrors", "minPacketErrors"] as const).every((limit) => plan[limit] === earlier.plan[limit]) &&
    pointsOf(plan).every(({ id }) => ids.has(id))
  );
}

/** A simulation with nothing to give, even one that only went further, is refused: its rows would be lost for nothing. */
function checkUseful(earlier: Earlier, { plan, shard }: Outline, fix: string): void {
  const ids = pointsOf(plan).map(({ id }) => id);
  const difference = earlier.kind === "simulation" ? planDifference(earlier.plan, plan) : undefined;
  checkAkin(earlier, { kind: "simulation", shard }, ids, { fix, difference });
  const wentFurther = pointsOf(plan).every((point) => {
    const stored = earlier.store.at(point.id);
    return !stored.some((one) => liesOnTheWay(one, limitOf(plan, point, shard)));
  });
  if (!difference || !wentFurther || !ids.some((id) => earlier.store.at(id).some(({ goal }) => goal))) return;
  const problem = `this is a simulation of another study or seed, ${quote(earlier.title)}: ${difference}`;
  throw new InputError(problem, fix, { file: earlier.file });
}

/** It takes over earlier counts as far as a fresh run would have come to the same. `fix` is for a file that is refused. */
export function simulationPolicy(outline: Outline, fix = ANOTHER_FILE): Policy<SimulationRun> {
  const { title, plan, shard, ceilings } = outline;
  const begin = (earlier?: Earlier): Session<SimulationRun> => {
    if (earlier) checkUseful(earlier, outline, fix);
    const store = earlier?.store ?? new Store();
    const byId = new Map(
      pointsOf(plan).map((point) => {
        const limit = limitOf(plan, point, shard);
        const counts = store.at(point.id).find((one) => liesOnTheWay(one, limit))?.counts ?? NO_COUNTS;
        return [point.id, new Tally(point, counts, limit, shard)];
      }),
    );
    const [tallies, asBefore] = [[...byId.values()], hasFinished(earlier, plan)];
    const worked = (): number => sum(tallies.map((one) => one.seconds));
    // The time that threads take to start is no part of their pace.
    let first: { at: number; worked: number } | undefined;
    return {
      work: (threads, onStep) =>
        countAll(tallies, threads, () => {
          first ??= { at: performance.now(), worked: worked() };
          onStep();
        }),
      soFar() {
        for (const { point, counts, limit } of tallies)
          store.keep(point.id, { counts, goal: goalOf(plan, shard) }, (other) => liesOnTheWay(other, limit));
        const counts = pointsOf(plan).map(({ id }) => (byId.get(id) as Tally).counts);
        const finished = asBefore || tallies.every((tally) => tally.finished);
        return { kind: "simulation", title, plan, shard, ceilings, counts, store, finished };
      },
      progress() {
        const paces = tallies.map((one) => one.secondsPerBatch).filter((pace) => pace > 0);
        const usual = sum(paces) / paces.length;
        const left = sum(tallies.map((one) => one.batchesLeft * (one.secondsPerBatch || usual)));
        const done = sum(tallies.map((one) => one.batches * (one.secondsPerBatch || usual)));
        const pace = first ? (performance.now() - first.at) / 1000 / (worked() - first.worked) : NaN;
        return { done: done / (done + left) || 0, secondsLeft: left * pace };
      },
    };
  };
  return { kind: "simulation", begin };
}
