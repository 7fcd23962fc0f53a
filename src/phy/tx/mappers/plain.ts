// Every point is of one constellation.
import { VECTOR, type Graph } from "../../runtime/graph.js";
import { constellationsOf, labelMask } from "../../spec/constellation.js";
import { blockPoints } from "../../spec/sizes.js";
import { rotate } from "../peaks/shaping.js";
import * as kernels from "./kernels.js";
import { DETECTOR, mapLabels, placeConstellation, repeated, type Mapper } from "./mapper.js";

export function plainMapper(graph: Graph): Mapper {
  const { modulation } = graph.spec;
  const [points] = constellationsOf(modulation);
  const constellation = placeConstellation(graph, points);
  const count = blockPoints(graph.spec);
  return {
    masks: repeated([labelMask(points)], count),
    map: (fields) => rotate(graph, mapLabels(graph, [constellation], fields), "tx"),
    demap({ values, weights }) {
      const stride = Math.log2(modulation.MA) * VECTOR;
      const llrs = graph.allocate(count * stride);
      graph.add(
        kernels.Demapping,
        { constellation, values: rotate(graph, values, "rx"), weights, llrs, stride },
        DETECTOR,
      );
      return llrs;
    },
    decide({ values }) {
      const labels = graph.allocate(count * VECTOR);
      graph.add(kernels.Slicing, { constellation, values: rotate(graph, values, "rx"), labels }, DETECTOR);
      return labels;
    },
  };
}
