// Channel state information (CSI): what a channel tells of itself, and what an estimator makes out.
import { COMPLEX, type Address, type Graph, type Handle } from "../runtime/graph.js";
import type { Tensor } from "../runtime/tensor.js";
import * as kernels from "./kernels.js";

/**
 * The channel from layer l to receive antenna r is the pair r × layers + l. Each pair has a mean power gain of 1, and
 * the powers below are on that scale: times the energy that all layers send on a subcarrier, they add to N0.
 */
export interface Csi {
  /** The mean gain of each subcarrier in each symbol, with an antenna for each pair. Absent where all are 1. */
  gains?: Tensor;
  /** The mean square error of a gain: a vector for each symbol. Absent where it is 0. */
  errorVariance?: Address;
  /** The power of inter-carrier interference (ICI): a vector for each symbol. Absent where the channel stands still. */
  ici?: Address;
  /** The mean power of inter-symbol interference (ISI), from delays beyond the prefix; 0 if absent. */
  isi?: number;
  /** The slices of time that it takes to follow the gains through a symbol; 1 if absent. */
  slices?: number;
  /** Given wherever the link's equalizer works on taps. */
  taps?: Taps;
  /** The mean square error of the gains that the taps give at each instant: a vector for each symbol. */
  tapErrorVariance?: Address;
}

/** The most that a tone turns in a slice of time whose gains are taken as one, and the most slices in a symbol. */
const SLICE_TURN = 0.2;
const MAX_SLICES = 16;

/** For a largest Doppler shift in subcarrier spacings. */
export function slicesFor(shift: number, dataSubcarriers: number): number {
  return Math.min(MAX_SLICES, dataSubcarriers, Math.ceil((2 * Math.PI * shift) / SLICE_TURN) || 1);
}

/** The impulse response. Its complex values lie by pair, then by symbol, then by knot, then by tap. */
export interface Taps {
  address: Address;
  pairs: number;
  symbols: number;
  /** The delay of the first tap in samples, which may be negative, and the number of taps. */
  first: number;
  count: number;
  /**
   * The taps run in straight lines between knots, which are `span` samples apart from the end of a symbol's prefix on.
   * There are ⌈N ÷ span⌉ + 1 in a symbol, or one, with a span of N, where the taps stand still through it.
   */
  knots: number;
  span: number;
}

/** Zeroed. */
export function newTaps(graph: Graph, shape: Omit<Taps, "address">): Taps {
  return { ...shape, address: graph.allocate(shape.pairs * shape.symbols * shape.knots * shape.count * COMPLEX) };
}

/** One pair's taps, as kernels take them. */
export function tapsOfPair(graph: Graph, taps: Taps, pair: number): Handle<"Taps"> {
  const { address, symbols, first, count, knots, span } = taps;
  const symbolStride = knots * count * COMPLEX;
  const layout = { knots: address + pair * symbols * symbolStride, knotStride: knots > 1 ? count * COMPLEX : 0 };
  return graph.call(kernels.Taps, { N: graph.spec.grid.subcarriers, first, count, span, ...layout, symbolStride });
}
