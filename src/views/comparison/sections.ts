// The sections that a study gives meaning to. Each is worked out only if a report wants it.
import { bestSetupOf, hasSetup, MAX_SEARCHED_SUBCARRIERS } from "../../analysis/best-setup.js";
import { breakEvenOf } from "../../analysis/break-even.js";
import { energyOf } from "../../analysis/energy.js";
import { focusOf, followsCost, type Focus } from "../../analysis/focus.js";
import { growthOf } from "../../analysis/growth.js";
import { packetRatesOf } from "../../analysis/packets.js";
import { sensitivityOf } from "../../analysis/sensitivity.js";
import { winnerMapOf } from "../../analysis/winner-map.js";
import { countModes, type Row } from "../../core/compare.js";
import { ratingNote } from "../../core/rating.js";
import type { Study } from "../../study/study.js";
import type { Results } from "../../tasks/compare.js";
import { withLabels } from "../parts/data.js";
import { listNames } from "../parts/names.js";
import { describeGrid } from "../parts/setting.js";
import { see, sentences, text } from "../parts/text.js";
import { unitsOf } from "../parts/units.js";
import { isLong, prose, type DataRow, type Section } from "../parts/view.js";
import { bestSetupSection } from "../questions/best-setup.js";
import { breakEvenSection } from "../questions/break-even.js";
import { energySection } from "../questions/energy.js";
import { growthSection } from "../questions/growth.js";
import { packetSection } from "../questions/packets.js";
import { sensitivitySection } from "../questions/sensitivity.js";
import { winnerMapSection } from "../questions/winner-map.js";
import { complexityTable } from "./complexity-table.js";
import { costCurvesOf } from "./cost-curves.js";
import { costSweepCharts, costSweepWords } from "./cost-sweep.js";
import { costChart } from "./cost.js";
import { hasOwnCurves, ownCurvesChart } from "./own-curves.js";
import { forPage, resultsTable, summaryTable } from "./results-table.js";
import { mainAxis } from "./sweep-axis.js";
import { sweepChart } from "./sweep-chart.js";
import { timelineChart } from "./timeline.js";
import { stepsFor } from "./worked-steps.js";

const MAX_ROWS = 120;
/** More modes than this would fill pages that nobody reads. */
const MAX_LISTED_MODES = 40;
const MAX_WORKED = 4;

/** A section that a study can have. */
export interface Offer {
  id: string;
  /** It holds each waveform to one setting and leaves noise out, which says little where there are modes or a verdict. */
  oneSetting?: boolean;
  make(): Section;
}

const offer = (applies: unknown, id: string, oneSetting: boolean, make: () => Section): Offer[] =>
  applies ? [{ id, oneSetting, make }] : [];

function resultsSection(results: Results, focus: Focus): Section {
  const { study, rows } = results;
  const blocks = focus.waveforms.filter(({ symbols }) => symbols !== undefined).map(({ name }) => name);
  const modes = countModes(study.waveforms);
  const unlisted = modes > MAX_LISTED_MODES && modes > study.waveforms.length;
  const words = sentences(
    `Spectro-computational (SC) analysis divides a symbol’s bits by its air time plus the time that both ends spend computing it.`,
    text`The grid is ${describeGrid(focus.numerology)}${study.sweep.length > 0 ? ", except where the sweep changes it" : ""}.`,
    blocks.length > 0 &&
      `${blocks.length === focus.waveforms.length ? "Here" : `For ${listNames(blocks)},`} bits, costs and times are those of a whole block of symbols.`,
    `These rates take every bit to arrive${rows.length > study.processors.length ? ", so the highest, in bold, need not be the best in noise" : ""}.`,
    unlisted && `The export and spectrocomp compare list all ${modes} modes.`,
  );
  const table = forPage(resultsTable(results, Math.max(MAX_ROWS, modes)));
  const summary = unlisted || (isLong(table) && focus.rows.length > 1 && focus.rows.length < rows.length);
  const views = [prose(words), ...(summary ? [forPage(summaryTable(focus, unitsOf(study)))] : []), table];
  return { id: "results", title: "Rates with no noise", views, spare: unlisted ? [table.id] : [] };
}

function complexitySection(results: Results): Section {
  const { study } = results;
  const curves = costCurvesOf(study);
  const formulas = sentences(
    study.costs === "counted"
      ? text`The costs in this report are the operations that the real links count. The formulas in
          ${see("complexity", "the table")} show how those costs grow, and are charged only where there is no link.`
      : text`The cost of each stage is a formula, which ${see("complexity", "the table")} gives. An instruction is
          whatever these formulas count.`,
    ratingNote(study.processors) ?? "Processing power is the number of instructions in a second.",
  );
  const sweep = curves ? [prose(costSweepWords(study, curves)), ...costSweepCharts(study, curves)] : [];
  return {
    id: "complexity",
    title: "Complexity",
    views: [prose(formulas), complexityTable(results, curves?.along), ...sweep],
  };
}

function timeSection(results: Results, hasCost: boolean): Section {
  const words = sentences(
    hasCost && text`${see("cost", "The first chart")} divides the instructions of each end among its stages.`,
    text`${see("timeline", "The timeline")} sets the time that the two ends take beside the time on the air. An end that
      takes longer than the air misses real time.`,
  );
  const views = [prose(words), ...(hasCost ? [costChart(results)] : []), timelineChart(results)];
  return { id: "time", title: "Where the time goes", views };
}

