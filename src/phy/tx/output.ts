// The transmitter's last steps, on a whole frame: clipping, the amplifier and OFDM.
import type { Graph } from "../runtime/graph.js";
import { toDomain, withPrefixes, type Tensor } from "../runtime/tensor.js";
import { subcarriersOf } from "./peaks/meter.js";
import { addAmplifier, addClipping, quickSize } from "./peaks/nonlinearity.js";
import { operatingPoint } from "./peaks/operating-point.js";

/** Samples for each data subcarrier. Third-order products then stay out of the band, and all but 0.1% of the fifth. */
const OVERSAMPLING = 2.4;

/**
 * The result is the ideal signal plus distortion, so the CSI needs no correction. The power that the distortion takes
 * from the signal shows as more noise instead.
 */
function distort(graph: Graph, frame: Tensor): Tensor {
  const { grid, transmitter } = graph.spec;
  const point = operatingPoint(graph.spec);
  if (!point) return frame;
  const { re, im } = point.gain;
  const undo = { re: re / (re ** 2 + im ** 2), im: -im / (re ** 2 + im ** 2) };
  graph.addScript(() => void ((graph.floats(graph.noise, 1)[0] as number) /= point.usefulShare), { when: "tune" });
  const model = transmitter?.amplifier;
  const clipped = addClipping(graph, subcarriersOf(graph, frame), model ? undefined : undo);
  if (!model) return clipped;
  const amplifier = addAmplifier(graph, clipped, model, { size: quickSize(OVERSAMPLING * grid.dataSubcarriers) });
  amplifier.set(point.drive, undo);
  // A frame that was made in time costs the transmitter no IFFT.
  return toDomain(graph, amplifier.output, frame.domain);
}

/** What leaves the antennas. With `ofdm` these are samples, each symbol with its cyclic prefix; else in either domain. */
export function radiate(graph: Graph, frame: Tensor, { ofdm }: { ofdm: boolean }): Tensor {
  const sent = distort(graph, frame);
  if (!ofdm) return sent;
  const samples = toDomain(graph, sent, "time", { side: "tx", stage: "ifft" });
  return withPrefixes(graph, samples, { side: "tx", stage: "prefix" });
}
