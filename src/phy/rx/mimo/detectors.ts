// The detectors that take one symbol's layers apart, subcarrier by subcarrier. Their names are in catalog/mimo.ts.
import type { Csi } from "../../grid/csi.js";
import { COMPLEX, LANES, VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import { antennaOf, newTensor, type Tensor } from "../../runtime/tensor.js";
import { constellationsOf, labelMask, pointsOf } from "../../spec/constellation.js";
import { blockBits, blockPoints, pointEnergy, precodedWidth } from "../../spec/sizes.js";
import { DETECTOR, placeConstellation, type Estimates } from "../../tx/mappers/mapper.js";
import { isShaped, shapingWeights } from "../../tx/peaks/shaping.js";
import { demodulate } from "../../tx/precoders/precoder.js";
import { precoderFor } from "../../tx/precoders/precoders.js";
import * as kernels from "./kernels.js";

const MIMO = { side: "rx", stage: "mimo" } as const;

function observe(graph: Graph, received: Tensor, csi: Csi): Handle<"Observations"> {
  const { spec, noise } = graph;
  const [{ subcarriers: N, dataSubcarriers: D }, { rx, layers }] = [spec.grid, spec.antennas];
  const ones = (): Address =>
    graph.write(new Float32Array(2 * LANES * rx * layers * N).map((_, index) => +(index % (2 * LANES) < LANES)));
  return graph.call(kernels.Observations, {
    received: demodulate(graph, received).address,
    gains: csi.gains?.address ?? ones(),
    errorVariance: csi.errorVariance ?? 0,
    ici: csi.ici ?? 0,
    isi: csi.isi ?? 0,
    noise,
    energy: pointEnergy(spec),
    amplitude: 1 / Math.sqrt(layers),
    shaping: isShaped(spec) ? graph.write(shapingWeights(spec)) : 0,
    antennas: rx,
    layers,
    N,
    D,
    width: precodedWidth(spec),
  });
}

/** ZF or LMMSE, and then the precoder's inverse on each layer. It also serves one layer whose spectrum is shaped. */
export function separate(graph: Graph, received: Tensor, csi: Csi): Estimates {
  const { spec } = graph;
  const [{ layers, rx }, precoder, count] = [spec.antennas, precoderFor(spec), precodedWidth(spec)];
  const role = layers > 1 ? MIMO : { ...MIMO, stage: rx > 1 ? "combining" : "equalizer" };
  const ridge = spec.receiver.mimo?.type === "zf" ? 0 : 1 / pointEnergy(spec);
  const observations = observe(graph, received, csi);
  const separated = newTensor(graph, "frequency", { antennas: layers, symbols: 1 });
  const stride = separated.length;
  const variances = graph.allocate(layers * stride * VECTOR);
  graph.add(kernels.Separating, { observations, ridge, estimates: separated.address, variances, stride }, role);
  const [values, weights] = [graph.allocate(layers * count * COMPLEX), graph.allocate(layers * count * VECTOR)];
  const spread = precoder.keeps === "subcarrier" ? 1 : count;
  for (let layer = 0; layer < layers; layer++) {
    const estimates = precoder.receive(graph, antennaOf(separated, layer));
    const from = { estimates, variances: variances + layer * stride * VECTOR };
    const to = { values: values + layer * COMPLEX, weights: weights + layer * VECTOR };
    graph.add(kernels.Merging, { ...from, ridge, count, spread, ...to, layers }, role);
  }
  return { values, weights };
}

/**
 * The LLRs of K-best or ML, or nothing if the link has neither. `distortion` is the variance that the transmitter adds
 * to each point.
 */
export function search(graph: Graph, received: Tensor, csi: Csi, distortion: number): Address | undefined {
  const { spec } = graph;
  const { type, candidates = 1 } = spec.receiver.mimo ?? {};
  if (type !== "k-best" && type !== "ml") return undefined;
  const [symbols] = constellationsOf(spec.modulation);
  const llrs = graph.allocate(blockBits(spec) * VECTOR);
  const shared = { observations: observe(graph, received, csi), distortion, llrs };
  if (type === "k-best" && "axes" in symbols) {
    const [{ levels: levelsI }, { levels: levelsQ }] = symbols.axes;
    const constellation = placeConstellation(graph, symbols, spec.antennas.layers);
    const ridge = 1 / pointEnergy(spec);
    graph.add(kernels.KBest, { ...shared, constellation, levelsI, levelsQ, ridge, candidates }, MIMO);
  } else {
    const points = graph.write(Float32Array.from(pointsOf(symbols).flat()));
    graph.add(kernels.Exhaustive, { ...shared, points, order: spec.modulation.MA }, MIMO);
  }
  return llrs;
}

/** For a link with no code: the labels that the signs of a search's LLRs stand for. */
export function labelsFrom(graph: Graph, llrs: Address): Address {
  const [[symbols], count] = [constellationsOf(graph.spec.modulation), blockPoints(graph.spec)];
  const labels = graph.allocate(count * VECTOR);
  graph.add(kernels.Signs, { llrs, mask: labelMask(symbols), count, labels }, DETECTOR);
  return labels;
}
