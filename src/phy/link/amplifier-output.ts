// What leaves a link's amplifier, as an analyser would show it.
import type { Complex } from "../../core/waveform.js";
import { usingMemory } from "../../system/webassembly.js";
import { Graph, LANES } from "../runtime/graph.js";
import { estimatePoints } from "../rx/receiver.js";
import { constellationsOf, pointsOf } from "../spec/constellation.js";
import { blockPoints, pointEnergy } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import { radiate } from "../tx/output.js";
import { openMeter } from "../tx/peaks/meter.js";
import { dataTransmitterOf, operatingPoint, type OperatingPoint } from "../tx/peaks/operating-point.js";
import { drawFields, openTransmitter } from "../tx/transmitter.js";

const SHOWN_POINTS = 2048;
/** Over a point's energy: so little that the equalizer only undoes the transmitter's own shaping. */
const NOISE = 1e-6;

export interface AmplifierOutput extends Pick<OperatingPoint, "aclr" | "evm" | "limitedBy"> {
  /** The power at each subcarrier spacing from the middle of the band, over the mean on the data subcarriers. */
  spectrum: { offset: number; power: number }[];
  /** With a mean energy of 1. The user's own link has no `ideal` ones. */
  constellation: Complex[];
  ideal: Complex[];
}

/** In dB: the saturated power over the mean output power, or 0 with no amplifier. See `operatingPoint`. */
export function outputBackOff(spec: LinkSpec): number {
  const point = spec.transmitter?.amplifier && operatingPoint(spec);
  return Math.max(0, Number(point?.backOff.toFixed(2) ?? 0));
}

/** The points that a receiver sees with no channel and no noise. */
function receivedPoints(spec: LinkSpec): Complex[] {
  const graph = new Graph(spec);
  const transmitter = openTransmitter(graph);
  drawFields(transmitter);
  const { values } = estimatePoints(graph, radiate(graph, transmitter.fillGrid(), { ofdm: true }), {});
  graph.tune(NOISE * pointEnergy(spec), "transmitter");
  graph.startStream(0);
  const points: Complex[] = [];
  while (points.length < SHOWN_POINTS) {
    graph.run("frame");
    const floats = graph.floats(values, 2 * LANES * blockPoints(spec));
    floats.forEach((re, at) => at % (2 * LANES) < LANES && points.push({ re, im: floats[at + LANES] as number }));
  }
  return points.slice(0, SHOWN_POINTS);
}

function idealPoints({ modulation, transmitter }: LinkSpec): Complex[] {
  if (modulation.own) return [];
  const modes = constellationsOf(modulation).slice(0, modulation.indexBits > 0 ? undefined : 1);
  const points = modes.flatMap(pointsOf).map(([re, im]) => ({ re, im }));
  return transmitter?.rotated ? [...points, ...points.map(({ re }) => ({ re: 0, im: re }))] : points;
}

/** For a link that has an amplifier. */
export function amplifierOutputOf(link: LinkSpec): AmplifierOutput {
  const spec = dataTransmitterOf(link);
  const { aclr, evm, limitedBy, drive } = operatingPoint(spec) as OperatingPoint;
  const powers = usingMemory(() => openMeter(spec)(drive).spectrum);
  const [D, size] = [spec.grid.dataSubcarriers, powers.length];
  const inBand = powers.slice(0, D).reduce((a, b) => a + b) / D;
  const reach = spec.transmitter?.amplifier?.adjacent ?? D;
  const spectrum = Array.from({ length: D + 2 * reach }, (_, index) => ({
    offset: index - reach - (D - 1) / 2,
    power: (powers[(index - reach + size) % size] as number) / inBand,
  }));
  const scale = pointEnergy(spec) ** -0.5;
  const scaled = (points: Complex[]): Complex[] => points.map(({ re, im }) => ({ re: re * scale, im: im * scale }));
  const constellation = scaled(usingMemory(() => receivedPoints(spec)));
  return { aclr, evm, limitedBy, spectrum, constellation, ideal: scaled(idealPoints(spec)) };
}
