// MM-OFDM-IM: the n subcarriers of a subblock take n modes, and the order carries bits.
import { COMPLEX, VECTOR, type Address, type Rig } from "../../runtime/rig.js";
import type { Estimates } from "../../runtime/signal.js";
import { symbolBits } from "../../spec/link.js";
import { constellationsOf, labelMask, placeConstellation } from "./constellation.js";
import { DETECTOR, mapLabels, repeated, wordMasks, type Mapper } from "./mapper.js";
import { LISTED_BITS, softBits, wholeList } from "./soft-bits.js";

/** The trellis has 2ⁿ states, and the rank of an order must fit in a word. */
export const MOST_MODES = 12;

/** In dictionary order. */
function ordersOf(modes: number[]): number[][] {
  if (modes.length === 0) return [[]];
  return modes.flatMap((first) => ordersOf(modes.filter((mode) => mode !== first)).map((rest) => [first, ...rest]));
}

export function permutedMapper(rig: Rig): Mapper {
  const { n, MA, indexBits, detector, dataSubcarriers: D } = rig.link;
  const constellations = constellationsOf(rig.link);
  const modes = constellations.map((points) => placeConstellation(rig, points));
  const [label, width, left] = [[labelMask(constellations[0])], Math.log2(MA), D % n];
  const subblock = [...wordMasks(indexBits), ...repeated(label, n)];
  const masks = [...repeated(subblock, Math.floor(D / n)), ...repeated(label, left)];

  /** For each mode and subcarrier: the log-likelihood, and the nearest label. */
  function score({ values, weights }: Estimates): Record<"scores" | "labels", Address> {
    const [scores, labels] = [rig.allocate(n * D * VECTOR), rig.allocate(n * D * VECTOR)];
    modes.forEach((mode, index) => {
      const row = index * D * VECTOR;
      rig.add("newWeighing", [mode, values, weights, labels + row, scores + row, detector !== "ml", false], DETECTOR);
    });
    return { scores, labels };
  }

  function bestOrders(scores: Address): Address {
    const orders = rig.allocate(D * VECTOR);
    rig.add("newTrellis", [scores, orders, n, D, indexBits], { side: "rx", stage: "trellis" });
    return orders;
  }

  function shortlist(scores: Address): Address {
    if (indexBits > LISTED_BITS) return rig.call("newSwaps", [scores, bestOrders(scores), n, D, indexBits]);
    const orders = ordersOf([...modes.keys()]).slice(0, 2 ** indexBits);
    return wholeList(
      rig,
      scores,
      orders.map((order) => order.map((mode, position) => mode * D + position)),
      n,
    );
  }

  return {
    masks,
    map(fields) {
      const labels = rig.allocate(D * VECTOR);
      rig.add("newOrdering", [fields, labels, n, D], { side: "tx", stage: "permutation" });
      return mapLabels(rig, modes, labels);
    },
    decide(estimates) {
      const fields = rig.allocate(masks.length * VECTOR);
      const { scores, labels } = score(estimates);
      rig.add("newUnordering", [bestOrders(scores), labels, fields, n, D], { side: "rx", stage: "permutation" });
      return fields;
    },
    soften(estimates) {
      const llrs = softBits(rig, estimates, modes, shortlist(score(estimates).scores), repeated([width], n));
      if (left === 0) return llrs;
      const from = [estimates.values + (D - left) * COMPLEX, estimates.weights + (D - left) * VECTOR];
      const to = llrs + (symbolBits(rig.link) - left * width) * VECTOR;
      rig.add(
        "newSoftening",
        [placeConstellation(rig, constellations[0], left), ...from, to, width * VECTOR],
        DETECTOR,
      );
      return llrs;
    },
  };
}
