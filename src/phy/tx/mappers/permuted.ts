// MM-OFDM-IM: the n subcarriers of a subblock take n modes, and the order carries bits.
import { COMPLEX, VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import { constellationsOf, labelMask } from "../../spec/constellation.js";
import { symbolBits } from "../../spec/sizes.js";
import * as kernels from "./kernels.js";
import { LISTED_BITS, subblockLlrs, wholeList } from "./llrs.js";
import { DETECTOR, mapLabels, placeConstellation, repeated, wordMasks, type Estimates, type Mapper } from "./mapper.js";

/** The trellis has 2ⁿ states, and the rank of an order must fit in a word. */
export const MOST_MODES = 12;

/** In dictionary order. */
function ordersOf(modes: number[]): number[][] {
  if (modes.length === 0) return [[]];
  return modes.flatMap((first) => ordersOf(modes.filter((mode) => mode !== first)).map((rest) => [first, ...rest]));
}

export function permutedMapper(graph: Graph): Mapper {
  const { grid, modulation, receiver } = graph.spec;
  const [D, { n, MA, indexBits }] = [grid.dataSubcarriers, modulation];
  const constellations = constellationsOf(modulation);
  const modes = constellations.map((points) => placeConstellation(graph, points));
  const [label, width, left] = [[labelMask(constellations[0])], Math.log2(MA), D % n];
  const subblock = [...wordMasks(indexBits), ...repeated(label, n)];
  const masks = [...repeated(subblock, Math.floor(D / n)), ...repeated(label, left)];

  /** For each mode and subcarrier: the log-likelihood, and the nearest label. */
  function score(estimates: Estimates): Record<"scores" | "labels", Address> {
    const [scores, labels] = [graph.allocate(n * D * VECTOR), graph.allocate(n * D * VECTOR)];
    const how = { summed: receiver.detector !== "ml", against: false };
    modes.forEach((constellation, index) => {
      const rows = { labels: labels + index * D * VECTOR, scores: scores + index * D * VECTOR };
      graph.add(kernels.Weighing, { constellation, ...estimates, ...rows, ...how }, DETECTOR);
    });
    return { scores, labels };
  }

  function bestOrders(scores: Address): Address {
    const orders = graph.allocate(D * VECTOR);
    graph.add(kernels.Trellis, { scores, orders, n, D, indexBits }, { side: "rx", stage: "trellis" });
    return orders;
  }

  function shortlist(scores: Address): Handle<"Shortlist"> {
    if (indexBits > LISTED_BITS)
      return graph.call(kernels.Swaps, { scores, orders: bestOrders(scores), n, D, indexBits });
    const orders = ordersOf([...modes.keys()]).slice(0, 2 ** indexBits);
    return wholeList(
      graph,
      scores,
      orders.map((order) => order.map((mode, position) => mode * D + position)),
      n,
    );
  }

  return {
    masks,
    map(fields) {
      const labels = graph.allocate(D * VECTOR);
      graph.add(kernels.Ordering, { fields, labels, n, D }, { side: "tx", stage: "permutation" });
      return mapLabels(graph, modes, labels);
    },
    decide(estimates) {
      const fields = graph.allocate(masks.length * VECTOR);
      const { scores, labels } = score(estimates);
      graph.add(
        kernels.Unordering,
        { orders: bestOrders(scores), labels, fields, n, D },
        { side: "rx", stage: "permutation" },
      );
      return fields;
    },
    demap(estimates) {
      const llrs = subblockLlrs(graph, estimates, modes, shortlist(score(estimates).scores), repeated([width], n));
      if (left === 0) return llrs;
      const last = {
        constellation: placeConstellation(graph, constellations[0], left),
        values: estimates.values + (D - left) * COMPLEX,
        weights: estimates.weights + (D - left) * VECTOR,
        llrs: llrs + (symbolBits(graph.spec) - left * width) * VECTOR,
      };
      graph.add(kernels.Demapping, { ...last, stride: width * VECTOR }, DETECTOR);
      return llrs;
    },
  };
}
