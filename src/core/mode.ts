// A mode as a record: the settings that tell it from its waveform's other modes.
import type { Code } from "./coding.js";
import type { Radio } from "./radio.js";

/** How a constellation's symbols are laid out. "pi/2" is π/2-BPSK, whose order is always 2. */
export type Family = "QAM" | "PSK" | "APSK" | "pi/2";

/** `key` is the study's key, such as "M", "equalizer" or "pilots". */
export type ModeSetting = { key: string } & (
  | { kind: "constellation"; order: number; family: Family }
  | { kind: "parameter"; value: number | string }
  | { kind: "choice"; value: string }
  | { kind: "radio"; key: keyof Radio; value: Radio[keyof Radio] }
  | /** With no `code`, a rate below 1 is a `codeRate`. `tuned`: the code's other settings tell modes apart too. */ {
      kind: "code";
      code?: Code;
      rate: number;
      tuned: boolean;
    }
  | /** Where its error rates come from, if nothing else tells it apart. */ { kind: "source"; value: string }
  | /** The user's own name for it, which stands for the settings before it. */ { kind: "name"; value: string }
);

export function radioSettings(radio: Radio = {}): ModeSetting[] {
  return Object.entries(radio).map(([key, value]) => ({ kind: "radio", key: key as keyof Radio, value }));
}
