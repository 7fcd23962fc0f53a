// What a mapper does: it turns a block's bits into points, and estimates of those points back into bits.
import { COMPLEX, type Address, type Rig } from "../../runtime/rig.js";
import type { Estimates } from "../../runtime/signal.js";

/** Each method adds its steps to the rig that the mapper was made on, and gives the address of their output. */
export interface Mapper {
  /** A block's bits are held as fields of one word each. These are the bits that each has in use, first to last. */
  masks: number[];
  /** Fields → points, as a modem takes them. */
  map(fields: Address): Address;
  /** Estimates → ln P(0)/P(1) for each bit, a vector each. */
  soften(estimates: Estimates): Address;
  /** Estimates → fields, for a link with no code. Without it, the signs of the soft bits decide. */
  decide?(estimates: Estimates): Address;
}

/** "quickest" looks patterns up where they are few. All selectors give the same patterns. */
export type Selector = "original" | "optimized" | "quickest";

/** As in assembly/constellation.ts. */
const EVERY = -1;

export const MAPPER = { side: "tx", stage: "mapper" } as const;
export const DETECTOR = { side: "rx", stage: "detector" } as const;

/** Puts the point of each label, from the constellation of its mode, where a modem can take it. */
export function mapLabels(rig: Rig, modes: Address[], labels: Address): Address {
  const { subcarriers, indexBits } = rig.link;
  const points = rig.allocate(rig.symbols * subcarriers * COMPLEX);
  modes.forEach((mode, index) =>
    rig.add("newMapping", [mode, labels, indexBits > 0 ? index : EVERY, points, subcarriers], MAPPER),
  );
  return points;
}

/** The masks of the fields that hold a number of this many bits, least significant first. */
export function wordMasks(bits: number): number[] {
  return Array.from({ length: Math.ceil(bits / 32) }, (_, word) => 2 ** Math.min(32, bits - 32 * word) - 1);
}

export function repeated(masks: number[], times: number): number[] {
  return Array.from({ length: times * masks.length }, (_, index) => masks[index % masks.length] as number);
}
