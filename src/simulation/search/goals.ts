// What a search looks for: the most goodput at one SNR, or the least SNR that meets the target.
import type { Price } from "../../analysis/goodput.js";
import { goodputAt } from "../../analysis/verdict/leaders.js";
import { deviationsFor, type Forecast, type Screened } from "./forecast.js";
import type { SpaceLink } from "./space.js";
import type { RatedCode } from "./waterfalls.js";

/** What one mode is expected to do after each number of transmissions, from one up. */
export type Forecasts = readonly Forecast[];

export interface Goal {
  /** In dB: where every link is screened first, and where one with this score is screened next. */
  firstSnr: number;
  nextSnr(score: number): number;
  /** Higher is better. It is 0 for a mode that is of no use, and no higher than `most` of its link without a code. */
  score(price: Price, forecasts: Forecasts, screened: Screened, link: SpaceLink): number;
  most(uncoded: Price): number;
  /** The codes of a family that are enough to tell how good a link is. */
  telling(family: RatedCode[], forecastsOf: (code: RatedCode) => Forecasts, screened: Screened): RatedCode[];
}

/** A mode may be decoded if its forecast misses the target by this factor, or its margin by this share. */
const LENIENCE = { per: 1.3, margin: 0.75 };

export function mostGoodput(snr: number, bler = 1): Goal {
  const needed = bler < 1 ? LENIENCE.margin * deviationsFor(bler) : -Infinity;
  function share(forecasts: Forecasts, { packets }: Screened): number {
    const { per, margin, deviation } = forecasts.at(-1) as Forecast;
    // A few packets cannot show a rare loss, so it is judged by a Gaussian tail.
    if (per > Math.min(LENIENCE.per * bler + 1 / packets, 0.99) || (bler * packets < 5 && margin < needed * deviation))
      return 0;
    return goodputAt(
      1,
      per,
      forecasts.reduce((sum, one) => sum + one.per, 1 - per),
    );
  }
  return {
    firstSnr: snr,
    nextSnr: () => snr,
    score: ({ peak }, forecasts, screened) => peak * share(forecasts, screened),
    most: ({ peak }) => 1.1 * peak,
    telling(family, forecastsOf, screened) {
      const codes = new Set<RatedCode>();
      for (let sent = 1; sent <= forecastsOf(family[0] as RatedCode).length; sent++) {
        let best = 0;
        const rising = family.filter((code) => {
          const onAir = code.rate > best ? code.rate * share(forecastsOf(code).slice(0, sent), screened) : 0;
          return onAir > best && (best = onAir);
        });
        for (const code of rising.slice(-3)) codes.add(code);
      }
      return [...codes];
    },
  };
}

/** In dB for each doubling of a link's instructions: of two that are about as good, the simpler is quicker to simulate. */
const SIMPLER = 0.04;

/** The score is the noise, as a share of the signal, at which the target is expected to be just met. */
export function leastSnr(bler: number): Goal {
  const needed = deviationsFor(bler);
  return {
    firstSnr: 9,
    nextSnr: (score) => Math.min(3 * Math.round((-10 * Math.log10(score)) / 3), 60),
    score(_, forecasts, { snr }, { instructionsPerBit }) {
      const { margin, deviation } = forecasts.at(-1) as Forecast;
      return 10 ** ((margin - needed * deviation - snr - SIMPLER * Math.log2(1 + instructionsPerBit)) / 10);
    },
    most: () => Infinity,
    telling: (family) => family.filter(({ measured }) => measured),
  };
}
