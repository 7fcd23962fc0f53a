// The transmitter's last steps, on a whole frame.
import type { Graph } from "../runtime/graph.js";
import { toDomain, withPrefixes, type Tensor } from "../runtime/tensor.js";

/** What leaves the antennas. With `ofdm` these are samples, each symbol with its cyclic prefix; else in either domain. */
export function radiate(graph: Graph, frame: Tensor, { ofdm }: { ofdm: boolean }): Tensor {
  if (!ofdm) return frame;
  const samples = toDomain(graph, frame, "time", { side: "tx", stage: "ifft" });
  return withPrefixes(graph, samples, { side: "tx", stage: "prefix" });
}
