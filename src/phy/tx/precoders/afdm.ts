// Point m rides on the chirp exp(j2π(c₁t² + c₂m² + mt/D)), for t from 0 to D − 1.
import type { Side } from "../../../core/units.js";
import { COMPLEX, type Address, type Graph } from "../../runtime/graph.js";
import type { LinkSpec } from "../../spec/spec.js";
import { Twist } from "./kernels.js";
import type { Precoder } from "./precoder.js";
import { addDft, isUnspread, sendRows, takeRows } from "./spreading.js";

/** c₁ keeps the channel's delays and shifts apart. Any small irrational number will do for c₂. */
export function chirpRates(spec: LinkSpec): [c1: number, c2: number] {
  const D = spec.grid.dataSubcarriers;
  return [(spec.modulation.precoder?.dopplers ?? 1) / (2 * D), 1 / (2 * Math.PI * D)];
}

/** Multiplies by a chirp at the transmitter, and by its conjugate at the receiver. */
function addChirp(graph: Graph, side: Side, rate: number, scale: number, from: Address, to: Address): void {
  const D = graph.spec.grid.dataSubcarriers;
  const angles = Array.from({ length: D }, (_, index) => (side === "tx" ? 2 : -2) * Math.PI * rate * index ** 2);
  const table = Float32Array.from(angles.flatMap((angle) => [scale * Math.cos(angle), scale * Math.sin(angle)]));
  graph.add(Twist, { table: graph.write(table), from, to, count: D }, { side, stage: "chirps" });
}

export const afdm: Precoder = {
  keeps: "neither",
  transmit(graph, points) {
    const { subcarriers: N, dataSubcarriers: D } = graph.spec.grid;
    const [c1, c2] = chirpRates(graph.spec);
    const turned = graph.allocate(D * COMPLEX);
    return sendRows(graph, "spreading", ({ address, scale }) => {
      addChirp(graph, "tx", c2, scale / Math.sqrt(D), points, turned);
      const stage = D < N ? "spreading" : "ifft";
      addDft(graph, { from: turned, to: address, inverse: true }, { side: "tx", stage });
      addChirp(graph, "tx", c1, 1, address, address);
    });
  },
  receive(graph, signal) {
    const D = graph.spec.grid.dataSubcarriers;
    const [c1, c2] = chirpRates(graph.spec);
    const { address, scale } = takeRows(graph, signal, "despreading");
    const [turned, points] = [graph.allocate(D * COMPLEX), graph.allocate(D * COMPLEX)];
    const stage = isUnspread(graph, signal) ? "fft" : "despreading";
    addChirp(graph, "rx", c1, scale / Math.sqrt(D), address, turned);
    addDft(graph, { from: turned, to: points, inverse: false }, { side: "rx", stage });
    addChirp(graph, "rx", c2, 1, points, points);
    return points;
  },
};
