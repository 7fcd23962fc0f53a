// What a measured time is a time of. Once any of it has changed, the time is no longer the waveform's.
import { variablesFor } from "./scope.js";
import type { Numerology } from "./numerology.js";
import { familyOf, usedParams, type Waveform } from "./waveform.js";

/** Settings as "type = ofdm-im; D = 48; …; selector = original". */
export function writeWork(settings: Record<string, unknown>, patterns?: number[][]): string {
  const table = patterns?.map((pattern) => pattern.toSorted((a, b) => a - b).join(" ")).join(", ");
  return Object.entries({ ...settings, patterns: table ?? "combinadic" })
    .flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}`))
    .join("; ");
}

/** The settings that decide what a transceiver does. A detector that is left to the study is not among them. */
export function workOf(waveform: Waveform, numerology: Numerology): string {
  const { type, options = {}, choices, coding, patterns, radio = {} } = waveform;
  const variables = variablesFor(waveform, numerology, "bits");
  const params = usedParams(waveform).map((name) => {
    const family = familyOf(waveform, name);
    return [name, family === "QAM" ? variables[name] : `${variables[name]}-${family}`];
  });
  const defaults = Object.entries(options).map(([name, [first]]) => [name, name === "detector" ? undefined : first]);
  const own = { ...Object.fromEntries([...params, ...defaults]), ...choices };
  const code = { code: coding?.words ?? "none", ...coding?.variables };
  const ofRadio = Object.keys(radio).length > 0 ? JSON.stringify(radio) : undefined;
  return writeWork({ type, D: numerology.dataSubcarriers, ...own, ...code, radio: ofRadio }, patterns);
}

export function readWork(work: string): Map<string, string> {
  return new Map(Array.from(work.matchAll(/([^ ;]+) = ([^;]*)/g), ([, name = "", value = ""]) => [name, value]));
}

/** The first setting that both have and that differs, as " with selector = original, only with optimized". */
export function changeOfWork(timed: string, wanted: string): string | undefined {
  const [then, now] = [timed, wanted].map((work) => readWork(`radio = none; ${work}`)) as [
    Map<string, string>,
    Map<string, string>,
  ];
  const [name, value] = [...now].find(([key, one]) => (then.get(key) ?? one) !== one) ?? [];
  return name && ` with ${name} = ${value}, only with ${then.get(name)}`;
}
