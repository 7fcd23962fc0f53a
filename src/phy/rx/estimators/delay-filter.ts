// The taps of the equalizer's band, from gains or from what an embedded pilot's guard holds.
//
// The data subcarriers are the first D, so a response has a phase that turns with the delay. With that phase taken out,
// which is what `turnsAt` is for, every matrix here is real.
import type { Band } from "../../../catalog/channels/rays.js";
import { sinc } from "../../../core/numbers.js";
import {
  dot,
  listOf,
  mean,
  products,
  scaled,
  solverOf,
  transposed,
  weightedSum,
  withDiagonal,
  type Matrix,
  type Vector,
} from "./matrix.js";
import type { ChannelLimits } from "./soundings.js";

interface Grid {
  subcarriers: number;
  dataSubcarriers: number;
}

/** The data subcarriers say little of some taps. Holding those down costs at most a quarter of this in error. */
const RIDGE = 1e-4;
/** The places before the pilot's own that are read, for the skirts of delays that fall between samples. */
const EARLY_PLACES = 4;

/** The phase of a response at a delay in samples, in turns. */
export function turnsAt({ subcarriers: N, dataSubcarriers: D }: Grid, delay: number): number {
  return (delay * (D - 1)) / (2 * N);
}

/** The correlation on the data subcarriers of two paths that are `gap` samples apart: a Dirichlet kernel. */
function overlap({ subcarriers: N, dataSubcarriers: D }: Grid, gap: number): number {
  const periods = Math.round(gap / N);
  const rest = gap - periods * N;
  return ((-1) ** (periods * (D - 1)) * sinc((rest * D) / N)) / sinc(rest / N);
}

const delaysIn = ({ first, taps }: Band): Vector => listOf(taps, (tap) => first + tap);

function overlaps(grid: Grid, rows: Vector, columns: Vector): Matrix {
  return rows.map((row) => columns.map((column) => overlap(grid, row - column)));
}

/** Takes a response's overlaps with the band's taps to the taps that give that response, by least squares. */
function fitOf(grid: Grid, band: Band): (overlaps: Vector) => Vector {
  return solverOf(withDiagonal(overlaps(grid, delaysIn(band), delaysIn(band)), () => RIDGE));
}

/** The same as a matrix. */
export function bandFit(grid: Grid, band: Band): Matrix {
  const fit = fitOf(grid, band);
  return listOf(band.taps, (row) => fit(listOf(band.taps, (column) => +(row === column))));
}

export interface DelayFilter {
  /** For each tap, the weights of the places that are read. */
  weights: Matrix;
  /** As in `Quality`. */
  match: number;
  power: number;
  /** The power that passes of white noise of power 1, and of the skirts of data of energy 1. */
  noiseGain: number;
  dataGain: number;
}

export interface GuardReader {
  /** The places to read, counted in delay from the pilot's own. A place lasts N/D samples. */
  places: number[];
  /** For noise and data of these powers, beside a pilot of energy 1. */
  design(noise: number, data: number): DelayFilter;
}

/** Delays that stand for all those up to the longest. */
function likelyDelays({ longest, onSamples }: ChannelLimits): Vector {
  if (onSamples) return listOf(longest + 1, (delay) => delay);
  const count = Math.ceil(1.25 * longest) + 8;
  return listOf(count, (index) => (longest * (index + 0.5)) / count);
}

/**
 * Data in all D places would be white noise at the receiver, and the guard's places are missing from that. Place i is
 * at the gaps from i on from those. Each sum over them differs in two terms from the one before it on its diagonal.
 */
function dataCovariance(gaps: Matrix, guard: number): Matrix {
  const size = gaps.length - guard + 1;
  const between = (i: number, j: number): number => dot(gaps[i] as Vector, gaps[j] as Vector);
  const diagonals = listOf(size, (apart) => {
    let missing = guard * mean(listOf(guard, (place) => between(place, place + apart)));
    return listOf(size - apart, (i) => {
      if (i > 0) missing += between(i - 1 + guard, i - 1 + guard + apart) - between(i - 1, i - 1 + apart);
      return +(apart === 0) - missing;
    });
  });
  return listOf(size, (i) => listOf(size, (j) => diagonals[Math.abs(i - j)]?.[Math.min(i, j)] as number));
}

/** For a guard of `reach` places on each side of the pilot. Without `wiener`, each place is taken for one path. */
export function guardReader(grid: Grid, limits: ChannelLimits, reach: number, wiener: boolean): GuardReader {
  const length = grid.subcarriers / grid.dataSubcarriers;
  const early = wiener ? Math.min(reach, EARLY_PLACES) : 0;
  const late = wiener ? reach : Math.min(reach, Math.ceil(limits.longest / length));
  const places = listOf(early + 1 + late, (index) => index - early);
  const [delays, band] = [likelyDelays(limits), delaysIn(limits.band)];
  const responses = (at: Vector): Matrix => scaled(overlaps(grid, at, delays), 1 / Math.sqrt(delays.length));

  const gaps = responses(listOf(places.length + 2 * reach, (index) => (index - early - reach) * length));
  const read = gaps.slice(reach, reach + places.length);
  const [ofPilot, shared] = [products(read, read), products(responses(band), read)];
  const ofData = dataCovariance(gaps, 2 * reach + 1);

  const [fit, gram] = [fitOf(grid, limits.band), overlaps(grid, band, band)];
  const fitted = (columns: Matrix): Matrix => transposed(transposed(columns).map(fit));
  const starts = places.map((place) => place * length);
  const wanted = fitted(wiener ? shared : overlaps(grid, band, starts));
  const trace = (a: Matrix, b: Matrix): number => a.reduce((sum, row, i) => sum + dot(row, b[i] as Vector), 0);
  return {
    places,
    design(noise, data) {
      const received = weightedSum(ofPilot, 1, ofData, data);
      const weights = wiener ? wanted.map(solverOf(withDiagonal(received, () => noise))) : wanted;
      const columns = transposed(weights);
      const passed = products(columns, products(columns, gram));
      return {
        weights,
        match: trace(weights, shared),
        power: trace(passed, ofPilot),
        noiseGain: passed.reduce((sum, row, i) => sum + (row[i] as number), 0),
        dataGain: Math.max(0, trace(passed, ofData)),
      };
    },
  };
}
