// The estimators of catalog/estimators.ts: what was received → CSI. They are told the channel's limits, and no more.
import { isTimeVarying } from "../../../core/channel.js";
import { newTaps, slicesFor, type Csi, type Taps } from "../../grid/csi.js";
import { pilotSymbolsOf, type ResourceGrid } from "../../grid/grid.js";
import { guardOf } from "../../grid/pilots.js";
import { LANES, VECTOR, type Address, type Graph } from "../../runtime/graph.js";
import { newTensor, type Tensor } from "../../runtime/tensor.js";
import { layoutOf } from "../../spec/channel.js";
import { pointEnergy } from "../../spec/sizes.js";
import type { LinkSpec } from "../../spec/spec.js";
import { demodulate } from "../../tx/precoders/precoder.js";
import { isUnspread } from "../../tx/precoders/spreading.js";
import { ESTIMATING, worksOnTaps } from "../equalizers/equalizer.js";
import { gainsOfTaps, tapsOfGains } from "./conversions.js";
import { iciPower } from "./doppler.js";
import { soundEmbedded } from "./embedded.js";
import { listOf, mean } from "./matrix.js";
import { soundPilotSymbols } from "./pilot-symbols.js";
import type { ChannelLimits, Quality, Soundings } from "./soundings.js";
import { combineRows, newRows, newWeights, partOf, setSums, type Rows } from "./sums.js";
import { designInTime, noiseKept, type Target, type TimeFilter } from "./time-filter.js";

/** The most that a tone turns between two knots, in radians. Straight lines then have an error below −39 dB. */
const KNOT_TURN = 0.35;

function limitsOf({ channel, grid }: LinkSpec): ChannelLimits {
  if (!isTimeVarying(channel)) return { longest: 0, shift: 0, band: { first: 0, taps: 1 }, onSamples: true };
  const { longest, shift, first, taps, rays } = layoutOf(channel, grid);
  return { longest, shift, band: { first, taps }, onSamples: rays.every(({ delay }) => Number.isInteger(delay)) };
}

/** A late path takes the start of a symbol away and puts another's in its place. This is the mean over the delays. */
function isiPower({ grid }: LinkSpec, { longest }: ChannelLimits): number {
  return longest > grid.prefix ? (longest - grid.prefix) ** 2 / (longest * grid.subcarriers) : 0;
}

function newKnots(graph: Graph, { shift, band }: ChannelLimits, pairs: number, symbols: number): Taps {
  const N = graph.spec.grid.subcarriers;
  const span = Math.ceil(N / Math.max(1, Math.ceil((2 * Math.PI * shift) / KNOT_TURN)));
  const knots = shift > 0 ? Math.ceil(N / span) + 1 : 1;
  return newTaps(graph, { pairs, symbols, first: band.first, count: band.taps, knots, span });
}

/** What the parts of the second stage share. Each adds to `designs` what it does when the SNR changes. */
interface Joining {
  graph: Graph;
  grid: ResourceGrid;
  soundings: Soundings;
  filter: TimeFilter;
  designs: ((quality: Quality) => void)[];
}

/** Adds the steps that give `to` a row for each pair, symbol and target. Gives the error variance of each symbol. */
function joinInTime(joining: Joining, from: Rows, to: Rows, targets: Target[], columns?: number): Address {
  const { graph, grid, soundings, filter } = joining;
  const weights = newWeights(graph, grid.symbols * targets.length, soundings.window * soundings.probes.length);
  const [pairs, errors] = [to.count / weights.count, graph.allocate(grid.symbols * VECTOR)];
  for (let pair = 0; pair < pairs; pair++)
    combineRows(graph, partOf(from, pair, pairs), weights, partOf(to, pair, pairs), columns);
  const design = designInTime(soundings, filter, targets, grid.dataSymbols);
  joining.designs.push((quality) => {
    design(quality).forEach((estimates, index) => {
      const place = grid.dataSymbols[index] as number;
      setSums(graph, weights, estimates, place * targets.length);
      graph.floats(errors + place * VECTOR, LANES).fill(mean(estimates.map(({ error }) => error)));
    });
  });
  return errors;
}

