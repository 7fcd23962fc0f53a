// LMMSE on each symbol's samples, which serves every precoder alike.
import { EQUALIZING, noiseLevel, powersOf, tapsIn, unbiased, type Equalizer } from "./equalizer.js";
import { Banded, Losses } from "./kernels.js";
import { oneTap } from "./one-tap.js";

/**
 * Each point's exact error would take the whole inverse of the matrix. It is taken instead from the loss that one tap
 * would have at each time and frequency if the channel stood still there, which holds while it changes slowly in both.
 */
export const banded: Equalizer = (graph, received, csi, precoder) => {
  // The FFT makes the matrix of a still channel diagonal, so one tap solves it exactly.
  if (csi.ici === undefined) return oneTap(graph, received, csi, precoder);
  const [{ slices = 1 }, { address: samples, symbols }] = [csi, received];
  const [taps, level] = [tapsIn(graph, csi), noiseLevel(graph, csi)];
  graph.add(Banded, { taps, level, samples, prefix: graph.spec.grid.prefix, symbols }, EQUALIZING);
  const { address: losses, count } = powersOf(graph, taps, slices);
  graph.add(Losses, { level, powers: losses, count }, EQUALIZING);
  return unbiased(graph, { signal: received, losses, slices }, precoder);
};
