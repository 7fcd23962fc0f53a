// Link adaptation: one waveform's choice among its modes, on one processor at one SNR.
import { goodputAt, goodputOf, type Goodput } from "./leaders.js";
import { isDead, isPrecise, type Loss } from "./loss.js";

/** A mode that may be chosen. */
export interface Option {
  /** The SC goodput with no packet lost. */
  peak: number;
  loss: Loss;
}

export interface Criteria {
  /** The share within which the chosen mode's goodput is to be known. */
  precision: number;
  /** A mode counts only if the whole confidence interval of its packet error rate lies at or below this. */
  bler?: number;
}

export interface Choice<One> extends Goodput {
  /** If no mode counts, the goodput is 0 and this is the nearest miss. */
  chosen: One;
  /** The others that could still beat it. A mode that was never tried could, if its peak goodput is high enough. */
  contenders: One[];
}

const NOTHING: Goodput = { scGoodput: 0, scGoodputLow: 0, scGoodputHigh: 0 };

/** Rounding error in a user's curve never decides. */
export const meets = ({ perHigh }: Loss, bler = 1): boolean => perHigh <= bler * (1 + 1e-9);

/** The goodput that a mode is very unlikely to exceed. */
export const atBest = ({ peak, loss }: Option): number =>
  goodputAt(peak, loss.perFloor, loss.transmissionsLow ?? loss.transmissions);

/** The first with the highest goodput. If none has any, it is the one that loses least, and then the slowest that was tried. */
function leaderOf<One extends Option>(options: readonly One[], bler?: number): One {
  let [leader, most] = [options[0] as One, -1];
  for (const one of options) {
    const { peak, loss } = one;
    const goodput = meets(loss, bler) ? goodputAt(peak, loss.per, loss.transmissions) : 0;
    const isNearer = (other: Option): boolean =>
      loss.packets > 0 && (other.loss.packets === 0 || (loss.per - other.loss.per || peak - other.peak) < 0);
    if (goodput > most || (most === 0 && isNearer(leader))) [leader, most] = [one, goodput];
  }
  return leader;
}

/** The upper end of the interval allows for any other mode that counts and has not been ruled out. */
export function selectMode<One extends Option>(
  options: readonly One[],
  { precision, bler = 1 }: Criteria,
): Choice<One> {
  const chosen = leaderOf(options, bler);
  const goodput = meets(chosen.loss, bler) ? goodputOf(chosen.peak, chosen.loss) : NOTHING;
  const contenders = options.filter(
    (one) =>
      one !== chosen && atBest(one) > goodput.scGoodputLow && one.loss.perFloor <= bler && !isDead(one.loss, precision),
  );
  const scGoodputHigh = contenders.reduce(
    (high, { peak, loss }) => (meets(loss, bler) ? Math.max(high, goodputOf(peak, loss).scGoodputHigh) : high),
    goodput.scGoodputHigh,
  );
  return { chosen, contenders, ...goodput, scGoodputHigh };
}

/** Whether more packets would be of no use. */
export function isSettled(loss: Loss, { precision, bler = 1 }: Criteria): boolean {
  return loss.packets === Infinity || loss.perFloor > bler || (meets(loss, bler) && isPrecise(loss, precision));
}

/** Whether the confidence interval of the packet error rate includes the target. */
export const isUndecided = (loss: Loss, bler = 1): boolean => !meets(loss, bler) && loss.perLow <= bler;
