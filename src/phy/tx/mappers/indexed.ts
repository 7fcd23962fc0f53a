// OFDM-IM and DM-OFDM: a pattern picks the k subcarriers of each subblock that carry constellation A.
import { VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import { constellationsOf, labelMask } from "../../spec/constellation.js";
import * as kernels from "./kernels.js";
import { LISTED_BITS, subblockLlrs, wholeList } from "./llrs.js";
import { DETECTOR, MAPPER, mapLabels, placeConstellation, repeated, wordMasks } from "./mapper.js";
import type { Estimates, Mapper, Selector } from "./mapper.js";

/** Up to this many additions, trying every pattern is quicker than finding the k largest scores. */
const SHORT_LIST = 1024;

/** The first patterns in combinadic order. The lowest pick that has room moves up, and those below it start again. */
function firstPatterns(k: number, count: number): number[][] {
  const patterns = [Array.from({ length: k }, (_, pick) => pick)];
  while (patterns.length < count) {
    const last = patterns.at(-1) as number[];
    const moved = last.findIndex((position, pick) => position + 1 !== last[pick + 1]);
    patterns.push(last.map((position, pick) => (pick < moved ? pick : position + +(pick === moved))));
  }
  return patterns;
}

export function indexedMapper(graph: Graph, selector: Selector): Mapper {
  const { grid, modulation, receiver } = graph.spec;
  const [D, { n, k, MA, MB, indexBits, patterns }, { detector }] = [grid.dataSubcarriers, modulation, receiver];
  const dual = MB > 1;
  const [A, B] = constellationsOf(modulation);
  const modes = (dual ? [A, B] : [A]).map((points) => placeConstellation(graph, points));
  const listed = patterns || detector === "ml" || 2 ** indexBits * k <= SHORT_LIST ? 2 ** indexBits : 0;
  const quickest = listed ? "table" : "optimized";
  const selection = patterns || selector === "quickest" ? quickest : selector;
  const table = patterns
    ? graph.write(Int32Array.from(patterns.flat(), (position) => VECTOR * position))
    : graph.allocate(4 * listed * k);
  const sizes = { n, k, count: D / n, indexBits, dualMode: dual };
  const blocks = graph.call(kernels.Subblocks, { ...sizes, table, listed, given: patterns !== undefined });
  const labelMasks = [...repeated([labelMask(A)], k), ...repeated([labelMask(B)], dual ? n - k : 0)];
  const masks = repeated([...wordMasks(indexBits), ...labelMasks], D / n);

  /** For each subcarrier: the log-likelihood ratio of A to B, and the nearest label of each. */
  function score(estimates: Estimates): Record<"scores" | "labelsA" | "labelsB", Address> {
    const [scores = 0, labelsA = 0, labelsB = 0] = [1, 2, 3].map(() => graph.allocate(D * VECTOR));
    const weigh = (mode: number, labels: Address): void => {
      const constellation = modes[mode] as Handle<"Constellation">;
      const how = { summed: detector !== "ml", against: mode === 0 };
      graph.add(kernels.Weighing, { constellation, ...estimates, labels, scores, ...how }, DETECTOR);
    };
    if (dual) weigh(1, labelsB);
    else graph.add(kernels.Silence, { ...estimates, scores, count: D }, DETECTOR);
    weigh(0, labelsA);
    return { scores, labelsA, labelsB };
  }

  function shortlist(scores: Address): Handle<"Shortlist"> {
    if (!patterns && indexBits > LISTED_BITS) {
      graph.add(kernels.StrongestSearch, { blocks, scores, legal: true }, DETECTOR);
      return graph.call(kernels.Neighbours, { blocks, scores });
    }
    const positions = Array.from({ length: dual ? n : 0 }, (_, position) => position);
    const cells = (patterns ?? firstPatterns(k, 2 ** indexBits)).map((pattern) => [
      ...pattern,
      ...positions.filter((position) => !pattern.includes(position)).map((position) => D + position),
    ]);
    return wholeList(graph, scores, cells, k);
  }

  return {
    masks,
    map(fields) {
      const labels = graph.allocate(D * VECTOR);
      graph.add(kernels.Selecting, { blocks, fields, selection }, { side: "tx", stage: "selector" });
      graph.add(kernels.Placing, { blocks, fields, labels }, MAPPER);
      return mapLabels(graph, modes, labels);
    },
    demap(estimates) {
      const widths = [...repeated([Math.log2(MA)], k), ...repeated([Math.log2(MB)], dual ? n - k : 0)];
      return subblockLlrs(graph, estimates, modes, shortlist(score(estimates).scores), widths);
    },
    decide(estimates) {
      const fields = graph.allocate(masks.length * VECTOR);
      const { scores, labelsA, labelsB } = score(estimates);
      const legal = detector !== "top-k";
      if (listed && legal) graph.add(kernels.ListSearch, { blocks, scores, fields }, DETECTOR);
      else graph.add(kernels.StrongestSearch, { blocks, scores, legal }, DETECTOR);
      graph.add(kernels.Collecting, { blocks, labelsA, labelsB, fields }, DETECTOR);
      if (selection !== "table" || !legal)
        graph.add(kernels.Ranking, { blocks, fields, selection }, { side: "rx", stage: "selector" });
      return fields;
    },
  };
}
