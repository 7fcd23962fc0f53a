// What the reader of a verdict's rows should know about them.
import type { CaveatReason, VerdictRow } from "../analysis/verdict/rows.js";
import { quote } from "../core/names.js";
import { formatQuantity } from "../core/units.js";
import type { Selection } from "../simulation/verdict/selection.js";
import type { Standings } from "../simulation/verdict/snr-point.js";

/** For each waveform and processor where no mode fits the deadline, the shortest latency that there is. */
function deadlineWarnings({ target }: Selection, rows: VerdictRow[]): string[] {
  const late = rows.filter(({ maxTransmissions }) => maxTransmissions === 0);
  return late.map(
    ({ waveform, processor, mode, latency = 0 }) =>
      `No mode of ${quote(waveform)} fits the deadline of ${formatQuantity(target?.latency ?? 0, "s")} on processor ` +
      `${quote(processor)}. The shortest latency is ${formatQuantity(latency, "s")}, with ${mode}.`,
  );
}

export function verdictWarnings(selection: Selection, standings: Standings[]): string[] {
  const rows = standings.flatMap((one) => one.rows);
  const rough = standings.reduce((sum, one) => sum + one.rough, 0);
  const undecided = rows.filter((row) => row.undecided).length;
  const share = `${Number((100 * selection.precision).toPrecision(3))}%`;
  return [
    rough > 0 &&
      `In ${rough} of ${rows.length} rows, the limit on bits was reached before the goodput was known within ${share}. ` +
        "Their confidence intervals say how well it is known; a higher maxBits narrows them.",
    undecided > 0 &&
      `In ${undecided} of ${rows.length} rows, a mode that might deliver more was neither accepted nor ruled out for ` +
        "target.bler at the limit on bits, and was not counted. A higher maxBits may decide it.",
    ...new Set(deadlineWarnings(selection, rows)),
  ].filter((warning) => warning !== false);
}

/** A sentence for each waveform and kind of caveat, with its first case. */
export function caveatsInWords(reasons: CaveatReason[]): string[] {
  const groups = new Map<string, CaveatReason[]>();
  for (const one of reasons) {
    const name = `${one.waveform} ${one.caveat}`;
    (groups.get(name) ?? groups.set(name, []).get(name))?.push(one);
  }
  return [...groups.values()].map((group) => {
    const { waveform, caveat, snr, processor, reason } = group[0] as CaveatReason;
    const leads =
      group.length > 1 ? `${group.length} leads of ${quote(waveform)} have` : `A lead of ${quote(waveform)} has`;
    return `${leads} the caveat "${caveat}". At ${snr} dB on processor ${quote(processor)}: ${reason}.`;
  });
}
