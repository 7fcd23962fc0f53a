// A packet's quality: the Es/N0 in dB at which BPSK in AWGN has the same mutual information as the packet's LLRs.
// A code loses about as many packets of one quality on any link, which is known as mutual information effective SNR mapping.

const [LOWEST, HIGHEST, STEP] = [-30, 14, 0.125];

/** 1 less the mutual information of BPSK, whose LLR is Gaussian with a mean of 4·Es/N0 and twice that variance. */
function deficitAt(quality: number): number {
  const mean = 4 * 10 ** (quality / 10);
  let sum = 0;
  for (let z = -14; z <= 8; z += 0.05)
    sum += Math.exp((-z * z) / 2) * Math.log1p(Math.exp(-mean - z * Math.sqrt(2 * mean)));
  return (0.05 * sum) / Math.sqrt(2 * Math.PI) / Math.LN2;
}

let table: number[] | undefined;

export function qualityOf(information: number): number {
  table ??= Array.from({ length: (HIGHEST - LOWEST) / STEP + 1 }, (_, index) =>
    Math.log(deficitAt(LOWEST + index * STEP)),
  );
  const wanted = Math.log(Math.max(1 - information, 1e-300));
  let [low, high] = [0, table.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((table[middle] as number) > wanted) low = middle;
    else high = middle;
  }
  const [from, to] = [table[low] as number, table[high] as number];
  return LOWEST + STEP * (low + Math.min(Math.max((wanted - from) / (to - from), 0), 1));
}

/** A code's packet error rate against the quality, as a logistic curve. Both are in dB. */
export interface Waterfall {
  /** Where half of the packets are lost. */
  middle: number;
  /** The odds of a loss fall by a factor of e in this many dB. */
  width: number;
}

export const lossAt = (quality: number, middle: number, width: number): number =>
  1 / (1 + Math.exp((quality - middle) / width));
