// What a mapper does: it turns a block's bits into points, and estimates of those points back into bits.
import { COMPLEX, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import type { Constellation } from "../../spec/constellation.js";
import { blockPoints, precoderSymbols } from "../../spec/sizes.js";
import * as kernels from "./kernels.js";

/** A block's points as the receiver makes them out, in the order that the mapper gave them. */
export interface Estimates {
  /** Unbiased: the point that was sent, plus an error. */
  values: Address;
  /** For each, 1 over the variance of that error. */
  weights: Address;
}

/** Each method adds its steps to the graph that the mapper was made on, and gives the address of their output. */
export interface Mapper {
  /** A block's bits are held as fields of one word each. These are the bits that each has in use, first to last. */
  masks: number[];
  /** Fields → points divided by N: by symbol, then along the symbol, then by layer. Zeros follow, up to N for each. */
  map(fields: Address): Address;
  /** Estimates → ln P(0)/P(1) for each bit, a vector each. */
  demap(estimates: Estimates): Address;
  /** Estimates → fields, for a link with no code. Without it, the signs of the LLRs decide. */
  decide?(estimates: Estimates): Address;
}

/** "quickest" looks patterns up where they are few. All selectors give the same patterns. */
export type Selector = "original" | "optimized" | "quickest";

/** As in assembly/constellation.ts. */
const EVERY = -1;

export const MAPPER = { side: "tx", stage: "mapper" } as const;
export const DETECTOR = { side: "rx", stage: "detector" } as const;

/** Makes the constellation in the graph's memory, for `count` points: a block's by default. */
export function placeConstellation(
  graph: Graph,
  constellation: Constellation,
  count = blockPoints(graph.spec),
): Handle<"Constellation"> {
  if ("points" in constellation) {
    const points = graph.write(Float32Array.from(constellation.points.flat()));
    return graph.call(kernels.Table, { count, points, order: constellation.points.length });
  }
  const [i, q] = constellation.axes;
  return graph.call(kernels.Qam, { count, levelsI: i.levels, levelsQ: q.levels, lowestI: i.lowest, lowestQ: q.lowest });
}

/** Puts the point of each label, from the constellation of its mode, where a precoder can take it. */
export function mapLabels(graph: Graph, modes: Handle<"Constellation">[], labels: Address): Address {
  const { grid, modulation, antennas } = graph.spec;
  const points = graph.allocate(antennas.layers * precoderSymbols(graph.spec) * grid.subcarriers * COMPLEX);
  modes.forEach((constellation, index) => {
    const mode = modulation.indexBits > 0 ? index : EVERY;
    graph.add(kernels.Mapping, { constellation, labels, mode, points, scale: 1 / grid.subcarriers }, MAPPER);
  });
  return points;
}

/** The masks of the fields that hold a number of this many bits, least significant first. */
export function wordMasks(bits: number): number[] {
  return Array.from({ length: Math.ceil(bits / 32) }, (_, word) => 2 ** Math.min(32, bits - 32 * word) - 1);
}

export function repeated(masks: number[], times: number): number[] {
  return Array.from({ length: times * masks.length }, (_, index) => masks[index % masks.length] as number);
}
