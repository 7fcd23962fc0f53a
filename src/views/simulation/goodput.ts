// SC goodput against the SNR or Eb/N0, and which waveform leads where.
import { pick, type FocusOptions } from "../../analysis/focus.js";
import { goodputOf, type Goodput } from "../../analysis/verdict/leaders.js";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import type { Simulation, SimulationRow } from "../../tasks/simulate.js";
import type { Motion } from "../../tasks/verdict-result.js";
import { describePackets } from "../findings/conditions.js";
import { atMotion, describeMotion } from "../findings/motion.js";
import { outcomesAlong, type Outcome } from "../findings/outcome.js";
import { describeLeaders } from "../findings/stretches.js";
import { curveChart, type Fragment } from "../parts/chart.js";
import { groupsBy, runsBy } from "../parts/groups.js";
import { looksOf } from "../parts/looks.js";
import { drawn, X } from "../parts/marks.js";
import { describeProcessor } from "../parts/setting.js";
import { text } from "../parts/text.js";
import { prose, type ChartView, type ProseView } from "../parts/view.js";
import { seriesOf, subjectKey } from "./series.js";
import { describeLevel, describeLinks, errorRateData, levelAxis, levelName, levelOf } from "./setting.js";

export type GoodputRow = SimulationRow & Goodput;

/** Whether a processor allows the transmissions that the rows were counted for, which are those of the first. */
export function sharesErrorRates({ ceilings }: Pick<Simulation, "ceilings">, processor: string): boolean {
  const own = ceilings.filter((one) => one.processor === processor);
  return own.every(
    ({ maxTransmissions }, index) => !maxTransmissions || maxTransmissions === (ceilings[index]?.maxTransmissions || 1),
  );
}

/** The rows with their goodput on one of the study's processors. A mode that misses the deadline has none. */
export function goodputsOn(
  { ceilings }: Pick<Simulation, "ceilings">,
  rows: readonly SimulationRow[],
  processor: string,
): GoodputRow[] {
  if (!sharesErrorRates({ ceilings }, processor)) {
    const problem = `processor ${quote(processor)} fits other transmissions before the deadline than the study's first`;
    throw new InputError(problem, "Put it first, or run a verdict, which answers for every processor.");
  }
  const own = ceilings.filter((one) => one.processor === processor);
  const peaks = new Map(own.map((one) => [subjectKey(one), one.maxTransmissions === 0 ? 0 : one.efficiency]));
  return rows.map((row) => ({ ...row, ...goodputOf(peaks.get(subjectKey(row)) as number, row) }));
}

/** For each speed, the outcome at each level, rising. */
export function outcomesOn(
  simulation: Simulation,
  processor: string,
): { motion: Motion; outcomes: Outcome<GoodputRow>[] }[] {
  return groupsBy(goodputsOn(simulation, simulation.rows, processor), describeMotion).map((own) => ({
    motion: own[0],
    outcomes: outcomesAlong(own, (row) => levelOf(simulation.plan, row)),
  }));
}

/** Says which waveform delivers most at each simulated level. */
export function goodputLeaders(simulation: Simulation, options: FocusOptions = {}): ProseView {
  const processor = pick(simulation.study.processors, "processor", options.processor);
  const sentences = outcomesOn(simulation, processor.name).map(
    ({ motion, outcomes }) =>
      `On ${describeProcessor(processor)}${atMotion(motion)}, by ${levelName(simulation.plan)}: ${describeLeaders(outcomes)}.`,
  );
  return prose(sentences.join(" "));
}

/** Delivered packet bits per second per hertz, with computing time counted. The leader's colour tints the ground. */
export function goodputChart(simulation: Simulation, options: FocusOptions = {}): ChartView {
  const { study, plan } = simulation;
  const processor = pick(study.processors, "processor", options.processor);
  const { series, nameFor, remarks } = seriesOf(simulation);
  const looks = looksOf(study.waveforms);
  const [only, another] = outcomesOn(simulation, processor.name);
  const runs = only && !another && looks.length > 1 ? runsBy(only.outcomes, ({ leaders }) => leaders.join("\n")) : [];
  const tints = runs.flatMap((run, index): Fragment[] => {
    const [{ at: from, leaders }, to] = [run[0], (run.at(-1) as Outcome).at];
    const [x, x2] = [(from + (runs[index - 1]?.at(-1)?.at ?? from)) / 2, (to + (runs[index + 1]?.[0].at ?? to)) / 2];
    if (leaders.length !== 1) return [];
    const color = looks.find(({ name }) => name === leaders[0])?.color;
    return [drawn([{ x, x2 }], { type: "rect", color, opacity: 0.09 }, { x: X, x2: { field: "x2" } })];
  });
  const tinted = tints.length > 0 ? " The background has the colour of the waveform that clearly leads." : "";
  const caption = text`SC goodput of ${describePackets(plan.packetBytes)} on ${describeProcessor(processor)},
    ${describeLinks(plan)}.${remarks}${tinted} ${describeLevel(plan)}`;
  const place = study.processors.indexOf(processor);
  const goodputs = goodputsOn(simulation, simulation.rows, processor.name);
  return curveChart(place === 0 ? "goodput" : `goodput-${place + 1}`, caption, {
    looks: series,
    points: goodputs.flatMap((row) => {
      const waveform = nameFor(row);
      if (waveform === undefined) return [];
      return {
        waveform,
        x: levelOf(plan, row),
        y: row.scGoodput,
        ...(row.scGoodput === 0 && series.length > 4 && { marked: false }),
      };
    }),
    data: () =>
      goodputs.map((row) => ({
        Processor: processor.name,
        ...errorRateData(row),
        "SC goodput (b/s/Hz)": row.scGoodput,
      })),
    x: levelAxis(plan),
    y: { title: "SC goodput (b/s/Hz)" },
    below: tints,
  });
}
