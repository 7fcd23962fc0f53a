// What a mode is called: "16-QAM, LDPC 3/4", or "QPSK, n = 4, k = 2, optimized selector".
import type { Family, ModeSetting } from "../core/mode.js";
import type { Radio } from "../core/radio.js";
import { describeCode, rateInWords, type Code } from "./codes/codes.js";

/** One setting in words. A code is up to three: "code" (LDPC), "rate" (3/4) and "codeSettings" (5 iterations). */
export interface ModePart {
  key: string;
  words: string;
  /** Without the noun: "banded" for "banded equalizer". */
  short?: string;
}

export function orderName(order: number, family: Family = "QAM"): string {
  if (family === "pi/2") return "π/2-BPSK";
  if (order === 2 || (order === 4 && family !== "APSK")) return order === 2 ? "BPSK" : "QPSK";
  return `${order}-${family}`;
}

function pilotsInWords(pilots: Radio["pilots"]): string {
  if (typeof pilots !== "object") return `${pilots ?? "no"} pilots`;
  return pilots.name ?? `pilots in ${pilots.symbols.join("+")} of ${pilots.period}`;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
const percent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

/** A setting that is absent has words only where the reader would miss it. */
const RADIO_WORDS: { [Key in keyof Radio]-?: (value: Radio[Key]) => string | undefined | 0 | "" } = {
  antennas: (antennas) => antennas && `${antennas.tx} × ${antennas.rx} antennas`,
  layers: (layers = 1) => counted(layers, "layer", "layers"),
  mimoDetector: (name) => name && `${name} detector`,
  candidates: (count) => count && counted(count, "candidate", "candidates"),
  pilots: pilotsInWords,
  pilotShare: (share) => share && `pilot share ${percent(share)}`,
  estimator: (name) => name && `${name} estimator`,
  shaping: (shaping) => shaping && `shaping ${shaping}`,
  extension: (share) => share && `${percent(share)} extension`,
  clipping: (level) => (level === undefined ? undefined : `clipping at ${level} dB`),
  clippingPasses: (count) => count && counted(count, "pass", "passes"),
};

function codeParts(code: Code | undefined, rate: number, tuned: boolean): ModePart[] {
  const ofRate = { key: "rate", words: rateInWords(rate) };
  if (!code) return rate === 1 ? [{ key: "code", words: "uncoded" }] : [{ key: "code", words: "rate" }, ofRate];
  const [name = "", rest = ""] = describeCode(code).split(` ${ofRate.words}`);
  const settings = tuned && rest ? [{ key: "codeSettings", words: rest.replace(/^ \((.*)\)$/, "$1") }] : [];
  return [{ key: "code", words: name }, ofRate, ...settings];
}

function partsOf(setting: ModeSetting): ModePart[] {
  const { key } = setting;
  switch (setting.kind) {
    case "constellation": {
      const short = orderName(setting.order, setting.family);
      return [{ key, words: key === "M" ? short : `${key} = ${short}`, short }];
    }
    case "parameter":
      return [{ key, words: `${key} = ${setting.value}` }];
    case "choice":
      return [{ key, words: `${setting.value} ${key}`, short: setting.value }];
    case "radio": {
      const words = RADIO_WORDS[setting.key](setting.value as never);
      return words ? [{ key, words, ...(typeof setting.value === "string" && { short: setting.value }) }] : [];
    }
    case "code":
      return codeParts(setting.code as Code | undefined, setting.rate, setting.tuned);
    default:
      return [{ key, words: setting.value }];
  }
}

/** A mode's settings in words, in order. The user's own name for a mode stands for all the settings before it. */
export function modeParts(settings: readonly ModeSetting[] = []): ModePart[] {
  return settings
    .slice(
      Math.max(
        0,
        settings.findIndex(({ kind }) => kind === "name"),
      ),
    )
    .flatMap(partsOf);
}

/** Any of a mode's parts as one label. */
export function joinParts(parts: readonly ModePart[]): string {
  const gap = (index: number): string =>
    index === 0 ? "" : parts[index]?.key === "rate" && parts[index - 1]?.key === "code" ? " " : ", ";
  return parts.map(({ words }, index) => gap(index) + words).join("");
}

/** The `mode` of a row. Saved results find their mode by it, so a released study's must never change. */
export function modeInWords(settings: readonly ModeSetting[]): string {
  return joinParts(modeParts(settings)) || "as given";
}
