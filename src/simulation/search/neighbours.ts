// A large space has too many links to screen them all. So a search starts from a spread of them, and then climbs.
import type { SpaceLink } from "./space.js";

const SEEDS = 48;
/** Settings that go together, such as n and k, cannot be changed one at a time. So a link has at least this many neighbours. */
const LEAST_NEIGHBOURS = 24;

/** All the links of a small space. Of a large one, an even spread, with the simplest link of each bit rate. */
export function seedsOf(links: SpaceLink[]): SpaceLink[] {
  if (links.length <= 1.5 * SEEDS) return links;
  const simplest = new Map<number, SpaceLink>();
  for (const link of links.toSorted((a, b) => b.instructionsPerBit - a.instructionsPerBit))
    simplest.set(Math.round(3 * Math.log2(link.bitRate)), link);
  // Steps of the golden ratio fall in with no period of the list.
  const spread = Array.from({ length: SEEDS }, (_, index) => Math.floor(((index * 0.6180339887) % 1) * links.length));
  return [...new Set([...simplest.values(), ...spread.map((place) => links[place] as SpaceLink)])];
}

/** The links that differ from this one in one setting, and if those are few, the next nearest. */
export function neighboursOf(link: SpaceLink, links: SpaceLink[]): SpaceLink[] {
  const own = new Set(link.traits);
  const distance = ({ traits }: SpaceLink): number => {
    const shared = traits.filter((trait) => own.has(trait)).length;
    return Math.min(own.size, traits.length) - shared + 0.4 * Math.abs(own.size - traits.length);
  };
  const gap = ({ bitRate }: SpaceLink): number => Math.abs(Math.log(bitRate / link.bitRate));
  return links
    .map((other) => ({ other, far: distance(other) }))
    .sort((a, b) => a.far - b.far || gap(a.other) - gap(b.other))
    .filter(({ far }, index) => far <= 1 || index <= LEAST_NEIGHBOURS)
    .map(({ other }) => other);
}
