import type { Command } from "commander";
import { InputError } from "../../core/input-error.js";
import type { notebookReport } from "../../notebook/report.js";
import type { Published } from "../../report/publish.js";
import type { StudyReportOptions } from "../../report/study.js";
import { setOption, timeoutOption } from "../notebook-options.js";
import { forceOption, GROUPS, pageOption, reportFolderOption } from "../options.js";
import { watch } from "../watch.js";
import { tellWritten } from "../written.js";

type Options = StudyReportOptions & Parameters<typeof notebookReport>[1] & { watch?: boolean };

const [FOR_A_STUDY, FOR_A_NOTEBOOK] = ["For a study:", "For a notebook:"];

async function ofNotebook(file: string, options: Options): Promise<Published> {
  return (await import("../../notebook/report.js")).notebookReport(file, options);
}

async function ofStudy(file: string, options: Options, dependOn?: (files: string[]) => void): Promise<Published> {
  const study = (await import("../../study/study.js")).loadStudy(file);
  dependOn?.(study.files);
  return (await import("../../report/study.js")).studyReport(study, options);
}

export function register(program: Command): void {
  program
    .command("report")
    .helpGroup(GROUPS.reports)
    .description("write a report on a study or a notebook, as HTML and PDF")
    .argument("<file>", "a study file, or a notebook (.ipynb)")
    .addOption(reportFolderOption())
    .addOption(pageOption())
    .addOption(forceOption())
    .option("--watch", "build again whenever an input is saved")
    .optionsGroup(FOR_A_STUDY)
    .option("--template <file>", "use your own Handlebars template")
    .option("--export", "also write each figure and table as files for a paper")
    .option("--explorer", "also write an interactive page with sliders, which works offline")
    .optionsGroup(FOR_A_NOTEBOOK)
    .option("--hide-code", "show the results without the code")
    .addOption(setOption())
    .addOption(timeoutOption())
    .action(async (file: string, options: Options, command: Command) => {
      const isNotebook = /\.ipynb$/i.test(file);
      const misplaced = command.options.find(
        (option) =>
          option.helpGroupHeading === (isNotebook ? FOR_A_STUDY : FOR_A_NOTEBOOK) &&
          command.getOptionValueSource(option.attributeName()) === "cli",
      );
      if (misplaced) {
        const problem = `${misplaced.long} does not apply to a ${isNotebook ? "notebook" : "study"}`;
        throw new InputError(problem, "Leave it out.", { file });
      }
      const build = async (dependOn?: (files: string[]) => void): Promise<void> =>
        tellWritten(await (isNotebook ? ofNotebook(file, options) : ofStudy(file, options, dependOn)));
      await (options.watch ? watch([file, ...(options.template ? [options.template] : [])], build) : build());
    });
}
