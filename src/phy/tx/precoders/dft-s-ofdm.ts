// The points are the samples of a single carrier, which a DFT spreads onto the data subcarriers.
import { Scale } from "../../runtime/kernels.js";
import type { Precoder } from "./precoder.js";
import { despread, spread } from "./spreading.js";

export const dftSOfdm: Precoder = {
  keeps: "time",
  transmit(graph, points) {
    const D = graph.spec.grid.dataSubcarriers;
    const signal = spread(graph, points, "spreading");
    graph.add(
      Scale,
      { values: signal.address, count: D, factor: 1 / Math.sqrt(D) },
      { side: "tx", stage: "spreading" },
    );
    return signal;
  },
  receive(graph, signal) {
    const { address, stride, scale } = despread(graph, signal, "despreading");
    graph.add(Scale, { values: address, count: stride, factor: scale }, { side: "rx", stage: "despreading" });
    return address;
  },
};
