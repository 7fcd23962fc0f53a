// OFDM-IM and DM-OFDM: a pattern picks the k subcarriers of each subblock that carry constellation A.
import { VECTOR, type Address, type Rig } from "../../runtime/rig.js";
import type { Estimates } from "../../runtime/signal.js";
import { constellationsOf, labelMask, placeConstellation } from "./constellation.js";
import { DETECTOR, MAPPER, mapLabels, repeated, wordMasks, type Mapper, type Selector } from "./mapper.js";
import { LISTED_BITS, softBits, wholeList } from "./soft-bits.js";

/** In the order of `Selection` in assembly/subblocks.ts. */
const SELECTIONS = ["original", "optimized", "table"];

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

export function indexedMapper(rig: Rig, selector: Selector): Mapper {
  const { n, k, MA, MB, indexBits, patterns, detector, dataSubcarriers: D } = rig.link;
  const dual = MB > 1;
  const [A, B] = constellationsOf(rig.link);
  const modes = (dual ? [A, B] : [A]).map((points) => placeConstellation(rig, points));
  const listed = patterns || detector === "ml" || 2 ** indexBits * k <= SHORT_LIST ? 2 ** indexBits : 0;
  const quickest = listed ? "table" : "optimized";
  const how = patterns || selector === "quickest" ? quickest : selector;
  const selection = SELECTIONS.indexOf(how);
  const table = patterns
    ? rig.write(Int32Array.from(patterns.flat(), (position) => VECTOR * position))
    : rig.allocate(4 * listed * k);
  const blocks = rig.call("newSubblocks", [n, k, D / n, indexBits, dual, table, listed, patterns !== undefined]);
  const labelMasks = [...repeated([labelMask(A)], k), ...repeated([labelMask(B)], dual ? n - k : 0)];
  const masks = repeated([...wordMasks(indexBits), ...labelMasks], D / n);

  /** For each subcarrier: the log-likelihood ratio of A to B, and the nearest label of each. */
  function score({ values, weights }: Estimates): Record<"scores" | "labelsA" | "labelsB", Address> {
    const [scores = 0, labelsA = 0, labelsB = 0] = [1, 2, 3].map(() => rig.allocate(D * VECTOR));
    const [modeA = 0, modeB = 0] = modes;
    const summed = detector !== "ml";
    if (dual) rig.add("newWeighing", [modeB, values, weights, labelsB, scores, summed, false], DETECTOR);
    else rig.add("newSilence", [values, weights, scores, D], DETECTOR);
    rig.add("newWeighing", [modeA, values, weights, labelsA, scores, summed, true], DETECTOR);
    return { scores, labelsA, labelsB };
  }

  function shortlist(scores: Address): Address {
    if (!patterns && indexBits > LISTED_BITS) {
      rig.add("newStrongestSearch", [blocks, scores, true], DETECTOR);
      return rig.call("newNeighbours", [blocks, scores]);
    }
    const positions = Array.from({ length: dual ? n : 0 }, (_, position) => position);
    const cells = (patterns ?? firstPatterns(k, 2 ** indexBits)).map((pattern) => [
      ...pattern,
      ...positions.filter((position) => !pattern.includes(position)).map((position) => D + position),
    ]);
    return wholeList(rig, scores, cells, k);
  }

  return {
    masks,
    map(fields) {
      const labels = rig.allocate(D * VECTOR);
      rig.add("newSelecting", [blocks, fields, selection], { side: "tx", stage: "selector" });
      rig.add("newPlacing", [blocks, fields, labels], MAPPER);
      return mapLabels(rig, modes, labels);
    },
    soften(estimates) {
      const widths = [...repeated([Math.log2(MA)], k), ...repeated([Math.log2(MB)], dual ? n - k : 0)];
      return softBits(rig, estimates, modes, shortlist(score(estimates).scores), widths);
    },
    decide(estimates) {
      const fields = rig.allocate(masks.length * VECTOR);
      const { scores, labelsA, labelsB } = score(estimates);
      const legal = detector !== "top-k";
      if (listed && legal) rig.add("newListSearch", [blocks, scores, fields], DETECTOR);
      else rig.add("newStrongestSearch", [blocks, scores, legal], DETECTOR);
      rig.add("newCollecting", [blocks, labelsA, labelsB, fields], DETECTOR);
      if (how !== "table" || !legal)
        rig.add("newRanking", [blocks, fields, selection], { side: "rx", stage: "selector" });
      return fields;
    },
  };
}
