// Where noise is ignored, whoever packs in more bits wins. Plain OFDM with a larger constellation packs in as many.
import { toWaveform } from "../../catalog/built-in.js";
import { ofdm } from "../../catalog/ofdm.js";
import { orderName } from "../../catalog/settings-in-words.js";
import { countBlock } from "../../core/count.js";
import { CODE_STAGES } from "../../core/coding.js";
import type { Numerology } from "../../core/numerology.js";
import { withSettings, type Waveform } from "../../core/waveform.js";

/** BPSK and the square constellations. */
const ORDERS = [2, 4, 16, 64, 256, 1024, 4096, 16384, 65536];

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

/** OFDM with the rival's code and kind of costs, at the lowest order that carries as many bits. None if no order does. */
export function plainOfdmFor(rival: Waveform, numerology: Numerology): PlainOfdm | undefined {
  const { code, coding, codeRate, weights, counted } = rival;
  const plain: Waveform = { ...toWaveform(ofdm), code, coding, codeRate, weights, counted };
  if (coding) {
    plain.tx = { ...plain.tx, [CODE_STAGES.tx]: rival.tx[CODE_STAGES.tx] ?? "0" };
    plain.rx = { ...plain.rx, [CODE_STAGES.rx]: rival.rx[CODE_STAGES.rx] ?? "0" };
  }
  const needed = bitsPerSymbol(rival, numerology) * (1 - 1e-9);
  for (const M of ORDERS) {
    const waveform = withSettings(plain, { M });
    const bits = bitsPerSymbol(waveform, numerology);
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
