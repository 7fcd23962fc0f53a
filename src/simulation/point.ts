// One link at one level of noise. Its packets go in batches, each with its own random stream, named by the seed, the
// link, the level and the batch's number. So the counts are the same whichever thread, shard or resumed run does it.
import { noiseAtSnr, noiseDensity, packetOf, snrOverEbN0, streamName, type Link, type Packet } from "../phy/index.js";
import { canonicalText, digest } from "./fingerprint.js";

/** Goes up with any change to the streams, the batches or the links that would change a seed's counts. */
export const METHOD = 1;

/** What all the points of a run share. */
export interface Conditions {
  method: number;
  seed: number;
  packetBytes?: number;
  /** Whether Eb counts the energy of the cyclic prefix. */
  prefixEnergy: boolean;
}

export interface LinkSetup {
  link: Link;
  /** In dB: how far the amplifier is backed off, which lowers the SNR. */
  backOff?: number;
}

/**
 * In dB, before any back-off. The levels of a `search` for the least SNR share their random streams, so that chance
 * seldom makes a lower SNR look better than a higher one.
 */
export type Level = { snr: number; search?: true } | { ebN0: number };

export interface Point extends Packet {
  /** Stands for all that decides its counts. Waveforms that differ only in cost, as the two selectors do, share it. */
  id: string;
  /** Names its random streams. */
  key: string;
  link: Link;
  noise: number;
  snr: number;
  ebN0: number;
}

/** One link's point at any level. What does not depend on the level is worked out once. */
export function pointsOn(conditions: Conditions, { link, backOff = 0 }: LinkSetup): (level: Level) => Point {
  const { method, seed, packetBytes, prefixEnergy } = conditions;
  const packet = packetOf(link, packetBytes);
  const gap = snrOverEbN0(link, packet.packetBits, prefixEnergy);
  const streams = JSON.stringify([seed, ...streamName(link)]);
  const opening = canonicalText([method, seed, link, packet.packetBits]).slice(0, -1);
  return (level) => {
    const bySnr = "snr" in level;
    const noise = bySnr ? noiseAtSnr(link, level.snr) : noiseDensity(link, level.ebN0, prefixEnergy, packet.packetBits);
    return {
      id: digest(`${opening},${canonicalText(level)},${!bySnr && prefixEnergy},${canonicalText(backOff)}]`),
      key: bySnr ? `${streams} SNR ${level.search ? "search" : level.snr}` : `${streams} ${level.ebN0}`,
      link,
      noise: noise * 10 ** (backOff / 10),
      snr: bySnr ? level.snr : level.ebN0 + gap,
      ebN0: bySnr ? level.snr - gap : level.ebN0,
      ...packet,
    };
  };
}
