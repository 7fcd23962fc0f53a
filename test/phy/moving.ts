// Links over moving channels, as a study would give them.
import { defineStudy } from "../../src/index.js";
import { linkOf, noiseAtSnr, noiseDensity, openChain, symbolBits } from "../../src/phy/index.js";
import { overTheAir } from "../../src/phy/link/air.js";
import { packetOfBits } from "../../src/phy/link/packet.js";
import { Graph } from "../../src/phy/runtime/graph.js";
import { specOf } from "../../src/phy/spec/saved.js";
import { blockPoints } from "../../src/phy/spec/sizes.js";
import { drawFields, openTransmitter } from "../../src/phy/tx/transmitter.js";
import { usingMemory } from "../../src/system/webassembly.js";
import { complexAt, laneOf, LANES } from "./probe.js";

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

export function linkFor(waveform, numerology, channel, antennas?) {
  const study = defineStudy({ numerology, antennas, waveforms: [waveform], simulation: { channel } });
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

/** Opens a whole link for packets of so many blocks. `watch` may add steps of its own to the transmitter's. */
export function openAir(link, blocks, watch?) {
  const graph = new Graph(specOf(link));
  const transmitter = openTransmitter(graph, { blocks });
  watch?.(transmitter);
  drawFields(transmitter);
  const llrs = overTheAir(transmitter, { packetSymbols: transmitter.grid.symbols, output: "llrs" });
  /** Sends a packet in each lane. */
  const send = () => ["packet", "frame"].forEach((moment) => graph.run(moment));
  return { graph, llrs, send };
}

/** For each point of so many packets, each with its own channel: what was sent, its estimate and its weight. */
export function estimatesOf(link, snr, packets, blocks = 1) {
  const count = blockPoints(specOf(link));
  const [sent, received] = [[], []];
  function watch({ graph, mapper }) {
    const { map, demap } = mapper;
    mapper.map = (fields) => {
      const points = map(fields);
      graph.addScript(() => LANES.forEach((lane) => sent.push(...complexAt(graph, points, count, lane))));
      return points;
    };
    mapper.demap = ({ values, weights }) => {
      const keep = (lane) => {
        const own = laneOf(graph.floats(weights, 4 * count), lane);
        received.push(...complexAt(graph, values, count, lane).map((z, at) => ({ z, weight: own[at] })));
      };
      graph.addScript(() => LANES.forEach(keep));
      return demap({ values, weights });
    };
  }
  usingMemory(() => {
    const { graph, send } = openAir(link, blocks, watch);
    graph.tune(noiseAtSnr(link, snr), "test");
    graph.startStream(0);
    for (let done = 0; done < packets; done += LANES.length) send();
  });
  return received.map((one, at) => ({ ...one, x: sent[at].map((part) => part * link.subcarriers) }));
}

/** The gain of these estimates, and their mean square error over what their weights say, in dB. */
export function calibrationOf(estimates) {
  const gain =
    mean(estimates.map(({ x, z, weight }) => weight * times(z, conjugate(x))[0])) /
    mean(estimates.map(({ x, weight }) => weight * power(x)));
  return { gain, excess: 10 * Math.log10(mean(estimates.map(({ x, z, weight }) => weight * power(minus(z, x))))) };
}

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
export const plus = ([a, b], [c, d]) => [a + c, b + d];
export const minus = ([a, b], [c, d]) => [a - c, b - d];
export const conjugate = ([a, b]) => [a, -b];
export const power = ([a, b]) => a * a + b * b;
export const phasor = (turns, size = 1) => [size * Math.cos(2 * Math.PI * turns), size * Math.sin(2 * Math.PI * turns)];
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
