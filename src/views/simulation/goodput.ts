// SC goodput against the SNR or Eb/N0, and which waveform leads where.
import { best, pick, type FocusOptions } from "../../analysis/focus.js";
import type { Simulation, SimulationRow } from "../../tasks/simulate.js";
import type { Motion } from "../../tasks/verdict-result.js";
import { describePackets } from "../findings/conditions.js";
import { atMotion, describeMotion, sameMotion } from "../findings/motion.js";
import { describeLeaders, type Outcome } from "../findings/stretches.js";
import { curveChart } from "../parts/chart.js";
import { runsBy } from "../parts/groups.js";
import { looksOf } from "../parts/looks.js";
import { describeProcessor } from "../parts/setting.js";
import { text } from "../parts/text.js";
import { prose, type ChartView, type ProseView } from "../parts/view.js";
import { sameSubject, seriesOf } from "./series.js";
import { describeLevel, describeLinks, levelAxis, levelName, levelOf } from "./setting.js";

export type Goodput = SimulationRow & { ceiling: number; goodput: number };

export function goodputsOn({ ceilings }: Simulation, rows: readonly SimulationRow[], processor: string): Goodput[] {
  const own = ceilings.filter((ceiling) => ceiling.processor === processor);
  return rows.map((row) => {
    const ceiling = own.find((one) => sameSubject(one, row))?.efficiency ?? NaN;
    return { ...row, ceiling, goodput: ceiling * (1 - row.per) };
  });
}

/** The waveforms that the 95% intervals cannot tell from the best. */
function leadersOf(rivals: Goodput[]): string[] {
  const top = best(rivals, ({ goodput }) => goodput);
  if (top.goodput === 0) return [];
  // Waveforms that differ only in cost share one simulation, so chance cannot reorder them.
  const twin = (rival: Goodput): boolean => rival.bitErrors === top.bitErrors && rival.bits === top.bits;
  const close = rivals.filter((rival) =>
    twin(rival) ? rival.goodput === top.goodput : rival.ceiling * (1 - rival.perLow) >= top.ceiling * (1 - top.perHigh),
  );
  return [...new Set(close.map(({ waveform }) => waveform))];
}

/** For each speed, the contest at each level, rising. */
export function outcomesOn(simulation: Simulation, processor: string): { motion: Motion; outcomes: Outcome[] }[] {
  const goodputs = goodputsOn(simulation, simulation.rows, processor);
  const level = (row: SimulationRow): number => levelOf(simulation.plan, row);
  return [...new Map(goodputs.map((row) => [describeMotion(row), row])).values()].map((motion) => {
    const own = goodputs.filter((row) => sameMotion(row, motion)).sort((a, b) => level(a) - level(b));
    const contests = runsBy(own, (row) => String(level(row)));
    return { motion, outcomes: contests.map((rivals) => ({ at: level(rivals[0]), leaders: leadersOf(rivals) })) };
  });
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
  const { series, remarks } = seriesOf(simulation);
  const looks = looksOf(study.waveforms);
  const [only, another] = outcomesOn(simulation, processor.name);
  const runs = only && !another && looks.length > 1 ? runsBy(only.outcomes, ({ leaders }) => leaders.join("\n")) : [];
  const tints = runs.flatMap((run, index) => {
    const [{ at: from, leaders }, to] = [run[0], (run.at(-1) as Outcome).at];
    const [x, x2] = [(from + (runs[index - 1]?.at(-1)?.at ?? from)) / 2, (to + (runs[index + 1]?.[0].at ?? to)) / 2];
    if (leaders.length !== 1) return [];
    return {
      data: { values: [{ x, x2 }] },
      mark: { type: "rect", color: looks.find(({ name }) => name === leaders[0])?.color, opacity: 0.09 },
      encoding: { x: { field: "x", type: "quantitative" }, x2: { field: "x2" } },
    };
  });
  const tinted = tints.length > 0 ? " The ground has the colour of the waveform that clearly leads." : "";
  const caption = text`SC goodput of ${describePackets(plan.packetBytes)} on ${describeProcessor(processor)},
    ${describeLinks(plan)}.${remarks}${tinted} ${describeLevel(plan)}`;
  const place = study.processors.indexOf(processor);
  const step = Math.ceil((plan.snr ?? plan.ebN0).length / 16);
  return curveChart(place === 0 ? "goodput" : `goodput-${place + 1}`, caption, {
    looks: series,
    points: series.flatMap(({ name, rows }) =>
      goodputsOn(simulation, rows, processor.name).map((row, index) => ({
        waveform: name,
        x: levelOf(plan, row),
        y: row.goodput,
        marked: index % step === 0 && (row.goodput > 0 || series.length < 5),
      })),
    ),
    x: levelAxis(plan),
    y: { title: "SC goodput (b/s/Hz)" },
    below: tints,
  });
}
