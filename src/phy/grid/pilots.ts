// What the pilots are: whole symbols of them, or one that is embedded in each block.
//
// As in NR's DMRS of type 1, a layer has pilots on every other data subcarrier of a pilot symbol. Layers 0 and 1 share
// the even subcarriers by the cover codes ++ and +−, and layers 2 and 3 the odd ones.
import { LANES, COMPLEX, type Graph } from "../runtime/graph.js";
import { Copy } from "../runtime/kernels.js";
import { newTensor, rowOf, toDomain, type Tensor } from "../runtime/tensor.js";
import { pointEnergy } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import type { ResourceGrid } from "./grid.js";

/** The energy of a layer's pilot over that of its data on a subcarrier. */
export const PILOT_BOOST = 2;

/** One layer's pilots. */
export interface Comb {
  /** The subcarrier of the first. The others follow on every other one. */
  offset: number;
  /** The phase of each, in turns. */
  phases: number[];
  /** Whether another layer is on the same subcarriers. */
  shared: boolean;
}

function primeUpTo(most: number): number {
  for (let factor = 2; factor * factor <= most; factor++) if (most % factor === 0) return primeUpTo(most - 1);
  return most;
}

/**
 * A Zadoff–Chu sequence, repeated up to `count` values, whose peaks are low. A Doppler shift of a chirp looks like a
 * delay, and this root makes it look like one that is far from those of any channel.
 */
function zadoffChu(count: number): number[] {
  const length = primeUpTo(Math.max(3, count));
  const root = Math.round(length / 3);
  return Array.from({ length: count }, (_, index) => -((root * ((index * (index + 1)) / 2)) % length) / length);
}

export function combOf(layer: number, layers: number, dataSubcarriers: number): Comb {
  const offset = layer >> 1;
  const phases = zadoffChu(Math.ceil((dataSubcarriers - offset) / 2));
  return {
    offset,
    phases: phases.map((phase, index) => phase + ((layer * index) % 2) / 2),
    shared: (layer ^ 1) < layers,
  };
}

/** Of one layer's pilot on a subcarrier. */
export function pilotAmplitude(spec: LinkSpec): number {
  return Math.sqrt((PILOT_BOOST * pointEnergy(spec)) / spec.antennas.layers);
}

/** Adds the steps that put the pilot symbols in a frame, which has an antenna for each layer. */
export function withPilotSymbols(graph: Graph, { pilotSymbols }: ResourceGrid, frame: Tensor): Tensor {
  if (pilotSymbols.length === 0) return frame;
  const [{ subcarriers: N, dataSubcarriers: D }, { antennas: layers }] = [graph.spec.grid, frame];
  const [pilots, size] = [
    newTensor(graph, "frequency", { antennas: layers, symbols: 1 }),
    pilotAmplitude(graph.spec) / N,
  ];
  for (let layer = 0; layer < layers; layer++) {
    const { offset, phases } = combOf(layer, layers, D);
    phases.forEach((turns, index) => {
      const value = graph.floats(rowOf(pilots, layer) + (offset + 2 * index) * COMPLEX, 2 * LANES);
      value.fill(size * Math.cos(2 * Math.PI * turns)).fill(size * Math.sin(2 * Math.PI * turns), LANES);
    });
  }
  const bytes = frame.length * COMPLEX;
  for (const place of pilotSymbols) {
    const from = toDomain(graph, pilots, frame.domain, { side: "tx", stage: "pilots" }).address;
    const to = rowOf(frame, 0, place);
    graph.add(Copy, { from, fromStride: bytes, to, toStride: frame.symbols * bytes, rows: layers, bytes });
  }
  return frame;
}

/** An embedded pilot lies in the middle of each symbol's D places, with `reach` empty places on each side. */
export interface Guard {
  centre: number;
  reach: number;
  /** The pilot's energy in a symbol, over the mean energy on a data subcarrier. */
  energy: number;
}

export function guardOf({ grid: { pilots, dataSubcarriers: D } }: LinkSpec): Guard | undefined {
  if (!pilots || !("guard" in pilots)) return undefined;
  return { centre: Math.floor(D / 2), reach: (pilots.guard - 1) / 2, energy: pilots.share * D };
}

/** The amplitude of the data, with which a block keeps its energy whatever an embedded pilot takes. */
export function dataGain(spec: LinkSpec): number {
  const [guard, D] = [guardOf(spec), spec.grid.dataSubcarriers];
  return guard ? Math.fround(Math.sqrt((D - guard.energy) / (D - 2 * guard.reach - 1))) : 1;
}
