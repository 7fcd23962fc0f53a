import { parse } from "node:path";
import { templatePath, type PageSize } from "../report/html.js";
import { publish, type Published } from "../report/publish.js";
import { readNotebook } from "./document.js";
import { runNotebook, type RunOptions } from "./run.js";

export interface NotebookReportOptions extends Omit<RunOptions, "onCell"> {
  /** The folder for NAME.html and NAME.pdf. */
  out: string;
  page?: PageSize;
  hideCode?: boolean;
  /** Replaces files that spectrocomp did not write. */
  force?: boolean;
}

/** Runs a notebook and sets it as an article. If a cell fails, nothing is written. */
export async function notebookReport(file: string, options: NotebookReportOptions): Promise<Published> {
  const { out, page, hideCode, force, set = {}, timeout } = options;
  const { name } = parse(file);
  // A file that is no notebook is refused before a browser starts.
  readNotebook(file);
  const data = async (): Promise<object> => {
    const [{ notebook, given, error }, { articleOf }] = await Promise.all([
      runNotebook(file, { set, timeout }),
      import("./article/article.js"),
    ]);
    if (error) throw error;
    const { title, blocks, warnings } = articleOf(notebook.cells, file, { hideCode, given });
    return {
      title: title ?? name,
      untitled: !title,
      blocks: blocks.flat(),
      warnings,
      parameters: Object.entries(set).map(([key, value]) => `${key} = ${value}`),
    };
  };
  return publish({ template: templatePath("notebook.hbs"), data, inputs: [file], out, name, page, force });
}
