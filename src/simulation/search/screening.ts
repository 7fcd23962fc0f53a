// Ranks the modes of a space on each platform without decoding any. Many links get a few packets, and the links that
// might be best get more and more. The outcome depends on the seed alone.
import { transmissionsAllowed } from "../../core/harq.js";
import { InputError } from "../../core/input-error.js";
import type { LinkSetup } from "../point.js";
import type { Threads } from "../threads.js";
import type { Platform, Selection } from "../verdict/selection.js";
import { pointOf } from "../verdict/trials.js";
import { Screened } from "./forecast.js";
import type { Forecasts, Goal } from "./goals.js";
import { neighboursOf, seedsOf } from "./neighbours.js";
import type { Space, SpaceCode, SpaceLink } from "./space.js";
import { rateCodes, type RatedCode } from "./waterfalls.js";

/**
 * Each round sends each link about `bits` coded bits, in packets within `range`. The links that go on from it have at
 * least `share` of the best score: so many for a study's processor, and so many for each other platform.
 */
const ROUNDS = [
  { bits: 7e4, range: [4, 32], share: 0.7, own: 24, other: 5 },
  { bits: 2e5, range: [8, 128], share: 0.82, own: 10, other: 2 },
  { bits: 7e5, range: [16, 512], share: 0.92, own: 4, other: 1 },
  { bits: 3e6, range: [48, 2048], share: 0, own: 0, other: 0 },
] as const;
/** In dB. A link whose quality is known this well needs no more packets. */
const WELL_KNOWN = 0.025;
/** The lengths at which packets are looked at, as multiples of their information bits. */
const LENGTHS = { first: 1.2, step: 1.4, usual: 1.6 };
/** The links that are screened at once, before the bar that the next must be able to reach is raised. */
const AT_ONCE = 16;
/** The links whose neighbours are screened. */
const CLIMBING = { share: 0.85, own: 4, other: 1 };
/** The numbers above are for this precision. A rougher verdict follows fewer links with fewer bits, down to this share. */
const EFFORT = { precision: 0.02, least: 0.4 };

/** One mode on one platform. A mode that is of no use has a score below 0, which is higher the nearer it comes. */
export interface Ranked {
  link: SpaceLink;
  code: SpaceCode;
  score: number;
  /** How many transmissions fit the deadline. */
  allowed: number;
  /** How far its code is from failing, in standard deviations. */
  safety: number;
}

interface Request {
  link: SpaceLink;
  snr: number;
  codedBits: number;
}

type Round = (typeof ROUNDS)[number];

/** For each platform, the best first. */
type Standing = Map<Platform, Ranked[]>;

const byScore = (a: Ranked, b: Ranked): number => b.score - a.score;

/** A few packets can favour one constellation, so the best link of each bit rate near the top goes on too. */
function goingOn(ranked: Ranked[], round: typeof CLIMBING, platform: Platform, effort: number): Ranked[] {
  const [{ forCharts, check, target }, top] = [platform, ranked[0] as Ranked];
  const most = Math.max(1, Math.round(effort * (forCharts || check ? round.other : round.own)));
  // The losses that a target is about are too rare to be seen yet.
  const share = round.share * (target?.bler ? 0.7 : 1);
  const near = ranked.filter((one) => one === top || (top.score > 0 && one.score >= share * top.score));
  const rateOf = ({ link }: Ranked): number => Math.round(3 * Math.log2(link.bitRate / top.link.bitRate));
  const firsts = near.filter((one, index) => near.findIndex((other) => rateOf(other) === rateOf(one)) === index);
  return [...new Set([...near.slice(0, most), ...firsts.slice(0, Math.min(most, 4))])];
}

/**
 * Of the codes of one kind on one link, a worse score is worth trying only for more safety. Modes with fewer transmissions
 * stay, because a forecast takes retransmissions to fade independently, and in a slow channel they do not.
 */
