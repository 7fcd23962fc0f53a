// Every point is of one constellation.
import { VECTOR, type Rig } from "../../runtime/rig.js";
import { constellationsOf, labelMask, placeConstellation } from "./constellation.js";
import { DETECTOR, mapLabels, repeated, type Mapper } from "./mapper.js";

export function plainMapper(rig: Rig): Mapper {
  const [points] = constellationsOf(rig.link);
  const constellation = placeConstellation(rig, points);
  const count = rig.symbols * rig.link.dataSubcarriers;
  return {
    masks: repeated([labelMask(points)], count),
    map: (fields) => mapLabels(rig, [constellation], fields),
    soften({ values, weights }) {
      const stride = Math.log2(rig.link.MA) * VECTOR;
      const llrs = rig.allocate(count * stride);
      rig.add("newSoftening", [constellation, values, weights, llrs, stride], DETECTOR);
      return llrs;
    },
    decide({ values }) {
      const fields = rig.allocate(count * VECTOR);
      rig.add("newSlicing", [constellation, values, fields], DETECTOR);
      return fields;
    },
  };
}