function estimateGains(joining: Joining, limits: ChannelLimits, pairs: number): Csi {
  const { graph, grid, soundings } = joining;
  const gains = newTensor(graph, "frequency", { antennas: pairs, symbols: grid.symbols });
  const rows = { ...gains, count: pairs * grid.symbols };
  const ici = graph.write(new Float32Array(LANES * grid.symbols).fill(iciPower(limits.shift)));
  if (soundings.holds === "gains") {
    return {
      gains,
      ici,
      errorVariance: joinInTime(joining, soundings.rows, rows, ["mean"], graph.spec.grid.dataSubcarriers),
    };
  }
  const means = newRows(graph, rows.count, limits.band.taps);
  const errorVariance = joinInTime(joining, soundings.rows, means, ["mean"]);
  gainsOfTaps(graph, means, limits.band, rows);
  return { gains, ici, errorVariance };
}

function estimateTaps(joining: Joining, limits: ChannelLimits, pairs: number): Csi {
  const { graph, grid, soundings } = joining;
  const { subcarriers: N, dataSubcarriers: D } = graph.spec.grid;
  const taps = newKnots(graph, limits, pairs, grid.symbols);
  const from = soundings.holds === "taps" ? soundings.rows : tapsOfGains(graph, soundings.rows, limits.band);
  const to = { address: taps.address, count: pairs * grid.symbols * taps.knots, length: taps.count };
  const times = listOf(taps.knots, (knot) => (knot * taps.span - (N - 1) / 2) / N);
  return { taps, slices: slicesFor(limits.shift, D), tapErrorVariance: joinInTime(joining, from, to, times) };
}

function estimate(graph: Graph, received: Tensor, grid: ResourceGrid): Csi {
  const { spec } = graph;
  const [limits, pilots, pairs] = [limitsOf(spec), pilotSymbolsOf(spec), spec.antennas.rx * spec.antennas.layers];
  const pitch = 1 + spec.grid.prefix / spec.grid.subcarriers;
  const filter = { wiener: spec.receiver.estimator === "lmmse", shift: limits.shift, pitch };
  const soundings = pilots
    ? soundPilotSymbols(graph, received, grid, pilots, limits)
    : soundEmbedded(graph, received, limits);
  const joining: Joining = { graph, grid, soundings, filter, designs: [] };
  const byTaps = worksOnTaps(spec);
  const csi = {
    isi: isiPower(spec, limits),
    ...(!(byTaps && spec.receiver.equalizer?.type === "banded") && estimateGains(joining, limits, pairs)),
    ...(byTaps && estimateTaps(joining, limits, pairs)),
  };
  let tuned: number | undefined;
  const tune = (): void => {
    const level = (graph.floats(graph.noise, 1)[0] as number) / pointEnergy(spec) + csi.isi;
    if (level === tuned) return;
    const quality = soundings.tune(level, noiseKept(soundings, filter));
    for (const design of joining.designs) design(quality);
    tuned = level;
  };
  graph.addScript(tune, { when: "tune" });
  return csi;
}

/**
 * Adds the link's estimator, and gives a frame as the equalizer is to take it, with its CSI. `truth` gives perfect CSI,
 * and is not called where the receiver estimates.
 */
export function withCsi(
  graph: Graph,
  samples: Tensor,
  grid: ResourceGrid,
  truth: () => Csi,
): { received: Tensor; csi: Csi } {
  const { spec } = graph;
  if ((spec.receiver.estimator ?? "perfect") === "perfect") return { received: samples, csi: truth() };
  // One tap needs the FFT of each symbol, and the estimator of an embedded pilot shares it.
  const received = guardOf(spec) && !worksOnTaps(spec) ? demodulate(graph, samples) : samples;
  const read = isUnspread(graph, samples) ? samples : received;
  return { received, csi: graph.within(ESTIMATING, () => estimate(graph, read, grid)) };
}
