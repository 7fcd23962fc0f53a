// A time-varying channel on a grid: its paths in samples and subcarrier spacings, and the band of taps that they fill.
import type { TimeVaryingChannel, Path, ProfileChannel } from "../../core/channel.js";
import type { Numerology } from "../../core/numerology.js";
import { DIRECT_SHIFT, PROFILES, type Profile } from "./profiles.js";

export type Sampling = Pick<Numerology, "subcarriers" | "dataSubcarriers" | "subcarrierSpacing">;

export interface Ray {
  /** `scattered` fades with Jakes's spectrum; `direct` keeps its size and takes a random phase; `fixed` keeps both. */
  kind: "scattered" | "direct" | "fixed";
  /** In samples. */
  delay: number;
  /** The powers add up to 1. */
  power: number;
  /** In radians. */
  phase: number;
  /** In subcarrier spacings: the ray's own shift, or the largest if it is scattered. */
  doppler: number;
  /** In subcarrier spacings: how far the spectrum of a scattered ray is moved from 0 by Doppler compensation. */
  offset?: number;
}

/** The farthest that a delay between samples is spread to each side, in taps. */
const MAX_REACH = 6;

const sumOf = (rays: Ray[], value: (ray: Ray) => number): number => rays.reduce((sum, ray) => sum + value(ray), 0);

/** Weighted by the rays' powers. */
function meanOf(rays: Ray[], value: (ray: Ray) => number): number {
  return sumOf(rays, (ray) => ray.power * value(ray)) / sumOf(rays, ({ power }) => power);
}

/** A K-factor changes a profile's delay spread, so a profile that is scaled to one is scaled again. */
function withSpread(rays: Ray[], spread: number): Ray[] {
  const found = Math.sqrt(meanOf(rays, ({ delay }) => delay ** 2) - meanOf(rays, ({ delay }) => delay) ** 2);
  return found > 0 ? rays.map((ray) => ({ ...ray, delay: (ray.delay * spread) / found })) : rays;
}

function profileRays({ profile, delaySpread = 0, doppler, kFactor }: ProfileChannel, rate: number): Ray[] {
  const { scaled, delays, powers, direct } = PROFILES.find(({ name }) => name === profile) as Profile;
  const rays = delays.map((delay, index): Ray => {
    const power = 10 ** ((powers[index] as number) / 10);
    return { kind: "scattered", delay: delay * (scaled ? delaySpread : 1e-9) * rate, power, phase: 0, doppler };
  });
  const withDirect = (power: number): Ray[] => [
    { kind: "direct", delay: 0, power, phase: 0, doppler: DIRECT_SHIFT * doppler },
    ...rays,
  ];
  if (kFactor === undefined) return direct === undefined ? rays : withDirect(10 ** (direct / 10));
  const all = withDirect(10 ** (kFactor / 10) * sumOf(rays, ({ power }) => power));
  return scaled ? withSpread(all, delaySpread * rate) : all;
}

/** The mean of the Doppler spectrum, and its root mean square width about that mean. */
export function dopplerMoments(rays: Ray[]): { mean: number; spread: number } {
  const centre = ({ kind, doppler, offset = 0 }: Ray): number => (kind === "scattered" ? offset : doppler);
  const mean = meanOf(rays, centre);
  const square = (ray: Ray): number =>
    (centre(ray) - mean) ** 2 + (ray.kind === "scattered" ? ray.doppler ** 2 / 2 : 0);
  return { mean, spread: Math.sqrt(meanOf(rays, square)) };
}

/** A receiver that turns its samples back by the mean shift meets these rays, and noise as before. */
function compensated(rays: Ray[]): Ray[] {
  const { mean } = dopplerMoments(rays);
  return rays.map((ray) => {
    if (ray.kind === "scattered") return { ...ray, offset: -mean };
    return { ...ray, doppler: Math.abs(ray.doppler - mean) < 1e-9 * Math.abs(mean) ? 0 : ray.doppler - mean };
  });
}

function fixedRay({ delay, gain, phase, doppler }: Path, rate: number): Ray {
  const samples = "samples" in delay ? delay.samples : delay.seconds * rate;
  return { kind: "fixed", delay: samples, power: gain ** 2, phase: (phase * Math.PI) / 180, doppler };
}

function findRays(channel: TimeVaryingChannel, subcarriers: number, subcarrierSpacing: number): Ray[] {
  const rate = subcarriers * subcarrierSpacing;
  const rays = "paths" in channel ? channel.paths.map((path) => fixedRay(path, rate)) : profileRays(channel, rate);
  const total = sumOf(rays, ({ power }) => power);
  const onGrid = rays.map(({ delay, power, doppler, ...ray }) => ({
    ...ray,
    delay: Math.abs(delay - Math.round(delay)) < 1e-6 ? Math.round(delay) : delay,
    power: power / total,
    doppler: doppler / subcarrierSpacing,
  }));
  return channel.dopplerCompensation ? compensated(onGrid) : onGrid;
}

/** A study with thousands of modes asks for the same rays several times for each. */
const remembered = new Map<string, Ray[]>();
const MAX_REMEMBERED = 256;

/** The answer is shared, and must not be changed. */
export function raysOf(channel: TimeVaryingChannel, { subcarriers, subcarrierSpacing }: Sampling): Ray[] {
  const key = JSON.stringify([channel, subcarriers, subcarrierSpacing]);
  const rays = remembered.get(key) ?? findRays(channel, subcarriers, subcarrierSpacing);
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(key, rays);
  return rays;
}

/** Taps one sample apart. */
export interface Band {
  /** The delay of the first, which is negative where a path's interpolation begins before the path. */
  first: number;
  taps: number;
}

/** The taps that one delay fills. The more subcarriers are idle, the fewer it takes to interpolate between samples. */
export function bandAround(delay: number, { subcarriers: N, dataSubcarriers: D }: Sampling): Band {
  if (Number.isInteger(delay)) return { first: delay, taps: 1 };
  const reach = Math.min(MAX_REACH, Math.ceil(N / (N - D)));
  return { first: Math.ceil(delay) - reach, taps: 2 * reach };
}

export function bandOf(rays: Ray[], sampling: Sampling): Band {
  const bands = rays.map(({ delay }) => bandAround(delay, sampling));
  const first = Math.min(...bands.map((band) => band.first));
  return { first, taps: Math.max(...bands.map((band) => band.first + band.taps)) - first };
}

/** In samples. */
export function longestDelay(rays: Ray[]): number {
  return Math.max(...rays.map(({ delay }) => delay));
}

/** In subcarrier spacings. */
export function largestShift(rays: Ray[]): number {
  return Math.max(...rays.map(({ doppler, offset = 0 }) => Math.abs(doppler) + Math.abs(offset)));
}
