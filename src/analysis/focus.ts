// Questions that are about one point and one processor ask them of a study's focus.
import { compareScenario, deliveryOf, type Row, type Scenario } from "../core/compare.js";
import { countBlock, type Block } from "../core/count.js";
import type { Delivery } from "../core/delivery.js";
import { InputError } from "../core/input-error.js";
import { runtime } from "../core/method.js";
import { bothSides, type InstructionsPerSecond, type TxRx } from "../core/units.js";
import { matchName, quote, suggest } from "../core/names.js";
import type { Processor } from "../core/processor.js";
import { forPacket, fullName, modesOf, type Waveform } from "../core/waveform.js";
import { scenarioAt, setAxis, type Axis, type Point } from "./sweep.js";

export type SweptScenario = Scenario & { sweep: readonly Axis[]; report?: object };

export interface FocusOptions {
  /** The name of one of the study's processors; default the first. */
  processor?: string;
  /** The mode that stands for each waveform that has it; default the one with the highest SC rate. */
  mode?: string;
  /** Makes each mode a waveform of its own, named as "OFDM (16-QAM)". */
  everyMode?: boolean;
}

/** One point of a study, on one of its processors. */
export interface Focus extends Scenario {
  point: Point;
  processor: Processor;
  /** One for each waveform. One with modes is here as one of them, which `mode` names. */
  rows: Row[];
  /** The `equitable` power, and at each end the row of the first mode that requires all of it. */
  equitable: TxRx<InstructionsPerSecond>;
  equitableSetBy: TxRx<Row>;
  /** Whether counted costs have been turned into formulas, for other sizes than the study's. */
  calibrated?: boolean;
  /** The study's settings for its report, which the views read. */
  report?: object;
}

function ownValue({ numerology, waveforms, packetBytes }: Scenario, name: string): unknown {
  const given = [
    { ...numerology, packetBytes },
    ...waveforms.map((one) => ({ codeRate: one.codeRate, ...one.params, ...one.choices })),
  ];
  return given.map((fields) => (fields as Record<string, unknown>)[name]).find((value) => value !== undefined);
}

/** The point that stands for a sweep: the study's own values where the sweep includes them, or else its first. */
export function focusPoint(study: SweptScenario): Point {
  const point: Point = {};
  for (const axis of study.sweep) {
    const own = ownValue(study, axis.name);
    setAxis(
      point,
      axis,
      Math.max(
        0,
        axis.values.findIndex((value) => value === own),
      ),
    );
  }
  return point;
}

/** The item with that name, or else the first. */
export function pick<Item extends { name: string }>(items: readonly Item[], what: string, typed?: string): Item {
  const names = items.map(({ name }) => name);
  const item = items[typed === undefined ? 0 : names.indexOf(matchName(typed, names) ?? "")];
  if (item) return item;
  throw new InputError(`the study has no ${what} ${quote(typed ?? "")}`, suggest(typed ?? "", names));
}

export function focusOf(study: SweptScenario, options: FocusOptions = {}): Focus {
  const point = focusPoint(study);
  const processor = pick(study.processors, "processor", options.processor);
  const scenario = { ...scenarioAt(study, point, study.sweep[0]?.place), processors: [processor] };
  if (options.everyMode) scenario.waveforms = everyMode(scenario.waveforms);
  const all = compareScenario(scenario);
  const modes = [...new Set(all.flatMap(({ mode }) => mode || []))].map((name) => ({ name }));
  const wanted = options.mode === undefined ? undefined : pick(modes, "mode", options.mode).name;
  const chosen = scenario.waveforms.map((waveform) => {
    const own = all.filter((row) => row.waveform === waveform.name);
    const row = (waveform.modes && own.find(({ mode }) => mode === wanted)) ?? best(own, (one) => one.scBitRate);
    const { modes, varied } = waveform;
    return { row, waveform: modes ? { ...(modes[own.indexOf(row)] as Waveform), modes, varied } : waveform };
  });
  const equitableSetBy = settersOfEquitable(all);
  return {
    ...scenario,
    waveforms: chosen.map(({ waveform }) => waveform),
    point,
    processor,
    rows: chosen.map(({ row }) => row),
    equitable: bothSides((side) => equitableSetBy[side][`${side}RequiredPower`]),
    equitableSetBy,
    report: study.report,
  };
}

/** One of a focus's waveforms as the mode that stands for it, free to be changed. */
export function alone(waveform: Waveform): Waveform {
  return { ...waveform, modes: undefined, varied: undefined };
}

/** Each mode as a waveform of its own, named as "OFDM (16-QAM)". */
function everyMode(waveforms: readonly Waveform[]): Waveform[] {
  return waveforms.flatMap(modesOf).map((mode) => ({ ...mode, name: fullName(mode), mode: undefined }));
}

/** Among the rows of one point, the first that requires the most power at each end. */
function settersOfEquitable(rows: readonly Row[]): TxRx<Row> {
  return bothSides((side) => best(rows, (row) => row[`${side}RequiredPower`]));
}

/** The first item with the largest value. */
export function best<Item>(items: readonly Item[], value: (item: Item) => number): Item {
  const values = items.map((item) => value(item));
  return items[values.reduce((leader, one, index) => (one > (values[leader] as number) ? index : leader), 0)] as Item;
}

/** Whether a processor's runtimes follow from the cost formulas, and are not given or measured. */
export function followsCost({ kind }: Processor): boolean {
  return kind !== "runtime" && kind !== "measured";
}

/** The power that the focus gives one of its waveforms, to be held fixed while something else changes. */
export function powerFor({ processor, rows, equitable }: Focus, index: number): TxRx<InstructionsPerSecond> {
  if (!followsCost(processor)) {
    throw new InputError(
      `processor ${quote(processor.name)} has runtimes but no power, so its time for other work is not known`,
      "Choose a processor with txPower and rxPower, or equitable.",
      processor.place,
    );
  }
  if (processor.kind === "power") return processor.power;
  return processor.kind === "equitable" ? equitable : bothSides((side) => (rows[index] as Row)[`${side}RequiredPower`]);
}

/**
 * One waveform's block for packets of any size, which `packetBitRate` takes. The work of a block code depends on
 * that size; the processor stays as the focus has it.
 */
export function deliveryFor(focus: Focus, index: number): (packetBytes: number) => Block & Delivery {
  const waveform = alone(focus.waveforms[index] as Waveform);
  const own = { ...countBlock(waveform, focus.numerology), runtime: deliveryOf(focus.rows[index] as Row).runtime };
  if (!waveform.coding || !followsCost(focus.processor)) return () => own;
  const power = powerFor(focus, index);
  return (packetBytes) => {
    const block = countBlock(forPacket(waveform, packetBytes), focus.numerology);
    return { ...block, runtime: runtime(block.instructions, power) };
  };
}
