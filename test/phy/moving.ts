// Links over moving channels, as a study would give them.
import { defineStudy } from "../../src/index.js";
import { linkOf, noiseAtSnr, noiseDensity, openChain, symbolBits } from "../../src/phy/index.js";
import { packetOfBits } from "../../src/phy/link/packet.js";
import { Graph } from "../../src/phy/runtime/graph.js";
import { equalize } from "../../src/phy/rx/equalizers/equalizers.js";
import { specOf } from "../../src/phy/spec/saved.js";
import { precoderFor } from "../../src/phy/tx/precoders/precoders.js";
import { drawFields, openTransmitter } from "../../src/phy/tx/transmitter.js";
import { carry, complexAt, laneOf, LANES } from "./probe.js";

/** With a spacing of 15 kHz, and the prefix in samples. */
export function gridOf(N, prefix, D = N) {
  const cyclicPrefix = `${prefix / (N * 15e3)} s`;
  return { subcarriers: N, dataSubcarriers: D, subcarrierSpacing: "15 kHz", cyclicPrefix };
}

export const THREE_PATHS = {
  paths: [
    { delay: 0, gain: 0.7, doppler: "1.5 kHz" },
    { delay: 1, gain: 0.5, phase: 90, doppler: "-3.75 kHz" },
    { delay: 3, gain: 0.5, phase: 120, doppler: "6 kHz" },
  ],
};

export const TRAIN = { profile: "TDL-C", delaySpread: "300 ns", speed: "500 km/h", carrier: "4 GHz" };

export function linkFor(waveform, numerology, channel) {
  const study = defineStudy({ numerology, waveforms: [waveform], simulation: { channel } });
  return linkOf(study.waveforms[0], study.numerology, study.simulation);
}

export function bitErrorRate(link, ebN0, { symbols = 8, bits = 4e5 } = {}) {
  const packetBits = symbols * symbolBits(link);
  const chain = openChain(link, packetBits);
  const { countedBits } = packetOfBits(specOf(link), packetBits);
  const packets = Math.ceil(bits / countedBits);
  chain.tune(noiseDensity(link, ebN0, false, packetBits), "test");
  const { bitErrors } = chain.send(0, packets);
  chain.close();
  return bitErrors / (packets * countedBits);
}

/** For each point of so many blocks, each with its own channel: what was sent, its estimate and its weight. */
export function estimatesOf(link, snr, blocks) {
  const graph = new Graph(specOf(link));
  const transmitter = openTransmitter(graph);
  const count = transmitter.grid.symbols * link.dataSubcarriers;
  drawFields(transmitter);
  const points = transmitter.mapper.map(transmitter.fields);
  const { received, csi } = carry(graph, precoderFor(graph.spec).transmit(graph, points));
  const { values, weights } = equalize(graph, received, csi);
  graph.tune(noiseAtSnr(link, snr), "test");
  graph.startStream(0);
  const all = [];
  for (let block = 0; block < blocks; block += LANES.length) {
    graph.run("packet");
    graph.run("frame");
    for (const lane of LANES) {
      const [xs, zs] = [points, values].map((address) => complexAt(graph, address, count, lane));
      const ws = laneOf(graph.floats(weights, 4 * count), lane);
      xs.forEach((x, at) => all.push({ x: x.map((part) => part * link.subcarriers), z: zs[at], weight: ws[at] }));
    }
  }
  return all;
}

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
export const plus = ([a, b], [c, d]) => [a + c, b + d];
export const minus = ([a, b], [c, d]) => [a - c, b - d];
export const conjugate = ([a, b]) => [a, -b];
export const power = ([a, b]) => a * a + b * b;
export const phasor = (turns, size = 1) => [size * Math.cos(2 * Math.PI * turns), size * Math.sin(2 * Math.PI * turns)];
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
