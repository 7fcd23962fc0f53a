import type { Command } from "commander";
import { simulationPolicy } from "../../simulation/rates/policy.js";
import { loadStudy } from "../../study/study.js";
import { outlineOf, prepareSimulation } from "../../tasks/simulate.js";
import { runOrSubmit, withLongRunOptions, type LongRunOptions } from "../long-run.js";
import { GROUPS, warn } from "../options.js";
import { printRun } from "../print-run.js";

async function action(study: string, options: LongRunOptions): Promise<void> {
  const prepared = prepareSimulation(loadStudy(study));
  warn(prepared.warnings);
  const run = await runOrSubmit("simulate", study, options, (shard) =>
    simulationPolicy({ ...outlineOf(prepared), shard }),
  );
  if (run) printRun(run, options.format, study);
}

export function register(program: Command): void {
  const command = program
    .command("simulate")
    .helpGroup(GROUPS.links)
    .description("send bits through real links, for error rates and SC goodput");
  withLongRunOptions(command).action(action);
}
