// A precoder whose points lie on both sides of an embedded pilot and its guard.
import type { Side } from "../../../core/units.js";
import { dataGain, guardOf } from "../../grid/pilots.js";
import { COMPLEX, LANES, type Address, type Graph } from "../../runtime/graph.js";
import { Copy, Scale } from "../../runtime/kernels.js";
import { pointEnergy, pointsPerSymbol, precoderSymbols } from "../../spec/sizes.js";
import type { LinkSpec } from "../../spec/spec.js";
import type { Precoder } from "./precoder.js";

export function aroundGuard(spec: LinkSpec, precoder: Precoder): Precoder {
  const guard = guardOf(spec);
  if (!guard) return precoder;
  const { subcarriers: N, dataSubcarriers: D } = spec.grid;
  const [symbols, points, gain] = [precoderSymbols(spec), pointsPerSymbol(spec), dataGain(spec)];
  const before = (guard.centre - guard.reach) * COMPLEX;
  const after = points * COMPLEX - before;

  /** The transmitter spreads each symbol's points over its D places, and the receiver gathers them again. */
  function moved(graph: Graph, from: Address, side: Side): Address {
    const [fromLength, toLength] = side === "tx" ? [points, D] : [D, points];
    const to = graph.allocate(symbols * N * COMPLEX);
    const rows = { fromStride: fromLength * COMPLEX, toStride: toLength * COMPLEX, rows: symbols };
    graph.add(Copy, { from, to, ...rows, bytes: before });
    graph.add(Copy, { from: from + rows.fromStride - after, to: to + rows.toStride - after, ...rows, bytes: after });
    const factor = side === "tx" ? gain : 1 / gain;
    if (gain !== 1) graph.add(Scale, { values: to, count: symbols * toLength, factor }, { side, stage: "pilots" });
    return to;
  }

  return {
    keeps: precoder.keeps,
    transmit(graph, data) {
      const places = moved(graph, data, "tx");
      // OTFS's pilot is in the first Doppler bin, so each symbol gets the same share of it.
      const size = Math.sqrt(symbols * guard.energy * pointEnergy(spec)) / N;
      const pilot = graph.write(new Float32Array(2 * LANES).fill(size, 0, LANES));
      const to = places + guard.centre * COMPLEX;
      graph.add(Copy, { from: pilot, fromStride: 0, to, toStride: 0, rows: 1, bytes: COMPLEX });
      return precoder.transmit(graph, places);
    },
    receive: (graph, signal) => moved(graph, precoder.receive(graph, signal), "rx"),
  };
}
