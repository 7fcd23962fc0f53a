// Soundings from an embedded pilot: the taps of each antenna in each symbol, read from the guard around the pilot.
//
// Both waveforms are made of D samples a symbol. In those, OTFS's pilot is a pulse, and a delay of d moves it d places
// on. AFDM's is a chirp, which that delay moves back by d × `dopplers` places, and a shift of q spacings q places on.
import { TIME_WINDOW } from "../../../catalog/estimators.js";
import { guardOf, dataGain, type Guard } from "../../grid/pilots.js";
import { COMPLEX, type Graph } from "../../runtime/graph.js";
import { toDomain, type Tensor } from "../../runtime/tensor.js";
import { pointEnergy, precoderSymbols } from "../../spec/sizes.js";
import { chirpRates } from "../../tx/precoders/afdm.js";
import { isUnspread } from "../../tx/precoders/spreading.js";
import { withPhases } from "./conversions.js";
import { guardReader, turnsAt } from "./delay-filter.js";
import { FAST_SHIFT, harmonicProbes, instant, MEAN, probePower, type Probe } from "./doppler.js";
import { listOf } from "./matrix.js";
import { LEAST_NOISE, type ChannelLimits, type Soundings } from "./soundings.js";
import { filtered, gathered, newWeights, setSums, transformed, type Rows, type Term } from "./sums.js";

/** The most soundings that the Wiener filter joins. Where a symbol gives many, its neighbours tell little. */
const MOST_SOUNDINGS = 3 * TIME_WINDOW.embedded;

/** The harmonics beyond the largest shift that it reads if the guard holds them. A shift between two leaks into those. */
const SKIRT = 2;

/** How a waveform's guard tells of the channel. */
interface Reading {
  /** The places on each side of the pilot, counted in delay. */
  reach: number;
  probes: Probe[];
  time: number;
  /** The power of the channel that the Doppler shift moves beyond the places of its own delay, and the shifts at which it meets the nearest others. */
  astray: number;
  aliases: number[];
  /** Adds the steps from each symbol's D samples to the values that are read. */
  rows(samples: Rows): Rows;
  /** For each probe, the terms that give the response at a delay of so many places to a pilot of 1. */
  terms(delay: number): Term[][];
}

/** A time in a symbol is counted from this share of it. */
const middleOf = ({ spec: { grid } }: Graph): number => (grid.subcarriers - 1) / (2 * grid.subcarriers);

function pulseReading(graph: Graph, { centre, reach }: Guard, { longest }: ChannelLimits): Reading {
  const { subcarriers: N, dataSubcarriers: D } = graph.spec.grid;
  const time = centre / D + longest / (2 * N) - middleOf(graph);
  const terms = (delay: number): Term[][] => [[{ place: centre + delay, size: 1, turns: 0 }]];
  return { reach, probes: [instant(time)], time, astray: 0, aliases: [], rows: (samples) => samples, terms };
}

function chirpReading(graph: Graph, { centre, reach }: Guard, { shift }: ChannelLimits, wiener: boolean): Reading {
  const { grid, modulation } = graph.spec;
  const [D, dopplers, [c1, c2]] = [grid.dataSubcarriers, modulation.precoder?.dopplers ?? 1, chirpRates(graph.spec)];
  const held = listOf(Math.floor((dopplers - 1) / 2), (index) => index + 1);
  // Without a filter, a harmonic beyond the largest shift would add more noise than it tells.
  const harmonics = held.slice(0, wiener ? (shift < FAST_SHIFT ? 0 : Math.ceil(shift) + SKIRT) : Math.round(shift));
  const inHarmonics = held.flatMap(harmonicProbes).reduce((sum, probe) => sum + 2 * probePower(shift, probe), 0);
  const dechirping = listOf(D, (place) => [{ place, size: 1 / Math.sqrt(D), turns: -c1 * place ** 2 }]);
  return {
    reach: (reach + 1) / dopplers - 1,
    probes: [MEAN, ...harmonics.flatMap(harmonicProbes)],
    time: 0,
    astray: Math.max(0, 1 - probePower(shift, MEAN) - inHarmonics),
    aliases: [-2, -1, 1, 2].map((delay) => delay * dopplers),
    rows: (samples) => transformed(graph, gathered(graph, samples, dechirping), D, false),
    terms(delay) {
      const own = (centre * delay) / D - c1 * delay ** 2 - c2 * centre ** 2;
      const pair = (harmonic: number, turn: number): Term[] =>
        [1, -1].map((sign) => ({
          place: centre - dopplers * delay + sign * harmonic,
          size: 1 / 2,
          turns: own + sign * (harmonic * middleOf(graph) + turn),
        }));
      return [pair(0, 0), ...harmonics.flatMap((harmonic) => [pair(harmonic, 0), pair(harmonic, 1 / 4)])];
    },
  };
}

