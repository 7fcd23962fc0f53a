import type { Command } from "commander";
import type { PageSize } from "../../report/html.js";
import { GROUPS, pageOption } from "../options.js";
import { tellWritten } from "../written.js";

const EXAMPLES = `
Examples:
  spectrocomp course dsp101                   make the course, or bring it up to date
  spectrocomp course dsp101 autograde lab1    run any nbgrader command in it
  spectrocomp course dsp101 -- export --help  show nbgrader's own help
  spectrocomp course dsp101 --lab             grade written answers, or write a new lab`;

export function register(program: Command): void {
  program
    .command("course")
    .helpGroup(GROUPS.notebooks)
    .description("make an nbgrader course with the labs and their handouts, and grade it")
    .argument("<dir>", "the course's folder")
    .argument("[args...]", "a command for nbgrader; with --lab, options for JupyterLab")
    .addOption(pageOption())
    .option("--lab", "open the course in JupyterLab, with nbgrader's Formgrader")
    .allowUnknownOption()
    .addHelpText("after", EXAMPLES)
    .action(async (course: string, args: string[], { page, lab }: { page: PageSize; lab?: true }, command: Command) => {
      const stray = [course, lab ? undefined : args[0]].find((word) => word?.startsWith("-"));
      if (stray) command.error(`error: unknown option '${stray}'`);
      if (lab || args.length > 0) {
        const { openCourse, runNbgrader } = await import("../../teaching/nbgrader.js");
        process.exitCode = await (lab ? openCourse : runNbgrader)(course, args);
        return;
      }
      await (await import("../../teaching/course.js")).makeCourse(course, page, tellWritten);
      console.log(`The course is ready in ${course}. Give students release/ and handouts/, and keep the rest.`);
    });
}
