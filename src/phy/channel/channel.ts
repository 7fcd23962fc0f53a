// What a channel does: it takes a frame from the transmit antennas to the receive antennas.
import type { Csi } from "../grid/csi.js";
import type { Graph, Handle } from "../runtime/graph.js";
import type { Tensor } from "../runtime/tensor.js";
import { Noise } from "./kernels.js";

export interface Carried {
  /** Samples, with an antenna for each of the receiver's. Their prefixes are not to be read. */
  received: Tensor;
  /** Adds the steps that work out the true CSI. Only a receiver with perfect CSI calls it. */
  truth(): Csi;
}

export interface ChannelOptions {
  /** The symbols of a packet, pilots included. */
  packetSymbols: number;
  /** A generator for the fading alone. With it, links of any length on the same grid meet the same fading. */
  sharedFading?: Handle<"Random">;
}

/** It may overwrite what was sent. */
export type Channel = (graph: Graph, sent: Tensor, options: ChannelOptions) => Carried;

export function withNoise(graph: Graph, samples: Tensor): Tensor {
  const count = samples.antennas * samples.symbols * samples.length;
  const { random, noise: density, spec } = graph;
  graph.add(Noise, { random, density, samples: samples.address, count, N: spec.grid.subcarriers });
  return samples;
}
