// The linear ways to lower a signal's peaks: π/2-BPSK, frequency-domain spectral shaping and spectrum extension.
import type { Side } from "../../../core/units.js";
import type { Address, Graph } from "../../runtime/graph.js";
import { newTensor, type Tensor } from "../../runtime/tensor.js";
import { blockPoints, precodedWidth } from "../../spec/sizes.js";
import type { LinkSpec } from "../../spec/spec.js";
import { Rotating, Shaping } from "./kernels.js";

/** For π/2-BPSK, turns a block's points where they are; the receiver turns them back. */
export function rotate(graph: Graph, points: Address, side: Side): Address {
  const { spec } = graph;
  if (!spec.transmitter?.rotated) return points;
  const block = { points, count: blockPoints(spec), layers: spec.antennas.layers };
  graph.add(Rotating, { ...block, back: side === "rx" }, { side, stage: "rotation" });
  return points;
}

export function isShaped({ transmitter }: LinkSpec): boolean {
  return (transmitter?.shaping ?? transmitter?.extension) !== undefined;
}

/** The weight of each data subcarrier. Their mean power is 1. */
export function shapingWeights({ grid: { dataSubcarriers: D }, transmitter }: LinkSpec): Float32Array {
  const shaping = transmitter?.shaping ?? 0;
  const weights = Array.from({ length: D }, (_, k) => 1 - 2 * shaping * Math.cos((2 * Math.PI * k) / D));
  const scale = Math.sqrt(D / weights.reduce((sum, weight) => sum + weight ** 2, 0));
  return Float32Array.from(weights, (weight) => scale * weight);
}

/** Extends and shapes one symbol's subcarriers, if the link does either. */
export function shape(graph: Graph, symbol: Tensor): Tensor {
  const { spec } = graph;
  if (!isShaped(spec)) return symbol;
  const [shaped, weights] = [newTensor(graph, "frequency", symbol), graph.write(shapingWeights(spec))];
  const rows = { from: symbol.address, width: precodedWidth(spec), to: shaped.address, D: spec.grid.dataSubcarriers };
  graph.add(Shaping, { ...rows, weights }, { side: "tx", stage: spec.transmitter?.shaping ? "shaping" : "extension" });
  return shaped;
}
