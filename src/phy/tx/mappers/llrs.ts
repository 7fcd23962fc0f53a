// The LLRs of subblocks whose pattern, or order of modes, carries bits: see assembly/llrs.ts.
import { VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import { symbolBits } from "../../spec/sizes.js";
import * as kernels from "./kernels.js";
import { DETECTOR, type Estimates } from "./mapper.js";

/** Up to this many index bits, every pattern is weighed. Past it, only the likeliest few. */
export const LISTED_BITS = 8;

/** `cells` has those of each pattern's labels, of which the first `scored` add up to its log-likelihood. */
export function wholeList(graph: Graph, scores: Address, cells: number[][], scored: number): Handle<"Shortlist"> {
  const table = graph.write(Int32Array.from(cells.flat()));
  return graph.call(kernels.WholeList, { scores, table, size: cells.length, labels: cells[0]?.length ?? 0, scored });
}

/** `widths` are the bits of each of a subblock's labels. */
export function subblockLlrs(
  graph: Graph,
  estimates: Estimates,
  modes: Handle<"Constellation">[],
  list: Handle<"Shortlist">,
  widths: number[],
): Address {
  const { grid, modulation, receiver } = graph.spec;
  const [D, { n, indexBits }] = [grid.dataSubcarriers, modulation];
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const stride = widest * VECTOR;
  const cellBits = graph.allocate(modes.length * D * stride);
  modes.forEach((constellation, index) => {
    graph.add(
      kernels.Demapping,
      { constellation, ...estimates, llrs: cellBits + index * D * stride, stride },
      DETECTOR,
    );
  });
  const llrs = graph.allocate(symbolBits(graph.spec) * VECTOR);
  const cells = { cellBits, cells: modes.length * D, widest, widths: graph.write(Int32Array.from(widths)) };
  const sizes = { n, subblocks: Math.floor(D / n), indexBits, bits: widths.reduce((a, b) => a + b, indexBits) };
  graph.add(kernels.SubblockLlrs, { list, ...cells, ...sizes, summed: receiver.detector !== "ml", llrs }, DETECTOR);
  return llrs;
}
