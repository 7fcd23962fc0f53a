// A study → what leaves the amplifier for each waveform and mode.
import { InputError } from "../core/input-error.js";
import type { Hertz } from "../core/units.js";
import type { Complex } from "../core/waveform.js";
import { amplifierOutputOf } from "../phy/index.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";
import { channelSettings, linkSetupFor, settingsOf, type Setting } from "./links.js";

/** A spectrum has at most this many values, each the mean of neighbouring subcarriers. */
const MAX_FREQUENCIES = 400;
/** In dB. Rounding in single precision hides anything below it. */
const FLOOR = -140;

export interface AmplifierRow {
  waveform: string;
  mode?: string;
  /** In dB: the saturated power over the mean output power. */
  backOff: number;
  /** The adjacent channel leakage ratio in dB, and the error vector magnitude as a share. */
  aclr: number;
  evm: number;
  /** What keeps the mode from sending more power. */
  limitedBy: "aclr" | "evm" | "saturation";
  /** From the middle of the band. The power is in dB over the mean on the data subcarriers. */
  spectrum: { frequency: Hertz; power: number }[];
  /** The symbols as a receiver sees them with no noise, and as they should be. Their mean energy is 1. */
  constellation: Complex[];
  ideal: Complex[];
}

export interface AmplifierOutput {
  kind: "amplifier";
  study: Study;
  rows: AmplifierRow[];
  /** The width of the data subcarriers, and the distance to the middle of each adjacent channel. */
  channel: { width: Hertz; spacing: Hertz };
}

function smoothed(spectrum: { offset: number; power: number }[], spacing: Hertz): AmplifierRow["spectrum"] {
  const together = Math.ceil(spectrum.length / MAX_FREQUENCIES);
  return Array.from({ length: Math.ceil(spectrum.length / together) }, (_, index) => {
    const group = spectrum.slice(index * together, (index + 1) * together);
    const mean = (key: "offset" | "power"): number => group.reduce((sum, one) => sum + one[key], 0) / group.length;
    return { frequency: mean("offset") * spacing, power: Math.max(FLOOR, 10 * Math.log10(mean("power"))) };
  });
}

/**
 * Drives the study's amplifier with each mode as hard as its limits allow, and gives the back-off, the output spectrum
 * and the constellation.
 *
 * @example amplifierOutput({ numerology: "nr-5-15", waveforms: ["ofdm"], simulation: { amplifier: "rapp" } }).rows
 */
export function amplifierOutput(source: StudySource): AmplifierOutput {
  const study = toStudy(source);
  if (!settingsOf(study).amplifier) {
    const fix = "Add one under simulation, such as amplifier: { model: rapp, smoothness: 2 }.";
    throw new InputError("the study has no amplifier", fix, { file: study.file });
  }
  const [setting] = channelSettings(study) as [Setting];
  const { dataSubcarriers, subcarrierSpacing, bandwidth } = setting.scenario.numerology;
  const rows = setting.modes.map((one): AmplifierRow => {
    const { link, backOff = 0 } = linkSetupFor(one, setting);
    const { spectrum, ...output } = amplifierOutputOf(link);
    const subject = { waveform: one.name, ...(one.mode !== undefined && { mode: one.mode }) };
    return { ...subject, backOff, ...output, spectrum: smoothed(spectrum, subcarrierSpacing) };
  });
  return {
    kind: "amplifier",
    study,
    rows,
    channel: { width: dataSubcarriers * subcarrierSpacing, spacing: bandwidth },
  };
}
