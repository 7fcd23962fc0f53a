// Tables from a list of rows and a list of columns, each of which knows how to get its cell.
import { scaleFor } from "./units.js";
import type { Cell, Column, TableView } from "./view.js";

export type Field<Row> = Column & { cell(row: Row, index: number): Cell };

/** A column that does not apply is false or undefined. */
export type Fields<Row> = (Field<Row> | false | undefined)[];

/** With `heading`, each run of rows that share one becomes a group. */
export function tableOf<Row>(
  rows: readonly Row[],
  fields: Fields<Row>,
  heading?: (row: Row) => string,
): Pick<TableView, "kind" | "columns" | "rows" | "groups"> {
  const shown = fields.filter((field) => !!field);
  const labels = heading && rows.map(heading);
  return {
    kind: "table",
    columns: shown.map(({ label, unit, decimals, once }) => ({ label, unit, decimals, once })),
    rows: rows.map((row, index) => shown.map(({ cell }) => cell(row, index))),
    ...(labels && { groups: labels.flatMap((label, row) => (label === labels[row - 1] ? [] : { row, label })) }),
  };
}

/** The mean number of transmissions, where there is HARQ. */
export function transmissionsField<Row extends { transmissions?: number }>(rows: readonly Row[]): Field<Row> | false {
  const harq = rows.some(({ transmissions = 1 }) => transmissions !== 1);
  return harq && { label: "Transmissions", unit: "mean", decimals: 2, cell: (row) => row.transmissions ?? null };
}

export function latencyField<Row extends { latency?: number }>(rows: readonly Row[]): Field<Row> | false {
  const latencies = rows.flatMap(({ latency }) => latency ?? []);
  const { unit, of } = scaleFor("time", latencies);
  return latencies.length > 0 && { label: "Latency", unit, cell: ({ latency }) => (latency ? of(latency) : null) };
}

export function backOffField<Row extends { backOff?: number }>(rows: readonly Row[]): Field<Row> | false {
  const backedOff = rows.some(({ backOff }) => backOff !== undefined);
  return backedOff && { label: "Back-off", unit: "dB", decimals: 1, cell: (row) => row.backOff ?? null };
}

/** Enough decimals to show the smallest packet error rate that is not 0. */
export function perDecimals(rows: readonly { per?: number }[]): number {
  return rows.reduce(
    (most, { per = 0 }) => (per > 0 ? Math.max(most, Math.min(6, Math.ceil(-Math.log10(per)))) : most),
    3,
  );
}
