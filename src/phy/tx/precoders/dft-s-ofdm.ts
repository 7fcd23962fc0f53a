// The points are the samples of a single carrier, which a DFT spreads onto the data subcarriers.
import { Scale } from "../../runtime/kernels.js";
import { precodedWidth } from "../../spec/sizes.js";
import { shape } from "../peaks/shaping.js";
import type { Precoder } from "./precoder.js";
import { despread, spread } from "./spreading.js";

export const dftSOfdm: Precoder = {
  keeps: "time",
  transmit(graph, points) {
    const count = precodedWidth(graph.spec);
    const signal = spread(graph, points, "spreading");
    graph.add(
      Scale,
      { values: signal.address, count, factor: 1 / Math.sqrt(count) },
      { side: "tx", stage: "spreading" },
    );
    return shape(graph, signal);
  },
  receive(graph, signal) {
    const { address, stride, scale } = despread(graph, signal, "despreading");
    graph.add(Scale, { values: address, count: stride, factor: scale }, { side: "rx", stage: "despreading" });
    return address;
  },
};
