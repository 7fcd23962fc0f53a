// Channels that change from sample to sample, and last through a packet.
import type { Ray } from "../../catalog/channels/rays.js";
import { newTaps, slicesFor, tapsOfPair, type Taps } from "../grid/csi.js";
import { COMPLEX, type Address, type Graph } from "../runtime/graph.js";
import { layoutOf, type Layout, type TimeVaryingSpec } from "../spec/channel.js";
import type { GridSpec, LinkSpec } from "../spec/spec.js";
import { correlate, pairsOf, steeringOf } from "./antennas.js";
import { withNoise, type Channel, type ChannelOptions } from "./channel.js";
import { kernelOf } from "./interpolation.js";
import * as kernels from "./kernels.js";
import { averagesOf, convolve } from "./taps.js";

/** These keep the autocorrelation true over 75 periods of the largest shift, by when it is below 0.04. */
const MAX_TONES = 256;
/** Links share their fading only if they have as many tones, so they then take this many, or a power of two above. */
const SHARED_TONES = 16;

const PACKET = { when: "packet" } as const;

/**
 * Tones at these shifts with independent Gaussian amplitudes are a Gaussian process. Its autocorrelation is the
 * Gauss–Chebyshev rule for J₀, with enough tones to be within 0.001 of it at every lag up to `symbols` × N samples.
 */
function jakesShifts({ doppler: largest, offset = 0 }: Ray, symbols: number, shared: boolean): number[] {
  const reach = 2 * Math.PI * largest * symbols;
  const needed = Math.min(MAX_TONES, Math.ceil((reach + 3 * Math.cbrt(reach) + 1) / 2));
  const length = shared && largest > 0 ? Math.max(SHARED_TONES, 2 ** Math.ceil(Math.log2(needed))) : needed;
  return Array.from({ length }, (_, tone) => offset + largest * Math.cos((Math.PI * (tone + 0.5)) / length));
}

/** In samples: the wait between two transmissions, and the time for which one draw of the channel runs. */
function timesOf({ grid, harq }: LinkSpec, { sampling }: Layout, symbols: number): { pause: number; duration: number } {
  const pause = (harq?.delay ?? 0) * sampling.subcarriers * sampling.subcarrierSpacing;
  const transmissions = harq?.delay === undefined ? 1 : harq.transmissions;
  return { pause, duration: transmissions * symbols * (grid.prefix + grid.subcarriers) + (transmissions - 1) * pause };
}

/** Adds the steps that sum the tones at each knot. `amplitudes` lie by pair of antennas, then by tone, then by tap. */
function addKnots(graph: Graph, taps: Taps, amplitudes: Address, shifts: number[], pause: number): void {
  const { subcarriers: N, prefix } = graph.spec.grid;
  const tones = shifts.length;
  const turnsIn = (lengths: number[]): Float64Array => {
    const angles = shifts.flatMap((shift) => lengths.map((samples) => (2 * Math.PI * shift * samples) / N));
    return Float64Array.from(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
  };
  const [start, turns] = [turnsIn([prefix, taps.span, prefix + N]), graph.write(turnsIn([pause]))];
  for (let pair = 0; pair < taps.pairs; pair++) {
    const [phasors, own] = [graph.write(start), amplitudes + pair * tones * taps.count * COMPLEX];
    graph.add(kernels.Rewind, { buffer: phasors, bytes: start.byteLength }, PACKET);
    graph.add(kernels.Pause, { phasors, turns, tones }, { when: "retransmission" });
    graph.add(kernels.Knots, {
      taps: tapsOfPair(graph, taps, pair),
      amplitudes: own,
      phasors,
      tones,
      symbols: taps.symbols,
    });
  }
}

/** Adds the steps that draw the rays for each packet and sum them for each frame. Returns one pair's total power. */
function addFading(graph: Graph, layout: Layout, taps: Taps, { packetSymbols, sharedFading }: ChannelOptions): number {
  const [{ sampling, rays }, { pairs, count }] = [layout, taps];
  const { pause, duration } = timesOf(graph.spec, layout, packetSymbols);
  const steady = rays.filter(({ kind }) => kind !== "scattered");
  const scattered = rays.find(({ kind }) => kind === "scattered");
  const jakes = scattered ? jakesShifts(scattered, duration / sampling.subcarriers, sharedFading !== undefined) : [];
  const shifts = [...steady.map(({ doppler }) => doppler), ...jakes];
  const pairStride = shifts.length * count * COMPLEX;
  const [amplitudes, draws] = [graph.allocate(pairs * pairStride), graph.allocate(pairs * shifts.length * COMPLEX)];
  const steering = graph.write(Float32Array.from(steeringOf(graph.spec.antennas).flat()));
  graph.add(kernels.Rewind, { buffer: amplitudes, bytes: pairs * pairStride }, PACKET);
  let power = 0;
  for (const ray of rays) {
    const { kind } = ray;
    const [tone, tones] = kind === "scattered" ? [steady.length, jakes.length] : [steady.indexOf(ray), 1];
    graph.add(kernels.RayDraws, { random: sharedFading ?? graph.random, kind, draws, tones, pairs, steering }, PACKET);
    if (kind === "scattered") correlate(graph, draws, tones, PACKET);
    const kernel = kernelOf(ray, sampling);
    const shares = Float32Array.from(kernel.taps.flat());
    const own = {
      amplitudes: amplitudes + (tone * count + kernel.first - taps.first) * COMPLEX,
      taps: count,
      pairStride,
    };
    graph.add(
      kernels.Ray,
      { draws, tones, pairs, ...own, shares: graph.write(shares), width: kernel.taps.length },
      PACKET,
    );
    power += shares.reduce((sum, share) => sum + share ** 2, 0);
  }
  addKnots(graph, taps, amplitudes, shifts, pause);
  return power;
}

/** A late ray takes the start of a symbol away, and puts the end of the one before in its place. */
function isiOf(rays: Ray[], { subcarriers, prefix }: GridSpec): number {
  return rays.reduce((sum, { power, delay }) => sum + (2 * power * Math.max(0, delay - prefix)) / subcarriers, 0);
}

export const timeVarying: Channel = (graph, sent, options) => {
  const { grid, channel, antennas } = graph.spec;
  const layout = layoutOf(channel as TimeVaryingSpec, grid);
  const { first, taps: count, knots, span } = layout;
  const taps = newTaps(graph, { first, count, knots, span, pairs: pairsOf(antennas), symbols: sent.symbols });
  const power = addFading(graph, layout, taps, options);
  const isFirst = graph.write(Int32Array.of(1));
  for (const when of ["packet", "retransmission"] as const)
    graph.add(kernels.Rewind, { buffer: isFirst, bytes: 4 }, { when });
  const slices = slicesFor(layout.shift, grid.dataSubcarriers);
  return {
    received: withNoise(graph, convolve(graph, sent, taps, isFirst)),
    truth: () => ({ ...averagesOf(graph, taps, power), isi: isiOf(layout.rays, grid), slices, taps }),
  };
};
