// The receiver: samples and CSI → equalize → demap → LLRs or bits. It imports nothing from channel/.
import type { Csi } from "../grid/csi.js";
import { bitsIntoFrame, blockOf, csiOfBlock } from "../grid/frame.js";
import type { ResourceGrid } from "../grid/grid.js";
import type { Address, Graph } from "../runtime/graph.js";
import type { Tensor } from "../runtime/tensor.js";
import { blockBits } from "../spec/sizes.js";
import type { Mapper } from "../tx/mappers/mapper.js";
import { equalize } from "./equalizers/equalizers.js";

/** An LLR for each bit, or the fields that the mapper took. Only a mapper with `decide` gives those. */
export type Output = "llrs" | "fields";

function detectBlock(graph: Graph, received: Tensor, csi: Csi, mapper: Mapper, output: Output): Address {
  const estimates = equalize(graph, received, csi);
  return output === "fields" && mapper.decide ? mapper.decide(estimates) : mapper.demap(estimates);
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
