// The user's own link as a mapper. Its steps run once for each symbol of a block, which it sends as OFDM does.
import { InputError } from "../../../core/input-error.js";
import type { Complex } from "../../../core/waveform.js";
import { COMPLEX, LANES, VECTOR, type Graph } from "../../runtime/graph.js";
import type { Own } from "../../spec/spec.js";
import { DETECTOR, MAPPER, wordMasks, type Mapper } from "./mapper.js";

export const energyOf = (points: Complex[]): number => points.reduce((sum, { re, im }) => sum + re * re + im * im, 0);

/** Over this many blocks, the mean energy may pass that of the trial by this factor. */
const [WATCHED_BLOCKS, MOST_ENERGY] = [256, 1.25];

export function ownMapper(graph: Graph, { bits, symbols, modulate, demodulate }: Own): Mapper {
  if (!modulate || !demodulate) {
    throw new InputError("a saved file does not hold a link's functions", "Run the program that defines the link.");
  }
  const { subcarriers: N, dataSubcarriers: D } = graph.spec.grid;
  const lanes = Array.from({ length: LANES }, (_, lane) => lane);
  const masks = wordMasks(bits);
  let [blocks, energy] = [0, 0];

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
      const address = graph.allocate(N * COMPLEX);
      let sending: Complex[][] = [];
      let symbol = -1;
      graph.addScript(() => {
        symbol = (symbol + 1) % symbols;
        if (symbol === 0) {
          sending = lanes.map((lane) => pointsOf(graph.words(fields, LANES * masks.length), lane));
          sending.forEach(watch);
        }
        const grid = graph.floats(address, 2 * LANES * D);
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
    demap({ values, weights }) {
      const address = graph.allocate(bits * VECTOR);
      const received = lanes.map(() => ({ points: [] as Complex[], noise: [] as number[] }));
      let symbol = -1;
      graph.addScript(() => {
        symbol = (symbol + 1) % symbols;
        const [parts, trust] = [graph.floats(values, 2 * LANES * D), graph.floats(weights, LANES * D)];
        received.forEach(({ points, noise }, lane) => {
          for (let index = 0; index < D; index++) {
            const at = 2 * LANES * index + lane;
            points[symbol * D + index] = { re: parts[at] as number, im: parts[at + LANES] as number };
            noise[symbol * D + index] = 1 / Math.max(trust[LANES * index + lane] as number, 1e-30);
          }
        });
        if (symbol < symbols - 1) return;
        const llrs = graph.floats(address, LANES * bits);
        received.forEach(({ points, noise }, lane) => {
          demodulate(points, noise).forEach((llr, bit) => (llrs[LANES * bit + lane] = llr));
        });
      }, DETECTOR);
      return address;
    },
  };
}
