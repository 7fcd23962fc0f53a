import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Browser } from "puppeteer-core";
import { refuseToOverwrite, refuseToReplace, writeWhole } from "../system/files.js";
import { NO_NETWORK, openBrowser } from "./printing/browser.js";
import { renderHtml, type PageSize } from "./html.js";
import { fitsTemplate, isGeneratedReport, signed } from "./generated.js";
import { printPdf, warmUp } from "./printing/pdf.js";
import { provenanceOf } from "./provenance.js";

const SPAWN_MILLISECONDS = 15;

export interface Publication {
  /** The path of a Handlebars file. It gets `data`, and `provenance` for the partial of that name. */
  template: string;
  /** A function lets the data be worked out while the browser starts. */
  data: object | (() => object | Promise<object>);
  /** The files that the data came from. */
  inputs: string[];
  /** The folder, and the name before .html and .pdf. */
  out: string;
  name: string;
  page?: PageSize;
  /** The further pages and JSON files that `more` writes. */
  others?: string[];
  /** Replaces files that spectrocomp did not write. */
  force?: boolean;
  /** Writes further files, with the same browser if there is one, and returns their paths. */
  more?: (browser?: Browser) => Promise<string[]>;
}

export interface Published {
  files: string[];
  /** Why there is no PDF, if there is none. */
  warning?: string;
  /** Those that the data holds under the same name. */
  warnings?: string[];
}

/** Writes a report as HTML and PDF. Without a browser it writes the HTML, and says what to install. */
export async function publish({
  template,
  data,
  inputs,
  out,
  name,
  page = "a4",
  others = [],
  force,
  more,
}: Publication): Promise<Published> {
  const [htmlFile, pdfFile] = [join(out, `${name}.html`), join(out, `${name}.pdf`)];
  for (const file of [htmlFile, pdfFile, ...others]) {
    refuseToOverwrite(file, inputs);
    refuseToReplace(
      file,
      (bytes) => isGeneratedReport(bytes) || (file === htmlFile && fitsTemplate(bytes, template)),
      force,
    );
  }
  const starting = openBrowser(NO_NETWORK).catch((error: unknown) => error as Error);
  // If the browser cannot print at all, printing the report will say so.
  const warm = starting.then((browser) => (browser instanceof Error ? undefined : warmUp(browser))).catch(() => {});
  try {
    // The browser's process is under way before the work below keeps this thread busy.
    await Promise.race([starting, import("puppeteer-core").then(() => setTimeout(SPAWN_MILLISECONDS))]);
    const content = typeof data === "function" ? ((await data()) as object) : data;
    const html = await renderHtml(template, { ...content, provenance: provenanceOf(inputs) });
    const { warnings = [] } = content as { warnings?: string[] };
    writeWhole(htmlFile, signed(html));
    const [browser] = await Promise.all([starting, warm]);
    if (browser instanceof Error) {
      const stale = existsSync(pdfFile) ? `; ${pdfFile} is from an earlier build` : "";
      const warning = `the PDF was not written${stale}. ${browser.message}`;
      return { files: [htmlFile, ...((await more?.()) ?? [])], warning, warnings };
    }
    writeWhole(pdfFile, await printPdf(browser, html, { format: page, tagged: true, outline: true }));
    return { files: [htmlFile, pdfFile, ...((await more?.(browser)) ?? [])], warnings };
  } finally {
    const browser = await starting;
    if (!(browser instanceof Error)) await browser.close();
  }
}
