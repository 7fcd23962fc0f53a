// A mode's antennas, pilots and peak reduction, as plain data. The parts that it names are in catalog/.
import type { PilotSymbols } from "./pilots.js";
import type { TxRx } from "./units.js";

/**
 * What is absent is not there: one antenna at each end, one layer, no pilots and perfect channel state information
 * (CSI). A setting that does nothing is left out, such as the detector of a single layer, and one that acts is never
 * left to a default.
 */
export interface Radio {
  /** The study's. */
  antennas?: TxRx<number>;
  /** From 2 up, and then with a `mimoDetector`. */
  layers?: number;
  mimoDetector?: string;
  /** The paths that the K-best detector keeps. */
  candidates?: number;
  /** With an `estimator`. */
  pilots?: PilotSymbols | "embedded";
  /** An embedded pilot's part of its block's energy. If absent, that of the places that it blanks. */
  pilotShare?: number;
  estimator?: string;
  /** Frequency-domain spectral shaping (FDSS): subcarrier k is weighted by 1 − 2·shaping·cos(2πk/D). */
  shaping?: number;
  /** Spectrum extension: the share of the D data subcarriers that repeat others. */
  extension?: number;
  /** Clipping and filtering: the level in dB above the mean power. It comes with `clippingPasses`. */
  clipping?: number;
  clippingPasses?: number;
}

export const MAX_LAYERS = 4;
export const MAX_ANTENNAS = 8;

/** The subcarriers that spectrum extension takes from the data: as many at each edge of the band. */
export function extensionSubcarriers(dataSubcarriers: number, extension = 0): number {
  return 2 * Math.round((extension * dataSubcarriers) / 2);
}
