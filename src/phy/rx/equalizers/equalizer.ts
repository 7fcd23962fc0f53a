// What an equalizer does: it undoes the channel as far as it can, and has the precoder take the points off.
import { isTimeVarying } from "../../../core/channel.js";
import { tapsOfPair, type Csi } from "../../grid/csi.js";
import { dataGain, guardOf } from "../../grid/pilots.js";
import { COMPLEX, VECTOR, type Address, type Graph, type Handle } from "../../runtime/graph.js";
import { toDomain, type Domain, type Tensor } from "../../runtime/tensor.js";
import { blockPoints, pointEnergy, pointsPerSymbol, precoderSymbols } from "../../spec/sizes.js";
import type { LinkSpec } from "../../spec/spec.js";
import type { Estimates } from "../../tx/mappers/mapper.js";
import type { Precoder } from "../../tx/precoders/precoder.js";
import { Levels, Powers, Unbiasing } from "./kernels.js";

/** `received` is a block from each antenna, which it may overwrite. Only one tap can take it as subcarriers. */
export type Equalizer = (graph: Graph, received: Tensor, csi: Csi, precoder: Precoder) => Estimates;

export const EQUALIZING = { side: "rx", stage: "equalizer" } as const;
export const ESTIMATING = { side: "rx", stage: "estimator" } as const;

/** The FFT makes the matrix of a channel that stands still diagonal, so there one tap does the banded equalizer's work. */
export function worksOnTaps({ receiver: { equalizer }, channel }: LinkSpec): boolean {
  return equalizer?.type === "rake" || (equalizer?.type === "banded" && isTimeVarying(channel));
}

/** An MMSE estimate of a block, and the share that it loses of each data subcarrier in each slice of each symbol. */
export interface Shrunk {
  signal: Tensor;
  losses: Address;
  slices: number;
}

/** Gives λ for each symbol: the noise, the ISI, and those of the ICI and the CSI's error that are given, over the data's energy. */
export function levelsOf(graph: Graph, { isi = 0, ici = 0, errorVariance = 0 }: Csi): Address {
  const { spec, noise } = graph;
  const [symbols, energy] = [precoderSymbols(spec), pointEnergy(spec) * dataGain(spec) ** 2];
  const levels = graph.allocate(symbols * VECTOR);
  const role = ici || errorVariance ? EQUALIZING : ({ when: "tune" } as const);
  graph.add(Levels, { noise, energy, isi, ici, errorVariance, levels, symbols }, role);
  return levels;
}

/** What is worked out once is no stage of the receiver. */
const AHEAD = { side: undefined, stage: undefined, when: "tune" } as const;

/**
 * The subcarriers or the samples of a symbol that holds an embedded pilot and no data, or 0 if there is no such pilot.
 * An MMSE equalizer takes them as the mean of what was sent, so that the pilot does not disturb the data.
 */
export function knownPart(graph: Graph, precoder: Precoder, domain: Domain): Address {
  const { spec } = graph;
  if (!guardOf(spec)) return 0;
  return graph.within(AHEAD, () => {
    const noData = graph.allocate(blockPoints(spec) * COMPLEX);
    const samples = toDomain(graph, precoder.transmit(graph, noData), "time");
    return domain === "time" ? samples.address + spec.grid.prefix * COMPLEX : toDomain(graph, samples, domain).address;
  });
}

/** What an equalizer on samples works from. */
export interface Band {
  /** With the symbols of one antenna after those of another. */
  taps: Handle<"Taps">;
  levels: Address;
  /** The power gain of each data subcarrier in each slice of each symbol, and how many a symbol has. */
  powers: Address;
  powerCount: number;
  slices: number;
}

/** The taps follow the channel through each symbol, so there is no ICI but what their error leaves. */
export function bandOf(graph: Graph, { taps: given, tapErrorVariance, isi, slices = 1 }: Csi): Band {
  if (!given) throw new Error("This equalizer needs the CSI's taps.");
  const [{ subcarriers: N, dataSubcarriers: D }, { symbols, pairs: antennas }] = [graph.spec.grid, given];
  const [taps, powers] = [tapsOfPair(graph, given, 0), graph.allocate(symbols * slices * D * VECTOR)];
  // Perfect CSI includes the powers, and an estimating receiver works them out.
  const role = tapErrorVariance ? ESTIMATING : {};
  graph.add(Powers, { taps, transform: graph.transform(N), powers, D, slices, symbols, antennas }, role);
  return {
    taps,
    levels: levelsOf(graph, { isi, errorVariance: tapErrorVariance }),
    powers,
    powerCount: slices * D,
    slices,
  };
}

export function unbiased(graph: Graph, { signal, losses, slices }: Shrunk, precoder: Precoder): Estimates {
  const [{ spec }, { symbols }] = [graph, signal];
  const sizes = { D: spec.grid.dataSubcarriers, points: pointsPerSymbol(spec), slices, symbols };
  const estimates = { values: precoder.receive(graph, signal), weights: graph.allocate(symbols * sizes.D * VECTOR) };
  const keeps = { keepsSubcarrier: precoder.keeps === "subcarrier", keepsSlice: precoder.keeps === "time" };
  graph.add(Unbiasing, { losses, ...estimates, energy: pointEnergy(spec), ...sizes, ...keeps }, EQUALIZING);
  return estimates;
}
