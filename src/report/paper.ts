import { join } from "node:path";
import type { Cases } from "../paper/cases.js";
import { paperAudit, paperData } from "../paper/paper.js";
import { writeWhole } from "../system/files.js";
import { explorerHtml } from "./explorer.js";
import { templatePath, type PageSize } from "./html.js";
import { provenanceOf } from "./provenance.js";
import { publish, type Published } from "./publish.js";

function paperJson(cases: Cases, inputs: string[]): string {
  const { processors, waveforms, scaling } = cases;
  const audit = paperAudit(cases).map(({ what, where, printed, ours, verdict }) => ({
    quantity: what,
    where,
    printed,
    ours,
    verdict,
  }));
  const content = {
    tableIII: processors.rows,
    tableIV: waveforms.rows,
    figures: scaling.rows,
    audit,
    provenance: provenanceOf(inputs),
  };
  return `${JSON.stringify({ formatVersion: 1, ...content }, null, 2)}\n`;
}

/** Writes the reproduction of the paper as HTML, PDF and JSON, and its explorer. */
export function paperReport(
  cases: Cases,
  { out, page, force }: { out: string; page: PageSize; force?: boolean },
): Promise<Published> {
  const experiment = Object.values(cases.experiment).flat();
  const inputs = [cases.processors.study, cases.waveforms.study, ...experiment].flatMap(({ files }) => files);
  const [json, explorer] = [join(out, "paper.json"), join(out, "paper-explorer.html")];
  const more = async (): Promise<string[]> => {
    writeWhole(json, paperJson(cases, inputs));
    writeWhole(explorer, await explorerHtml(cases.originals.study));
    return [json, explorer];
  };
  return publish({
    template: templatePath("paper.hbs"),
    data: () => paperData(cases),
    inputs,
    out,
    name: "paper",
    page,
    force,
    others: [json, explorer],
    more,
  });
}
