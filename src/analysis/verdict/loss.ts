// What is known of one mode's packet error rate at one SNR.
import { rateFloor, rateInterval } from "../interval.js";
import { goodputOf, type Delivered } from "./leaders.js";

export interface Loss extends Delivered {
  /** A lower bound that fails once in a thousand times, by which a mode is ruled out. */
  perFloor: number;
  /** How many were sent: 0 for a mode that was skipped, and Infinity for a rate that the user gave. */
  packets: number;
}

const exactly = (per: number): Loss => ({ per, perLow: per, perHigh: per, perFloor: per, packets: Infinity });

const UNKNOWN_LOSS: Loss = { per: 1, perLow: 0, perHigh: 1, perFloor: 0, packets: 0 };
/** Most of the rates of a long list of modes are one of these two. */
const CERTAIN = [exactly(0), exactly(1)];

/** A packet is sent once, and once more for each transmission but the last after which it is still lost. */
const meanTransmissions = (shares: readonly number[]): number => shares.slice(0, -1).reduce((a, b) => a + b, 1);

/** With HARQ, give the share that is still lost after each transmission. */
export function givenLoss(per: number | readonly number[]): Loss {
  if (typeof per === "number") return per === 0 || per === 1 ? (CERTAIN[per] as Loss) : exactly(per);
  const last = givenLoss(per.at(-1) as number);
  return per.length > 1 ? { ...last, transmissions: meanTransmissions(per) } : last;
}

/** With HARQ, give the packets that were still lost after each transmission. */
export function countedLoss(lost: number | readonly number[], packets: number): Loss {
  if (packets === 0) return UNKNOWN_LOSS;
  const all = typeof lost === "number" ? [lost] : lost;
  const [errors, intervals] = [all.at(-1) as number, all.map((count) => rateInterval(count, packets))];
  const [perLow, perHigh] = intervals.at(-1) as [number, number];
  const loss = { per: errors / packets, perLow, perHigh, perFloor: rateFloor(errors, packets), packets };
  if (all.length === 1) return loss;
  return {
    ...loss,
    transmissions: meanTransmissions(all.map((count) => count / packets)),
    transmissionsLow: meanTransmissions(intervals.map(([low]) => low)),
    transmissionsHigh: meanTransmissions(intervals.map(([, high]) => high)),
  };
}

/** A goodput that is nearly nothing would take for ever to pin down, so it is judged as if this share arrived. */
const LEAST_SHARE = 0.1;

/** No packet has arrived, and fewer than a share `precision` could. */
export function isDead({ per, perLow, packets }: Loss, precision: number): boolean {
  return packets > 0 && per === 1 && 1 - perLow <= precision;
}

/** Whether both ends of the goodput's interval lie within a share `precision` of it. */
export function isPrecise(loss: Loss, precision: number): boolean {
  const { scGoodput, scGoodputLow, scGoodputHigh } = goodputOf(1, loss);
  const margin = Math.max(scGoodputHigh - scGoodput, scGoodput - scGoodputLow);
  return margin <= precision * Math.max(scGoodput, LEAST_SHARE) || isDead(loss, precision);
}

/** The usual target of link adaptation. */
const TARGET_PER = 0.1;

/**
 * The SNR at which one packet in ten is lost, with log PER taken as linear between the two neighbouring SNRs that
 * bracket it. Null unless both were tried. `snr` rises.
 */
export function snrForTarget(snr: readonly number[], losses: readonly Loss[]): number | null {
  const index = losses.findIndex(({ per, packets }) => packets > 0 && per <= TARGET_PER);
  const [below, above] = [losses[index - 1], losses[index]];
  if (!below?.packets || !above) return null;
  const [from, to] = [snr[index - 1] as number, snr[index] as number];
  const lowest = above.per || Math.min(0.5 / above.packets, TARGET_PER);
  return lowest === 0 ? to : from + ((to - from) * Math.log(below.per / TARGET_PER)) / Math.log(below.per / lowest);
}
