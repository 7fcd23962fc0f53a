// Measures what clipping and the amplifier do to a fixed set of a transmitter's symbols.
import type { Complex } from "../../../core/waveform.js";
import { COMPLEX, Graph, LANES, VECTOR } from "../../runtime/graph.js";
import { scale, toDomain, type Tensor } from "../../runtime/tensor.js";
import type { LinkSpec } from "../../spec/spec.js";
import { drawFields, openTransmitter } from "../transmitter.js";
import { Comparing } from "./kernels.js";
import { addAmplifier, addClipping, meanPower, quickSize } from "./nonlinearity.js";

/** With this many subcarriers in all, a back-off is known within about 0.03 dB. */
const MEASURED_SUBCARRIERS = 2 ** 17;

export interface Reading {
  /** The output's data subcarriers are the ideal ones times this gain, plus distortion. */
  gain: Complex;
  /** The error vector magnitude, as a share. */
  evm: number;
  /** The share of the output's power that is neither distortion nor outside the band. */
  usefulShare: number;
  /** In dB: the saturated power over the mean output power, and the adjacent channel leakage ratio. */
  backOff: number;
  aclr: number;
  /** The power of each frequency, from the first data subcarrier up and round to the one below it. */
  spectrum: number[];
}

/** A frame's subcarriers, at the scale that a transmitter has them in. */
export function subcarriersOf(graph: Graph, frame: Tensor): Tensor {
  if (frame.domain === "frequency") return frame;
  return scale(graph, toDomain(graph, frame, "frequency"), 1 / graph.spec.grid.subcarriers);
}

/** The data subcarriers of many symbols of random bits, one symbol after another. */
function drawSymbols(spec: LinkSpec): Float32Array {
  const [graph, D] = [new Graph(spec), spec.grid.dataSubcarriers];
  const transmitter = openTransmitter(graph);
  drawFields(transmitter);
  const { address, symbols, length } = subcarriersOf(graph, transmitter.fillGrid());
  const [frames, row] = [Math.ceil(MEASURED_SUBCARRIERS / (LANES * symbols * D)), 2 * LANES * D];
  const drawn = new Float32Array(frames * symbols * row);
  graph.tune(1, "transmitter");
  graph.startStream(0);
  for (let done = 0; done < frames * symbols; done++) {
    if (done % symbols === 0) graph.run("frame");
    drawn.set(graph.floats(address + (done % symbols) * length * COMPLEX, row), done * row);
  }
  return drawn;
}

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);

/** Gives the reading at a drive in dB. Without an amplifier, the drive changes nothing. */
export function openMeter(spec: LinkSpec): (drive: number) => Reading {
  const [graph, D, drawn] = [new Graph(spec), spec.grid.dataSubcarriers, drawSymbols(spec)];
  const rows = drawn.length / (2 * LANES * D);
  const ideal: Tensor = { address: graph.write(drawn), antennas: 1, symbols: rows, length: D, domain: "frequency" };
  const clipped = addClipping(graph, ideal);
  for (const step of graph.steps.splice(0)) step.run();

  const model = spec.transmitter?.amplifier;
  const adjacent = model?.adjacent ?? D;
  // Both adjacent channels fit, and little of what lies beyond them folds back into them.
  const size = quickSize(Math.max(4 * D, 3 * adjacent + D));
  const [powers, sums] = [graph.allocate(size * VECTOR), graph.allocate(32)];
  const amplifier = model && addAmplifier(graph, clipped, model, { size, spectrum: powers });
  graph.add(Comparing, { ideal: ideal.address, actual: (amplifier?.output ?? clipped).address, rows, D, sums });

  return (drive) => {
    const [lanes, totals] = [graph.floats(powers, size * LANES).fill(0), graph.doubles(sums, 4).fill(0)];
    amplifier?.set(drive);
    graph.run("frame");
    const [sent = 0, error = 0, crossRe = 0, crossIm = 0] = totals;
    const gain = { re: 1 + crossRe / sent, im: crossIm / sent };
    const useful = (gain.re ** 2 + gain.im ** 2) * sent;
    const distortion = Math.max(0, error - (crossRe ** 2 + crossIm ** 2) / sent);
    const spectrum = Array.from(
      { length: size },
      (_, k) => sum(lanes.subarray(k * LANES, (k + 1) * LANES)) / size ** 2,
    );
    const band = (first: number): number => sum(spectrum.slice(first, first + D));
    const total = amplifier ? sum(spectrum) : useful + distortion;
    return {
      gain,
      evm: Math.sqrt(distortion / useful),
      usefulShare: useful / total,
      backOff: -drive - 10 * Math.log10(total / (LANES * rows * meanPower(spec))),
      aclr: 10 * Math.log10(band(0) / Math.max(band(adjacent), band(size - adjacent))),
      spectrum,
    };
  };
}