function front(ranked: Ranked[]): Ranked[] {
  const safest = new Map<string, number>();
  return ranked.sort(byScore).filter(({ code, allowed, safety }) => {
    const kind = `${code.kind} ${allowed}`;
    return safety > (safest.get(kind) ?? -Infinity) && safest.set(kind, safety);
  });
}

export class Screening {
  private readonly screened = new Map<string, { lengths: number[]; packets: number; outcome: Promise<Screened> }>();
  private families: RatedCode[][] = [];

  constructor(
    private readonly selection: Selection,
    private readonly space: Space,
    private readonly goal: Goal,
    private readonly platforms: Platform[],
    private readonly threads: Threads,
  ) {}

  private get effort(): number {
    return Math.min(1, Math.max(EFFORT.least, EFFORT.precision / this.selection.precision));
  }

  /** For each platform, the modes that are worth decoding, the best first. Each has at least one. */
  async rank(): Promise<Map<Platform, Ranked[]>> {
    const { space, goal } = this;
    this.families = await rateCodes(space, this.threads);
    let standing = await this.climb();
    for (const [index, round] of ROUNDS.slice(1).entries()) {
      const next = new Map<string, Request>();
      for (const [platform, ranked] of standing) {
        for (const { link, code, score } of goingOn(ranked, ROUNDS[index] as Round, platform, this.effort)) {
          const snr = score > 0 ? goal.nextSnr(score) : goal.firstSnr;
          const name = `${link.traits.join()} ${snr}`;
          next.set(name, { link, snr, codedBits: Math.max(code.codedBits, next.get(name)?.codedBits ?? 0) });
        }
      }
      standing = new Map(this.platforms.map((platform) => [platform, []]));
      await this.play([...next.values()], round, standing);
    }
    const useful = (all: Ranked[]): Ranked[] => {
      const first = all.findIndex(({ link, code }) => link.with(code));
      return all.slice(first).filter(({ score }, index) => score > 0 || index === 0);
    };
    return new Map([...standing].map(([platform, ranked]) => [platform, useful(ranked)]));
  }

  /** The first round: from the seeds to the neighbours of the best links, until those have all been screened. */
  private async climb(): Promise<Standing> {
    const [{ space, goal }, [round]] = [this, ROUNDS];
    // The links that are best on these serve the platforms between them, and the checks too.
    const some = this.platforms.filter(({ forCharts, check }, index) => !check && (!forCharts || index % 3 === 0));
    const standing: Standing = new Map(some.map((platform) => [platform, []]));
    const [seen, expanded] = [new Set<SpaceLink>(), new Set<SpaceLink>()];
    for (let links = seedsOf(space.links()); links.length > 0;) {
      for (const link of links) seen.add(link);
      const fastestFirst = links.toSorted((a, b) => b.bitRate - a.bitRate);
      await this.play(
        fastestFirst.map((link) => ({ link, snr: goal.firstSnr, codedBits: LENGTHS.usual * space.packetBits })),
        round,
        standing,
      );
      const best = [...standing].flatMap(([platform, ranked]) =>
        goingOn(ranked, CLIMBING, platform, this.effort).map(({ link }) => link),
      );
      const near = best.flatMap((link) =>
        expanded.has(link) ? [] : expanded.add(link) && neighboursOf(link, space.links()),
      );
      links = [...new Set(near)].filter((link) => !seen.has(link));
    }
    return standing;
  }

