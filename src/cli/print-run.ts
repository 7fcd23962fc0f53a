// A finished simulation or verdict on standard output, whether it was run here or merged from shards.
import { boundedByListed } from "../analysis/verdict/least-listed.js";
import type { Format } from "../report/formats/formats.js";
import { formatRows } from "../report/formats/rows.js";
import { rowsOf, stoppingWarnings } from "../simulation/rates/rows.js";
import type { SavedRun } from "../simulation/saved.js";
import { isChecked } from "../simulation/verdict/policy.js";
import { errorRateTable } from "../views/simulation/table.js";
import { requiredSnrTable } from "../views/verdict/required-snr.js";
import { verdictTable } from "../views/verdict/table.js";
import { emit, warn } from "./options.js";

export function printRun(run: SavedRun, format: Format, studyFile?: string): void {
  const { index, count } = run.shard;
  const title = count > 1 ? `${run.title}, shard ${index}/${count}` : run.title;
  if (run.kind === "simulation") {
    if (count === 1) warn(stoppingWarnings(run));
    return emit(formatRows(format, rowsOf(run), (rows) => [errorRateTable({ ...run, title, rows })], studyFile));
  }
  if (!isChecked(run))
    warn(["These leads were not checked for caveats. Run spectrocomp verdict with the merged file as --out."]);
  const rows = run.rows.map(({ row }) => row);
  const found = run.requiredSnr?.map(({ row }) => row);
  const requiredSnr = found && boundedByListed(found, rows);
  if (format === "json" && requiredSnr) {
    const listed = (all: object[]): string => `[${all.map((row) => `\n    ${JSON.stringify(row)}`).join(",")}\n  ]`;
    return emit([`{\n  "formatVersion": 1,\n  "rows": ${listed(rows)},\n  "requiredSnr": ${listed(requiredSnr)}\n}\n`]);
  }
  emit(
    formatRows(
      format,
      rows,
      () => [verdictTable({ title, rows }), ...(requiredSnr?.length ? [requiredSnrTable({ title, requiredSnr })] : [])],
      studyFile,
    ),
  );
}
