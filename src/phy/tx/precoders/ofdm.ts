// Each point has a subcarrier to itself.
import { demodulate, type Precoder } from "./precoder.js";

export const ofdm: Precoder = {
  keeps: "subcarrier",
  transmit: ({ spec }, address) => ({
    address,
    antennas: 1,
    symbols: 1,
    length: spec.grid.subcarriers,
    domain: "frequency",
  }),
  receive: (graph, signal) => demodulate(graph, signal).address,
};
