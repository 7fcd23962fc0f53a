// The iterative rake: maximal-ratio combining of each sample's taps, with decision feedback from the points.
//
// After T. Thaj and E. Viterbo, but that the decisions are soft and are taken once a round, for all points together.
// That serves points that are spread onto D < N subcarriers, and gives a decoder estimates that it can trust.
import { COMPLEX, VECTOR, type Graph, type Handle } from "../../runtime/graph.js";
import { scale, toDomain } from "../../runtime/tensor.js";
import { constellationsOf, pointsOf } from "../../spec/constellation.js";
import { blockPoints, pointEnergy } from "../../spec/sizes.js";
import { bandOf, EQUALIZING, unbiased, type Equalizer } from "./equalizer.js";
import { Decider, Extrinsic, Feedback, Rake, Sweep } from "./kernels.js";
import { shrinkEach } from "./one-tap.js";

/** The axes of a square constellation are decided apart, with √M levels each. */
function placeDecider(graph: Graph): Handle<"Decider"> {
  const all = pointsOf(constellationsOf(graph.spec.modulation)[0]);
  const [across = [], up = []] = [0, 1].map((axis) => [...new Set(all.map((point) => point[axis] as number))]);
  const square = across.length === up.length && across.length * up.length === all.length;
  const parts = square ? [across.map((re) => [re, 0]), up.map((im) => [0, im])] : [all];
  const [points, size] = [graph.write(Float32Array.from(parts.flat(2))), square ? across.length : all.length];
  return graph.call(Decider, { points, parts: parts.length, size, count: blockPoints(graph.spec) });
}

export const rake: Equalizer = (graph, received, csi, precoder) => {
  const { grid, receiver } = graph.spec;
  const [{ subcarriers: N, prefix }, { symbols, antennas }] = [grid, received];
  const { taps, levels, powers, powerCount } = bandOf(graph, csi);
  const start = shrinkEach(graph, received, csi, precoder);
  const estimates = unbiased(graph, start, precoder);
  const decisions = graph.allocate(symbols * N * COMPLEX);
  const [variance, confidence] = [graph.allocate(VECTOR), graph.allocate(VECTOR)];
  const state = { decider: placeDecider(graph), ...estimates, decisions, variance, confidence, N };

  graph.within(EQUALIZING, () => {
    const samples = scale(graph, toDomain(graph, start.signal, "time"), 1 / N);
    const buffers = { taps, levels, received: received.address, estimates: samples.address };
    const combiner = graph.call(Rake, { ...buffers, prefix, symbols, antennas });
    graph.add(Sweep, { rake: combiner, decisions: 0, confidence });
    graph.repeat(receiver.equalizer?.iterations ?? 1, () => {
      graph.addEach(Feedback, (round) => ({ ...state, energy: pointEnergy(graph.spec), first: round === 0 }));
      const decided = toDomain(graph, precoder.transmit(graph, decisions), "time");
      graph.add(Sweep, { rake: combiner, decisions: decided.address, confidence });
      const combined = precoder.receive(graph, samples);
      graph.add(Extrinsic, { ...state, combined, levels, powers, powerCount, symbols });
    });
  });
  return estimates;
};
