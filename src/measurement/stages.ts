// Counts and times the stages of a real link, for one block of symbols.
import { setImmediate } from "node:timers/promises";
import { CODE_STAGES } from "../core/coding.js";
import { SIDES, type Seconds, type Side } from "../core/units.js";
import type { Supervision } from "../system/activity.js";
import { usingMemory } from "../system/webassembly.js";
import { openSubject, type Counts, type Loop, type Subject } from "./subject.js";

export interface Stage {
  side: Side;
  stage: string;
}

const WARM_UP_MS = 25;
const ROUND_MS = 4;
const ROUNDS = 11;
/** A subject whose rounds have taken this long gets no more than three. */
const PATIENCE_MS = 2000;

/** Adds up a value of each step by stage, in the order that a signal meets the stages. */
function byStage(loops: Loop[], values: number[][]): (Stage & { value: number })[] {
  const sums = new Map<string, Stage & { value: number }>();
  loops.forEach(({ steps, blocks }, loop) =>
    steps.forEach(({ side, stage }, step) => {
      if (!side || !stage) return;
      const sum = sums.get(side + stage) ?? { side, stage, value: 0 };
      sums.set(side + stage, { ...sum, value: sum.value + (values[loop]?.[step] ?? NaN) / blocks });
    }),
  );
  const [encoder, stages] = [sums.get(`tx${CODE_STAGES.tx}`), [...sums.values()]];
  return SIDES.flatMap((side) => [...new Set([encoder ?? [], stages].flat())].filter((sum) => sum.side === side));
}

function countLoop({ steps, samples: passes, counted }: Loop): Counts[] {
  const counts = steps.map(() => ({ operations: 0, wordOperations: 0 }));
  for (let pass = 0; pass < passes; pass++) {
    counts.forEach((count, index) => {
      const before = counted();
      steps[index]?.run();
      count.operations += (counted().operations - before.operations) / passes;
      count.wordOperations += (counted().wordOperations - before.wordOperations) / passes;
    });
  }
  return counts;
}

/**
 * The mean operations of each stage for one block of data, with its share of the work on pilots. They are the same on
 * every machine. A link with a code is counted with LLRs, and its codec too if the subject has `packetBits`.
 */
export function countStages(subject: Subject): (Stage & Counts)[] {
  const { loops, counts } = usingMemory(() => {
    const loops = openSubject(subject, 0, true);
    return { loops, counts: loops.map(countLoop) };
  });
  const of = (key: keyof Counts): number[][] => counts.map((steps) => steps.map((count) => count[key]));
  const words = byStage(loops, of("wordOperations"));
  return byStage(loops, of("operations")).map(({ value, ...stage }, index) => ({
    ...stage,
    operations: value,
    wordOperations: words[index]?.value ?? NaN,
  }));
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [below = NaN, above = below] = sorted.slice(Math.floor(place));
  return below + (above - below) * (place % 1);
}

/** The seconds of each step. Every pass has new bits, so that the processor cannot learn the selector's branches. */
function timeLoop(loop: Loop, milliseconds: number): Seconds[] {
  const steps = [() => {}, ...loop.steps.map(({ run }) => run)];
  const passes: Float64Array[] = [];
  const end = performance.now() + milliseconds;
  do {
    const clock = new Float64Array(steps.length + 1);
    clock[0] = performance.now();
    for (let index = 0; index < steps.length; index++) {
      (steps[index] as () => void)();
      clock[index + 1] = performance.now();
    }
    passes.push(clock);
  } while (performance.now() < end);
  const span = (clock: Float64Array, from: number, to: number): number =>
    (clock[to] as number) - (clock[from] as number);
  // A pass that took twice the usual time was interrupted.
  const usual = quantile(
    passes.map((clock) => span(clock, 0, steps.length)),
    0.5,
  );
  const kept = passes.filter((clock) => span(clock, 0, steps.length) <= 2 * usual);
  const mean = (index: number): number =>
    kept.reduce((sum, clock) => sum + span(clock, index, index + 1), 0) / kept.length;
  // The first step does nothing, and so shows what the call and the clock add to each of the others.
  return loop.steps.map((_, index) => Math.max(0, mean(index + 1) - mean(0)) / 1000);
}

/**
 * For each subject, several rounds after a warm-up, and in each the seconds of every stage, in the order of
 * `countStages`. Subjects take turns, so that a busy moment slows them all alike.
 */
export async function timeStages(subjects: Subject[], { onProgress, signal }: Supervision): Promise<Seconds[][][]> {
  const turns = subjects.map((subject) => ({ subject, rounds: [] as Seconds[][], ms: 0 }));
  const roundsFor = (ms: number): number => Math.max(3, Math.min(ROUNDS, Math.floor(PATIENCE_MS / ms)));
  const begun = performance.now();
  for (let round = 0; round <= ROUNDS; round++) {
    for (const turn of turns) {
      if (round > roundsFor(turn.ms)) continue;
      signal?.throwIfAborted();
      const before = performance.now();
      const { loops, times } = usingMemory(() => {
        const loops = openSubject(turn.subject, round);
        return { loops, times: loops.map((loop) => timeLoop(loop, round === 0 ? WARM_UP_MS : ROUND_MS)) };
      });
      if (round > 0) turn.rounds.push(byStage(loops, times).map(({ value }) => value));
      turn.ms = performance.now() - before;
      const left = turns.reduce((sum, { ms, rounds }) => sum + Math.max(0, roundsFor(ms) - rounds.length) * ms, 0);
      const spent = performance.now() - begun;
      onProgress?.({ done: spent / (spent + left), secondsLeft: left / 1000 });
      await setImmediate();
    }
  }
  return turns.map(({ rounds }) => rounds);
}
