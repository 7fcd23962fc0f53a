// A waveform's settings as a reader would say them.
import { variablesFor } from "../core/scope.js";
import type { Numerology } from "../core/numerology.js";
import { radioSettings } from "../core/mode.js";
import { familyOf, usedParams, type Waveform } from "../core/waveform.js";
import { rateInWords } from "./codes/codes.js";
import { modeParts, orderName } from "./mode-words.js";
import { isRadioVariable } from "./part.js";
import { BUILT_INS } from "./waveforms.js";

const ACRONYMS = /^(mp|l?mmse|mrc|llr|ml|zf)$/;

export { orderName };

function codeOf({ coding, codeRate = 1 }: Waveform): string {
  return coding?.words ?? (codeRate < 1 ? `code rate ${rateInWords(codeRate)} at no cost` : "uncoded");
}

/** Every setting that bears on a waveform's bits or cost. Its code is last. */
export function settingsOf(waveform: Waveform, numerology: Numerology): string[] {
  const kinds = BUILT_INS.find(({ type }) => type === waveform.type)?.params ?? {};
  const values = variablesFor(waveform, numerology, "bits");
  const params = usedParams(waveform).flatMap((name) => {
    const [kind, value] = [Object.hasOwn(kinds, name) && kinds[name]?.kind, values[name] as number];
    const alias = Object.hasOwn(waveform.params, waveform.params[name] as string);
    if (kind === "derived" || isRadioVariable(waveform, name) || alias || !Number.isFinite(value)) return [];
    const words =
      kind === "order"
        ? orderName(value, familyOf(waveform, name))
        : Number.isInteger(value)
          ? value
          : Number(value.toPrecision(4));
    return kind === "order" && name === "M" ? `${words}` : `${name} = ${words}`;
  });
  const choices = Object.entries(waveform.choices).map(
    ([choice, value]) => `${ACRONYMS.test(value) ? value.toUpperCase() : value} ${choice}`,
  );
  const radio = modeParts(radioSettings(waveform.radio)).map(({ words }) => words);
  return [...params, ...choices, ...radio, codeOf(waveform)];
}

/** "QPSK, n = 4, k = 2, original selector, uncoded" */
export function describeSettings(waveform: Waveform, numerology: Numerology): string {
  return settingsOf(waveform, numerology).join(", ");
}
