// The soft bits of subblocks whose pattern, or order of modes, carries bits: see assembly/soft-bits.ts.
import { VECTOR, type Address, type Rig } from "../../runtime/rig.js";
import type { Estimates } from "../../runtime/signal.js";
import { symbolBits } from "../../spec/link.js";
import { DETECTOR } from "./mapper.js";

/** Up to this many index bits, every pattern is weighed. Past it, only the likeliest few. */
export const LISTED_BITS = 8;

/** `table` has the cells of each pattern's labels, of which the first `scored` add up to its log-likelihood. */
export function wholeList(rig: Rig, scores: Address, table: number[][], scored: number): Address {
  const cells = rig.write(Int32Array.from(table.flat()));
  return rig.call("newWholeList", [scores, cells, table.length, table[0]?.length ?? 0, scored]);
}

/** `widths` are the bits of each of a subblock's labels. */
export function softBits(
  rig: Rig,
  { values, weights }: Estimates,
  modes: Address[],
  list: Address,
  widths: number[],
): Address {
  const { dataSubcarriers: D, n, indexBits, detector } = rig.link;
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const cellBits = rig.allocate(modes.length * D * widest * VECTOR);
  modes.forEach((mode, index) => {
    rig.add("newSoftening", [mode, values, weights, cellBits + index * D * widest * VECTOR, widest * VECTOR], DETECTOR);
  });
  const llrs = rig.allocate(symbolBits(rig.link) * VECTOR);
  const cells = [cellBits, modes.length * D, widest, rig.write(Int32Array.from(widths))];
  const subblocks = [n, Math.floor(D / n), indexBits, widths.reduce((a, b) => a + b, indexBits)];
  rig.add("newSoftBits", [list, ...cells, ...subblocks, detector !== "ml", llrs], DETECTOR);
  return llrs;
}
