// One tap on each subcarrier of each antenna, with the mean ICI counted as noise.
import type { Csi } from "../../grid/csi.js";
import { dataGain } from "../../grid/pilots.js";
import { LANES, VECTOR, type Address, type Graph } from "../../runtime/graph.js";
import { antennaOf, type Tensor } from "../../runtime/tensor.js";
import { pointEnergy } from "../../spec/sizes.js";
import { demodulate, type Precoder } from "../../tx/precoders/precoder.js";
import { EQUALIZING, knownPart, levelsOf, unbiased, type Equalizer, type Shrunk } from "./equalizer.js";
import { EvenWeights, OneTap } from "./kernels.js";

function ones(graph: Graph, count: number): Address {
  return graph.write(new Float32Array(2 * LANES * count).map((_, index) => (index % (2 * LANES) < LANES ? 1 : 0)));
}

/** Gives the subcarriers, and for each its loss if it `shrinks`, or else its weight. */
function combine(
  graph: Graph,
  received: Tensor,
  csi: Csi,
  shrinks: boolean,
  known = 0,
): { signal: Tensor; rated: Address } {
  const [{ subcarriers: N, dataSubcarriers: D }, { symbols, antennas }] = [graph.spec.grid, received];
  const signal = demodulate(graph, received);
  const buffers = {
    levels: levelsOf(graph, csi),
    known,
    spectrum: signal.address,
    gains: csi.gains?.address ?? ones(graph, symbols * N),
    rated: graph.allocate(symbols * N * VECTOR),
  };
  const role = antennas > 1 ? { ...EQUALIZING, stage: "combining" } : EQUALIZING;
  graph.add(OneTap, { ...buffers, energy: pointEnergy(graph.spec), shrinks, N, D, symbols, antennas }, role);
  return { signal: antennaOf(signal, 0), rated: buffers.rated };
}

/** MMSE. */
export function shrinkEach(graph: Graph, received: Tensor, csi: Csi, precoder: Precoder): Shrunk {
  const { signal, rated } = combine(graph, received, csi, true, knownPart(graph, precoder, "frequency"));
  return { signal, losses: rated, slices: 1 };
}

export const oneTap: Equalizer = (graph, received, csi, precoder) => {
  const { spec, noise } = graph;
  // Gains that are all 1 leave nothing to undo.
  if (!csi.gains) {
    const count = received.symbols * spec.grid.subcarriers;
    const weights = graph.allocate(count * VECTOR);
    graph.add(EvenWeights, { noise, power: dataGain(spec) ** 2, weights, count }, { when: "tune" });
    return { values: precoder.receive(graph, demodulate(graph, received)), weights };
  }
  if (precoder.keeps !== "subcarrier") return unbiased(graph, shrinkEach(graph, received, csi, precoder), precoder);
  // Where a point has a subcarrier to itself, MMSE without its bias is zero forcing, which takes less work.
  // In block fading, the detectors that decide for themselves are not told of ISI. Saved counts depend on that.
  const decides = !spec.code && !spec.harq && (spec.modulation.indexBits > 0 || spec.modulation.own);
  const isi = decides && !csi.ici ? 0 : csi.isi;
  const { signal, rated } = combine(graph, received, { ...csi, isi }, false);
  return { values: signal.address, weights: rated };
};
