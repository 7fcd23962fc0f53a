import { compareScenario, countersOf, type Row, type Scenario } from "../core/compare.js";
import type { Place } from "../core/input-error.js";
import { checkNumerology, withSpacing, withSubcarriers, type Numerology } from "../core/numerology.js";
import { familyKey, forPacket, inEveryMode, withSettings, type Family, type Waveform } from "../core/waveform.js";

/** One swept quantity: a field of the numerology, `packetBytes`, `codeRate`, or a waveform's parameter or choice. */
export interface Axis {
  name: string;
  values: (number | string)[];
  /** The family of each value, where the values are orders and not all of QAM. */
  families?: Family[];
  place?: Place;
}

/** A value for each swept quantity. */
export type Point = Record<string, number | string>;

/** A row, with a further field for each swept quantity. */
export type SweptRow = Row & { [swept: string]: number | string | boolean | null | undefined };

/** Those that rescale the grid come first, so that those that set one field have the last word. */
const GRID_CHANGES: { name: string; change: (numerology: Numerology, value: number) => Numerology }[] = [
  { name: "subcarriers", change: withSubcarriers },
  { name: "subcarrierSpacing", change: withSpacing },
  { name: "dataSubcarriers", change: (grid, dataSubcarriers) => ({ ...grid, dataSubcarriers }) },
  { name: "symbolDuration", change: (grid, symbolDuration) => ({ ...grid, symbolDuration }) },
  {
    name: "cyclicPrefix",
    change: (grid, prefix) => ({ ...grid, symbolDuration: 1 / grid.subcarrierSpacing + prefix }),
  },
  { name: "bandwidth", change: (grid, bandwidth) => ({ ...grid, bandwidth }) },
];

/** The scenario at one point. `place` is where to blame a grid that cannot exist. */
export function scenarioAt(scenario: Scenario, point: Point, place: Place = {}): Scenario {
  let { numerology, waveforms } = scenario;
  let gridFields = 0;
  for (const { name, change } of GRID_CHANGES) {
    if (point[name] === undefined) continue;
    numerology = change(numerology, Number(point[name]));
    gridFields++;
  }
  if (gridFields > 0) checkNumerology(numerology, () => place);
  if (gridFields > 0 && waveforms.some(({ fromChannel }) => fromChannel)) {
    const fitted = (mode: Waveform): Waveform => withSettings(mode, mode.fromChannel?.on?.(numerology) ?? {});
    waveforms = waveforms.map((one) => inEveryMode(one, fitted));
  }
  if (gridFields < Object.keys(point).length) waveforms = waveforms.map((one) => withSettings(one, point));
  if (point.codeRate !== undefined) {
    waveforms = waveforms.map((one) => inEveryMode(one, (mode) => ({ ...mode, codeRate: Number(point.codeRate) })));
  }
  if (point.packetBytes !== undefined) waveforms = waveforms.map((one) => forPacket(one, Number(point.packetBytes)));
  const packetBytes = point.packetBytes === undefined ? scenario.packetBytes : Number(point.packetBytes);
  return { numerology, waveforms, processors: scenario.processors, packetBytes };
}

export function countPoints(axes: readonly Axis[]): number {
  return axes.reduce((count, axis) => count * axis.values.length, 1);
}

/** Moves a point to the value with this index on one axis. */
export function setAxis(point: Point, { name, values, families }: Axis, index: number): void {
  point[name] = values[index] as number | string;
  if (families) point[familyKey(name)] = families[index] as Family;
}

/** Every combination of the axes' values; the last axis changes fastest. With no axes, one empty point. */
export function* sweepPoints(axes: readonly Axis[]): Generator<Point> {
  const total = countPoints(axes);
  for (let index = 0; index < total; index++) {
    const point: Point = {};
    let stride = total;
    for (const axis of axes) {
      stride /= axis.values.length;
      setAxis(point, axis, Math.floor(index / stride) % axis.values.length);
    }
    yield point;
  }
}

/** The rows of every point, made as they are asked for. */
export function* sweepRows(scenario: Scenario, axes: readonly Axis[]): Generator<SweptRow> {
  let [waveforms, counters] = [scenario.waveforms, countersOf(scenario.waveforms)];
  for (const point of sweepPoints(axes)) {
    const there = scenarioAt(scenario, point, axes[0]?.place);
    if (there.waveforms !== waveforms) counters = countersOf((waveforms = there.waveforms), counters);
    for (const row of compareScenario(there, counters) as SweptRow[]) {
      for (const name in point) row[name] = point[name];
      yield row;
    }
  }
}
