// The comparison without noise: each waveform in the mode that delivers most.
import { best, type Focus } from "../../analysis/focus.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { compareScenario, type Row } from "../../core/compare.js";
import { modesOf, type Waveform } from "../../core/waveform.js";

/** Rates this close are equal but for rounding error. */
export const SAME = 1e-9;

/** The rate of a packet, where the study has packets. */
export const delivered = (row: Row): number => row.packetBitRate ?? row.scBitRate;

/** The waveforms that share the highest rate. */
export function leaders(rows: readonly Row[], rate = delivered): string[] {
  return [...new Set(leadersOf(rows, rate).map(({ waveform }) => waveform))];
}

export interface Candidate {
  /** In its fastest mode. */
  waveform: Waveform;
  row: Row;
}

export function candidatesOf(focus: Focus): Candidate[] {
  const all = compareScenario(focus);
  return focus.waveforms.map((waveform) => {
    const own = all.filter((row) => row.waveform === waveform.name);
    const row = best(own, delivered);
    return { waveform: modesOf(waveform)[own.indexOf(row)] as Waveform, row };
  });
}
