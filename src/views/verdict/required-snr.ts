// The least SNR at which each waveform meets the target, as a table.
import { leadersOf } from "../../analysis/verdict/leaders.js";
import type { RequiredSnrRow } from "../../analysis/verdict/rows.js";
import { labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { nameOf } from "../parts/names.js";
import { backOffField, latencyField, perDecimals, tableOf, type Fields } from "../parts/table.js";
import { present } from "../parts/text.js";
import type { DataRow, TableView } from "../parts/view.js";
import { caseHeading, reliabilityNotes } from "./table.js";

/** The search finds an SNR to 0.1 dB, so each may be this far out. */
export const SNR_TOLERANCE = 0.1;

/** Those that need the least SNR. In a lead, the intervals of the search do not overlap. */
export function leastSnr<Row extends RequiredSnrRow>(rows: readonly Row[]): Row[] {
  return leadersOf(rows, ({ snr }) => {
    const [scGoodputLow = 0, scGoodput = 0, scGoodputHigh = 0] =
      snr === null ? [] : [1, 0, -1].map((side) => 10 ** (-(snr + side * SNR_TOLERANCE) / 10));
    return { scGoodput, scGoodputLow, scGoodputHigh };
  });
}

export function requiredSnrData(rows: readonly (RequiredSnrRow & { power?: number; deadline?: number })[]): DataRow[] {
  return rows.map((row) => ({
    ...labelsOf(row.power === undefined ? row : { ...row, processor: undefined }),
    ...(row.power !== undefined && { "Processing power (OPS)": row.power }),
    ...(row.deadline !== undefined && { "Deadline (s)": row.deadline }),
    ...{ "Least SNR (dB)": row.snr, "Gain (dB)": row.gain, BLER: row.per ?? null },
    ...(row.maxTransmissions !== undefined && { "Transmissions allowed": row.maxTransmissions }),
    ...(row.latency !== undefined && { "Latency (s)": row.latency }),
    Undecided: row.undecided ?? false,
  }));
}

export function requiredSnrTable({
  title,
  requiredSnr: rows = [],
}: {
  title: string;
  requiredSnr?: readonly RequiredSnrRow[];
}): TableView {
  const baseline = rows[0]?.waveform ?? "";
  const several = rows.some(({ waveform }) => waveform !== baseline);
  const leaders = new Set(several ? groupsBy(rows, caseHeading).flatMap(leastSnr) : []);
  const fields: Fields<RequiredSnrRow> = [
    { label: "Waveform", cell: (row) => row.waveform },
    {
      label: "Mode",
      cell: (row) => present(row.mode, row.maxTransmissions === 0 && "‡", row.undecided && "?").join(" ") || null,
    },
    {
      label: "Least SNR",
      unit: "dB",
      decimals: 1,
      cell: (row) => (row.snr === null ? null : { value: row.snr, strong: leaders.has(row) }),
    },
    several && { label: "Gain", unit: "dB", decimals: 1, cell: (row) => (row.waveform === baseline ? "" : row.gain) },
    { label: "BLER", decimals: perDecimals(rows), cell: (row) => (row.snr === null ? null : (row.per ?? null)) },
    backOffField(rows),
    rows.some(({ maxTransmissions = 1 }) => maxTransmissions > 1) && {
      label: "Transmissions",
      unit: "at most",
      cell: (row) => row.maxTransmissions ?? null,
    },
    latencyField(rows),
  ];
  const notes = present(
    several &&
      `The gain is the SNR that ${nameOf(baseline)} needs, minus this one. The least is in bold, and SNRs within ${2 * SNR_TOLERANCE} dB are a tie.`,
    rows.some(({ snr }) => snr === null) && "– No mode meets the target at any SNR.",
    ...reliabilityNotes(rows),
  );
  return {
    ...tableOf(rows, fields, caseHeading),
    id: "required-snr",
    caption: `${title}: the least SNR that meets the target.`,
    note: notes.join(" ") || undefined,
    data: () => requiredSnrData(rows),
  };
}
