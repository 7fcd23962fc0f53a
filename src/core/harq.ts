// Retransmissions by hybrid automatic repeat request (HARQ), and the time that they take.
import { TOLERANCE } from "./numerology.js";
import type { Seconds } from "./units.js";

export interface Harq {
  /** The most that one packet gets, the first included. */
  transmissions: number;
  /** From the end of one transmission to the start of the next. Without it, the channel is drawn anew. */
  delay?: Seconds;
}

/** What a mode must meet to count. */
export interface Target {
  /** The largest share of packets that may be lost after the last transmission. */
  bler?: number;
  latency?: Seconds;
  /** False if a verdict is not to search for the least SNR that meets `bler`. */
  leastSnr?: boolean;
}

export const wantsLeastSnr = (target?: Target): boolean => target?.bler !== undefined && target.leastSnr !== false;

/** The time of so many transmissions. `packetTime` is that of one, with both ends' computing. */
export function latencyOf(transmissions: number, packetTime: Seconds, harq?: Harq): Seconds {
  return transmissions * packetTime + (transmissions - 1) * (harq?.delay ?? 0);
}

/** The most transmissions that may be made before the deadline: 0 if not even one fits. */
export function transmissionsAllowed(packetTime: Seconds, harq?: Harq, target?: Target): number {
  const deadline = (target?.latency ?? Infinity) * (1 + TOLERANCE);
  let transmissions = harq?.transmissions ?? 1;
  while (transmissions > 0 && latencyOf(transmissions, packetTime, harq) > deadline) transmissions--;
  return transmissions;
}
