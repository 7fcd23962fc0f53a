// Ways to lower the peak-to-average power ratio (PAPR), and what they cost for one layer of one symbol.
//
// Shaping and extension are those of R.-A. Pitaval, F. Berggren and B. M. Popović, "Optimum Spectrum Extension for PAPR
// Reduction of DFT-s-OFDM", arXiv:2509.19064. The costs are derived here.
import type { Radio } from "../core/radio.js";
import type { TxRx } from "../core/units.js";

type Costs = Partial<TxRx<string>>;

/** The clipper works on this many times N samples, so that it sees the peaks between them. */
export const CLIPPING_OVERSAMPLING = 2;

const CLIPPED = `${CLIPPING_OVERSAMPLING} * N`;

/** π/2-BPSK turns every other symbol, and the receiver turns it back. */
export const ROTATION_COST: Costs = { tx: "N / 2", rx: "N / 2" };

/** Frequency-domain spectral shaping (FDSS) weights each subcarrier, and the receiver its channel gain. */
export const SHAPING_COST: Costs = { tx: "N", rx: "N" };

/** Spectrum extension copies subcarriers, and the receiver combines each copy with its original. */
export const EXTENSION_COST: Costs = { tx: "D_e", rx: "2 * D_e" };

/** Each pass of clipping and filtering is an IFFT, a limiter and an FFT. */
export const CLIPPING_COST: Costs = { tx: `I_f * ${CLIPPED} * (2 * log2(${CLIPPED}) + 1)` };

/** What `modes: all` tries besides none, by the type of the waveform. */
export const LOW_PAPR_SEARCHED: Record<string, Radio[]> = {
  ofdm: [3, 5, 7].map((clipping) => ({ clipping, clippingPasses: 1 })),
  "dft-s-ofdm": [{ shaping: 0.14 }, { shaping: 0.28 }, { shaping: 0.28, extension: 0.25 }],
};
