// The work of one thread: a run of batches of one point.
import { openChain, type Chain, symbolBits } from "../phy/index.js";
import { reaches, type Counts, type ErrorGoal } from "./counts.js";
import type { Point } from "./point.js";

export interface Task {
  point: Point;
  /** The stream of the first batch, and the step to that of the next. */
  stream: number;
  stride: number;
  /** Only the last batch may be short. */
  packets: number;
  /** The point is sure to be over once the task has found these errors. */
  enough?: ErrorGoal;
}

export interface Outcome {
  /** For each batch: its packets, packet errors, bit errors, squared errors and iterations. */
  counts: Float64Array;
  seconds: number;
}

const WIDTH = 5;
/** Sums of multiples of this are exact, and so the same in whatever order shards are merged. */
const ITERATION_UNIT = 2 ** -10;

/** A chain takes as long to open as to send a batch, so some stay open: up to about 40 MB of them, by `weightOf`. */
const OPEN_WEIGHT = 3e6;

/** By link and packet size, from the one that was used longest ago. */
const open = new Map<string, { chain: Chain; weight: number }>();

function weightOf({ link, batchPackets, packetSymbols }: Point): number {
  return batchPackets * packetSymbols * symbolBits(link) + 256 * link.subcarriers + 5e4;
}

function chainFor(point: Point): Chain {
  const { link, packetBits } = point;
  // A user's functions may have changed in ways that their link does not show.
  if (link.own) return openChain(link, packetBits);
  const name = JSON.stringify([link, packetBits]);
  const kept = open.get(name) ?? { chain: openChain(link, packetBits), weight: weightOf(point) };
  open.delete(name);
  let weight = [...open.values()].reduce((sum, other) => sum + other.weight, kept.weight);
  for (const [oldest, other] of open) {
    if (weight <= OPEN_WEIGHT) break;
    open.delete(oldest);
    weight -= other.weight;
  }
  open.set(name, kept);
  return kept.chain;
}

export function runTask({ point, stream, stride, packets, enough = {} }: Task): Outcome {
  const chain = chainFor(point);
  chain.tune(point.noise, point.key);
  const start = performance.now();
  const batches = Math.ceil(packets / point.batchPackets);
  const counts = new Float64Array(WIDTH * batches);
  const found = { bitErrors: 0, packetErrors: 0 };
  let done = 0;
  for (; done < batches && !reaches(found, enough); done++) {
    const size = Math.min(point.batchPackets, packets - done * point.batchPackets);
    const { packetErrors, bitErrors, squaredErrors, iterations } = chain.send(stream + done * stride, size);
    const rounded = Math.round(iterations / ITERATION_UNIT) * ITERATION_UNIT;
    counts.set([size, packetErrors, bitErrors, squaredErrors, rounded], WIDTH * done);
    found.bitErrors += bitErrors;
    found.packetErrors += packetErrors;
  }
  return { counts: counts.subarray(0, WIDTH * done), seconds: (performance.now() - start) / 1000 };
}

export function batchesIn({ counts }: Outcome): Counts[] {
  return Array.from({ length: counts.length / WIDTH }, (_, batch) => {
    const [packets = 0, packetErrors = 0, bitErrors = 0, squaredErrors = 0, iterations] = counts.subarray(
      WIDTH * batch,
    );
    return { batches: 1, packets, packetErrors, bitErrors, squaredErrors, iterations };
  });
}
