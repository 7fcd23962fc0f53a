// A report never simulates or measures: it shows saved results, and so comes out the same each time.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../core/input-error.js";
import { loadStudy, type Study } from "../study/study.js";
import { savedKind } from "../system/saved-file.js";
import type { Results } from "../tasks/compare.js";
import { savedMeasurement } from "../tasks/measure.js";
import { savedSimulation } from "../tasks/simulate.js";
import { savedVerdict } from "../tasks/verdict.js";
import { hasNetGain, netGainSection } from "../views/amplifier/net-gain.js";
import { findingFrom, type Finding, type Saved } from "../views/findings/finding.js";
import { asksForLeastSnr } from "../views/findings/verdict.js";
import { measurementViews } from "../views/measurement/views.js";
import type { ChartView, Section } from "../views/parts/view.js";
import { simulationSection } from "../views/simulation/views.js";
import { withChosenModes } from "../views/verdict/chosen-modes.js";
import { verdictSections } from "../views/verdict/sections.js";
import { casesReport } from "./cases.js";
import { peakSections } from "./peaks.js";

/** The files under the study's `results`. A file of another study is refused. */
export function savedResults(study: Study): Saved {
  const saved: Saved = { verdicts: [], simulations: [], measurements: [] };
  for (const file of study.results) {
    if (!existsSync(file)) {
      const fix = `Make it with: spectrocomp verdict ${study.file ?? "STUDY"} --out ${file} (or with simulate or measure).`;
      throw new InputError("there is no such file of saved results", fix, { file });
    }
    const kind = savedKind(file);
    if (kind === "verdict") saved.verdicts.push(savedVerdict(study, file));
    else if (kind === "simulation") saved.simulations.push(savedSimulation(study, file));
    else if (kind === "measurement") saved.measurements.push(savedMeasurement(study, file));
    else {
      const fix = "Under results, list files that spectrocomp verdict, simulate, merge or measure saved with --out.";
      throw new InputError("this is not a saved verdict, simulation or measurement, or not the whole of one", fix, {
        file,
      });
    }
  }
  return saved;
}

/** A study may show several runs of a kind, and ids name anchors and exported files. */
function ofRun(section: Section, run: number): Section {
  const own = <Item extends object>(item: Item): Item =>
    run > 0 && "id" in item ? { ...item, id: `${String(item.id)}-run-${run + 1}` } : item;
  return own({ ...section, views: section.views.map(own) });
}

function sectionsOf({ verdicts, simulations, measurements }: Saved): Section[] {
  return [
    ...verdicts.flatMap((verdict, run) => verdictSections(verdict).map((section) => ofRun(section, run))),
    ...simulations.flatMap((simulation, run) =>
      [...(hasNetGain(simulation) ? [netGainSection(simulation)] : []), simulationSection(simulation)].map((section) =>
        ofRun(section, run),
      ),
    ),
    ...measurements.map((measurement, run) =>
      ofRun({ id: "measurement", title: "Counted and timed", views: measurementViews(measurement) }, run),
    ),
  ];
}

export interface SavedReport {
  finding: Finding;
  /** The chart of `sections` that shows the finding, if it rests on saved error rates. */
  figure?: ChartView;
  sections: Section[];
  saved: Saved;
  /** The study with only the modes that its verdict chose, if it has many. */
  chosen?: Study;
  /** Every file that the report rests on. */
  files: string[];
}

/** The ids of the charts that can open a report, the most telling first. */
function mainFigures({ waveforms }: Study, { verdicts: [verdict] }: Saved): string[] {
  const reliability = verdict && asksForLeastSnr(verdict) ? ["required-snr-power", "bler"] : [];
  // A lone waveform has no rival to beat, and is known by its error rates.
  const [ofVerdict, ofSimulation] =
    waveforms.length > 1 ? [["verdict-speed-map", "verdict"], "goodput"] : [["verdict"], "packet-error-rate"];
  return ["throughput", ...reliability, ...ofVerdict, "net-gain-cost", ofSimulation];
}

/** A study's finding, and what its saved results add to its report. */
export function savedReport(results: Results): SavedReport {
  const { study } = results;
  const saved = savedResults(study);
  const [verdict] = saved.verdicts;
  const chosen = verdict && withChosenModes(study, verdict);
  const others = study.report.cases.map((file) => {
    const other = loadStudy(isAbsolute(file) ? file : join(dirname(study.file ?? ""), file));
    return { study: other, saved: savedResults(other) };
  });
  const { required, sections: added, lead, details } = casesReport({ study, saved }, others);
  const sections = [
    ...(required ? [required.section] : []),
    ...sectionsOf(saved),
    ...added,
    ...peakSections(chosen ?? study),
  ];
  const charts = sections.flatMap(({ views }) => views).filter((view) => view.kind === "chart");
  const [figure] = mainFigures(study, saved).flatMap((id) => charts.filter((chart) => chart.id === id));
  const own = findingFrom(results, saved);
  const finding = { ...own, lead: [own.lead, ...lead].join(" "), details: [...own.details, ...details] };
  return {
    finding: required?.finding(finding) ?? finding,
    figure,
    sections,
    saved,
    chosen,
    files: [...study.files, ...others.flatMap((one) => one.study.files)],
  };
}
