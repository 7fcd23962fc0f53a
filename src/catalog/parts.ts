// The parts that a study chooses by name, kind by kind, as `spectrocomp list` shows them.
import { formatQuantity } from "../core/units.js";
import { EQUALIZERS } from "./equalizers.js";
import { ESTIMATORS } from "./estimators.js";
import { CLIPPING_COST, EXTENSION_COST, ROTATION_COST, SHAPING_COST } from "./low-papr.js";
import { MIMO_DETECTORS } from "./mimo.js";
import type { Part } from "./part.js";
import { EMBEDDED_GUARDS, PILOT_PATTERNS } from "./pilots.js";
import { NAMED_PROCESSORS, RATED_FFT } from "./processors.js";

export interface ListedPart extends Pick<Part, "name" | "summary">, Partial<Pick<Part, "assumptions" | "sources">> {
  /** The name of its kind, such as "estimators". */
  group: string;
  /** The key of a study that takes its name, unless its name is itself the key. */
  key?: string;
  aliases?: string[];
  /** The instructions for one data symbol. */
  tx?: string;
  rx?: string;
}

function ofReceiver(group: string, key: string, parts: Part[]): ListedPart[] {
  return parts.map(({ name, summary, cost, assumptions, sources }) => ({
    group,
    key,
    name,
    summary,
    rx: cost,
    assumptions,
    sources,
  }));
}

const guards = Object.entries(EMBEDDED_GUARDS).map(([type, guard]) => `${guard} for ${type}`);

export const LISTED_PARTS: ListedPart[] = [
  ...EQUALIZERS.map(({ name, summary }) => ({ group: "equalizers", key: "equalizer", name, summary })),
  ...PILOT_PATTERNS.map(({ name, summary }) => ({ group: "pilots", key: "pilots", name, summary })),
  {
    group: "pilots",
    key: "pilots",
    name: "embedded",
    summary: `One pilot in each block. With its guard it takes these places of each symbol: ${guards.join(", and ")}.`,
  },
  ...ofReceiver("estimators", "estimator", ESTIMATORS),
  ...ofReceiver("detectors", "mimoDetector", MIMO_DETECTORS),
  ...[
    { key: "M", name: "pi/2-BPSK", summary: "BPSK with every other symbol turned by 90°.", ...ROTATION_COST },
    { name: "shaping", summary: "Frequency-domain spectral shaping (FDSS) of DFT-s-OFDM.", ...SHAPING_COST },
    { name: "extension", summary: "Spectrum extension of DFT-s-OFDM.", ...EXTENSION_COST },
    { name: "clipping", summary: "Clipping and filtering of OFDM.", ...CLIPPING_COST },
  ].map((part) => ({ group: "papr", ...part })),
  ...NAMED_PROCESSORS.map(({ name, aliases, summary, fftTime, source }) => ({
    group: "processors",
    key: "processors",
    name,
    aliases,
    summary:
      `${summary} One core takes ${formatQuantity(fftTime, "s")} for an FFT of ${RATED_FFT.size} points, ` +
      `which is ${formatQuantity(RATED_FFT.instructions / fftTime, "IPS", 3)} with costs: formula.`,
    sources: [source],
  })),
];
