// What the catalog knows of a part of a receiver or transmitter that is chosen by name.
import type { PilotWait } from "../core/pilots.js";
import type { Radio } from "../core/radio.js";
import type { Objection, Waveform } from "../core/waveform.js";
import type { Variables } from "../formula/tree.js";

/** A part joins the study's keys, the JSON Schema, `spectrocomp list` and `modes: all` by being in its kind's list. */
export interface Part {
  /** As a study writes it. */
  name: string;
  /** One plain sentence. */
  summary: string;
  /**
   * The instructions for one data symbol, for all antennas and layers; absent if the part is free. The formula may use
   * N, D, Ncp, M, `taps` and the `RADIO_VARIABLES`.
   */
  cost?: string;
  /** Why it cannot work with these settings. `variables` are those of the cost formula. */
  check?: (variables: Variables, radio: Radio) => Objection | undefined;
  assumptions: string[];
  sources: string[];
}

export interface Estimator extends Part {
  /** The cost from an embedded pilot, for one whole block; it may use `delays`, and `L` (1 for AFDM). */
  embeddedCost?: string;
  wait: PilotWait;
  /** It is told the channel, so no search may choose it. */
  ideal?: boolean;
}

export interface MimoDetector extends Part {
  /** If it takes `candidates`: the default, the most, and the values that `modes: all` tries. */
  candidates?: { default: number; most: number; searched: number[] };
  /** Whether it gives an estimate of each layer's symbols, which DFT-s-OFDM needs in order to despread them. */
  linear: boolean;
}

/** What the variables of these formulas stand for. */
export const RADIO_VARIABLES = {
  N_rx: "receive antennas",
  N_l: "layers",
  N_k: "candidates of the K-best detector",
  S_p: "pilot symbols in a period",
  S_d: "data symbols in a period",
  D_g: "places of each symbol that the embedded pilot takes",
  D_e: "subcarriers of the spectrum extension",
  I_f: "passes of clipping and filtering",
} as const;

/** Whether this is no parameter of the user's, but one that the waveform's radio has added. */
export function isRadioVariable({ radio, places = {} }: Waveform, name: string): boolean {
  return radio !== undefined && Object.hasOwn(RADIO_VARIABLES, name) && !Object.hasOwn(places, name);
}
