// Soundings from whole symbols of pilots: the gains of each pair of antennas in each pilot symbol.
import { ESTIMATORS, FREQUENCY_WINDOW, TIME_WINDOW } from "../../../catalog/estimators.js";
import { lastPilotAwaited, type PilotSymbols } from "../../../core/pilots.js";
import type { ResourceGrid } from "../../grid/grid.js";
import { combOf, PILOT_BOOST, pilotAmplitude, type Comb } from "../../grid/pilots.js";
import { COMPLEX, type Graph } from "../../runtime/graph.js";
import { rowOf, type Tensor } from "../../runtime/tensor.js";
import { FAST_SHIFT, iciPower, MEAN, probePower, SLOPE, type Probe } from "./doppler.js";
import { linesInFrequency, wienerInFrequency, type FrequencyFilter } from "./frequency-filter.js";
import { listOf, mean } from "./matrix.js";
import { LEAST_NOISE, type ChannelLimits, type Soundings } from "./soundings.js";
import {
  combineRows,
  filtered,
  fixedWeights,
  gathered,
  newRows,
  newWeights,
  partOf,
  setSums,
  transformed,
  type Rows,
} from "./sums.js";

/**
 * Pilots on the even subcarriers alone make a symbol of two equal `parts`. The sum of the two that are received then
 * gives the mean gains, and their difference tells how the gains change. Each takes an FFT of half the size.
 */
function spectraOf(graph: Graph, received: Tensor, places: number[], parts: number, probes: number): Rows {
  const { subcarriers: N, prefix } = graph.spec.grid;
  const symbols = listOf(received.antennas, (antenna) => places.map((place) => rowOf(received, antenna, place))).flat();
  const folded = newRows(graph, symbols.length * probes, N / parts);
  const signs = fixedWeights(graph, [listOf(parts, () => 1), [-1, 1]].slice(0, probes));
  symbols.forEach((symbol, index) => {
    const from = { address: symbol + prefix * COMPLEX, count: parts, length: N / parts };
    combineRows(graph, from, signs, partOf(folded, index, symbols.length));
  });
  return transformed(graph, folded, N / parts, false);
}

/** The ICI that pilots give one another in each probe, over their energy. Most of it falls on empty subcarriers. */
function pilotIci(shift: number, layers: number, probes: Probe[]): number[] {
  if (layers > 2) return [(layers / 2) * iciPower(shift)];
  const halves = [Math.cos, Math.sin].map((part): Probe => (one) => [part((Math.PI * one) / 2), 0]);
  return probes.map((probe, index) => layers * (probePower(shift, halves[index] as Probe) - probePower(shift, probe)));
}

export function soundPilotSymbols(
  graph: Graph,
  received: Tensor,
  { pilotSymbols: places }: ResourceGrid,
  pilots: PilotSymbols,
  limits: ChannelLimits,
): Soundings {
  const {
    grid,
    antennas: { rx, layers },
    receiver,
  } = graph.spec;
  const { subcarriers: N, dataSubcarriers: D } = grid;
  const wiener = receiver.estimator === "lmmse";
  const parts = layers <= 2 && N % 2 === 0 ? 2 : 1;
  const probes = wiener && parts === 2 && limits.shift >= FAST_SHIFT ? [MEAN, SLOPE] : [MEAN];
  const spectra = spectraOf(graph, received, places, parts, probes.length);
  const rows = newRows(graph, layers * spectra.count, N);

  const spread = limits.longest / N;
  // The Wiener filter's weights are real where the middle delay is 0.
  const centre = wiener ? spread / 2 : 0;
  const size = 1 / pilotAmplitude(graph.spec);
  const filters = listOf(layers, (layer) => {
    const comb = combOf(layer, layers, D);
    const weights = newWeights(graph, D, FREQUENCY_WINDOW);
    const dividing = comb.phases.map((phase, index) => {
      const subcarrier = comb.offset + 2 * index;
      return [{ place: subcarrier / parts, size, turns: subcarrier * centre - phase }];
    });
    const turning = listOf(D, (place) => [{ place, size: 1, turns: -place * centre }]);
    for (let antenna = 0; antenna < rx; antenna++) {
      const divided = gathered(graph, partOf(spectra, antenna, rx), dividing);
      const gains = partOf(rows, antenna * layers + layer, rx * layers);
      if (centre > 0) gathered(graph, filtered(graph, divided, weights), turning, gains);
      else filtered(graph, divided, weights, gains);
    }
    return { comb, weights };
  });

  const ici = pilotIci(limits.shift, layers, probes);
  const design = (comb: Comb, noise: number): FrequencyFilter =>
    wiener ? wienerInFrequency(comb, D, spread, Math.max(LEAST_NOISE, noise)) : linesInFrequency(comb, D, spread);
  const wait = ESTIMATORS.find(({ name }) => name === receiver.estimator)?.wait ?? "none";
  return {
    rows,
    holds: "gains",
    places,
    probes,
    aliases: [],
    time: 0,
    window: TIME_WINDOW.symbols,
    lastAwaited: (place) => lastPilotAwaited(pilots, wait, place, received.symbols),
    tune(level, kept) {
      const noise = ici.map((own) => own + (level * layers) / PILOT_BOOST);
      const designs = filters.map(({ comb, weights }) => {
        const filter = design(comb, kept * (noise[0] as number));
        setSums(graph, weights, filter.sums);
        return filter;
      });
      const overLayers = (key: "match" | "power" | "noiseGain"): number => mean(designs.map((filter) => filter[key]));
      return {
        match: overLayers("match"),
        power: overLayers("power"),
        aliasPower: 0,
        noise: noise.map((one) => one * overLayers("noiseGain")),
      };
    },
  };
}
