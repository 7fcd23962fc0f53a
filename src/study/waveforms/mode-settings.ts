// The record of a mode: its value for each setting that its waveform's modes vary.
import { codeTypeOf, type Code } from "../../catalog/codes/codes.js";
import type { ModeSetting } from "../../core/mode.js";
import { familyOf, type Waveform } from "../../core/waveform.js";
import type { RadioKey } from "./radio-fields.js";

/** What the modes of one waveform set, and so what the record of each must hold. */
export interface Varied {
  params: string[];
  /** Those of the parameters that are constellation orders. */
  orders: string[];
  choices: string[];
  radio: RadioKey[];
  code: boolean;
  /** The types of code whose settings are not all at their defaults. */
  tuned: Set<string>;
}

export function isTuned(code: Code): boolean {
  return Object.entries(codeTypeOf(code).settings).some(
    ([key, { default: usual }]) => code[key as keyof Code] !== usual,
  );
}

/** Only the parameters in `shown` are recorded. */
export function settingsOfMode(mode: Waveform, varied: Varied, shown: string[]): ModeSetting[] {
  // One that only stands for another, as MA for M, says nothing new.
  const isAlias = (name: string): boolean =>
    varied.orders.includes(name) && varied.params.includes(mode.params[name] as string);
  const names = varied.params.filter((name) => shown.includes(name) && !isAlias(name));
  const ofParameter = (key: string): ModeSetting => {
    const value = mode.params[key] as number | string;
    return typeof value === "number" && varied.orders.includes(key)
      ? { kind: "constellation", key, order: value, family: familyOf(mode, key) }
      : { kind: "parameter", key, value };
  };
  const { code, codeRate: rate = 1 } = mode;
  return [
    ...[...names.filter((name) => name === "M"), ...names.filter((name) => name !== "M")].map(ofParameter),
    ...varied.choices.flatMap((key): ModeSetting[] => {
      const value = mode.choices[key];
      return value ? [{ kind: "choice", key, value }] : [];
    }),
    ...varied.radio.map((key): ModeSetting => ({ kind: "radio", key, value: mode.radio?.[key] })),
    ...(varied.code
      ? [{ kind: "code", key: "code", code, rate, tuned: varied.tuned.has(code?.type ?? "") } as const]
      : []),
  ];
}
