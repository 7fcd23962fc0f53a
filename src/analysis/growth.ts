// What happens as N grows: by the formulas in the limit, and by the numbers on a processor that stays the same.
import { meetsRealTime, runtime, scBitRate } from "../core/method.js";
import { prefixSamples, withSubcarriers, type Numerology } from "../core/numerology.js";
import { variablesFor } from "../core/scope.js";
import { SIDES, type BitsPerSecond, type InstructionsPerSecond, type Side, type TxRx } from "../core/units.js";
import { expand, gridOf, stagesOf, type Counting, type Rule, type Waveform } from "../core/waveform.js";
import { addTerms, compareOrders, leadingTerm, scaleTerm, type Term } from "../formula/growth.js";
import { calibratedFocus } from "./calibrated.js";
import { best, followsCost, powerFor, type Focus } from "./focus.js";
import { blocksIfPossible, geometric } from "./sizes.js";

/** Every N up to the first is tried. Beyond it, up to the second, the search closes in from a coarse grid. */
const [EXHAUSTIVE, LARGEST] = [8192, 2 ** 22];

export interface GrowthRow {
  waveform: string;
  /** Leading terms; null where one cannot be derived. */
  bits: Term | null;
  stages: { side: Side; stage: string; cost: Term | null }[];
  instructions: Term | null;
  /** Whether bits per instruction tend to 0; null for unknown. */
  vanishes: boolean | null;
  /** On the fixed processor: the smallest N that misses real time, and the N of the highest SC rate. Null for none. */
  missesRealTimeAt: number | null;
  peakSubcarriers: number | null;
  peakScBitRate: BitsPerSecond | null;
}

export interface Growth {
  kind: "growth";
  focus: Focus;
  rows: GrowthRow[];
}

export interface Sample {
  subcarriers: number;
  scBitRate: BitsPerSecond;
  realTime: boolean;
}

/** The leading term of one of a waveform's rules, as D and the prefix keep their ratios to N. */
export function growthOfRule(
  waveform: Waveform,
  numerology: Numerology,
  rule: Rule,
  counting: Counting,
): Term | undefined {
  const { subcarriers: N, dataSubcarriers: D } = numerology;
  const tree = expand(waveform, rule, counting);
  const proportional = { N: 1, D: D / N, Ncp: prefixSamples(gridOf(waveform, numerology)) / N };
  return tree && leadingTerm(tree, proportional, variablesFor(waveform, numerology, counting));
}

/** The waveform on a fixed processor at those of the sizes at which it can exist. */
export function samplesAt(
  waveform: Waveform,
  numerology: Numerology,
  power: TxRx<InstructionsPerSecond>,
  sizes: readonly number[],
): Sample[] {
  const blockOn = blocksIfPossible(waveform);
  return sizes.flatMap((subcarriers) => {
    const block = blockOn(withSubcarriers(numerology, subcarriers));
    if (!block) return [];
    const time = runtime(block.instructions, power);
    return {
      subcarriers,
      scBitRate: scBitRate(block.bits, block.duration, time),
      realTime: meetsRealTime(time, block.duration),
    };
  });
}

const run = (from: number, count: number): number[] => Array.from({ length: count }, (_, index) => from + index);

function onFixedProcessor(
  sample: (sizes: number[]) => Sample[],
): Pick<GrowthRow, "missesRealTimeAt" | "peakSubcarriers" | "peakScBitRate"> {
  /** The first possible size at or a little above each of `count` sizes. */
  const spread = (from: number, to: number, count: number): Sample[] =>
    geometric(from, to, count).flatMap((target) => {
      for (const size of run(Math.round(target), 256)) {
        const found = sample([size]);
        if (found.length > 0) return found;
      }
      return [];
    });
  const coarse = [...sample(run(1, EXHAUSTIVE)), ...spread(EXHAUSTIVE + 1, LARGEST, 100)];
  const closeIn = (
    samples: Sample[],
    choose: (among: Sample[]) => Sample | undefined,
    rounds = 6,
  ): Sample | undefined => {
    const chosen = choose(samples);
    if (!chosen || chosen.subcarriers <= EXHAUSTIVE || rounds === 0) return chosen;
    const [from = 0, to = 0] = [-1, 1].map((side) => (samples[samples.indexOf(chosen) + side] ?? chosen).subcarriers);
    return to - from <= 2000
      ? choose(sample(run(from, to - from + 1)))
      : closeIn(spread(from, to, 30), choose, rounds - 1);
  };
  const highest = (among: Sample[]): Sample | undefined =>
    among.length > 0 ? best(among, (one) => one.scBitRate) : undefined;
  const top = closeIn(coarse, highest);
  // A rate that is still rising, or level, at the largest size has no peak.
  const peak = top && top.scBitRate > 1.001 * (coarse.at(-1) as Sample).scBitRate ? top : undefined;
  return {
    missesRealTimeAt: closeIn(coarse, (among) => among.find(({ realTime }) => !realTime))?.subcarriers ?? null,
    peakSubcarriers: peak?.subcarriers ?? null,
    peakScBitRate: peak?.scBitRate ?? null,
  };
}

function vanishes(bits?: Term, instructions?: Term): boolean | null {
  if (!bits || !instructions || (bits.power === Infinity && instructions.power === Infinity)) return null;
  return compareOrders(instructions, bits) > 0;
}

export function growthOf(given: Focus): Growth {
  const focus = calibratedFocus(given);
  const { numerology } = focus;
  const rows = focus.waveforms.map((waveform, index): GrowthRow => {
    const bits = scaleTerm(growthOfRule(waveform, numerology, waveform.bits, "bits"), waveform.codeRate ?? 1);
    const stages = SIDES.flatMap((side) =>
      stagesOf(waveform, side).map(([stage, rule]) => {
        const cost = scaleTerm(growthOfRule(waveform, numerology, rule, "cost"), waveform.weights?.[stage] ?? 1);
        return { side, stage, cost: cost ?? null };
      }),
    );
    const instructions = stages.reduce<Term | undefined>((sum, { cost }) => addTerms(sum, cost ?? undefined), {
      factor: 0,
      power: 0,
      logs: 0,
    });
    const power = followsCost(focus.processor) ? powerFor(focus, index) : undefined;
    const fixed = onFixedProcessor((sizes) => (power ? samplesAt(waveform, numerology, power, sizes) : []));
    return {
      waveform: waveform.name,
      bits: bits ?? null,
      stages,
      instructions: instructions ?? null,
      vanishes: vanishes(bits, instructions),
      ...fixed,
    };
  });
  return { kind: "growth", focus, rows };
}
