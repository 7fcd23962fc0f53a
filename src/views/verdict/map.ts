// Who delivers most, over processing power and either the SNR or the speed.
import { InputError } from "../../core/input-error.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { describeLink } from "../findings/conditions.js";
import { decibels } from "../findings/stretches.js";
import { chart, CHART_WIDTH, INK, lookEncoding, type Fragment } from "../parts/chart.js";
import { looksOf, type Look } from "../parts/looks.js";
import { isolated } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { diagonals, tint } from "../parts/regions.js";
import { amount, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { byPower, chosenChannel, chosenSnr, speedName, type Contest, type VerdictViewOptions } from "./contests.js";
import { datum, widthOf } from "./labels.js";

const [WIDTH, ROW, HATCH, FONT] = [CHART_WIDTH, 20, 10, 10.5];
/** The width of a waveform's mark, with the space round it. */
const MARK = 22;
const MAX_COLUMNS = 64;

interface Column {
  label: string;
  /** One for each power. */
  contests: Contest[];
}

function marginInWords(margin = Infinity): string {
  if (margin === Infinity) return "";
  if (margin < 0.005) return "+<1%";
  return margin >= 1 ? `×${significant(1 + margin, 2)}` : `+${Math.round(100 * margin)}%`;
}

/** A cell has a slice for each leader. A sole leader's slice says as much as fits: its name and its lead. */
function slicesOf(
  { leaders, margin }: Contest,
  column: number,
  row: number,
  width: number,
  looks: Look[],
): { words: string }[] {
  return leaders.map((waveform, index) => {
    const { color } = looks.find(({ name }) => name === waveform) as Look;
    const [x, x2] = [column + index / leaders.length, column + (index + 1) / leaders.length];
    const [room, lead] = [width / leaders.length, marginInWords(margin)];
    // A name must fit beside a lead of two digits, so that it stands in all of its cells or in none.
    const named = widthOf(`${waveform} +00%`, FONT) + MARK + 8 < room ? [`${isolated(waveform)} ${lead}`.trim()] : [];
    const wanted = leaders.length > 1 ? [] : [...named, lead];
    const words = wanted.find((label) => widthOf(label, FONT) + MARK < room) ?? "";
    const shift = words ? -widthOf(words, FONT) / 2 - 3 : 0;
    return {
      ...{ waveform, x, x2, y: row, y2: row + 1, across: (x + x2) / 2, up: row + 0.5, words, shift },
      shade: tint(color, 0.25 * (leaders.length > 1 ? 0.55 : 1)),
      size: Math.min(36, room ** 2 / 3),
    };
  });
}

function indexAxis(field: string, title: string, labels: string[], every = 1): Fragment {
  const values = labels.flatMap((_, index) => (index % every === 0 ? index + 0.5 : []));
  const labelExpr = `${JSON.stringify(labels)}[floor(datum.value)]`;
  const axis = { values, labelExpr, grid: false, ticks: false, domain: false, labelPadding: 5, labelFlush: false };
  return { field, type: "quantitative", title, scale: { domain: [0, labels.length], nice: false }, axis };
}

function mapOf(verdict: Verdict, id: string, caption: string, title: string, columns: Column[]): ChartView {
  const { study, powers } = verdict;
  const [width, all] = [WIDTH / columns.length, columns.flatMap(({ contests }) => contests)];
  const looks = looksOf(study.waveforms).filter(({ name }) => all.some(({ leaders }) => leaders.includes(name)));
  const slices = columns.flatMap(({ contests }, column) =>
    contests.flatMap((contest, row) => slicesOf(contest, column, row, width, looks)),
  );
  const [wide, high] = [Math.max(1, Math.round(width / HATCH)), ROW / HATCH];
  const late = diagonals(wide * columns.length, high * powers.length, (across, up) => {
    const { first } = columns[Math.floor(across / wide)]?.contests[Math.floor(up / high)] as Contest;
    return first.scGoodput > 0 && !first.realTime;
  }).map(({ across, up, length }) => ({
    x: across / wide,
    y: up / high,
    x2: (across + length) / wide,
    y2: (up + length) / high,
  }));
  const cells = columns.flatMap(({ contests }, x) => contests.map((_, y) => ({ x, x2: x + 1, y, y2: y + 1 })));
  const labels = columns.map(({ label }) => label);
  const every = Math.ceil(Math.max(...labels.map((label) => widthOf(label, 12) + 5)) / width);
  const rungs = powers.map((power) => amount("power", power, unitsOf(study)));
  const [x, y] = [indexAxis("x", title, labels, every), indexAxis("y", "Processing power at each end", rungs)];
  const [corners, centre] = [
    { x, y, x2: { field: "x2" }, y2: { field: "y2" } },
    { x: { ...x, field: "across" }, y: { ...y, field: "up" } },
  ];
  const { stroke, fill, shape } = lookEncoding(looks.length > 0 ? looks : looksOf(study.waveforms));
  const layer = (values: object[], mark: Fragment, encoding: Fragment): Fragment[] =>
    values.length > 0 ? [{ data: { values }, mark: { ...mark, aria: false }, encoding }] : [];
  const notes = [
    slices.some(({ words }) => /%$|×[\d.]+$/.test(words)) && "A figure is the lead over the next best.",
    all.some(({ leaders }) => leaders.length > 1) && "A paler cell that several share is a tie.",
    late.length > 0 && "Where it is hatched, the best misses real time.",
    all.some(({ leaders }) => leaders.length === 0) && "Where it is blank, no packet arrives.",
  ];
  const view = chart(id, [caption, ...notes].filter(Boolean).join(" "), {
    width: WIDTH,
    height: ROW * powers.length,
    layer: [
      ...layer(cells, { type: "rect", fill: "#fafafa" }, corners),
      ...layer(slices, { type: "rect", fill: datum("shade") }, { ...corners, tooltip: { field: "waveform" } }),
      ...layer(late, { type: "rule", color: INK, strokeWidth: 0.5, opacity: 0.28 }, corners),
      ...layer(cells, { type: "rect", filled: false, stroke: "#ffffff", strokeWidth: 1.2 }, corners),
      ...layer(
        slices,
        { type: "point", size: datum("size"), xOffset: datum("shift"), opacity: 1, strokeWidth: 1.2 },
        { ...centre, stroke, fill, shape },
      ),
      ...layer(slices, { type: "text", dx: 6, dy: 0.5, fontSize: FONT }, { ...centre, text: { field: "words" } }),
    ],
  });
  return { ...view, wide: true };
}

export interface VerdictMapOptions extends VerdictViewOptions {
  /** What runs across the map; default "snr". */
  over?: "snr" | "speed";
}

/**
 * The waveform that delivers most at each processing power and each SNR, or each speed. Ties are shown as ties.
 *
 * @example show(verdictMap(await verdict("study.yaml"), { over: "speed", snr: 20 }))
 */
export function verdictMap(verdict: Verdict, options: VerdictMapOptions = {}): ChartView {
  const { over = "snr" } = options;
  const opening = "The waveform that delivers most, each in its best mode,";
  if (over === "snr") {
    const channel = chosenChannel(verdict, options);
    const columns = verdict.snr
      .filter((_, index, all) => index % Math.ceil(all.length / MAX_COLUMNS) === 0)
      .map((snr) => ({ label: significant(snr), contests: byPower(verdict, snr, channel) }));
    return mapOf(verdict, "verdict-map", `${opening} ${describeLink(verdict, channel.channel)}.`, "SNR (dB)", columns);
  }
  if (over !== "speed") throw new InputError(`a verdict has no map over ${String(over)}`, 'Give "snr" or "speed".');
  if (verdict.channels.length < 2) {
    throw new InputError("the verdict has only one speed", "Give its channel a list, as in speed: [3 km/h, 500 km/h].");
  }
  const snr = chosenSnr(verdict, options);
  const columns = verdict.channels.map((channel) => ({
    label: speedName(channel),
    contests: byPower(verdict, snr, channel),
  }));
  const caption = `${opening} at an SNR of ${decibels(snr)}, ${describeLink(verdict, ...verdict.channels.map(({ channel }) => channel))}.`;
  const title = verdict.channels[0]?.speed === undefined ? "Largest Doppler shift" : "Speed";
  return mapOf(verdict, "verdict-speed-map", caption, title, columns);
}
