import { best } from "../../analysis/focus.js";
import type { WinnerMap } from "../../analysis/winner-map.js";
import { axisEncoding, chart, CHART_HEIGHT, CHART_WIDTH, INK, lookEncoding } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { listNames, nameOf } from "../parts/names.js";
import { bytes } from "../parts/quantities.js";
import { diagonals, edges, patches, tint } from "../parts/regions.js";
import { asCompared } from "../parts/setting.js";
import { inWords, text } from "../parts/text.js";
import { amount, scaleFor, unitsOf } from "../parts/units.js";
import { prose, type ChartView, type Section } from "../parts/view.js";

function winnersOf({ columns, focus }: WinnerMap): string[] {
  const seen = new Set(columns.flatMap(({ winners }) => [...new Set(winners)]));
  return focus.waveforms.map(({ name }) => name).filter((name) => seen.has(name));
}

export function winnerMapChart(map: WinnerMap): ChartView {
  const { columns, powers, over } = map;
  const { unit, of } = scaleFor("power", [powers[powers.length >> 1] as number], unitsOf(map.focus));
  const [xs, ys] = [edges(columns.map(({ value }) => value)), edges(powers.map(of))];
  const [left, right, bottom, top] = [xs[0], xs.at(-1), ys[0], ys.at(-1)] as [number, number, number, number];
  const winners = winnersOf(map);
  const looks = looksOf(map.focus.waveforms).filter(({ name }) => winners.includes(name));
  const won = patches(
    columns.map(({ winners }) => winners),
    xs,
    ys,
  );
  const regions = looks.map(({ name, color, filled }) => {
    const shade = tint(color, filled ? 0.5 : 0.2);
    return {
      data: { values: won.filter(({ value }) => value === name) },
      mark: { type: "rect", fill: shade, stroke: shade, strokeWidth: 0.5, aria: false },
      encoding: { x2: { field: "x2" }, y2: { field: "y2" }, tooltip: { field: "value" } },
    };
  });
  /** The cell at so many parts of the way across and up. */
  const cellAt = (across: number, up: number): { x: number; y: number; waveform?: string; realTime?: boolean } => {
    const [x, y] = [left * (right / left) ** across, bottom * (top / bottom) ** up];
    const column = columns[xs.findIndex((edge) => edge > x) - 1];
    const row = ys.findIndex((edge) => edge > y) - 1;
    return {
      x: Number(x.toPrecision(5)),
      y: Number(y.toPrecision(5)),
      waveform: column?.winners[row],
      realTime: column?.realTime[row],
    };
  };
  const lattice = (wide: number, high: number): ReturnType<typeof cellAt>[] =>
    Array.from({ length: wide * high }, (_, index) =>
      cellAt(((index % wide) + 0.5) / wide, (Math.floor(index / wide) + 0.5) / high),
    );
  const [wide, high] = [66, 30];
  const late = diagonals(wide, high, (across, up) => !cellAt((across + 0.5) / wide, (up + 0.5) / high).realTime).map(
    ({ across, up, length }) => {
      const [from, to] = [cellAt(across / wide, up / high), cellAt((across + length) / wide, (up + length) / high)];
      return { x: from.x, y: from.y, x2: to.x, y2: to.y };
    },
  );
  const byPacket = over === "packetBytes";
  const x = axisEncoding(
    "x",
    {
      title: byPacket ? "Packet size (bytes)" : "Subcarriers N",
      log: byPacket ? 10 : 2,
      scale: { domain: [left, right], nice: false },
      axis: { grid: false, format: "~g" },
    },
    [left, right],
  );
  const y = axisEncoding(
    "y",
    {
      title: `Processing power at each end (${unit})`,
      log: 10,
      scale: { domain: [bottom, top], nice: false },
      axis: { grid: false },
    },
    [bottom, top],
  );
  const { stroke, fill, shape } = lookEncoding(looks);
  const hatch = {
    data: { values: late },
    mark: { type: "rule", color: INK, strokeWidth: 0.5, opacity: 0.55, aria: false },
    encoding: { x2: { field: "x2" }, y2: { field: "y2" } },
  };
  return chart(
    `winners-${over}`,
    text`The waveform with the highest ${byPacket ? "packet rate" : "SC rate"}, by processing power and
      ${byPacket ? "packet size" : text`$N$`}.${late.length > 0 ? " In the hatched region it misses real time." : ""}`,
    {
      width: CHART_WIDTH,
      height: CHART_HEIGHT,
      encoding: { x, y },
      layer: [
        ...regions,
        ...(late.length > 0 ? [hatch] : []),
        {
          data: { values: lattice(11, 7) },
          mark: { type: "point", size: 36, opacity: 1, strokeWidth: 1.2, aria: false },
          encoding: { stroke, fill, shape },
        },
      ],
    },
    () =>
      columns.flatMap(({ value, winners, realTime }) =>
        powers.map((power, row) => ({
          [x.title as string]: value,
          [y.title as string]: of(power),
          Waveform: winners[row] as string,
          "Real time": realTime[row] as boolean,
        })),
      ),
  );
}

