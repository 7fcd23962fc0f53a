// The points are a grid of L Doppler bins by D delay bins. A transform along Doppler gives each symbol its D samples.
import { COMPLEX } from "../../runtime/graph.js";
import { precoderSymbols } from "../../spec/sizes.js";
import { Columns } from "./kernels.js";
import type { Precoder } from "./precoder.js";
import { sendRows, takeRows } from "./spreading.js";

export const otfs: Precoder = {
  keeps: "time",
  transmit(graph, points) {
    const [L, D] = [precoderSymbols(graph.spec), graph.spec.grid.dataSubcarriers];
    return sendRows(graph, "isfft", ({ address, stride, scale }) => {
      const args = { from: points, fromStride: D, to: address, toStride: stride, scale: scale / Math.sqrt(L) };
      graph.add(
        Columns,
        { transform: graph.transform(L), ...args, rows: L, columns: D, inverse: true },
        { side: "tx", stage: "isfft" },
      );
    });
  },
  receive(graph, signal) {
    const [L, D] = [precoderSymbols(graph.spec), graph.spec.grid.dataSubcarriers];
    const { address, stride, scale } = takeRows(graph, signal, "sfft");
    const points = graph.allocate(L * D * COMPLEX);
    const args = { from: address, fromStride: stride, to: points, toStride: D, scale: scale / Math.sqrt(L) };
    graph.add(
      Columns,
      { transform: graph.transform(L), ...args, rows: L, columns: D, inverse: false },
      { side: "rx", stage: "sfft" },
    );
    return points;
  },
};
