// The most that a mode can deliver: its SC goodput when no packet is lost.
import type { Scenario } from "../core/compare.js";
import type { Block } from "../core/count.js";
import { packetTime } from "../core/delivery.js";
import { meetsRealTime, spectralEfficiency } from "../core/method.js";
import type { Seconds, TxRx } from "../core/units.js";

/** One mode on one processor. Where the scenario has no `packetBytes`, a packet is one block. */
export interface Price {
  /** The SC goodput with no packet lost, in b/s/Hz. */
  peak: number;
  /** Of one transmission, with both ends' computing. */
  packetTime: Seconds;
  realTime: boolean;
}

/** Without `padding`, a packet pays only for the share of its last block that it fills. */
export function priceOf(
  block: Block,
  runtime: TxRx<Seconds>,
  { numerology, packetBytes }: Pick<Scenario, "numerology" | "packetBytes">,
  padding = true,
): Price {
  const { duration, coded, pilots } = block;
  const bits = packetBytes === undefined ? block.bits : 8 * packetBytes;
  const time =
    packetBytes === undefined
      ? runtime.tx + duration + runtime.rx
      : packetTime(packetBytes, { bits: block.bits, duration, runtime, coded, pilots }, padding);
  return {
    peak: spectralEfficiency(bits / time, numerology.bandwidth),
    packetTime: time,
    realTime: meetsRealTime(runtime, block.duration),
  };
}
