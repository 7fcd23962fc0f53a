// Additive white Gaussian noise (AWGN) alone, and fading that is drawn anew for each symbol.
import { newTaps, type Csi, type Taps } from "../grid/csi.js";
import { LANES, type Graph } from "../runtime/graph.js";
import { Transforms } from "../runtime/kernels.js";
import { newTensor, rowOf, scale, toDomain, withPrefixes, type Tensor } from "../runtime/tensor.js";
import { tapsOf } from "../spec/channel.js";
import { correlate, pairsOf, steeringOf } from "./antennas.js";
import { withNoise, type Channel } from "./channel.js";
import { Fading, Gains } from "./kernels.js";
import { averagesOf, convolve } from "./taps.js";

/** Taps that stand still through each symbol. */
function stillTaps(graph: Graph, symbols: number): Taps {
  const { grid, channel, antennas } = graph.spec;
  const count = tapsOf(channel, grid);
  return newTaps(graph, { pairs: pairsOf(antennas), symbols, first: 0, count, knots: 1, span: grid.subcarriers });
}

export const awgn: Channel = (graph, sent) => {
  const taps = stillTaps(graph, sent.symbols);
  const values = graph.floats(taps.address, 2 * LANES * taps.pairs * taps.symbols);
  steeringOf(graph.spec.antennas).forEach(([re, im], pair) => {
    for (let symbol = 0; symbol < taps.symbols; symbol++) {
      const at = 2 * LANES * (pair * taps.symbols + symbol);
      values.fill(re, at, at + LANES).fill(im, at + LANES, at + 2 * LANES);
    }
  });
  if (taps.pairs === 1) return { received: withNoise(graph, sent), truth: () => ({ taps }) };
  return {
    received: withNoise(graph, convolve(graph, sent, taps)),
    truth: () => ({ gains: averagesOf(graph, taps).gains, taps }),
  };
};

function tapsOfGains(graph: Graph, gains: Tensor): Taps {
  const [N, taps] = [gains.length, stillTaps(graph, gains.symbols)];
  const rows = { from: rowOf(gains, 0), fromStride: N, to: taps.address, toStride: N };
  graph.add(Transforms, { transform: graph.transform(N), ...rows, count: taps.pairs * taps.symbols, inverse: true });
  scale(graph, { ...gains, address: taps.address }, 1 / N);
  return taps;
}

/** An independent gain on each data subcarrier. It takes samples, or the subcarriers that they would be made from. */
export const rayleigh: Channel = (graph, sent, { sharedFading: random = graph.random }) => {
  const { grid, antennas, receiver } = graph.spec;
  const { subcarriers: N, dataSubcarriers: D } = grid;
  const [{ symbols }, pairs] = [sent, pairsOf(antennas)];
  const subcarriers = sent.domain === "time" ? scale(graph, toDomain(graph, sent, "frequency"), 1 / N) : sent;
  const gains = newTensor(graph, "frequency", { antennas: pairs, symbols });
  graph.add(Fading, { random, values: gains.address, rows: pairs * symbols, length: N, count: D, variance: 1 });
  correlate(graph, gains.address, symbols * N);
  const faded = newTensor(graph, "frequency", { antennas: antennas.rx, symbols });
  const buffers = { sent: subcarriers.address, gains: gains.address, received: faded.address };
  graph.add(Gains, { ...buffers, ...antennas, symbols, N, D });
  const truth = (): Csi => ({ gains, ...(receiver.equalizer?.type === "rake" && { taps: tapsOfGains(graph, gains) }) });
  return { received: withNoise(graph, withPrefixes(graph, toDomain(graph, faded, "time"))), truth };
};

/** Taps of equal mean power, one sample apart. */
export const multipath: Channel = (graph, sent, { sharedFading: random = graph.random }) => {
  const { subcarriers: N, prefix } = graph.spec.grid;
  const taps = stillTaps(graph, sent.symbols);
  const { address: values, pairs, symbols, count } = taps;
  graph.add(Fading, { random, values, rows: pairs * symbols, length: count, count, variance: 1 / count });
  correlate(graph, values, symbols * count);
  const late = Math.max(0, count - 1 - prefix);
  return {
    received: withNoise(graph, convolve(graph, sent, taps)),
    truth: () => ({ gains: averagesOf(graph, taps).gains, isi: (late * (late + 1)) / (count * N), taps }),
  };
};
