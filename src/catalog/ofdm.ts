import { FFT_COST, ORDER, PAPER, type BuiltIn } from "./built-in.js";
import { BANDED_ASSUMPTION, EQUALIZER, TAPS } from "./equalizers.js";

export const ofdm: BuiltIn = {
  type: "ofdm",
  name: "OFDM",
  summary: "Every data subcarrier carries one symbol of an M-ary constellation.",
  params: { M: ORDER, taps: TAPS },
  choices: { equalizer: "one-tap" },
  bits: "D * log2(M)",
  tx: { ifft: FFT_COST },
  rx: { equalizer: EQUALIZER, fft: FFT_COST, detector: "N * log2(M)" },
  assumptions: [
    "Mapping by table, the prefix and a one-tap equalizer are free.",
    "The detector costs 1 for each bit.",
    BANDED_ASSUMPTION,
  ],
  sources: [`${PAPER}, Eqs. (9) and (12).`],
};
