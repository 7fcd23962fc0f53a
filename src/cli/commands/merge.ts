import type { Command } from "commander";
import type { Format } from "../../report/formats/formats.js";
import { mergeShards } from "../../simulation/merge.js";
import { formatOption, GROUPS, outOption } from "../options.js";
import { printRun } from "../print-run.js";

export function register(program: Command): void {
  program
    .command("merge")
    .helpGroup(GROUPS.links)
    .description("join the shards of a simulation or a verdict")
    .argument("<files...>", "the files that --shard saved, in any order")
    .addOption(formatOption())
    .addOption(outOption("file", "also save the whole run to this JSON file"))
    .action(async (files: string[], { format, out }: { format: Format; out?: string }) =>
      printRun(await mergeShards(files, out), format),
    );
}
