// The waterfall of every code of a space, from real decoding in AWGN.
import type { Threads } from "../threads.js";
import { qualityOf, type Waterfall } from "./quality.js";
import type { Space, SpaceCode } from "./space.js";

/** In a family, codes this far apart in rate are decoded. The gap to capacity is interpolated between them. */
const RATE_STEP = 0.085;

export interface RatedCode extends Waterfall {
  code: SpaceCode;
  rate: number;
  /** Whether its waterfall was measured. Such codes stand for the rest where a rough look will do. */
  measured: boolean;
}

/** By link and packet size. What is under way belongs to one run, which may be stopped. */
const found = new Map<string, Waterfall>();
const underWay = new WeakMap<Threads, Map<string, Promise<Waterfall>>>();

async function waterfallOf(code: SpaceCode, packetBits: number, limit: number, threads: Threads): Promise<Waterfall> {
  const link = code.reference();
  const name = JSON.stringify([link, packetBits]);
  const tasks = underWay.get(threads) ?? new Map<string, Promise<Waterfall>>();
  underWay.set(threads, tasks);
  if (!found.has(name) && !tasks.has(name))
    tasks.set(name, threads.run("findWaterfall", { link, packetBits, codedBits: code.codedBits, limit }, link));
  const waterfall = found.get(name) ?? (await (tasks.get(name) as Promise<Waterfall>));
  found.set(name, waterfall);
  return waterfall;
}

/** The capacity of an uncoded link needs an endless SNR, so a rate near 1 is taken as this. */
const limitAt = (rate: number): number => qualityOf(Math.min(rate, 0.99));

async function rateFamily(codes: SpaceCode[], packetBits: number, threads: Threads): Promise<RatedCode[]> {
  let last = Infinity;
  const family = codes
    .toSorted((a, b) => a.codedBits - b.codedBits)
    .map((code, index) => {
      const rate = packetBits / code.codedBits;
      const measured =
        codes.length <= 8 || last - rate >= RATE_STEP * (rate > 0.8 ? 0.5 : 1) || index === codes.length - 1;
      if (measured) last = rate;
      return { code, rate, measured };
    });
  const anchors = await Promise.all(
    family
      .filter(({ measured }) => measured)
      .map(async ({ code, rate }) => ({ rate, ...(await waterfallOf(code, packetBits, limitAt(rate), threads)) })),
  );
  return family.map((one) => {
    const index = anchors.findIndex(({ rate }) => rate <= one.rate);
    const below = anchors[index] as (typeof anchors)[number];
    const above = anchors[index - 1] ?? below;
    const share = (one.rate - below.rate) / (above.rate - below.rate) || 0;
    const between = (value: (anchor: typeof below) => number): number =>
      value(below) + share * (value(above) - value(below));
    const gap = between(({ middle, rate }) => middle - limitAt(rate));
    return { ...one, middle: limitAt(one.rate) + gap, width: between(({ width }) => width) };
  });
}

/** Each family of codes, from its highest rate down. */
export function rateCodes({ codes, packetBits }: Space, threads: Threads): Promise<RatedCode[][]> {
  const families = new Map<string, SpaceCode[]>();
  for (const code of codes) (families.get(code.family) ?? families.set(code.family, []).get(code.family))?.push(code);
  return Promise.all([...families.values()].map((family) => rateFamily(family, packetBits, threads)));
}
