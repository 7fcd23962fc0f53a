// What a study's report holds, and where: its main figure first, its sections in order, and long tables at the end.
import { countModes } from "../core/compare.js";
import { InputError, type Place } from "../core/input-error.js";
import { matchName, quote, suggest } from "../core/names.js";
import { compare, type Results } from "../tasks/compare.js";
import { offeredSections, type Offer } from "../views/comparison/sections.js";
import { extent } from "../views/parts/axis.js";
import { withAxes } from "../views/parts/rescale.js";
import { see, text } from "../views/parts/text.js";
import { isLong, prose, type ChartView, type Section, type TableView, type View } from "../views/parts/view.js";
import type { SavedReport } from "./saved-results.js";

export type Exhibit = TableView | ChartView;

export interface Arrangement {
  /** Each with all its views. */
  sections: Section[];
  /** Every table and chart, once. */
  exhibits: Exhibit[];
  /** The same views as our report sets them. */
  figure: ChartView | null;
  body: Section[];
  appendix: TableView[];
}

const isExhibit = (view: View): view is Exhibit => view.kind === "table" || view.kind === "chart";

function named<Item extends { id: string }>(
  items: Item[],
  what: string,
  { id, place }: { id: string; place: Place },
): Item {
  const ids = items.map((item) => item.id);
  const found = items[ids.indexOf(matchName(id, ids) ?? "")];
  if (found) return found;
  throw new InputError(`this report has no ${what} ${quote(id)}`, suggest(id, ids), place);
}

function chosenSections(
  results: Results,
  { sections, saved, chosen }: SavedReport,
): { chosen: Section[]; others: Offer[] } {
  const { report, waveforms } = results.study;
  const offers = [
    ...sections.map((section): Offer => ({ id: section.id, make: () => section })),
    ...offeredSections(results, chosen && compare(chosen)),
  ];
  const adaptive = saved.verdicts.length > 0 || waveforms.some(({ modes }) => modes);
  const wanted = report.sections
    ? [...new Set(report.sections.map((entry) => named(offers, "section", entry)))]
    : offers.filter(({ oneSetting }) => !(adaptive && oneSetting));
  return { chosen: wanted.map((offer) => offer.make()), others: offers.filter((offer) => !wanted.includes(offer)) };
}

/** Ids name anchors and files, so a second view with the same one gets a number. */
function withDistinctIds(sections: Section[]): Section[] {
  const counts = new Map<string, number>();
  const distinct = (view: View): View => {
    if (!isExhibit(view)) return view;
    const count = (counts.get(view.id) ?? 0) + 1;
    counts.set(view.id, count);
    return count > 1 ? { ...view, id: `${view.id}-${count}` } : view;
  };
  return sections.map((section) => ({ ...section, views: section.views.map(distinct) }));
}

const chartsOf = (sections: Section[]): ChartView[] =>
  sections.flatMap(({ views }) => views.filter((view) => view.kind === "chart"));

/** Where the classic rates are much the same, cost is the difference between the waveforms. */
function mainFigure(
  { study, rows }: Results,
  saved: ChartView | undefined,
  charts: ChartView[],
  others: Offer[],
): ChartView | undefined {
  const { figure, sections } = study.report;
  if (figure) {
    const isChosen = matchName(
      figure.id,
      charts.map(({ id }) => id),
    );
    return named(isChosen ? charts : [...charts, ...chartsOf(others.map((offer) => offer.make()))], "chart", figure);
  }
  const [least, most] = extent(rows.slice(0, countModes(study.waveforms)).map(({ bitRate }) => bitRate));
  const sameBits = study.waveforms.length > 1 && most < 1.25 * least;
  const usual = [saved?.id, sameBits && "cost-sweep", "sweep-scBitRate", "cost-sweep", "timeline"];
  return usual.flatMap((id) => charts.find((chart) => chart.id === id) ?? [])[0] ?? (sections ? charts[0] : saved);
}

const shownIn = ({ views, spare }: Section): View[] =>
  views.filter((view) => !isExhibit(view) || !spare?.includes(view.id));

/** A section less what is set elsewhere, and with a pointer to that. Nothing, if only the pointer would be left. */
function inBody(section: Section, figure: ChartView | undefined): Section[] {
  const moved = shownIn(section).filter((view) => view === figure || isLong(view)) as Exhibit[];
  const views = shownIn(section).filter((view) => !moved.includes(view as Exhibit));
  const words = views.filter((view) => view.kind === "prose");
  const mentioned = words.flatMap((view) =>
    [view.text].flat().flatMap((run) => (typeof run === "object" && "see" in run ? run.see : [])),
  );
  const links = moved.filter(({ id }) => !mentioned.includes(id)).map(({ id, kind }) => see(id, `the ${kind}`));
  if (views.length === 0 || links.length === 0) return views.length > 0 ? [{ ...section, views }] : [];
  const listed = links.flatMap(
    (link, index) => text`${index === 0 ? "" : index < links.length - 1 ? ", " : " and "}${link}`,
  );
  const last = words.at(-1);
  if (!last) return [{ ...section, views: [prose(text`What follows adds to ${listed}.`), ...views] }];
  return [
    { ...section, views: views.map((view) => (view === last ? prose(text`${last.text} See also ${listed}.`) : view)) },
  ];
}

export function arrange(results: Results, saved: SavedReport): Arrangement {
  const { chosen, others } = chosenSections(results, saved);
  const plain = withDistinctIds(chosen);
  const main = mainFigure(results, saved.figure, chartsOf(plain), others);
  const charts = [...new Set([...(main ? [main] : []), ...chartsOf(plain)])];
  const scaled = new Map<View, ChartView>();
  for (const setting of results.study.report.axes) {
    const chart = named(charts, "chart", setting);
    scaled.set(chart, withAxes(chart, setting));
  }
  const sections = plain.map((section) => ({
    ...section,
    views: section.views.map((view) => scaled.get(view) ?? view),
  }));
  const figure = main && (scaled.get(main) ?? main);
  const views = sections.flatMap((section) => section.views);
  return {
    sections,
    exhibits: [...new Set([...(figure ? [figure] : []), ...views.filter(isExhibit)])],
    figure: figure ?? null,
    body: sections.flatMap((section) => inBody(section, figure)),
    appendix: sections.flatMap(shownIn).filter(isLong),
  };
}
