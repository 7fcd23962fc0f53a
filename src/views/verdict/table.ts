// Every row of a verdict, as a table and for the export.
import type { Motion } from "../../analysis/verdict/motion.js";
import type { Reliability, VerdictRow } from "../../analysis/verdict/rows.js";
import { caveatsIn, explainCaveats } from "../findings/caveats.js";
import { atMotion } from "../findings/motion.js";
import { labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { nameOf } from "../parts/names.js";
import { fixed } from "../parts/numbers.js";
import { backOffField, latencyField, perDecimals, tableOf, transmissionsField, type Fields } from "../parts/table.js";
import { present } from "../parts/text.js";
import type { DataRow, TableView } from "../parts/view.js";

/** The rows in plain numbers, with all their labels. */
export function verdictData(rows: readonly (VerdictRow & { power?: number })[]): DataRow[] {
  return rows.map((row) => ({
    ...labelsOf(row.power === undefined ? row : { ...row, processor: undefined }),
    ...(row.power !== undefined && { "Processing power (OPS)": row.power }),
    "SNR (dB)": row.snr,
    PER: row.per,
    ...(row.transmissions !== undefined && { Transmissions: row.transmissions }),
    ...(row.latency !== undefined && { "Latency (s)": row.latency }),
    "SC goodput (b/s/Hz)": row.scGoodput,
    "SC goodput, low (b/s/Hz)": row.scGoodputLow,
    "SC goodput, high (b/s/Hz)": row.scGoodputHigh,
    "Real time": row.realTime,
    Rank: row.rank,
    Caveats: row.caveats.join("; "),
  }));
}

export const caseHeading = (row: Motion & { processor: string }): string =>
  `Processor ${nameOf(row.processor)}${atMotion(row)}`;

export function reliabilityNotes(rows: readonly Reliability[]): string[] {
  return present(
    rows.some(({ maxTransmissions }) => maxTransmissions === 0) &&
      "‡ No mode fits the deadline, and the latency is the shortest that there is.",
    rows.some(({ undecided }) => undecided) &&
      "? A mode that might do better was still undecided at the limit on bits, so it does not count as meeting the target.",
  );
}

/** Each waveform's best mode, on each processor at each SNR. */
export function verdictTable({ title, rows }: { title: string; rows: readonly VerdictRow[] }): TableView {
  const equals = groupsBy(rows, (row) => `${row.rank} ${row.snr} ${caseHeading(row)}`);
  const tied = new Set(
    equals
      .filter(({ length }) => length > 1)
      .flat()
      .filter(({ scGoodput }) => scGoodput > 0),
  );
  const delivers = (row: VerdictRow): boolean => row.scGoodput > 0;
  const late = (row: VerdictRow): boolean => delivers(row) && !row.realTime;
  const several = rows.some(({ waveform }) => waveform !== rows[0]?.waveform);
  const fields: Fields<VerdictRow> = [
    { label: "SNR", unit: "dB", cell: (row) => row.snr },
    { label: "Waveform", cell: (row) => row.waveform },
    {
      label: "Best mode",
      cell: (row) =>
        present(
          delivers(row) && row.mode,
          late(row) && "†",
          row.maxTransmissions === 0 && "‡",
          row.undecided && "?",
        ).join(" ") || null,
    },
    { label: "PER", decimals: perDecimals(rows), cell: (row) => row.per },
    transmissionsField(rows),
    latencyField(rows),
    backOffField(rows),
    {
      label: "SC goodput",
      unit: "b/s/Hz",
      decimals: 3,
      cell: (row) => ({ value: row.scGoodput, strong: several && delivers(row) && row.rank === 1 }),
    },
    { label: "95% interval", cell: (row) => `${fixed(row.scGoodputLow, 3)} to ${fixed(row.scGoodputHigh, 3)}` },
    { label: "Rank", cell: (row) => (delivers(row) ? `${row.rank}${tied.has(row) ? "=" : ""}` : null) },
    caveatsIn(rows).length > 0 && { label: "Caveats", cell: (row) => row.caveats.join(", ") },
  ];
  const notes = present(
    tied.size > 0 && "= A tie: the confidence intervals overlap.",
    rows.some(late) && "† The mode misses real time, so the processor sets its pace.",
    ...reliabilityNotes(rows),
    !rows.every(delivers) && "– No mode delivers a packet, or none meets the study’s target.",
    ...explainCaveats(rows),
  );
  return {
    ...tableOf(rows, fields, caseHeading),
    id: "verdict-rows",
    caption: `${title}: each waveform in its best mode.`,
    note: notes.join(" ") || undefined,
    data: () => verdictData(rows),
  };
}
