// The list of mappers.
import type { Rig } from "../../runtime/rig.js";
import { indexedMapper } from "./indexed.js";
import type { Mapper, Selector } from "./mapper.js";
import { ownMapper } from "./own.js";
import { permutedMapper } from "./permuted.js";
import { plainMapper } from "./plain.js";

export function mapperFor(rig: Rig, selector: Selector): Mapper {
  const { own, permuted, indexBits } = rig.link;
  if (own) return ownMapper(rig, own);
  if (permuted) return permutedMapper(rig);
  return indexBits > 0 ? indexedMapper(rig, selector) : plainMapper(rig);
}
