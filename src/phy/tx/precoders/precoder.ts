// What a precoder does: it puts one layer's points on a block's symbols, and takes them off again. Both keep their energy.
import type { Address, Graph } from "../../runtime/graph.js";
import { toDomain, type Tensor } from "../../runtime/tensor.js";

export interface Precoder {
  /** What a point has to itself: a subcarrier for the whole symbol, or a time in each symbol on all subcarriers. */
  keeps: "subcarrier" | "time" | "neither";
  /** `points` are D for each symbol, one after another, each divided by N. Zeros follow, up to N for each symbol. */
  transmit(graph: Graph, points: Address): Tensor;
  /** The points in an equalized block, one after another. */
  receive(graph: Graph, signal: Tensor): Address;
}

/** The receiver's FFT, unless the signal is on subcarriers already. */
export function demodulate(graph: Graph, signal: Tensor): Tensor {
  return toDomain(graph, signal, "frequency", { side: "rx", stage: "fft" });
}
