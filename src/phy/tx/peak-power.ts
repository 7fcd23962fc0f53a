// The peak-to-average power ratio (PAPR) of a link's symbols, from its own transmitter with random bits.
import { usingMemory } from "../../system/webassembly.js";
import { COMPLEX, Graph, LANES } from "../runtime/graph.js";
import { toDomain } from "../runtime/tensor.js";
import type { LinkSpec } from "../spec/spec.js";
import { Peaks } from "./kernels.js";
import { addClipping } from "./peaks/nonlinearity.js";
import { dataTransmitterOf } from "./peaks/operating-point.js";
import { drawFields, openTransmitter } from "./transmitter.js";

/** A peak may fall between samples, so the signal is looked at this many times as often. */
export const OVERSAMPLING = 4;

const LEAST_SYMBOLS = 10_000;
/** The symbols that lie beyond a level, to know it within about 0.05 dB. */
const BEYOND = 100;
const MAX_KEPT = 32;

/** The symbols that it takes to know the level that this share of them exceeds. */
export function symbolsFor(probability: number): number {
  return Math.max(LEAST_SYMBOLS, Math.ceil(BEYOND / probability));
}

function measurePeaks(spec: LinkSpec, count: number): Float32Array {
  const graph = new Graph(spec);
  const transmitter = openTransmitter(graph);
  drawFields(transmitter);
  const sent = addClipping(graph, toDomain(graph, transmitter.fillGrid(), "frequency"));
  const [N, symbols] = [sent.length, sent.antennas * sent.symbols];
  const size = OVERSAMPLING * N;
  const powers = graph.allocate(symbols * COMPLEX);
  graph.add(Peaks, { transform: graph.transform(size), size, subcarriers: sent.address, powers, N, symbols });
  graph.tune(1, "transmitter");
  graph.startStream(0);
  const peaks = new Float32Array(Math.ceil(count / (LANES * symbols)) * LANES * symbols);
  let total = 0;
  for (let done = 0; done < peaks.length;) {
    graph.run("frame");
    graph.floats(powers, 2 * LANES * symbols).forEach((value, index) => {
      if (index % (2 * LANES) < LANES) peaks[done++] = value;
      else total += value;
    });
  }
  const mean = total / (peaks.length * size);
  return peaks.map((peak) => 10 * Math.log10(peak / mean)).sort();
}

const kept = new Map<string, Float32Array>();

/**
 * The peak power of each of at least `count` symbols, in dB and in rising order. It is over the mean power of them
 * all, which is what an amplifier is set by. The same link always gives the same values.
 */
export function peakPowers(spec: LinkSpec, count: number): Float32Array {
  const sender = dataTransmitterOf(spec);
  const key = JSON.stringify([sender, count]);
  const peaks = kept.get(key) ?? usingMemory(() => measurePeaks(sender, count));
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(key, peaks);
  return peaks;
}

/** The level that this share of the peaks exceeds. */
export function exceededBy(peaks: Float32Array, probability: number): number {
  return peaks[peaks.length - 1 - Math.floor(probability * peaks.length)] as number;
}

/** In dB: the peak power that this share of a link's symbols exceeds. */
export function peakPowerAt(spec: LinkSpec, probability: number): number {
  return exceededBy(peakPowers(spec, symbolsFor(probability)), probability);
}
