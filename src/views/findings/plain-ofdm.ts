// Where noise is ignored, whoever packs in more bits wins. Plain OFDM with a larger constellation packs in as many.
import { blockIfPossible } from "../../analysis/sizes.js";
import { toWaveform } from "../../catalog/built-in.js";
import { ofdm } from "../../catalog/ofdm.js";
import { PILOT_PATTERNS } from "../../catalog/pilots.js";
import { withRadio } from "../../catalog/radio.js";
import { orderName } from "../../catalog/settings-in-words.js";
import { CODE_STAGES } from "../../core/coding.js";
import { countBlock } from "../../core/count.js";
import type { Numerology } from "../../core/numerology.js";
import type { Radio } from "../../core/radio.js";
import { withSettings, type Waveform } from "../../core/waveform.js";

/** BPSK and the square constellations. */
const ORDERS = [2, 4, 16, 64, 256, 1024, 4096, 16384, 65536];

const SHARED = ["antennas", "layers", "mimoDetector", "candidates", "pilots", "estimator"];

export interface PlainOfdm {
  waveform: Waveform;
  /** Such as "QPSK". */
  order: string;
  bits: number;
}

/** Information bits for each symbol, which a block of several symbols can be compared by. */
export function bitsPerSymbol(waveform: Waveform, numerology: Numerology): number {
  const { bits, symbols } = countBlock(waveform, numerology);
  return bits / symbols;
}

/** The rival's antennas, layers and pilots. OFDM has no embedded pilot, and takes NR's two pilot symbols in its place. */
function radioFor({ radio = {} }: Waveform): Radio {
  const kept = Object.entries(radio).filter(([key]) => SHARED.includes(key));
  return { ...Object.fromEntries(kept), ...(radio.pilots === "embedded" && { pilots: PILOT_PATTERNS[1] }) };
}

/** OFDM with the rival's code, radio and kind of costs, at the lowest order that carries as many bits. None if no order does. */
export function plainOfdmFor(rival: Waveform, numerology: Numerology): PlainOfdm | undefined {
  const { code, coding, codeRate, weights, counted } = rival;
  const plain: Waveform = { ...withRadio(toWaveform(ofdm), radioFor(rival)), code, coding, codeRate, weights, counted };
  if (coding) {
    plain.tx = { ...plain.tx, [CODE_STAGES.tx]: rival.tx[CODE_STAGES.tx] ?? "0" };
    plain.rx = { ...plain.rx, [CODE_STAGES.rx]: rival.rx[CODE_STAGES.rx] ?? "0" };
  }
  const needed = bitsPerSymbol(rival, numerology) * (1 - 1e-9);
  for (const M of ORDERS) {
    const waveform = withSettings(plain, { M });
    const block = blockIfPossible(waveform, numerology);
    const bits = block ? block.bits / block.symbols : 0;
    if (bits >= needed) return { waveform, order: orderName(M), bits };
  }
  return undefined;
}

/** The study's own OFDM that already is this one, if it has one. */
export function standInFor(
  { waveform, bits }: PlainOfdm,
  modes: readonly Waveform[],
  numerology: Numerology,
): Waveform | undefined {
  const sameCode = (mode: Waveform): boolean =>
    mode.coding?.words === waveform.coding?.words && (mode.codeRate ?? 1) === (waveform.codeRate ?? 1);
  return modes.find((mode) => mode.type === "ofdm" && sameCode(mode) && bitsPerSymbol(mode, numerology) === bits);
}
