// Who delivers most, over processing power and either the SNR or the speed.
import type { VerdictRow } from "../../analysis/verdict/rows.js";
import { InputError } from "../../core/input-error.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { dependsOn } from "../findings/caveats.js";
import { describeLink } from "../findings/conditions.js";
import type { Outcome } from "../findings/outcome.js";
import { decibels } from "../findings/stretches.js";
import { chart, CHART_WIDTH, INK, lookEncoding, withData, type Fragment } from "../parts/chart.js";
import { looksOf, type Look } from "../parts/looks.js";
import { datum, drawn, widthOf } from "../parts/marks.js";
import { isolated } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { diagonals, tint } from "../parts/regions.js";
import { thinned } from "../parts/thinned.js";
import { amount, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { byPower, chosenChannel, chosenSnr, channelsBySpeed, speedName, type VerdictViewOptions } from "./cases.js";
import { verdictData } from "./table.js";

const [WIDTH, ROW, HATCH, FONT] = [CHART_WIDTH, 18, 9, 10.5];
/** The width of a waveform's mark, with the space round it. */
const MARK = 22;
const MAX_COLUMNS = 64;

interface Column {
  label: string;
  /** One for each power. */
  outcomes: Outcome<VerdictRow>[];
}

function leadInWords(ratio = Infinity): string {
  if (ratio === Infinity) return "only";
  if (ratio < 1.005) return "+<1%";
  return ratio >= 2 ? `×${significant(ratio, 2)}` : `+${Math.round(100 * (ratio - 1))}%`;
}

/** A cell has a slice for each leader. A sole leader's slice says as much as fits: its name and its lead. */
function slicesOf(
  { leaders, ratio, caveats }: Outcome,
  column: number,
  row: number,
  width: number,
  looks: Look[],
): { words: string }[] {
  return leaders.map((waveform, index) => {
    const { color } = looks.find(({ name }) => name === waveform) as Look;
    const [x, x2] = [column + index / leaders.length, column + (index + 1) / leaders.length];
    const star = caveats.length > 0 ? "*" : "";
    const [room, lead] = [width / leaders.length, (ratio ? leadInWords(ratio) : "") + star];
    // A name must fit beside a lead of two digits, so that it stands in all of its cells or in none.
    const named = widthOf(`${waveform} +00%*`, FONT) + MARK + 8 < room ? [`${isolated(waveform)} ${lead}`.trim()] : [];
    const wanted = leaders.length > 1 ? [] : [...named, lead];
    const words = wanted.find((label) => widthOf(label, FONT) + MARK < room) ?? star;
    const shift = words ? -widthOf(words, FONT) / 2 - 3 : 0;
    return {
      ...{ waveform, x, x2, y: row, y2: row + 1, across: (x + x2) / 2, up: row + 0.5, words, shift },
      shade: tint(color, 0.25 * (leaders.length > 1 || star ? 0.45 : 1)),
      size: Math.min(36, room ** 2 / 3),
    };
  });
}

function indexAxis(field: string, title: string, labels: string[], stride = 1): Fragment {
  const values = labels.flatMap((_, index) => (index % stride === 0 ? index + 0.5 : []));
  const labelExpr = `${JSON.stringify(labels)}[floor(datum.value)]`;
  const axis = { values, labelExpr, grid: false, ticks: false, domain: false, labelPadding: 5, labelFlush: false };
  return { field, type: "quantitative", title, scale: { domain: [0, labels.length], nice: false }, axis };
}

function mapOf(verdict: Verdict, id: string, caption: string, title: string, every: Column[]): ChartView {
  const columns = thinned(every, MAX_COLUMNS);
  const { study, powers } = verdict;
  const [width, all] = [WIDTH / columns.length, columns.flatMap(({ outcomes }) => outcomes)];
  const looks = looksOf(study.waveforms).filter(({ name }) => all.some(({ leaders }) => leaders.includes(name)));
  const slices = columns.flatMap(({ outcomes }, column) =>
    outcomes.flatMap((outcome, row) => slicesOf(outcome, column, row, width, looks)),
  );
  const [wide, high] = [Math.max(1, Math.round(width / HATCH)), ROW / HATCH];
  const late = diagonals(wide * columns.length, high * powers.length, (across, up) => {
    const { first } = columns[Math.floor(across / wide)]?.outcomes[Math.floor(up / high)] as Outcome<VerdictRow>;
    return first.scGoodput > 0 && !first.realTime;
  }).map(({ across, up, length }) => ({
    x: across / wide,
    y: up / high,
    x2: (across + length) / wide,
    y2: (up + length) / high,
  }));
  const cells = columns.flatMap(({ outcomes }, x) => outcomes.map((_, y) => ({ x, x2: x + 1, y, y2: y + 1 })));
  const labels = columns.map(({ label }) => label);
  const stride = Math.ceil(Math.max(...labels.map((label) => widthOf(label, 12) + 5)) / width);
  const rungs = powers.map((power) => amount("power", power, unitsOf(study)));
  const [x, y] = [indexAxis("x", title, labels, stride), indexAxis("y", "Processing power at each end", rungs)];
  const [corners, centre] = [
    { x, y, x2: { field: "x2" }, y2: { field: "y2" } },
    { x: { ...x, field: "across" }, y: { ...y, field: "up" } },
  ];
  const { stroke, fill, shape } = lookEncoding(looks.length > 0 ? looks : looksOf(study.waveforms));
  const layer = (values: object[], mark: Fragment, encoding: Fragment): Fragment[] =>
    withData([drawn(values, mark, encoding)]);
  const open = all.filter(({ caveats }) => caveats.length > 0);
  const notes = [
    slices.some(({ words }) => /^(.* )?[+×]/.test(words)) && "A number is the lead over the next best waveform.",
    slices.some(({ words }) => /only\*?$/.test(words)) && "“Only” means that no other waveform delivers anything.",
    open.length > 0 && `A lead with a star depends on ${dependsOn(open)}.`,
    all.some(({ leaders }) => leaders.length > 1) && "A cell with several markers is a tie.",
    late.length > 0 && "In a hatched cell, the best mode misses real time.",
    all.some(({ leaders }) => leaders.length === 0) && "In a blank cell, nothing is delivered.",
  ];
  const view = chart(
    id,
    [caption, ...notes].filter(Boolean).join(" "),
    {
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
    },
    () => verdictData(every.flatMap(({ outcomes }) => outcomes.flatMap(({ rows }) => rows))),
  );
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
  const opening = "The waveform with the highest goodput";
  if (over === "snr") {
    const channel = chosenChannel(verdict, options);
    const columns = verdict.snr.map((snr) => ({ label: significant(snr), outcomes: byPower(verdict, snr, channel) }));
    return mapOf(verdict, "verdict-map", `${opening} ${describeLink(verdict, channel.channel)}.`, "SNR (dB)", columns);
  }
  if (over !== "speed") throw new InputError(`a verdict has no map over ${String(over)}`, 'Give "snr" or "speed".');
  const snr = chosenSnr(verdict, options);
  const columns = channelsBySpeed(verdict).map((channel) => ({
    label: speedName(channel),
    outcomes: byPower(verdict, snr, channel),
  }));
  const caption = `${opening} at an SNR of ${decibels(snr)}, ${describeLink(verdict, ...verdict.channels.map(({ channel }) => channel))}.`;
  const title = verdict.channels[0]?.speed === undefined ? "Largest Doppler shift" : "Speed";
  return mapOf(verdict, "verdict-speed-map", caption, title, columns);
}
