// What a built-in waveform is called when the study gives it no name. Saved results find it by this name.
import type { BuiltIn } from "../../catalog/built-in.js";
import { describeCode, type Code } from "../../catalog/codes/codes.js";
import { modeParts, orderName } from "../../catalog/mode-words.js";
import type { Radio } from "../../core/radio.js";
import { withoutFamily, type Value } from "./parameters.js";
import { RADIO_KEYS, type RadioEntry, type RadioKey } from "./radio-fields.js";
import type { WaveformEntry } from "./waveform-fields.js";

export interface Sibling {
  entry: WaveformEntry;
  code?: Code;
}

function radioInWords(key: RadioKey, value: RadioEntry[RadioKey]): string | undefined {
  if (value === undefined) return undefined;
  return modeParts([{ kind: "radio", key, value: value === "none" ? undefined : (value as Radio[RadioKey]) }])[0]
    ?.words;
}

function detailsOf(builtIn: BuiltIn, { entry, code }: Sibling, show: (value: Value) => unknown): unknown[] {
  const numbers = [...Object.keys(builtIn.params), "codeRate"];
  return [
    ...Object.keys({ ...builtIn.choices, ...builtIn.options }).map((key) => entry[key]),
    ...numbers.map((key) => (key in entry ? `${key} = ${show(entry[key] as Value)}` : undefined)),
    ...RADIO_KEYS.map((key) => radioInWords(key, entry[key])),
    code && describeCode(code).replace(/ \((.*)\)$/, ", $1"),
  ];
}

const withFamily = (value: Value): unknown =>
  typeof value === "object" ? orderName(value.order, value.family) : value;

/**
 * OFDM-IM, or with the settings that tell it from the others of its type: OFDM-IM (optimized, n = 4). An order is a
 * number, unless only its family tells two apart.
 */
export function defaultName(builtIn: BuiltIn, own: Sibling, all: Sibling[]): string {
  const others = all.filter((other) => other !== own && other.entry.type === builtIn.type);
  const plain = (one: Sibling): string => String(detailsOf(builtIn, one, withoutFamily));
  const show = others.some((other) => plain(other) === plain(own)) ? withFamily : withoutFamily;
  const theirs = others.map((other) => detailsOf(builtIn, other, show));
  const details = detailsOf(builtIn, own, show).filter(
    (detail, index) => detail !== undefined && theirs.some((other) => other[index] !== detail),
  );
  return details.length > 0 ? `${builtIn.name} (${details.join(", ")})` : builtIn.name;
}
