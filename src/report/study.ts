import { join, parse } from "node:path";
import { sampleWarnings } from "../core/compare.js";
import type { ReportSettings } from "../study/report.js";
import type { Study } from "../study/study.js";
import { writeWhole } from "../system/files.js";
import { compare, type Results } from "../tasks/compare.js";
import { findingText, type Finding } from "../views/findings/finding.js";
import { arrange, type Arrangement } from "./arrangement.js";
import { explorerHtml } from "./explorer.js";
import { checkExportFolder, fillExportFolder } from "./export-folder.js";
import { exportFiles, exportNames } from "./export.js";
import { csvOfRows } from "./formats/csv.js";
import { templatePath, type PageSize } from "./html.js";
import { publish, type Published } from "./publish.js";
import { savedReport, type SavedReport } from "./saved-results.js";

export interface StudyReportOptions {
  out: string;
  page: PageSize;
  /** The user's own Handlebars file. */
  template?: string;
  export?: boolean;
  explorer?: boolean;
  force?: boolean;
}

/** Each affiliation once, with the number that its authors carry if there are several. */
function bylineOf({ authors }: ReportSettings): object {
  const places = [...new Set(authors.flatMap(({ affiliation }) => affiliation ?? []))];
  const shared = places.length === 1 && authors.every(({ affiliation }) => affiliation);
  const markOf = (place?: string): number | null => (place && !shared ? places.indexOf(place) + 1 : null);
  return {
    authors: authors.map(({ name, affiliation }) => ({
      name,
      affiliation: affiliation ?? null,
      mark: markOf(affiliation),
    })),
    affiliations: places.map((name) => ({ name, mark: markOf(name) })),
  };
}

/** What our template is given. */
function reportData(
  { study }: Results,
  { finding, saved }: SavedReport,
  { figure, body, appendix }: Arrangement,
): object {
  const { title, report } = study;
  const warnings = [...study.warnings, ...(saved.verdicts.length > 0 ? [] : sampleWarnings(study.waveforms))];
  return {
    title,
    ...bylineOf(report),
    abstract: report.abstract,
    sources: report.sources,
    findingParts: finding,
    warnings,
    figure,
    body,
    appendix,
  };
}

/** What a user's template is given besides, as docs/reports.md lists it. Each chart in it takes time to draw. */
function templateData({ study, rows }: Results, finding: Finding, { sections, exhibits }: Arrangement): object {
  const { numerology, waveforms, processors, packetBytes } = study;
  const byId = (kind: string): object =>
    Object.fromEntries(exhibits.flatMap((view) => (view.kind === kind ? [[view.id, view]] : [])));
  return {
    finding: findingText(finding),
    numerology,
    waveforms: waveforms.map(({ name, type = null, params }) => ({ name, type, params })),
    processors: processors.map(({ name, kind }) => ({ name, kind })),
    packetBytes: packetBytes ?? null,
    rows,
    sections,
    tables: byId("table"),
    charts: byId("chart"),
  };
}

/** Writes a study's report as HTML and PDF, and its exports and explorer if they are asked for. */
export async function studyReport(study: Study, options: StudyReportOptions): Promise<Published> {
  const { out, page, template, force } = options;
  const { name } = parse(study.file ?? "study");
  const results = compare(study);
  const saved = savedReport(results);
  const arranged = arrange(results, saved);
  const [folder, explorer] = [join(out, `${name}-export`), join(out, `${name}-explorer.html`)];
  if (options.export) checkExportFolder(folder, [...exportNames(arranged.exhibits), "rows.csv"], saved.files, force);
  return publish({
    template: template ?? templatePath("study.hbs"),
    data: {
      ...reportData(results, saved, arranged),
      ...(template && templateData(results, saved.finding, arranged)),
    },
    inputs: [...new Set([...saved.files, ...(template ? [template] : [])])],
    out,
    name,
    page,
    others: options.explorer ? [explorer] : [],
    force,
    async more(browser) {
      if (options.export) {
        fillExportFolder(folder, await exportFiles(arranged.exhibits, browser, study.file));
        writeWhole(join(folder, "rows.csv"), csvOfRows(results.rows));
      }
      if (options.explorer) writeWhole(explorer, await explorerHtml(study, saved.saved));
      return [...(options.export ? [folder] : []), ...(options.explorer ? [explorer] : [])];
    },
  });
}
