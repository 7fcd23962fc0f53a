// A simulation's counts as rates with their intervals.
import { bitErrorInterval } from "../../analysis/interval.js";
import { goodputAt } from "../../analysis/verdict/leaders.js";
import { countedLoss } from "../../analysis/verdict/loss.js";
import { motionOf, type Motion } from "../../analysis/verdict/motion.js";
import { burstBits } from "../../phy/index.js";
import { lostAfterEach, NO_COUNTS, reaches, type Counts } from "../counts.js";
import { levelsOf, pointsOf, type Entry, type Outline, type PeakGoodput } from "./plan.js";

/** One waveform, or one of its modes, at one level of noise. Each rate has the ends of its 95% interval beside it. */
export interface SimulationRow extends Motion {
  waveform: string;
  /** In dB. */
  ebN0: number;
  bits: number;
  bitErrors: number;
  ber: number;
  berLow: number;
  berHigh: number;
  packets: number;
  packetErrors: number;
  per: number;
  perLow: number;
  perHigh: number;
  /** Delivered packet bits per second per hertz, with computing time counted, on the study's first processor. */
  scGoodput: number;
  /** In dB. */
  snr: number;
  /** In words, where any waveform of the study has modes. */
  mode?: string;
  /** Where any waveform's decoder iterates: the mean for a code block, or null for the others. */
  iterations?: number | null;
  /** In dB, with `simulation.backOff` or an amplifier. `snr` and `ebN0` are those before it. */
  backOff?: number;
  /** With `harq`: the mean number of transmissions of a packet. `per` is the share that is lost after the last. */
  transmissions?: number;
  transmissionsLow?: number;
  transmissionsHigh?: number;
}

type Counted = Pick<Outline, "plan" | "ceilings"> & { counts: Counts[] };

/** A point with no bits yet, as in a shard with nothing to do, has no row. */
export function rowsOf({ plan, ceilings, counts }: Counted): SimulationRow[] {
  const levels = levelsOf(plan).length;
  const iterates = counts.some(({ iterations }) => iterations !== undefined);
  return pointsOf(plan).flatMap(({ snr, ebN0, link, trials, countedBits }, index) => {
    const own = counts[index] ?? NO_COUNTS;
    const { packets, bitErrors, squaredErrors, iterations } = own;
    if (packets === 0) return [];
    const place = Math.floor(index / levels);
    const entry = plan.waveforms[place] as Entry;
    const bits = packets * countedBits;
    const burst = Math.min(burstBits(link), countedBits);
    const [berLow, berHigh] = bitErrorInterval({ symbols: packets * trials, bits, bitErrors, squaredErrors }, burst);
    const { efficiency, maxTransmissions } = ceilings[place] as PeakGoodput;
    const lost = lostAfterEach(own).slice(0, Math.max(maxTransmissions ?? 1, 1));
    const {
      per,
      perLow,
      perHigh,
      transmissions = 1,
      transmissionsLow = 1,
      transmissionsHigh = 1,
    } = countedLoss(lost, packets);
    const [ber, packetErrors] = [bitErrors / bits, lost.at(-1) as number];
    return {
      waveform: entry.name,
      ...{ ebN0, bits, bitErrors, ber, berLow, berHigh },
      ...{ packets, packetErrors, per, perLow, perHigh },
      scGoodput: maxTransmissions === 0 ? 0 : goodputAt(efficiency, per, transmissions),
      snr,
      ...(entry.mode !== undefined && { mode: entry.mode }),
      ...motionOf(entry),
      ...(iterates && { iterations: iterations === undefined ? null : iterations / packets }),
      ...(entry.backOff !== undefined && { backOff: entry.backOff }),
      ...(maxTransmissions !== undefined && { transmissions, transmissionsLow, transmissionsHigh }),
    };
  });
}

/** Below this many independent mishaps, stopping on them makes a rate too high by more than a few per cent. */
const FEW_MISHAPS = 30;

/** Says where `minErrors` was met by a few bursts, which tell less than as many separate errors would. */
export function stoppingWarnings({ plan, counts }: Counted): string[] {
  if (plan.minErrors === undefined || (plan.minPacketErrors ?? 0) >= FEW_MISHAPS) return [];
  const hasty = pointsOf(plan).filter(({ link }, index) => {
    const { bitErrors, squaredErrors, packetErrors } = counts[index] ?? NO_COUNTS;
    const mishaps = bitErrors ** 2 / squaredErrors;
    const bursty =
      mishaps < bitErrors / 2 || (typeof link.channel === "object" && burstBits(link) > Math.log2(link.MA));
    return reaches({ bitErrors, packetErrors }, plan) && bursty && mishaps < FEW_MISHAPS && packetErrors < FEW_MISHAPS;
  });
  if (hasty.length === 0) return [];
  return [
    `Bit errors come in bursts here, so minErrors = ${plan.minErrors} stopped ${hasty.length} of ${counts.length} points ` +
      `after fewer than ${FEW_MISHAPS} independent events, and their error rates tend to be too high. ` +
      "Add minPacketErrors: 100, which counts such events.",
  ];
}