/** More changes of the lead than this are left to the map. */
const MAX_CHANGES = 3;

/** Who leads at each power in the column nearest to the study's own N or packet, and who else leads anywhere. */
function describe(map: WinnerMap): string {
  const { columns, powers, focus, over } = map;
  const [winners, byPacket] = [winnersOf(map), over === "packetBytes"];
  const power = (row: number): string => amount("power", Number(powers[row]?.toPrecision(2)), unitsOf(focus), 2);
  const [first, last] = [columns[0]?.value, columns.at(-1)?.value];
  const sizes = first === last ? `${first}` : `${first} to ${last}`;
  const range = byPacket ? `packets of ${sizes} bytes` : `${sizes} subcarriers`;
  if (winners.length === 1) {
    return `For ${range}, and from ${power(0)} to ${power(powers.length - 1)}, no waveform is ahead of ${listNames(winners)}.`;
  }
  const own = byPacket ? (focus.packetBytes ?? 1) : focus.numerology.subcarriers;
  const column = best(columns, ({ value }) => -Math.abs(Math.log(value / own)));
  const starts = column.winners.flatMap((name, row) => (name === column.winners[row - 1] ? [] : [{ name, row }]));
  const leads = starts.map(({ name, row }, index) => {
    const next = starts[index + 1];
    const span = next ? `up to about ${power(next.row)}` : row > 0 ? "above that" : "at every power on the map";
    return `${nameOf(name)} ${index > 0 ? "" : "leads "}${span}`;
  });
  const here =
    starts.length > MAX_CHANGES + 1 ? `the lead changes ${starts.length - 1} times as the power rises` : inWords(leads);
  const others = winners.filter((name) => !column.winners.includes(name));
  const elsewhere = others.length > 0 ? ` At other sizes ${listNames(others)} can lead too.` : "";
  const near = column.value !== own && Math.abs(column.value / own - 1) < 0.1;
  const size = `${near ? "about " : ""}${byPacket ? bytes(near ? own : column.value) : `${near ? own : column.value} subcarriers`}`;
  return `For ${byPacket ? "packets of " : ""}${size}, ${here}.${elsewhere}`;
}

/** Waveforms with the same bits, time and costs tie everywhere, and the map shows the first of them. */
function twins({ focus: { rows } }: WinnerMap, winners: string[]): string[] {
  const traits = rows.map((row) => String([row.bits, row.bitRate, row.txInstructions, row.rxInstructions]));
  return rows.flatMap(({ waveform }, index) => {
    const same = rows.filter((_, other) => other > index && traits[other] === traits[index]).map((row) => row.waveform);
    const isFirst = traits.indexOf(traits[index] as string) === index;
    if (!isFirst || same.length === 0 || !winners.includes(waveform)) return [];
    return `At the study’s own size, ${listNames(same)} ${same.length > 1 ? "tie" : "ties"} with ${nameOf(waveform)} at every power.`;
  });
}

/** One or both maps. Of two, a map with a single winner is a sentence. */
export function winnerMapSection(first: WinnerMap, ...others: WinnerMap[]): Section {
  const maps = [first, ...others];
  const plain = maps.filter((map) => winnersOf(map).length === 1);
  const words = [
    "Here both ends get the same power, whatever a waveform requires.",
    asCompared(first.focus),
    ...maps.map(describe),
    ...twins(first, maps.flatMap(winnersOf)),
  ];
  return {
    id: "winners",
    title: "Who wins where",
    views: [
      prose(words.join(" ")),
      ...maps.filter((map) => others.length === 0 || !plain.includes(map)).map(winnerMapChart),
    ],
    spare: plain.map(({ over }) => `winners-${over}`),
  };
}
