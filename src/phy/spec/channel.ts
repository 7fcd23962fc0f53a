// A link's channel as plain data, and what follows from it before anything is drawn.
import * as z from "zod";
import { PROFILES } from "../../catalog/channels/profiles.js";
import { bandOf, largestShift, longestDelay, raysOf, type Ray, type Sampling } from "../../catalog/channels/rays.js";
import { isIndependentRayleigh, isTimeVarying, type Channel, type TimeVaryingChannel } from "../../core/channel.js";
import type { Hertz } from "../../core/units.js";

export type TimeVaryingSpec = TimeVaryingChannel & { subcarrierSpacing: Hertz };
export type ChannelSpec = Exclude<Channel, TimeVaryingChannel> | TimeVaryingSpec;

type Band = Pick<Sampling, "subcarriers" | "dataSubcarriers">;

const size = z.number().min(0);
const correlation = z.enum(["medium", "high"]);
const dopplerCompensation = z.literal(true).optional();
const path = z.object({
  delay: z.union([z.object({ samples: size }), z.object({ seconds: size })]),
  gain: size,
  phase: z.number(),
  doppler: z.number(),
});

/**
 * Its keys are in the order that a study gives them, which names the random streams.
 * @internal
 */
export const channelSchema: z.ZodType<ChannelSpec> = z.union([
  z.enum(["awgn", "rayleigh"]),
  z.object({ fading: z.literal("rayleigh"), correlation }),
  z.object({ taps: z.int().min(1), correlation: correlation.optional() }),
  z.object({ paths: z.array(path).min(1), dopplerCompensation, subcarrierSpacing: size }),
  z.object({
    profile: z.enum(PROFILES.map(({ name }) => name)),
    delaySpread: size.optional(),
    doppler: size,
    speed: size.optional(),
    carrier: size.optional(),
    kFactor: z.number().optional(),
    correlation: correlation.optional(),
    dopplerCompensation,
    subcarrierSpacing: size,
  }),
]);

/** The most that a tone turns between two knots, in radians. A straight line then misses it by under 0.2%. */
const KNOT_TURN = 0.125;

/** A time-varying channel on a link's grid. */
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

export function layoutOf(channel: TimeVaryingSpec, { subcarriers: N, dataSubcarriers }: Band): Layout {
  const sampling = { subcarriers: N, dataSubcarriers, subcarrierSpacing: channel.subcarrierSpacing };
  const rays = raysOf(channel, sampling);
  const shift = largestShift(rays);
  const span = Math.max(1, Math.min(N, Math.floor((N * KNOT_TURN) / (2 * Math.PI * shift))));
  const knots = Math.ceil(N / span) + 1;
  return { sampling, rays, ...bandOf(rays, sampling), longest: longestDelay(rays), shift, span, knots };
}

/** The width of the band that the channel fills in a symbol's matrix. */
export function tapsOf(channel: ChannelSpec, grid: Band): number {
  if (isTimeVarying(channel)) return layoutOf(channel, grid).taps;
  if (channel === "awgn") return 1;
  return isIndependentRayleigh(channel) ? grid.subcarriers : channel.taps;
}

/** Whether the channel's delays reach past the cyclic prefix, which gives inter-symbol interference (ISI). */
export function hasIsi(channel: ChannelSpec, grid: Band & { prefix: number }): boolean {
  if (isTimeVarying(channel)) return layoutOf(channel, grid).longest > grid.prefix;
  return typeof channel === "object" && "taps" in channel && channel.taps - 1 > grid.prefix;
}
