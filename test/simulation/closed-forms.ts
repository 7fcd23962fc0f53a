/** The Gaussian tail, by the midpoint rule on Craig's integral. */
export const Q = (x) =>
  Array.from({ length: 500 }, (_, i) => Math.exp(-(x * x) / 2 / Math.sin((Math.PI * (i + 0.5)) / 1000) ** 2)).reduce(
    (a, b) => a + b,
  ) / 1000;

/** Of uncoded BPSK in AWGN, at an SNR in dB. */
export const bpskPer = (snr, bits) => 1 - (1 - Q(Math.sqrt(2 * 10 ** (snr / 10)))) ** bits;
