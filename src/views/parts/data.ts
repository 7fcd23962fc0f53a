// The labels of exported rows.
import type { Motion } from "../../analysis/verdict/motion.js";
import type { DataRow } from "./view.js";

interface Labelled extends Motion {
  processor?: string;
  waveform: string;
  mode?: string;
}

/** What a row is about: its processor, its channel's speed, its waveform and its mode, as far as it has them. */
export function labelsOf({ processor, speed, doppler, waveform, mode }: Labelled): DataRow {
  return {
    ...(processor !== undefined && { Processor: processor }),
    ...(speed !== undefined && { "Speed (km/h)": Number((3.6 * speed).toPrecision(12)) }),
    ...(doppler !== undefined && { "Doppler (Hz)": doppler }),
    Waveform: waveform,
    ...(mode !== undefined && { Mode: mode }),
  };
}