function sweepSection(results: Results): Section {
  const { rows, study } = results;
  const packets = rows[0]?.packetBitRate === undefined ? [] : ["packetBitRate" as const];
  const width = (row: Row): string => (row.bitRate / row.spectralEfficiency).toPrecision(9);
  const oneBandwidth = rows.every((row) => width(row) === width(rows[0] as Row));
  const charts = (["scBitRate", "scSpectralEfficiency", ...packets] as const).map((metric) =>
    sweepChart({ study, rows }, metric),
  );
  const words = sentences(
    text`${see("sweep-scBitRate", "The first chart")} follows the SC rate along the sweep, with no noise.`,
    !oneBandwidth &&
      text`The bandwidth changes too, so ${see("sweep-scSpectralEfficiency", "the second")} divides by it.`,
    study.processors.some(({ kind }) => kind === "equitable") && "The equitable power is set anew at each point.",
  );
  return {
    id: "sweep",
    title: "Across the sweep",
    views: [prose(words), ...charts],
    spare: oneBandwidth ? ["sweep-scSpectralEfficiency"] : [],
  };
}

/** For all the waveforms if they are few, or else for the baseline and the fastest. */
function stepsSection(study: Study, focus: Focus): Section {
  const rate = (index: number): number => (index === 0 ? Infinity : (focus.rows[index] as Row).scBitRate);
  const ranked = focus.rows.map((_, index) => index).sort((a, b) => rate(b) - rate(a));
  const worked = ranked.slice(0, ranked.length > MAX_WORKED + 1 ? MAX_WORKED : undefined).sort((a, b) => a - b);
  const some =
    worked.length < ranked.length
      ? [prose(`Of the ${ranked.length} waveforms, the baseline and the fastest others are worked.`)]
      : [];
  return { id: "steps", title: "Worked steps", views: [...some, stepsFor(focus, worked, unitsOf(study))] };
}

function questions(focus: Focus, energy: Study["energy"]): Offer[] {
  const [costed, packets] = [followsCost(focus.processor), focus.packetBytes !== undefined];
  const several = focus.waveforms.length > 1;
  const D = focus.numerology.dataSubcarriers;
  const setUp = focus.waveforms.filter((waveform) => hasSetup(waveform) && D > 1 && D <= MAX_SEARCHED_SUBCARRIERS);
  const [first, ...others] = setUp.filter((waveform) => setUp.find(({ type }) => type === waveform.type) === waveform);
  const setupOf = (waveform?: { name: string }): ReturnType<typeof bestSetupOf> =>
    bestSetupOf(focus, { waveform: waveform?.name });
  return [
    ...offer(packets, "packets", true, () => packetSection(packetRatesOf(focus))),
    ...offer(several && focus.processor.kind !== "runtime", "break-even", true, () =>
      breakEvenSection(breakEvenOf(focus)),
    ),
    ...offer(several && costed, "winners", true, () =>
      winnerMapSection(winnerMapOf(focus), ...(packets ? [winnerMapOf(focus, { over: "packetBytes" })] : [])),
    ),
    ...offer(costed && first, "best-setup", true, () => bestSetupSection(setupOf(first), ...others.map(setupOf))),
    ...offer(costed, "growth", true, () => growthSection(growthOf(focus))),
    ...offer(several && costed, "constants", true, () => sensitivitySection(sensitivityOf(focus))),
    ...(energy ? offer(true, "energy", false, () => energySection(energyOf(focus, energy))) : []),
  ];
}

/** How far a study's result holds. Questions about cost need a processor whose time follows from cost. */
export function questionSections(focus: Focus, energy: Study["energy"]): Section[] {
  return questions(focus, energy).map((one) => one.make());
}

/** The export says which processor a question was asked on, and which mode stood for each waveform. */
function atFocus(section: Section, { processor, rows }: Focus): Section {
  const modes = new Map(rows.map(({ waveform, mode }) => [waveform, mode]));
  const labels = ({ Waveform }: DataRow): DataRow => {
    const mode = modes.get(String(Waveform).replace(/ †$/, ""));
    return { Processor: processor.name, ...(mode && { Mode: mode }) };
  };
  return { ...section, views: section.views.map((view) => withLabels(view, labels)) };
}

function costOffers(results: Results): Offer[] {
  const { study } = results;
  const focus = focusOf(study);
  const hasCost = results.rows.some((row) => row.txInstructions + row.rxInstructions > 0);
  return [
    ...offer(true, "results", false, () => resultsSection(results, focus)),
    ...offer(hasCost, "complexity", false, () => complexitySection(results)),
    ...offer(true, "time", false, () => timeSection(results, hasCost)),
    ...offer(mainAxis(study.sweep), "sweep", false, () => sweepSection(results)),
    ...questions(focus, study.energy).map((one) => ({ ...one, make: () => atFocus(one.make(), focus) })),
    ...offer(true, "steps", true, () => stepsSection(study, focus)),
  ];
}

function amongChosen(section: Section): Section {
  const [first, ...others] = section.views;
  const words = "Only the modes that the verdict chose are considered here.";
  return {
    ...section,
    views:
      first?.kind === "prose" ? [prose(sentences(first.text, words)), ...others] : [prose(words), ...section.views],
  };
}

/** In the order of our report. `chosen` has the results of just those modes that a verdict chose. */
export function offeredSections(results: Results, chosen?: Results): Offer[] {
  const curves = (): Section => ({
    id: "curves",
    title: "The study’s own error rates",
    views: [ownCurvesChart(results)],
  });
  return [
    ...offer(hasOwnCurves(results.study), "curves", false, curves),
    ...(chosen
      ? costOffers(chosen).map((one) => ({ ...one, make: () => amongChosen(one.make()) }))
      : costOffers(results)),
  ];
}
