// The work of one thread: a run of batches of one point.
import { openChain, type Chain } from "../phy/index.js";
import { addCounts, NO_COUNTS, reaches, type Counts, type ErrorGoal } from "./counts.js";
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
  /** Each by itself where the point may stop at any of them, and else their sum. */
  batches: Counts[];
  seconds: number;
}

/** Sums of multiples of this are exact, and so the same in whatever order shards are merged. */
const ITERATION_UNIT = 2 ** -10;

/** A chain takes as long to open as to send a batch, so some stay open: up to about 40 MB of them, by `weightOf`. */
const OPEN_WEIGHT = 3e6;

/** By link and packet size, from the one that was used longest ago. */
const open = new Map<string, { chain: Chain; weight: number }>();

const weightOf = ({ batchPackets, countedBits }: Point): number => 3 * batchPackets * countedBits + 1e5;

function chainFor(point: Point): Chain {
  const { link, packetBits } = point;
  const name = JSON.stringify([link, packetBits]);
  const kept = open.get(name) ?? { chain: openChain(link, packetBits), weight: weightOf(point) };
  open.delete(name);
  let weight = [...open.values()].reduce((sum, other) => sum + other.weight, kept.weight);
  for (const [oldest, other] of open) {
    if (weight <= OPEN_WEIGHT) break;
    open.delete(oldest);
    other.chain.close();
    weight -= other.weight;
  }
  open.set(name, kept);
  return kept.chain;
}

export function runTask({ point, stream, stride, packets, enough = {} }: Task): Outcome {
  // A user's functions may have changed in ways that their link does not show.
  const chain = point.link.own ? openChain(point.link, point.packetBits) : chainFor(point);
  chain.tune(point.noise, point.key);
  const start = performance.now();
  const batches: Counts[] = [];
  const mayStop = (enough.minErrors ?? enough.minPacketErrors) !== undefined;
  let found = NO_COUNTS;
  for (let next = stream; found.packets < packets && !reaches(found, enough); next += stride) {
    const size = Math.min(point.batchPackets, packets - found.packets);
    const { packetErrors, bitErrors, squaredErrors, iterations, lost } = chain.send(next, size);
    const rounded = Math.round(iterations / ITERATION_UNIT) * ITERATION_UNIT;
    const batch = { packets: size, packetErrors, bitErrors, squaredErrors, iterations: rounded, lost };
    if (mayStop) batches.push(batch);
    found = addCounts(found, batch);
  }
  if (point.link.own) chain.close();
  return { batches: mayStop ? batches : [found], seconds: (performance.now() - start) / 1000 };
}
