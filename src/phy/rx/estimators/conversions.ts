// Between the gains of the subcarriers and the taps of the equalizer's band.
import type { Band } from "../../../catalog/channels/rays.js";
import { COMPLEX, type Graph } from "../../runtime/graph.js";
import { Copy } from "../../runtime/kernels.js";
import { bandFit, turnsAt } from "./delay-filter.js";
import { listOf } from "./matrix.js";
import { filtered, fixedWeights, gathered, newRows, transformed, type Rows } from "./sums.js";

/** Gives the taps of a real filter's output the phases that delay-filter.ts takes out. */
export function withPhases(graph: Graph, rows: Rows, { first, taps }: Band): Rows {
  const turning = listOf(taps, (place) => [{ place, size: 1, turns: turnsAt(graph.spec.grid, first + place) }]);
  return gathered(graph, rows, turning);
}

/** The taps whose gains on the data subcarriers are nearest to these. */
export function tapsOfGains(graph: Graph, gains: Rows, band: Band): Rows {
  const { grid } = graph.spec;
  const { subcarriers: N, dataSubcarriers: D } = grid;
  const picking = listOf(band.taps, (tap) => [
    { place: (band.first + tap + N) % N, size: 1 / D, turns: -turnsAt(grid, band.first + tap) },
  ]);
  const overlaps = gathered(graph, transformed(graph, gains, N, true), picking);
  return withPhases(graph, filtered(graph, overlaps, fixedWeights(graph, bandFit(grid, band))), band);
}

export function gainsOfTaps(graph: Graph, taps: Rows, { first }: Band, gains: Rows): void {
  const N = graph.spec.grid.subcarriers;
  const responses = newRows(graph, taps.count, N);
  const rows = { fromStride: taps.length * COMPLEX, toStride: N * COMPLEX, rows: taps.count };
  // The taps before a delay of 0 wrap round to the end.
  const early = Math.max(0, -first) * COMPLEX;
  graph.add(Copy, { from: taps.address, to: responses.address + rows.toStride - early, ...rows, bytes: early });
  const late = { from: taps.address + early, to: responses.address + first * COMPLEX + early };
  graph.add(Copy, { ...late, ...rows, bytes: rows.fromStride - early });
  transformed(graph, responses, N, false, gains);
}
