import type { Command } from "commander";
import { once } from "node:events";
import { countPoints, sweepRows, type SweptRow } from "../../analysis/sweep.js";
import { countModes, sampleWarnings } from "../../core/compare.js";
import { isComparison } from "../../report/formats/comparison-file.js";
import { DATA_FORMATS, isData, type Format } from "../../report/formats/formats.js";
import { loadStudy, type Study } from "../../study/study.js";
import { refuseToOverwrite, refuseToReplace } from "../../system/files.js";
import { emit, forceOption, formatOption, GROUPS, outOption, warn } from "../options.js";

/** Up to this many rows wait in memory, so that a fault late in a sweep prints none. More are tried once first. */
const MAX_HELD_ROWS = 200_000;

/** The code that sets tables is loaded only for a table. */
async function partsOf(study: Study, count: number, format: Format): Promise<Iterable<string | Uint8Array>> {
  const rows = (): Generator<SweptRow> => sweepRows(study, study.sweep);
  if (isData(format)) return DATA_FORMATS[format](rows());
  const { longTable } = await import("../../report/formats/long-table.js");
  const { resultsTable } = await import("../../views/comparison/results-table.js");
  const size = { count, group: countModes(study.waveforms) };
  return longTable(format, rows, size, (page, like) => resultsTable({ study, rows: page }, Infinity, like), study.file);
}

export function register(program: Command): void {
  program
    .command("compare")
    .helpGroup(GROUPS.studies)
    .description("print each waveform's cost and bit rate with computing time counted, without noise")
    .argument("<study>", "a study file, in YAML or JSON")
    .addOption(formatOption())
    .addOption(outOption("file", "write the results to this file, and do not print them"))
    .addOption(forceOption())
    .action(async (file: string, { format, out, force }: { format: Format; out?: string; force?: boolean }) => {
      const study = loadStudy(file);
      warn([...study.warnings, ...sampleWarnings(study.waveforms)]);
      refuseToOverwrite(out, study.files);
      refuseToReplace(out, isComparison, force);
      const count = countModes(study.waveforms) * study.processors.length * countPoints(study.sweep);
      const parts = await partsOf(study, count, format);
      if (out || count <= MAX_HELD_ROWS) return emit(parts, out);
      for (const trial = sweepRows(study, study.sweep); !trial.next().done;);
      for (const part of parts) if (!process.stdout.write(part)) await once(process.stdout, "drain");
    });
}
