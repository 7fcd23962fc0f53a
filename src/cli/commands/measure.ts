import type { Command } from "commander";
import { sampleWarnings } from "../../core/compare.js";
import type { Format } from "../../report/formats/formats.js";
import { formatRows } from "../../report/formats/rows.js";
import { measure } from "../../tasks/measure.js";
import { fitTable } from "../../views/measurement/operations.js";
import { measuredComparison, stageTable } from "../../views/measurement/runtimes.js";
import { emit, formatOption, GROUPS, outOption, warn } from "../options.js";
import { withProgress } from "../progress.js";

export function register(program: Command): void {
  program
    .command("measure")
    .helpGroup(GROUPS.links)
    .description("count the operations of real links, and time them on this machine")
    .argument("<study>", "a study file, in YAML or JSON")
    .addOption(formatOption())
    .addOption(outOption("file", "also save to this JSON file, which a study can use as a processor"))
    .action(async (file: string, { format, out }: { format: Format; out?: string }) => {
      const measurement = await withProgress("Measuring", (onProgress) => measure(file, { out, onProgress }));
      warn([...measurement.study.warnings, ...sampleWarnings(measurement.study.waveforms), ...measurement.warnings]);
      emit(
        formatRows(
          format,
          measurement.rows,
          () => [fitTable, stageTable, measuredComparison].map((table) => table(measurement)),
          file,
        ),
      );
    });
}
