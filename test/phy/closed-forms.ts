// Error rates and information that follow from an integral.

/** ∫ f over [from, to], by the midpoint rule. */
export function integral(f, from, to, steps = 2000) {
  let total = 0;
  for (let step = 0; step < steps; step++) total += f(from + ((step + 0.5) * (to - from)) / steps);
  return (total * (to - from)) / steps;
}

/** The Gaussian tail, in Craig's form. */
export const Q = (x) =>
  integral((angle) => Math.exp(-(x * x) / (2 * Math.sin(angle) ** 2)), 0, Math.PI / 2, 200) / Math.PI;

/**
 * BPSK's bit error rate with maximal-ratio combining of independent Rician branches, each with this Eb/N0 as a ratio and
 * this K-factor. It is Craig's form with the branches' moment generating function.
 */
export function combinedBer(ebN0, branches, K = 0) {
  const generating = (s) => ((1 + K) / (1 + K + s * ebN0)) * Math.exp((-K * s * ebN0) / (1 + K + s * ebN0));
  return integral((angle) => generating(1 / Math.sin(angle) ** 2) ** branches, 0, Math.PI / 2) / Math.PI;
}

/** In bits: the mutual information of BPSK in AWGN, whose LLRs are Gaussian with a mean of 4·Eb/N0 and twice that variance. */
export function bpskInformation(ebN0) {
  const lack = (x) => Math.log2(1 + Math.exp(-(4 * ebN0 + x * Math.sqrt(8 * ebN0))));
  return 1 - integral((x) => (lack(x) * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI), -9, 9);
}
