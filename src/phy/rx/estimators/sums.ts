// The steps that an estimator is made of: weighted sums on rows of complex values.
import { COMPLEX, type Address, type Graph } from "../../runtime/graph.js";
import { Transforms } from "../../runtime/kernels.js";
import { Filter, Gather } from "./kernels.js";
import type { Vector } from "./matrix.js";

/** `count` rows, each starting `length` values after the one before. */
export interface Rows {
  address: Address;
  count: number;
  length: number;
}

/** Zeroed. */
export function newRows(graph: Graph, count: number, length: number): Rows {
  return { address: graph.allocate(count * length * COMPLEX), count, length };
}

/** One of several equal parts, in the same memory. */
export function partOf({ address, count, length }: Rows, part: number, parts: number): Rows {
  return { address: address + ((part * count) / parts) * length * COMPLEX, count: count / parts, length };
}

/** The unscaled DFT of the first `size` values of each row. */
export function transformed(
  graph: Graph,
  from: Rows,
  size: number,
  inverse: boolean,
  to = newRows(graph, from.count, size),
): Rows {
  const rows = { from: from.address, fromStride: from.length, to: to.address, toStride: to.length, count: from.count };
  graph.add(Transforms, { transform: graph.transform(size), ...rows, inverse });
  return to;
}

/** The value at `place`, times size·exp(j2π·turns). */
export interface Term {
  place: number;
  size: number;
  turns: number;
}

/** Makes each row from its match in `from`. Each of its values is a sum of terms, and all have as many. */
export function gathered(graph: Graph, from: Rows, sums: Term[][], to = newRows(graph, from.count, sums.length)): Rows {
  const terms = sums.flat();
  const words = new Int32Array(3 * terms.length);
  const floats = new Float32Array(words.buffer);
  terms.forEach(({ place, size, turns }, index) => {
    words[3 * index] = place;
    floats[3 * index + 1] = size * Math.cos(2 * Math.PI * turns);
    floats[3 * index + 2] = size * Math.sin(2 * Math.PI * turns);
  });
  const rows = { from: from.address, fromStride: from.length, to: to.address, toStride: to.length, rows: from.count };
  graph.add(Gather, { table: graph.write(words), count: sums.length, terms: terms.length / sums.length, ...rows });
  return to;
}

/** A weighted sum of the inputs from `first` on. */
export interface Sum {
  first: number;
  weights: Vector;
}

/** Room for `count` sums of up to `width` inputs. A sum that has not been set is not worked out. */
export interface Weights {
  table: Address;
  count: number;
  width: number;
}

export function newWeights(graph: Graph, count: number, width: number): Weights {
  return { table: graph.allocate(4 * count * (2 + width)), count, width };
}

export function setSums(graph: Graph, { table, width }: Weights, sums: Sum[], from = 0): void {
  const [start, size] = [table + 4 * from * (2 + width), sums.length * (2 + width)];
  const [words, floats] = [graph.words(start, size), graph.floats(start, size)];
  sums.forEach(({ first, weights }, index) => {
    words.set([first, weights.length], index * (2 + width));
    floats.set(weights, index * (2 + width) + 2);
  });
}

/** For sums that never change. */
export function fixedWeights(graph: Graph, rows: Vector[]): Weights {
  const weights = newWeights(graph, rows.length, (rows[0] as Vector).length);
  setSums(
    graph,
    weights,
    rows.map((row) => ({ first: 0, weights: row })),
  );
  return weights;
}

/** Makes each row from its match in `from`, with a value for each sum. */
export function filtered(
  graph: Graph,
  from: Rows,
  weights: Weights,
  to = newRows(graph, from.count, weights.count),
): Rows {
  const strides = { fromStep: 1, fromStride: from.length, toStep: 1, toStride: to.length };
  graph.add(Filter, { ...weights, from: from.address, to: to.address, ...strides, lines: from.count });
  return to;
}

/** Makes a row for each sum, whose inputs are whole rows. Only their first `columns` values are worked out. */
export function combineRows(graph: Graph, from: Rows, weights: Weights, to: Rows, columns = from.length): void {
  const strides = { fromStep: from.length, fromStride: 1, toStep: to.length, toStride: 1 };
  graph.add(Filter, { ...weights, from: from.address, to: to.address, ...strides, lines: columns });
}

/** The straight line at `at` between the nearest two of some rising places. Beyond the ends it holds their values. */
export function straightLine(places: number[], at: number): Sum {
  const next = places.findIndex((place) => place > at);
  if (next <= 0) return { first: next === 0 ? 0 : places.length - 1, weights: [1] };
  const [before, after] = places.slice(next - 1, next + 1) as [number, number];
  const share = (at - before) / (after - before);
  return { first: next - 1, weights: share > 0 ? [1 - share, share] : [1] };
}
