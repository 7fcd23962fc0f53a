// The catalog's names as types, for editors to complete. A test holds them to the catalog.

type Fr1 = 10 | 15 | 20 | 25 | 30 | 35 | 40 | 45 | 50;
type Fr1Wide = 60 | 70 | 80 | 90 | 100;

export type StandardName =
  | "802.11a"
  | "802.11p"
  | `802.11a-${5 | 10}`
  | "802.11p-5"
  | `802.11n-${20 | 40}`
  | `802.11${"ac" | "ax" | "be"}-${20 | 40 | 80 | 160}`
  | "802.11be-320"
  | `lte-${1.4 | 3 | 5 | 10 | 15 | 20}`
  | `nr-${5 | Fr1}-15`
  | `nr-${5 | Fr1 | Fr1Wide}-30`
  | `nr-${Fr1 | Fr1Wide | 200}-60`
  | `nr-${50 | 100}-60-fr2`
  | `nr-${50 | 100 | 200 | 400}-120`;

export type WaveformType = "ofdm" | "ofdm-im" | "dm-ofdm" | "mm-ofdm-im" | "noma" | "dft-s-ofdm" | "otfs" | "afdm";

export type CodeName = "convolutional" | "ldpc" | "polar";

export type RateTableName = "802.11a" | "nr-64qam" | "nr-256qam";

export type PilotName = `dmrs-${1 | 2 | 3 | 4}`;

export type EstimatorName = "lmmse" | "ls" | "perfect";

export type MimoDetectorName = "lmmse" | "zf" | "k-best" | "ml";

export type ProcessorName = `Cortex-${"M4F" | "M7" | "A9" | "A15"}` | "Core i7-2600";
