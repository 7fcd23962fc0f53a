// The transmitter's power amplifier, as plain data. Amplitudes are relative to that of the saturated output.

/** One row of a measured AM/AM and AM/PM table. The phase is in degrees. */
export type AmplifierPoint = [input: number, output: number, phase: number];

export type AmplifierModel =
  | /** y = x / (1 + |x|^(2p))^(1/(2p)), with p the smoothness. */ { model: "rapp"; smoothness: number }
  | { model: "soft-limiter" }
  | /** y = Σ cᵢ·x·|x|^(2i), up to its first peak and held from there. Not yet scaled to a peak of 1. */ {
      model: "polynomial";
      coefficients: { re: number; im: number }[];
    }
  | /** Both amplitudes rise, and are 1 in the last row. */ { model: "table"; points: AmplifierPoint[] };

/** Each mode is driven as hard as the limits allow. There is at least one. */
export type Amplifier = AmplifierModel & {
  /** In dB: the least adjacent channel leakage ratio (ACLR). */
  aclr?: number;
  /** The largest error vector magnitude (EVM) as a share, or NR's limit for the mode's constellation. */
  evm?: number | "nr";
};
