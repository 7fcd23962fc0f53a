// The list of mappers.
import type { Graph } from "../../runtime/graph.js";
import { indexedMapper } from "./indexed.js";
import type { Mapper, Selector } from "./mapper.js";
import { ownMapper } from "./own.js";
import { permutedMapper } from "./permuted.js";
import { plainMapper } from "./plain.js";

export function mapperFor(graph: Graph, selector: Selector): Mapper {
  const { own, permuted, indexBits } = graph.spec.modulation;
  if (own) return ownMapper(graph, own);
  if (permuted) return permutedMapper(graph);
  return indexBits > 0 ? indexedMapper(graph, selector) : plainMapper(graph);
}
