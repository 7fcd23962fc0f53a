import type { Command } from "commander";
import { verdictPolicy } from "../../simulation/verdict/policy.js";
import { loadStudy } from "../../study/study.js";
import { prepareVerdict } from "../../tasks/selection.js";
import { caveatsInWords, verdictWarnings } from "../../tasks/verdict-warnings.js";
import { runOrSubmit, withLongRunOptions, type LongRunOptions } from "../long-run.js";
import { GROUPS, warn } from "../options.js";
import { printRun } from "../print-run.js";

async function action(study: string, options: LongRunOptions & { exhaustive?: boolean }): Promise<void> {
  const { selection, warnings } = prepareVerdict(loadStudy(study), options.exhaustive);
  warn(warnings);
  const run = await runOrSubmit("verdict", study, options, (shard) => verdictPolicy(selection, shard));
  if (!run) return;
  printRun(run, options.format, study);
  warn([
    ...verdictWarnings(selection, run.standings),
    ...caveatsInWords(run.standings.flatMap(({ reasons }) => reasons)),
  ]);
}

export function register(program: Command): void {
  const command = program
    .command("verdict")
    .helpGroup(GROUPS.studies)
    .description("find each waveform's best mode on each processor at each SNR, and rank them")
    .option("--exhaustive", "simulate every mode at every SNR, even one that cannot win");
  withLongRunOptions(command).action(action);
}
