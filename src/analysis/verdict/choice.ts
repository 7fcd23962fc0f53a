// One waveform's choice among its modes, on one processor at one SNR, and the ranking of such choices.
import type { Goodput } from "./leaders.js";
import { isDead, isPrecise, type Loss } from "./loss.js";

export interface Candidate {
  /** The SC goodput with no packet lost, in b/s/Hz. */
  ceiling: number;
  loss: Loss;
}

export { rankAmong } from "./leaders.js";

/** When a mode's error rate is known well enough. */
export interface Patience {
  precision: number;
  /** The most packets to send. */
  packets: number;
}

const estimate = ({ ceiling, loss }: Candidate): number => ceiling * (1 - loss.per);
const atLeast = ({ ceiling, loss }: Candidate): number => ceiling * (1 - loss.perHigh);
const atBest = ({ ceiling, loss }: Candidate): number => ceiling * (1 - loss.perFloor);

/** The first with the highest goodput. Where nothing arrives, it is the slowest that was tried. */
function leaderOf<One extends Candidate>(candidates: readonly One[]): One {
  const fallback = ({ ceiling, loss }: Candidate): number => (loss.packets > 0 ? ceiling : Infinity);
  return candidates.reduce((leader, one) => {
    if (estimate(leader) > 0 || estimate(one) > 0) return estimate(one) > estimate(leader) ? one : leader;
    return fallback(one) < fallback(leader) ? one : leader;
  });
}

/** The leader, and those that could still beat it. A mode that was never tried could, if its ceiling is high enough. */
function contenders<One extends Candidate>(candidates: readonly One[], leader: One, precision: number): One[] {
  const bar = atLeast(leader);
  return candidates.filter((one) => one === leader || (atBest(one) > bar && !isDead(one.loss, precision)));
}

export function isSettled(loss: Loss, { precision, packets }: Patience): boolean {
  return loss.packets >= packets || isPrecise(loss, precision);
}

/** The candidates that need more packets before the choice stands, the most promising first. */
export function undecided<One extends Candidate>(candidates: readonly One[], patience: (one: One) => Patience): One[] {
  const leader = leaderOf(candidates);
  return contenders(candidates, leader, patience(leader).precision)
    .filter((one) => !isSettled(one.loss, patience(one)))
    .sort((a, b) => atBest(b) - atBest(a));
}

/** The best candidate. The upper end of the interval allows for any other that has not been ruled out. */
export function choose<One extends Candidate>(
  candidates: readonly One[],
  precision: number,
): Goodput & { chosen: One } {
  const chosen = leaderOf(candidates);
  const scGoodputHigh = contenders(candidates, chosen, precision).reduce(
    (high, { ceiling, loss }) => Math.max(high, ceiling * (1 - loss.perLow)),
    0,
  );
  return { chosen, scGoodput: estimate(chosen), scGoodputLow: atLeast(chosen), scGoodputHigh };
}
