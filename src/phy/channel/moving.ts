// Channels that change from sample to sample, and last through a packet.
import { bandOf, largestShift, longestDelay, raysOf, type Ray, type Sampling } from "../../catalog/channels/rays.js";
import type { MovingChannel } from "../../core/channel.js";
import type { Hertz } from "../../core/units.js";
import { COMPLEX, VECTOR, type Address, type Rig } from "../runtime/rig.js";
import { withPrefix, type Signal } from "../runtime/signal.js";
import type { Link } from "../spec/link.js";
import { withNoise, type Carried } from "./channel.js";
import { kernelOf } from "./interpolation.js";

export type MovingLinkChannel = MovingChannel & { subcarrierSpacing: Hertz };
export type Grid = Pick<Link, "subcarriers" | "dataSubcarriers">;

/** In the order of the kernel's enum. */
const KINDS = ["scattered", "direct", "fixed"];
/** The most that a tone turns between two knots, in radians. A straight line then misses it by under 0.2%. */
const KNOT_TURN = 0.125;
/** The most that it turns in a slice of time whose gains are taken as one, and the most slices in a symbol. */
const SLICE_TURN = 0.2;
const MAX_SLICES = 16;
/** These keep the autocorrelation true over 75 periods of the largest shift, by when it is below 0.04. */
const MAX_TONES = 256;

/** A moving channel on a link's grid. */
export interface Layout {
  sampling: Sampling;
  rays: Ray[];
  first: number;
  taps: number;
  /** In samples. */
  longest: number;
  /** The largest shift, in subcarrier spacings. */
  shift: number;
  /** The samples between two knots, and the knots of a symbol. */
  span: number;
  knots: number;
}

export function layoutOf(channel: MovingLinkChannel, { subcarriers: N, dataSubcarriers }: Grid): Layout {
  const sampling = { subcarriers: N, dataSubcarriers, subcarrierSpacing: channel.subcarrierSpacing };
  const rays = raysOf(channel, sampling);
  const shift = largestShift(rays);
  const span = Math.max(1, Math.min(N, Math.floor((N * KNOT_TURN) / (2 * Math.PI * shift))));
  const knots = Math.ceil(N / span) + 1;
  return { sampling, rays, ...bandOf(rays, sampling), longest: longestDelay(rays), shift, span, knots };
}

/**
 * Tones at these shifts with independent Gaussian amplitudes are a Gaussian process. Its autocorrelation is the
 * Gauss–Chebyshev rule for J₀, with enough tones to be within 0.001 of it at every lag up to `periods`.
 */
function jakesShifts(largest: number, periods: number): number[] {
  const reach = 2 * Math.PI * periods;
  const length = Math.min(MAX_TONES, Math.ceil((reach + 3 * Math.cbrt(reach) + 1) / 2));
  return Array.from({ length }, (_, tone) => largest * Math.cos((Math.PI * (tone + 0.5)) / length));
}

/** Adds the steps that draw the rays for each packet and sum them for each block. Returns the taps' total power. */
function addFading(rig: Rig, { sampling, rays, first, taps, shift, span }: Layout, held: Address): number {
  const { subcarriers: N, prefix } = rig.link;
  const steady = rays.filter(({ kind }) => kind !== "scattered");
  const jakes = steady.length < rays.length ? jakesShifts(shift, (shift * rig.packetSymbols * (prefix + N)) / N) : [];
  const shifts = [...steady.map(({ doppler }) => doppler), ...jakes];
  const turns = shifts.flatMap((one) => [prefix, span, prefix + N].map((samples) => (2 * Math.PI * one * samples) / N));
  const values = Float64Array.from(turns.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
  const phasors = rig.write(new Uint32Array(values.buffer));
  const amplitudes = rig.allocate(shifts.length * taps * COMPLEX);
  rig.add("newRewind", [phasors, values.byteLength], { when: "packet" });
  rig.add("newRewind", [amplitudes, shifts.length * taps * COMPLEX], { when: "packet" });
  let power = 0;
  for (const ray of rays) {
    const kernel = kernelOf(ray, sampling);
    const shares = Float32Array.from(kernel.taps.flat());
    const [tone, tones] = ray.kind === "scattered" ? [steady.length, jakes.length] : [steady.indexOf(ray), 1];
    const own = amplitudes + (tone * taps + kernel.first - first) * COMPLEX;
    const args = [rig.random, KINDS.indexOf(ray.kind), own, taps, tones, rig.write(shares), kernel.taps.length];
    rig.add("newRay", args, { when: "packet" });
    power += shares.reduce((sum, share) => sum + share ** 2, 0);
  }
  rig.add("newKnots", [held, amplitudes, phasors, shifts.length, rig.symbols]);
  return power;
}

/** A late ray takes the start of a symbol away, and puts the end of the one before in its place. */
function interferenceOf(rays: Ray[], { subcarriers, prefix }: Link): number {
  return rays.reduce((sum, { power, delay }) => sum + (2 * power * Math.max(0, delay - prefix)) / subcarriers, 0);
}

export function moving(rig: Rig, sent: Signal, channel: MovingLinkChannel): Carried {
  const { link, symbols } = rig;
  const { subcarriers: N, prefix } = link;
  const layout = layoutOf(channel, link);
  const { first, taps, span, knots } = layout;
  const samples = withPrefix(rig, sent);
  const atKnots = rig.allocate(symbols * knots * taps * COMPLEX);
  const held = rig.call("newTaps", [N, first, taps, span, atKnots, taps, knots * taps]);
  const power = addFading(rig, layout, held);
  const spills = layout.longest > prefix;
  const line = rig.allocate((3 * N + prefix) * COMPLEX);
  if (spills) rig.add("newRewind", [line, (2 * N + prefix) * COMPLEX], { when: "packet" });
  rig.add("newConvolution", [held, samples.address, line, prefix, symbols, spills]);
  const [gains, leakage] = [rig.allocate(symbols * N * COMPLEX), rig.allocate(symbols * VECTOR)];
  rig.add("newAverages", [held, rig.transform(N), gains, leakage, symbols, 1 / power]);
  const slices = Math.min(MAX_SLICES, link.dataSubcarriers, Math.ceil((2 * Math.PI * layout.shift) / SLICE_TURN) || 1);
  const knowledge = { gains, leakage, interference: interferenceOf(layout.rays, link), slices, taps: () => held };
  return { heard: withNoise(rig, samples), knowledge };
}
