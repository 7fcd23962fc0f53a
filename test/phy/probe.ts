// Puts a real link together, and reaches into the buffers between its parts.
import { channelFor } from "../../src/phy/channel/channels.js";
import { noiseDensity, symbolBits } from "../../src/phy/index.js";
import { Graph } from "../../src/phy/runtime/graph.js";
import { newTensor } from "../../src/phy/runtime/tensor.js";
import { equalize } from "../../src/phy/rx/equalizers/equalizers.js";
import { specOf } from "../../src/phy/spec/saved.js";
import { radiate } from "../../src/phy/tx/output.js";
import { drawFields, openTransmitter } from "../../src/phy/tx/transmitter.js";

export const LANES = [0, 1, 2, 3];
export const range = (length) => Array.from({ length }, (_, index) => index);
export const sum = (values) => values.reduce((a, b) => a + b, 0);

export function binomial(n, k) {
  let result = k > n ? 0n : 1n;
  for (let i = 1; i <= k; i++) result = (result * BigInt(n - k + i)) / BigInt(i);
  return result;
}

/** The combinadic rank of rising positions, from its definition. */
export const rankOf = (pattern) => pattern.reduce((sum, position, index) => sum + binomial(position, index + 1), 0n);

/** In combinadic order. */
export function subsets(n, k) {
  if (k === 0) return [[]];
  return range(n).flatMap((top) => subsets(top, k - 1).map((rest) => [...rest, top]));
}

/** In dictionary order. */
export const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

export function logSum(logs) {
  const top = logs.reduce((a, b) => Math.max(a, b));
  return top + Math.log(sum(logs.map((log) => Math.exp(log - top))));
}

export function linkWith(given) {
  const { n = 1, k = given.permuted ? n : 1, subcarriers = n } = given;
  const defaults = { dataSubcarriers: subcarriers, prefix: 0, MA: 2, MB: 1, channel: "awgn", detector: "llr" };
  const patterns = given.permuted ? range(n).reduce((count, at) => count * BigInt(at + 1), 1n) : binomial(n, k);
  return { n, k, subcarriers, ...defaults, indexBits: patterns.toString(2).length - 1, ...given };
}

export const complexAt = (graph, address, count, lane) => {
  const values = graph.floats(address, 8 * count);
  return range(count).map((index) => [values[8 * index + lane], values[8 * index + 4 + lane]]);
};

export const laneOf = (vectors, lane) => Array.from(vectors.filter((_, index) => index % 4 === lane));

/** Adds OFDM and the link's channel, and gives what is received with the true CSI. */
export function carry(graph, frame, packetSymbols = frame.symbols) {
  const sent = radiate(graph, frame, { ofdm: true });
  const { received, truth } = channelFor(graph.spec.channel)(graph, sent, { packetSymbols });
  return { received, csi: truth() };
}

/** The channel alone, with nothing sent. */
export function openChannel(given, noise) {
  const graph = new Graph(specOf(linkWith(given)));
  const sent = newTensor(graph, given.channel === "rayleigh" ? "frequency" : "time", { antennas: 1, symbols: 1 });
  const { received, truth } = channelFor(graph.spec.channel)(graph, sent, { packetSymbols: 1 });
  const csi = truth();
  graph.tune(noise, "test");
  graph.startStream(0);
  return { graph, received, csi };
}

export function openLink(given, { ebN0 = 200, selector = "quickest", soft = false } = {}) {
  const link = linkWith(given);
  const { dataSubcarriers: D, subcarriers: N } = link;
  const graph = new Graph(specOf(link));
  const transmitter = openTransmitter(graph, { selector });
  const { mapper, fields } = transmitter;
  drawFields(transmitter);
  const grid = transmitter.fillGrid();
  const sending = graph.steps.length;
  const { received, csi } = carry(graph, grid);
  const estimates = equalize(graph, received, csi);
  const detected = soft ? mapper.demap(estimates) : mapper.decide(estimates);
  const noise = noiseDensity(link, ebN0, false);
  graph.tune(noise, "test");
  graph.startStream(0);
  const run = (from, to) => graph.steps.slice(from, to).forEach((step) => step.run());
  const words = (name) => graph.words(name === "sent" ? fields : detected, 4 * mapper.masks.length);
  const rankWords = range(Math.ceil(link.indexBits / 32));
  return {
    link,
    graph,
    mapper,
    noise,
    estimates,
    words,
    draw: () => run(0, 1),
    map: () => run(1, sending),
    receive: () => run(sending),
    send: () => run(0),
    /** After `map`, and before the channel has touched them. */
    points: (lane) => complexAt(graph, grid.address, D, lane).map(([re, im]) => [N * re, N * im]),
    values: (lane) => complexAt(graph, estimates.values, D, lane),
    weights: (lane) => laneOf(graph.floats(estimates.weights, 4 * D), lane),
    llrs: (lane) => laneOf(graph.floats(detected, 4 * symbolBits(link)), lane),
    /** The bits that the fields hold, first to last. */
    bits: (name, lane) =>
      laneOf(words(name), lane).flatMap((word, at) =>
        range(32).flatMap((bit) => ((mapper.masks[at] >>> bit) & 1 ? (word >>> bit) & 1 : [])),
      ),
    // These two are of the first subblock.
    rank: (name, lane) =>
      rankWords.reduce((sum, at) => sum + (BigInt(words(name)[4 * at + lane]) << BigInt(32 * at)), 0n),
    setRank(lane, rank) {
      for (const at of rankWords) words("sent")[4 * at + lane] = Number(BigInt.asUintN(32, rank >> BigInt(32 * at)));
    },
  };
}
