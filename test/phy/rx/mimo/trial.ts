// Random vectors through Rayleigh fading, handed straight to a MIMO detector.
import { Graph, LANES } from "../../../../src/phy/runtime/graph.js";
import { newTensor } from "../../../../src/phy/runtime/tensor.js";
import { constellationsOf, meanEnergy, pointsOf } from "../../../../src/phy/spec/constellation.js";
import { search, separate } from "../../../../src/phy/rx/mimo/detectors.js";
import { plainMapper } from "../../../../src/phy/tx/mappers/plain.js";
import { randomSource } from "../../fec/channel.js";

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
export const plus = ([a, b], [c, d]) => [a + c, b + d];

/**
 * `vectors` each have the sent `labels`, `H` by antenna and layer with the layers' amplitude in it, and `y`.
 * `errorVariance` spoils the gains that the detector is given, and `distortion` the symbols, as a share of their energy.
 */
export function openTrial({
  detector,
  M,
  layers,
  rx,
  snr,
  candidates,
  psk,
  count = 64,
  errorVariance = 0,
  distortion = 0,
}) {
  const D = count / LANES;
  const modulation = { n: 1, k: 1, MA: M, MB: 1, indexBits: 0, ...(psk && { constellations: "psk" }) };
  const graph = new Graph({
    grid: { subcarriers: D, dataSubcarriers: D, prefix: 0 },
    modulation,
    antennas: { tx: layers, rx, layers },
    channel: "rayleigh",
    receiver: { detector: "llr", mimo: { type: detector, candidates } },
  });
  const [constellation] = constellationsOf(modulation);
  const [points, energy] = [pointsOf(constellation), meanEnergy(constellation)];
  const noise = energy / 10 ** (snr / 10);
  const received = newTensor(graph, "frequency", { antennas: rx, symbols: 1 });
  const gains = newTensor(graph, "frequency", { antennas: rx * layers, symbols: 1 });
  const csi = {
    gains,
    ...(errorVariance && { errorVariance: graph.write(new Float32Array(LANES).fill(errorVariance)) }),
  };
  const bits = layers * Math.log2(M);
  const linear = detector === "zf" || detector === "lmmse";
  const llrs = linear
    ? plainMapper(graph).demap(separate(graph, received, csi))
    : search(graph, received, csi, distortion * energy);

  const { uniform, normal } = randomSource();
  const gaussian = (variance) => [normal(), normal()].map((part) => part * Math.sqrt(variance / 2));
  const put = (tensor, antenna, index, [re, im]) => {
    const floats = graph.floats(tensor.address + 32 * (antenna * D + Math.floor(index / LANES)), 8);
    [floats[index % LANES], floats[LANES + (index % LANES)]] = [re, im];
  };
  const vectors = Array.from({ length: count }, (_, index) => {
    const labels = Array.from({ length: layers }, () => Math.floor(uniform() * M));
    const sent = labels.map((label) => plus(points[label], gaussian(distortion * energy)));
    const scaled = (gain) => times(gain, [layers ** -0.5, 0]);
    const known = Array.from({ length: rx }, () => labels.map(() => gaussian(1 - errorVariance)));
    const y = known.map((row) =>
      row.reduce(
        (sum, gain, layer) => plus(sum, times(scaled(plus(gain, gaussian(errorVariance))), sent[layer])),
        gaussian(noise),
      ),
    );
    y.forEach((value, antenna) => put(received, antenna, index, value));
    known.flat().forEach((gain, pair) => put(gains, pair, index, gain));
    return { labels, y, H: known.map((row) => row.map(scaled)) };
  });
  graph.tune(noise, "trial");

  /** Runs the detector, and gives each vector's LLRs. */
  function detect() {
    graph.run("frame");
    const floats = graph.floats(llrs, count * bits);
    return vectors.map((_, index) =>
      Array.from(
        { length: bits },
        (_, bit) => floats[(Math.floor(index / LANES) * bits + bit) * LANES + (index % LANES)],
      ),
    );
  }

  /** Each LLR, turned so that it is positive where it is right. */
  const margins = () =>
    detect().flatMap((found, index) => {
      const width = Math.log2(M);
      return found.map((llr, bit) =>
        (vectors[index].labels[Math.floor(bit / width)] >> (bit % width)) & 1 ? -llr : llr,
      );
    });

  return { points, energy, noise, vectors, detect, margins, run: graph.runner("frame") };
}
