// LMMSE on each symbol's samples, which serves every precoder alike.
import { antennaOf } from "../../runtime/tensor.js";
import { bandOf, EQUALIZING, knownPart, unbiased, worksOnTaps, type Equalizer } from "./equalizer.js";
import { Banded, Losses } from "./kernels.js";
import { oneTap } from "./one-tap.js";

/**
 * Each point's exact error would take the whole inverse of the matrix. It is taken instead from the loss that one tap
 * would have at each time and frequency if the channel stood still there, which holds while it changes slowly in both.
 */
export const banded: Equalizer = (graph, received, csi, precoder) => {
  if (!worksOnTaps(graph.spec)) return oneTap(graph, received, csi, precoder);
  const { address: samples, symbols, antennas } = received;
  const { taps, levels, powers, powerCount, slices } = bandOf(graph, csi);
  const known = knownPart(graph, precoder, "time");
  graph.add(Banded, { taps, levels, known, samples, prefix: graph.spec.grid.prefix, symbols, antennas }, EQUALIZING);
  graph.add(Losses, { levels, powers, count: powerCount, symbols }, EQUALIZING);
  return unbiased(graph, { signal: antennaOf(received, 0), losses: powers, slices }, precoder);
};
