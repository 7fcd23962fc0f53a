/** What some batches of one point have counted. */
export interface Counts {
  packets: number;
  /** With HARQ, after the last transmission. */
  packetErrors: number;
  /** NaN where a saved verdict did not keep them. */
  bitErrors: number;
  /** The sum over independent trials of the square of their bit errors, which tells how bursty the errors are. */
  squaredErrors: number;
  /** The sum over packets of the decoder's iterations, if it iterates. */
  iterations?: number;
  /** With HARQ: the packets that were still lost after each transmission but the last. */
  lost?: number[];
  /** Streams passed over, by merged shards that stopped at different batches. */
  skipped?: number;
}

export const NO_COUNTS: Counts = { packets: 0, packetErrors: 0, bitErrors: 0, squaredErrors: 0 };

/** With a sign of −1, takes `b` away. */
export function addCounts(a: Counts, b: Counts, sign = 1): Counts {
  const iterations = (a.iterations ?? 0) + sign * (b.iterations ?? 0);
  const lost = b.lost?.map((count, index) => (a.lost?.[index] ?? 0) + sign * count) ?? a.lost;
  const sum: Counts = {
    packets: a.packets + sign * b.packets,
    packetErrors: a.packetErrors + sign * b.packetErrors,
    bitErrors: a.bitErrors + sign * b.bitErrors,
    squaredErrors: a.squaredErrors + sign * b.squaredErrors,
  };
  if (iterations > 0) sum.iterations = iterations;
  if (lost?.length) sum.lost = lost;
  if (a.skipped !== undefined) sum.skipped = a.skipped;
  return sum;
}

/** The packets that were still lost after each transmission, the last included. */
export const lostAfterEach = ({ lost = [], packetErrors }: Counts): number[] => [...lost, packetErrors];

/** A point may stop once it has all the errors that are asked for. If none are, it goes on. */
export interface ErrorGoal {
  minErrors?: number;
  minPacketErrors?: number;
}

export function reaches(
  { bitErrors, packetErrors }: Pick<Counts, "bitErrors" | "packetErrors">,
  { minErrors, minPacketErrors }: ErrorGoal,
): boolean {
  return (
    (minErrors ?? minPacketErrors) !== undefined &&
    bitErrors >= (minErrors ?? 0) &&
    packetErrors >= (minPacketErrors ?? 0)
  );
}

/** A point stops at these packets or at its errors, whichever come first. */
export interface Limit extends ErrorGoal {
  packets: number;
}

export function fills(counts: Counts, limit: Limit): boolean {
  return counts.packets >= limit.packets || reaches(counts, limit);
}
