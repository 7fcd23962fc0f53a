import type { Command } from "commander";
import type { PageSize } from "../../report/html.js";
import { forceOption, GROUPS, pageOption, reportFolderOption } from "../options.js";
import { tellWritten } from "../written.js";

export function register(program: Command): void {
  program
    .command("paper")
    .helpGroup(GROUPS.reports)
    .description("reproduce the paper's results as HTML, PDF, JSON and an interactive page")
    .addOption(reportFolderOption())
    .addOption(pageOption())
    .addOption(forceOption())
    .action(async (options: { out: string; page: PageSize; force?: boolean }) => {
      const [{ paperCases }, { tableIII, tableIV }, { paperReport }, { toPlainText }] = await Promise.all([
        import("../../paper/cases.js"),
        import("../../paper/exhibits.js"),
        import("../../report/paper.js"),
        import("../../views/parts/plain.js"),
      ]);
      const cases = paperCases();
      console.log(`Table III. ${toPlainText(tableIII(cases))}\n\nTable IV. ${toPlainText(tableIV(cases))}\n`);
      tellWritten(await paperReport(cases, options));
    });
}
