// The receiver: samples and CSI → equalize → demap → LLRs or bits. It imports nothing from channel/.
import type { Csi } from "../grid/csi.js";
import { bitsIntoFrame, blockOf, csiOfBlock } from "../grid/frame.js";
import type { ResourceGrid } from "../grid/grid.js";
import { VECTOR, type Address, type Graph } from "../runtime/graph.js";
import type { Tensor } from "../runtime/tensor.js";
import { blockBits, blockPoints, pointEnergy } from "../spec/sizes.js";
import { DETECTOR, type Estimates, type Mapper } from "../tx/mappers/mapper.js";
import { Discounting } from "../tx/peaks/kernels.js";
import { operatingPoint } from "../tx/peaks/operating-point.js";
import { isShaped } from "../tx/peaks/shaping.js";
import { equalize } from "./equalizers/equalizers.js";
import { labelsFrom, search, separate } from "./mimo/detectors.js";

/** An LLR for each bit, or the fields that the mapper took. Only a mapper with `decide` gives those. */
export type Output = "llrs" | "fields";

/** The points of a block, from the equalizer or the linear MIMO detector. */
export function estimatePoints(graph: Graph, received: Tensor, csi: Csi): Estimates {
  return graph.spec.receiver.mimo || isShaped(graph.spec)
    ? separate(graph, received, csi)
    : equalize(graph, received, csi);
}

function detectBlock(graph: Graph, received: Tensor, csi: Csi, mapper: Mapper, output: Output): Address {
  const { spec } = graph;
  // The transmitter's distortion goes through the channel with the points, so equalizing leaves it as it was.
  const variance = (operatingPoint(spec)?.evm ?? 0) ** 2 * pointEnergy(spec);
  const llrs = search(graph, received, csi, variance);
  if (llrs !== undefined) return output === "fields" ? labelsFrom(graph, llrs) : llrs;
  const { values, weights: from } = estimatePoints(graph, received, csi);
  const count = blockPoints(spec);
  const weights = variance > 0 ? graph.allocate(count * VECTOR) : from;
  if (variance > 0) graph.add(Discounting, { from, to: weights, count, variance }, DETECTOR);
  return output === "fields" && mapper.decide ? mapper.decide({ values, weights }) : mapper.demap({ values, weights });
}

/** Adds the steps that take a frame apart, block by block. Gives the output of them all. */
export function detect(
  { graph, grid, mapper }: { graph: Graph; grid: ResourceGrid; mapper: Mapper },
  received: Tensor,
  csi: Csi,
  output: Output,
): Address {
  const vectors = output === "fields" ? mapper.masks.length : blockBits(graph.spec);
  return graph.repeat(grid.turns, () => {
    const block = detectBlock(graph, blockOf(graph, grid, received), csiOfBlock(graph, grid, csi), mapper, output);
    return bitsIntoFrame(graph, grid, block, vectors);
  });
}