/** Each symbol's D samples, and the factor that gives them the energy of points. */
function samplesOf(graph: Graph, received: Tensor): [Rows, number] {
  const { subcarriers: N, dataSubcarriers: D, prefix } = graph.spec.grid;
  const count = received.antennas * received.symbols;
  if (isUnspread(graph, received))
    return [{ ...received, address: received.address + prefix * COMPLEX, count }, Math.sqrt(N)];
  return [transformed(graph, { ...toDomain(graph, received, "frequency"), count }, D, true), 1 / Math.sqrt(D)];
}

export function soundEmbedded(graph: Graph, received: Tensor, limits: ChannelLimits): Soundings {
  const { spec } = graph;
  const [{ grid }, { band }, guard] = [spec, limits, guardOf(spec) as Guard];
  const wiener = spec.receiver.estimator === "lmmse";
  const reading = (spec.modulation.precoder?.type === "afdm" ? chirpReading : pulseReading)(
    graph,
    guard,
    limits,
    wiener,
  );
  const { probes } = reading;
  const reader = guardReader(grid, limits, reading.reach, wiener);

  const [samples, scale] = samplesOf(graph, received);
  const factor = scale / Math.sqrt(guard.energy * pointEnergy(spec));
  const sums = probes.flatMap((_, probe) =>
    reader.places.map((delay) => {
      const own = turnsAt(grid, (delay * grid.subcarriers) / grid.dataSubcarriers);
      const terms = reading.terms(delay)[probe] as Term[];
      return terms.map(({ place, size, turns }) => ({ place, size: size * factor, turns: turns - own }));
    }),
  );
  const { address } = gathered(graph, reading.rows(samples), sums);
  const responses = { address, count: samples.count * probes.length, length: reader.places.length };
  const weights = newWeights(graph, band.taps, responses.length);
  const rows = withPhases(graph, filtered(graph, responses, weights), band);

  const block = precoderSymbols(spec);
  const data = dataGain(spec) ** 2 / guard.energy;
  return {
    rows,
    holds: "taps",
    places: listOf(received.symbols, (place) => place),
    probes,
    aliases: reading.aliases,
    time: reading.time,
    window: Math.max(1, Math.min(TIME_WINDOW.embedded, Math.floor(MOST_SOUNDINGS / probes.length))),
    lastAwaited: (place) => place - (place % block) + block - 1,
    tune(level, kept) {
      const noise = level / guard.energy + (reading.astray * data) / (reading.reach + 1);
      const filter = reader.design(Math.max(LEAST_NOISE / guard.energy, kept * noise), kept * data);
      setSums(
        graph,
        weights,
        filter.weights.map((row) => ({ first: 0, weights: row })),
      );
      const passed = noise * filter.noiseGain + data * filter.dataGain;
      const aliasPower = filter.noiseGain / (1 + (limits.longest * grid.dataSubcarriers) / grid.subcarriers);
      // A harmonic is the mean of two places.
      return {
        ...filter,
        aliasPower,
        noise: probes.map((_, probe) => (probe === 0 ? passed : passed / 2)),
      };
    },
  };
}
