// The user's own link as a mapper. Its blocks go through OFDM's modem, one symbol at a time.
import { InputError } from "../../../core/input-error.js";
import type { Complex } from "../../../core/waveform.js";
import { COMPLEX, LANES, VECTOR, type Rig } from "../../runtime/rig.js";
import { DETECTOR, MAPPER, wordMasks, type Mapper } from "./mapper.js";
import { energyOf, type Own } from "./own-link.js";

/** Over this many blocks, the mean energy may pass that of the trial by this factor. */
const [WATCHED_BLOCKS, MOST_ENERGY] = [256, 1.25];

export function ownMapper(rig: Rig, { bits, symbols, modulate, demodulate }: Own): Mapper {
  if (!modulate || !demodulate) {
    throw new InputError("a saved file does not hold a link's functions", "Run the program that defines the link.");
  }
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const lanes = Array.from({ length: LANES }, (_, lane) => lane);
  const masks = wordMasks(bits);
  let [symbol, blocks, energy] = [-1, 0, 0];

  function watch(points: Complex[]): void {
    energy += energyOf(points) / points.length;
    if (++blocks < WATCHED_BLOCKS || energy < MOST_ENERGY * blocks) return;
    throw new InputError(
      `modulate sends ${(energy / blocks).toPrecision(3)} times the power that it did when it was first tried`,
      "Make its points depend on its arguments alone, so that the SNR can be set.",
    );
  }

  const pointsOf = (words: Uint32Array, lane: number): Complex[] => {
    const sent: number[] = [];
    for (let bit = 0; bit < bits; bit++) sent.push(((words[LANES * (bit >> 5) + lane] as number) >>> (bit & 31)) & 1);
    return modulate(sent);
  };

  return {
    masks,
    map(fields) {
      const address = rig.allocate(N * COMPLEX);
      let sending: Complex[][] = [];
      rig.addScript(() => {
        symbol = (symbol + 1) % symbols;
        if (symbol === 0) {
          sending = lanes.map((lane) => pointsOf(rig.words(fields, LANES * masks.length), lane));
          sending.forEach(watch);
        }
        const grid = rig.floats(address, 2 * LANES * D);
        sending.forEach((points, lane) => {
          for (let index = 0; index < D; index++) {
            const { re, im } = points[symbol * D + index] as Complex;
            grid[2 * LANES * index + lane] = re / N;
            grid[2 * LANES * index + LANES + lane] = im / N;
          }
        });
      }, MAPPER);
      return address;
    },
    soften({ values, weights }) {
      const address = rig.allocate(bits * VECTOR);
      const heard = lanes.map(() => ({ points: [] as Complex[], noise: [] as number[] }));
      rig.addScript(() => {
        const [parts, trust] = [rig.floats(values, 2 * LANES * D), rig.floats(weights, LANES * D)];
        heard.forEach(({ points, noise }, lane) => {
          for (let index = 0; index < D; index++) {
            const at = 2 * LANES * index + lane;
            points[symbol * D + index] = { re: parts[at] as number, im: parts[at + LANES] as number };
            noise[symbol * D + index] = 1 / Math.max(trust[LANES * index + lane] as number, 1e-30);
          }
        });
      }, DETECTOR);
      rig.repeat(symbols);
      rig.addScript(() => {
        const llrs = rig.floats(address, LANES * bits);
        heard.forEach(({ points, noise }, lane) => {
          demodulate(points, noise).forEach((llr, bit) => (llrs[LANES * bit + lane] = llr));
        });
      }, DETECTOR);
      return address;
    },
  };
}
