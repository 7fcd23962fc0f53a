// The constellations that a link sends.
import type { ModulationSpec } from "./spec.js";

/** Equally spaced levels, 2 apart from `lowest` up. Level i has the Gray label i XOR ⌊i/2⌋. */
export interface Axis {
  levels: number;
  lowest: number;
}

export type Point = [re: number, im: number];

/** A grid, with its in-phase axis and its quadrature axis, or any points in the order of their labels. */
export type Constellation = { axes: [Axis, Axis] } | { points: Point[] };

/** Those of BPSK and square QAM. */
export const ORDERS = [2, 4, 16, 64, 256, 1024, 4096];
export const MOST_PSK = 256;

type Shape = Pick<ModulationSpec, "MA" | "MB"> & Partial<ModulationSpec>;

const axis = (levels: number, shift = 0): Axis => ({ levels, lowest: 1 - levels + shift });

/** BPSK or square QAM, as the levels of its axes. An order of 1 is the single point 0: a subcarrier that is off. */
const levelsOf = (order: number): Point => (order === 2 ? [2, 1] : [Math.sqrt(order), Math.sqrt(order)]);

function qam(order: number, [re, im]: Point = [0, 0]): Constellation {
  const [i, q] = levelsOf(order);
  return { axes: [axis(i, re), axis(q, im)] };
}

/** With Gray labels, from the angle `turn` on. */
function psk(order: number, turn = 0, radius = 1): Constellation {
  const points: Point[] = [];
  for (let step = 0; step < order; step++) {
    const angle = turn + (2 * Math.PI * step) / order;
    points[step ^ (step >> 1)] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  }
  return { points };
}

/**
 * B as BPSK lies on the quadrature axis, and along an axis that both use, A moves up by ½ and B down by ½. Each point of
 * A is then at least √2 from each point of B, so mistaking a pattern, which takes two subcarriers, is as far a step as
 * mistaking a point.
 */
function shiftedPair(MA: number, MB: number): Constellation[] {
  const [[iA, qA], [qB, iB]] = [levelsOf(MA), levelsOf(MB)];
  const [i, q] = [iA > 1 && iB > 1 ? 0.5 : 0, qA > 1 && qB > 1 ? 0.5 : 0];
  return [qam(MA, [i, q]), { axes: [axis(iB, -i), axis(qB, -q)] }];
}

/** Each shift of a QAM grid lies as far as it can from those before it. Four modes make up the QAM of 4M points. */
function shiftOf(mode: number): Point {
  if (mode === 0) return [0, 0];
  const [re, im] = shiftOf(mode >> 2);
  return [((mode ^ (mode >> 1)) & 1) + re / 2, (mode & 1) + im / 2];
}

function modesOf(n: number, order: number, rotated: boolean): Constellation[] {
  const modes = Array.from({ length: n }, (_, mode) => mode);
  if (rotated) return modes.map((mode) => psk(order, (2 * Math.PI * mode) / (n * order)));
  const shifts = modes.map(shiftOf);
  const centre = (part: 0 | 1): number => shifts.reduce((sum, shift) => sum + shift[part], 0) / n;
  return shifts.map(([re, im]) => qam(order, [re - centre(0), im - centre(1)]));
}

/** A and B, or the n modes of a link that permutes them. */
export function constellationsOf({
  MA,
  MB,
  n = 1,
  constellations,
  permuted,
}: Shape): [Constellation, Constellation, ...Constellation[]] {
  const found = (): Constellation[] => {
    if (permuted) return modesOf(n, MA, constellations === "psk" || MA === 2);
    if (constellations === "psk") return [psk(MA), MB > 1 ? psk(MB, Math.PI / Math.max(MA, MB)) : qam(1)];
    // T. Mao, Z. Wang, Q. Wang, S. Chen and L. Hanzo, "Dual-mode index modulation aided OFDM", IEEE Access 5, 2017.
    return constellations === "mao" ? [qam(4), psk(4, 0, 1 + Math.sqrt(3))] : shiftedPair(MA, MB);
  };
  return found() as [Constellation, Constellation];
}

/** In the order of their labels, with a grid's in-phase bits lowest. */
export function pointsOf(constellation: Constellation): Point[] {
  if ("points" in constellation) return constellation.points;
  const [res = [], ims = []] = constellation.axes.map(({ levels, lowest }) => {
    const byLabel: number[] = [];
    for (let level = 0; level < levels; level++) byLabel[level ^ (level >> 1)] = lowest + 2 * level;
    return byLabel;
  });
  return ims.flatMap((im) => res.map((re): Point => [re, im]));
}

export function meanEnergy(constellation: Constellation): number {
  if ("axes" in constellation) {
    return constellation.axes.reduce(
      (sum, { levels, lowest }) => sum + (levels ** 2 - 1) / 3 + (lowest + levels - 1) ** 2,
      0,
    );
  }
  return constellation.points.reduce((sum, [re, im]) => sum + re ** 2 + im ** 2, 0) / constellation.points.length;
}

/** The bits of a label's word that are in use. */
export function labelMask(constellation: Constellation): number {
  if ("points" in constellation) return constellation.points.length - 1;
  const [i, q] = constellation.axes;
  return (i.levels - 1) | ((q.levels - 1) << 16);
}

/** The places in a label, from the most reliable bit to the least. The highest bit of a Gray code is the safest. */
export function placesByTrust(constellation: Constellation): number[] {
  const orders =
    "axes" in constellation ? constellation.axes.map(({ levels }) => levels) : [constellation.points.length];
  const [low = 0, high = 0] = orders.map(Math.log2);
  return Array.from({ length: low }, (_, rank) => low - 1 - rank).flatMap((place) =>
    high ? [place, low + place] : place,
  );
}