  /** Adds each link to the standing with its best code, or in the last round with every code that is worth trying. */
  private async play(requests: Request[], round: Round, standing: Standing): Promise<void> {
    const { goal, threads } = this;
    const [isLast, platforms] = [round === ROUNDS.at(-1), [...standing.keys()]];
    const usual = requests.map(({ codedBits }) => codedBits).sort((a, b) => a - b)[requests.length >> 1] as number;
    const bits = round.bits * this.effort ** 2;
    const packets = Math.min(Math.max(4 * Math.round(bits / usual / 4), round.range[0]), round.range[1]);
    const couldWin = ({ link }: Request): boolean =>
      round !== ROUNDS[0] ||
      [...standing].some(
        ([platform, [best]]) => goal.most(link.priceAtBest(platform)) > round.share * (best?.score ?? 0),
      );
    for (let first = 0; first < requests.length; first += AT_ONCE) {
      const batch = requests.slice(first, first + AT_ONCE).filter(couldWin);
      const found = await Promise.all(
        batch.map(async (request) => {
          await threads.pause();
          const setup = request.link.setup();
          const screened = setup && (await this.screen(setup, request, packets));
          await threads.pause();
          return screened ? this.scores(request.link, screened, platforms, isLast) : [];
        }),
      );
      [...standing.values()].forEach((ranked, place) => {
        for (const { [place]: all } of found)
          if (all) ranked.push(...(isLast ? front(all) : [all.reduce((a, b) => (b.score > a.score ? b : a))]));
        ranked.sort(byScore);
      });
    }
  }

  /** Links that differ only in cost share their packets. */
  private async screen(setup: LinkSetup, { snr, codedBits }: Request, packets: number): Promise<Screened> {
    const { id, link, noise } = pointOf(this.selection, setup, { snr });
    const lengths = [Math.ceil(LENGTHS.first * this.space.packetBits)];
    for (let last; (last = lengths.at(-1) as number) < codedBits;) lengths.push(Math.ceil(last * LENGTHS.step));
    const earlier = this.screened.get(id);
    const isLongEnough = earlier && earlier.lengths.length >= lengths.length;
    if (isLongEnough && (earlier.packets >= packets || (await earlier.outcome).error < WELL_KNOWN))
      return earlier.outcome;
    const measure = async (lengths: number[]): Promise<Screened> => {
      const task = { link, noise, lengths, packets, key: `${this.selection.seed} screening` };
      try {
        return new Screened(snr, lengths, await this.threads.run("screenLink", task, link));
      } catch (error) {
        // A link with pilots may be unable to hold packets this long. It can hold uncoded ones.
        if (!(error instanceof InputError) || lengths[0] === this.space.packetBits) throw error;
        return measure([this.space.packetBits]);
      }
    };
    const outcome = measure(lengths);
    this.screened.set(id, { lengths, packets, outcome });
    return outcome;
  }

  /** For each platform, the link with each code, or with those that tell how good it is. */
  private scores(link: SpaceLink, screened: Screened, platforms: Platform[], everyCode: boolean): Ranked[][] {
    const { selection, goal, families } = this;
    const known = new Map<RatedCode, Forecasts>();
    const forecastsOf = (code: RatedCode): Forecasts => {
      const length = selection.harq?.transmissions ?? 1;
      if (!known.has(code))
        known.set(
          code,
          Array.from({ length }, (_, index) => screened.forecast(code, index + 1)),
        );
      return known.get(code) as Forecasts;
    };
    const telling = families.flatMap((family) => (everyCode ? family : goal.telling(family, forecastsOf, screened)));
    // If all fail, the fastest and the safest of each family show which comes nearest.
    const codes = telling.length > 0 ? telling : families.flatMap((one) => [one[0], one.at(-1)] as RatedCode[]);
    const prices = codes.map(({ code }) => link.pricesWith(code));
    return platforms.map((platform) =>
      codes.map((rated, index): Ranked => {
        const price = (prices[index] as (typeof prices)[number])(platform);
        const allowed = transmissionsAllowed(price.packetTime, selection.harq, platform.target);
        const all = forecastsOf(rated);
        const forecasts = allowed < all.length ? all.slice(0, allowed || 1) : all;
        const { margin, deviation } = forecasts.at(-1) as Forecasts[number];
        const score =
          allowed === 0 ? -2 - price.packetTime : goal.score(price, forecasts, screened, link) || -1 + margin / 100;
        return { link, code: rated.code, score, allowed, safety: margin / deviation };
      }),
    );
  }
}
