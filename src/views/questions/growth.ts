import { followsCost, powerFor } from "../../analysis/focus.js";
import { samplesAt, type Growth, type GrowthRow } from "../../analysis/growth.js";
import { possibleSizes } from "../../analysis/sizes.js";
import { termTex, type Term } from "../../formula/growth.js";
import { rateCurves } from "../parts/axis.js";
import { curveChart, INK, withData, type Fragment } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { CROSS, drawn, X, Y } from "../parts/marks.js";
import { listNames } from "../parts/names.js";
import { asCalibrated, describeFocus } from "../parts/setting.js";
import { text, type Inline, type Text } from "../parts/text.js";
import { unitsOf } from "../parts/units.js";
import { prose, type ChartView, type Section, type TableView } from "../parts/view.js";

function orderOf(term: Term | null): Inline {
  if (!term) return "unknown";
  return term.power === Infinity ? "beyond any power" : { tex: termTex(term) };
}

/** Stages of the same order together: "ifft, fft: N log N; detector: N". */
function stageOrders({ stages }: GrowthRow): Text {
  const groups = new Map<string, Set<string>>();
  for (const { stage, cost } of stages) {
    const key = JSON.stringify(orderOf(cost));
    groups.set(key, (groups.get(key) ?? new Set<string>()).add(stage));
  }
  return [...groups].flatMap(([key, names], index) => [
    `${index > 0 ? "; " : ""}${[...names].join(", ")}:\u00a0`,
    JSON.parse(key) as Inline,
  ]);
}

function growthTable({ rows, focus }: Growth): TableView {
  const fixed = <T>(...items: T[]): T[] => (followsCost(focus.processor) ? items : []);
  return {
    kind: "table",
    id: "growth-orders",
    caption: text`Orders of growth, from the formulas${fixed(text`, and the sizes that matter on a fixed processor`).flat()}.`,
    columns: [
      { label: "Waveform" },
      { label: "Bits" },
      { label: "Stages" },
      { label: "Bits per inst." },
      ...fixed({ label: text`Too slow from $N$` }, { label: text`Peak at $N$` }),
    ],
    rows: rows.map((row) => [
      row.waveform,
      [orderOf(row.bits)],
      stageOrders(row),
      row.vanishes === null ? "unknown" : row.vanishes ? "vanish" : "hold up",
      ...fixed(row.missesRealTimeAt, row.peakSubcarriers),
    ]),
  };
}

function growthChart({ focus, rows }: Growth): ChartView {
  const { numerology, waveforms } = focus;
  const telling = rows.flatMap((row) => [row.missesRealTimeAt ?? 0, row.peakSubcarriers ?? 0]);
  const [from, to] = [Math.max(8, numerology.subcarriers / 16), 4 * Math.max(4 * numerology.subcarriers, ...telling)];
  const curves = waveforms.map((waveform, index) => {
    const sizes = possibleSizes({ numerology, waveforms: [waveform] }, from, to, 49);
    return samplesAt(waveform, numerology, powerFor(focus, index), sizes).map(({ subcarriers, scBitRate }) => ({
      waveform: waveform.name,
      x: subcarriers,
      y: scBitRate,
    }));
  });
  const { scale, ...scaled } = rateCurves("SC bit rate", curves.flat(), unitsOf(focus));
  const marks = (key: "missesRealTimeAt" | "peakSubcarriers", shape: string, size: number): Fragment[] => {
    const values = waveforms.flatMap((waveform, index) => {
      const sizes = [rows[index]?.[key] ?? 0].filter((size) => size >= from);
      return samplesAt(waveform, numerology, powerFor(focus, index), sizes).map((sample) => ({
        x: sample.subcarriers,
        y: scale.of(sample.scBitRate),
      }));
    });
    return withData([
      drawn(values, { type: "point", shape, size, color: INK, strokeWidth: 1.2, opacity: 1 }, { x: X, y: Y }),
    ]);
  };
  const [crosses, rings] = [marks("missesRealTimeAt", CROSS, 110), marks("peakSubcarriers", "circle", 170)];
  return curveChart(
    "growth",
    text`SC bit rate against $N$ when the processors stay as they are.${crosses.length > 0 ? " A cross marks where real time is first missed." : ""}${rings.length > 0 ? " A ring marks a peak." : ""}`,
    {
      looks: looksOf(waveforms),
      ...scaled,
      x: { title: "Subcarriers N", log: 2, scale: { nice: false }, axis: { format: "d" } },
      above: [...crosses, ...rings],
    },
  );
}

export function growthSection(result: Growth): Section {
  const { rows, focus } = result;
  const who = (vanishes: boolean | null): string => {
    const names = rows.filter((row) => row.vanishes === vanishes).map(({ waveform }) => waveform);
    return names.length > 1 && names.length === rows.length ? "every waveform here" : listNames(names);
  };
  const sentences = [
    who(true) &&
      text`For ${who(true)}, cost outgrows bits, so bits per instruction vanish as $N$ grows: in the end computing limits the rate, and not spectrum. `,
    who(false) && `For ${who(false)}, bits keep up with cost. `,
    who(null) && `For ${who(null)}, the limit cannot be derived from the formulas. `,
    text`Only $N$ grows, with $D$ and the prefix. This is about these algorithms, and is no lower bound on others.`,
    asCalibrated(focus),
    followsCost(focus.processor) && ` Processing power is held at its value ${describeFocus(focus)}.`,
  ];
  const views = [prose(sentences.flatMap((sentence) => sentence || [])), growthTable(result)];
  return {
    id: "growth",
    title: "Growth",
    views: followsCost(focus.processor) ? [...views, growthChart(result)] : views,
  };
}
