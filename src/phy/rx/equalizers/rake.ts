// The iterative rake: maximal-ratio combining of each sample's taps, with decision feedback from the points.
//
// After T. Thaj and E. Viterbo, but that the decisions are soft and are taken once a round, for all points together.
// That serves points that are spread onto D < N subcarriers, and gives a decoder estimates that it can trust.
import { COMPLEX, VECTOR, type Address, type Rig } from "../../runtime/rig.js";
import { toTime, type Signal } from "../../runtime/signal.js";
import { pointEnergy } from "../../spec/link.js";
import { constellationsOf, pointsOf } from "../../tx/mappers/constellation.js";
import { EQUALIZING, noiseLevel, powersOf, unbiased, type Equalizer } from "./equalizer.js";
import { shrinkEach } from "./one-tap.js";

/** The axes of a square constellation are decided apart, with √M levels each. */
function placeDecider(rig: Rig): Address {
  const points = pointsOf(constellationsOf(rig.link)[0]);
  const [across = [], up = []] = [0, 1].map((axis) => [...new Set(points.map((point) => point[axis] as number))]);
  const square = across.length === up.length && across.length * up.length === points.length;
  const parts = square ? [across.map((re) => [re, 0]), up.map((im) => [0, im])] : [points];
  const table = rig.write(Float32Array.from(parts.flat(2)));
  const size = square ? across.length : points.length;
  return rig.call("newDecider", [table, parts.length, size, rig.symbols * rig.link.dataSubcarriers]);
}

/** The estimates of the samples that one tap gives. */
function firstSamples(rig: Rig, subcarriers: Signal): Signal {
  const { subcarriers: N, prefix } = rig.link;
  const samples = toTime(rig, subcarriers);
  rig.add("newScale", [samples.address, rig.symbols * (prefix + N), 1 / N]);
  return samples;
}

export const rake: Equalizer = (rig, carried, modem) => {
  const { link, symbols, steps } = rig;
  const { subcarriers: N, prefix } = link;
  const { heard, knowledge } = carried;
  const [taps, level] = [knowledge.taps(), noiseLevel(rig, knowledge)];
  const powers = powersOf(rig, taps, knowledge.slices ?? 1);
  const start = shrinkEach(rig, carried, level);
  const { values, weights } = unbiased(rig, start, modem);

  const own = steps.length;
  const samples = firstSamples(rig, start.signal);
  const combiner = rig.call("newRake", [taps, heard.address, samples.address, prefix, symbols]);
  const decider = placeDecider(rig);
  const [decisions, variance, trust] = [
    rig.allocate(symbols * N * COMPLEX),
    rig.allocate(VECTOR),
    rig.allocate(VECTOR),
  ];
  const feedback = [decider, values, weights, decisions, variance, level, trust, pointEnergy(link), N];
  rig.add("newSweep", [combiner, 0, trust]);
  rig.add("newFeedback", [...feedback, true]);

  const round = steps.length;
  rig.add("newSweep", [combiner, toTime(rig, modem.transmit(rig, decisions)).address, trust]);
  const combined = modem.receive(rig, samples);
  rig.add("newExtrinsic", [
    decider,
    combined,
    decisions,
    variance,
    trust,
    powers.address,
    powers.count,
    values,
    weights,
    N,
  ]);
  const again = steps.slice(round);
  for (let done = 1; done < (link.equalizer?.iterations ?? 1); done++) {
    rig.add("newFeedback", [...feedback, false]);
    steps.push(...again);
  }
  for (const step of steps.slice(own)) Object.assign(step, EQUALIZING);
  return { values, weights };
};
