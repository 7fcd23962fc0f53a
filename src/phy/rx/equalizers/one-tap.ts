// One tap on each subcarrier.
import type { Csi } from "../../grid/csi.js";
import { LANES, VECTOR, type Address, type Graph } from "../../runtime/graph.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { Estimates } from "../../tx/mappers/mapper.js";
import { demodulate } from "../../tx/precoders/precoder.js";
import { EQUALIZING, noiseLevel, unbiased, type Equalizer, type Shrunk } from "./equalizer.js";
import { EvenWeights, OneTap, ZeroForcing } from "./kernels.js";

/** Where a point has a subcarrier to itself and there is no ICI, MMSE without its bias is this, with less work. */
function zeroForcing(graph: Graph, received: Tensor, { gains }: Csi): Estimates {
  const { noise, spec } = graph;
  const [{ subcarriers: N, dataSubcarriers: D }, { symbols }] = [spec.grid, received];
  const spectrum = demodulate(graph, received).address;
  const weights = graph.allocate(symbols * N * VECTOR);
  if (gains) graph.add(ZeroForcing, { noise, spectrum, gains: gains.address, weights, N, D, symbols }, EQUALIZING);
  else graph.add(EvenWeights, { noise, weights, count: symbols * N }, { when: "tune" });
  return { values: spectrum, weights };
}

function ones(graph: Graph, count: number): Address {
  return graph.write(new Float32Array(2 * LANES * count).map((_, index) => (index % (2 * LANES) < LANES ? 1 : 0)));
}

/** MMSE, with the mean ICI counted as noise. */
export function shrinkEach(graph: Graph, received: Tensor, csi: Csi, level: Address): Shrunk {
  const [{ subcarriers: N, dataSubcarriers: D }, { symbols }] = [graph.spec.grid, received];
  const [gains, ici] = [csi.gains?.address ?? ones(graph, symbols * N), csi.ici ?? graph.allocate(symbols * VECTOR)];
  const signal = demodulate(graph, received);
  const losses = graph.allocate(symbols * D * VECTOR);
  graph.add(OneTap, { level, ici, spectrum: signal.address, gains, losses, N, D, symbols }, EQUALIZING);
  return { signal, losses, slices: 1 };
}

export const oneTap: Equalizer = (graph, received, csi, precoder) => {
  // It is a decoder that needs to be told of ISI.
  const clean = csi.ici === undefined && !(csi.isi && graph.spec.code);
  if (clean && precoder.keeps === "subcarrier") return zeroForcing(graph, received, csi);
  return unbiased(graph, shrinkEach(graph, received, csi, noiseLevel(graph, csi)), precoder);
};
