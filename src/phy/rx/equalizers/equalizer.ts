// What an equalizer does: it undoes the channel as far as it can, and has the precoder take the points off.
import { tapsOfPair, type Csi } from "../../grid/csi.js";
import { VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import type { Tensor } from "../../runtime/tensor.js";
import { pointEnergy, precoderSymbols } from "../../spec/sizes.js";
import type { Estimates } from "../../tx/mappers/mapper.js";
import type { Precoder } from "../../tx/precoders/precoder.js";
import { Level, Powers, Unbiasing } from "./kernels.js";

/** `received` is a block's samples, which it may overwrite. */
export type Equalizer = (graph: Graph, received: Tensor, csi: Csi, precoder: Precoder) => Estimates;

export const EQUALIZING = { side: "rx", stage: "equalizer" } as const;

/** An MMSE estimate of a block, and the share that it loses of each data subcarrier in each slice of each symbol. */
export interface Shrunk {
  signal: Tensor;
  losses: Address;
  slices: number;
}

/** Holds the noise and the ISI, over the energy of a point. */
export function noiseLevel(graph: Graph, { isi = 0 }: Csi): Address {
  const level = graph.allocate(4);
  graph.add(Level, { noise: graph.noise, level, energy: pointEnergy(graph.spec), isi }, { when: "tune" });
  return level;
}

export function tapsIn(graph: Graph, { taps }: Csi): Handle<"Taps"> {
  if (!taps) throw new Error("This equalizer needs the CSI's taps.");
  return tapsOfPair(graph, taps, 0);
}

/** The power gain of each data subcarrier in each slice of each symbol. Like the gains, it is known for free. */
export function powersOf(graph: Graph, taps: Handle<"Taps">, slices: number): { address: Address; count: number } {
  const [{ subcarriers: N, dataSubcarriers: D }, symbols] = [graph.spec.grid, precoderSymbols(graph.spec)];
  const count = symbols * slices * D;
  const powers = graph.allocate(count * VECTOR);
  graph.add(Powers, { taps, transform: graph.transform(N), powers, D, slices, symbols });
  return { address: powers, count };
}

export function unbiased(graph: Graph, { signal, losses, slices }: Shrunk, precoder: Precoder): Estimates {
  const [D, { symbols }] = [graph.spec.grid.dataSubcarriers, signal];
  const estimates = { values: precoder.receive(graph, signal), weights: graph.allocate(symbols * D * VECTOR) };
  const keeps = { keepsSubcarrier: precoder.keeps === "subcarrier", keepsSlice: precoder.keeps === "time" };
  const energy = pointEnergy(graph.spec);
  graph.add(Unbiasing, { losses, ...estimates, energy, D, slices, symbols, ...keeps }, EQUALIZING);
  return estimates;
}
