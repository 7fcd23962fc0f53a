import { inEveryMode, type Waveform } from "../core/waveform.js";
import { toWaveform } from "./built-in.js";
import { framer } from "./coded.js";
import type { Code } from "./codes/codes.js";
import { withRadioCheck } from "./radio.js";
import { BUILT_INS } from "./waveforms.js";

/** A waveform that has been through JSON, with its built-in's checks and its code's frames back in place. */
export function revived(waveform: Waveform): Waveform {
  const builtIn = BUILT_INS.find(({ type }) => type === waveform.type);
  const check = withRadioCheck(builtIn && toWaveform(builtIn).check);
  return inEveryMode(waveform, (mode) => ({
    ...mode,
    check,
    coding: mode.coding && { ...mode.coding, frame: framer(mode.code as Code) },
  }));
}
