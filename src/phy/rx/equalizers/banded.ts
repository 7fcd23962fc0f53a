// LMMSE on each symbol's samples, which serves every modem alike.
import { EQUALIZING, noiseLevel, powersOf, unbiased, type Equalizer } from "./equalizer.js";
import { oneTap } from "./one-tap.js";

/**
 * Each point's exact error would take the whole inverse of the matrix. It is taken instead from the loss that one tap
 * would have at each time and frequency if the channel stood still there, which holds while it changes slowly in both.
 */
export const banded: Equalizer = (rig, carried, modem) => {
  const { heard, knowledge } = carried;
  // The FFT makes the matrix of a still channel diagonal, so one tap solves it exactly.
  if (knowledge.leakage === undefined) return oneTap(rig, carried, modem);
  const { slices = 1 } = knowledge;
  const [taps, level] = [knowledge.taps(), noiseLevel(rig, knowledge)];
  rig.add("newBanded", [taps, level, heard.address, rig.link.prefix, rig.symbols], EQUALIZING);
  const { address: losses, count } = powersOf(rig, taps, slices);
  rig.add("newLosses", [level, losses, count], EQUALIZING);
  return unbiased(rig, { signal: heard, losses, slices }, modem);
};
