import { best, deliveryFor } from "../../analysis/focus.js";
import type { PacketRates, PacketRow } from "../../analysis/packets.js";
import { geometric } from "../../analysis/sizes.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { packetBitRate } from "../../core/delivery.js";
import { rateCurves } from "../parts/axis.js";
import { curveChart, FAINT, INK } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { datum, drawn, X } from "../parts/marks.js";
import { listNames, nameOf } from "../parts/names.js";
import { bytes } from "../parts/quantities.js";
import { asCompared, describeFocus } from "../parts/setting.js";
import { text, type Text } from "../parts/text.js";
import { amount, scaleFor, unitsOf } from "../parts/units.js";
import { prose, type ChartView, type Section, type TableView } from "../parts/view.js";

const MAX_MARKS = 5;

const baselineOf = ([first]: PacketRow[]): string => nameOf((first as PacketRow).waveform);

function packetChart({ focus, rows, rankingChanges, rangeBytes }: PacketRates): ChartView {
  const sizes = [...new Set(geometric(1, rangeBytes, 140).map(Math.round))];
  const marked = new Set(geometric(1, rangeBytes, 9).map((target) => sizes.find((size) => size >= target - 0.5)));
  const rates = focus.rows.flatMap(({ waveform }, index) => {
    const delivery = deliveryFor(focus, index);
    return sizes.map((x) => ({ waveform, x, y: packetBitRate(x, delivery(x)), marked: marked.has(x) }));
  });
  const { points, y } = rateCurves("Packet rate", rates, unitsOf(focus));
  const lasting = rows.flatMap(({ alwaysWinsFromBytes: from }) => (from && from > 1 ? [from] : []));
  const marks = [...new Set(lasting)]
    .sort((a, b) => a - b)
    .slice(0, MAX_MARKS)
    .map((x, order) => ({ x, top: 4 + 14 * order, label: bytes(x) }));
  const changes = [...new Set(rankingChanges.map((size) => Number(size.toPrecision(2))))].map((x) => ({
    x: Math.min(x, rangeBytes),
  }));
  const top = datum("top");
  const below = [
    drawn(marks, { type: "rule", color: FAINT, strokeDash: [2, 2], y: top, y2: { expr: "height" } }, { x: X }),
    drawn(
      marks,
      { type: "text", y: top, dx: 3, align: "left", baseline: "top", fontSize: 11, text: datum("label") },
      { x: X },
    ),
    drawn(changes, { type: "rule", color: INK, y: { expr: "height - 9" }, y2: { expr: "height" } }, { x: X }),
  ];
  const explained = [
    changes.length > 0 && " Ticks above the axis mark where the ranking changes.",
    marks.length > 0 && ` From each dotted line on, one more waveform stays ahead of ${baselineOf(rows)}.`,
  ];
  return curveChart(
    "packets",
    text`Packet rate against packet size, ${describeFocus(focus)}. The teeth come from a last symbol that is partly
      empty.${explained.filter(Boolean).join("")}`,
    {
      looks: looksOf(focus.waveforms),
      points,
      x: { title: "Packet size (bytes)", log: 10, scale: { domain: [1, rangeBytes], nice: false } },
      y,
      below,
    },
  );
}

function packetTable({ focus, rows, packetBytes }: PacketRates): TableView {
  const fastest = leadersOf(rows, (row) => row.packetBitRate);
  const { unit, of } = scaleFor(
    "rate",
    rows.map((row) => row.packetBitRate),
    unitsOf(focus),
  );
  const versus = <T>(...items: T[]): T[] => (rows.length > 1 ? items : []);
  return {
    kind: "table",
    id: "packet-rates",
    caption: `A packet of ${bytes(packetBytes)}${rows.length > 1 ? `, and the sizes at which each waveform beats ${baselineOf(rows)}` : ""}.`,
    columns: [
      { label: "Waveform" },
      { label: "Symbols" },
      { label: "Packet rate", unit },
      { label: "Long-run rate", unit },
      ...versus({ label: "First wins at", unit: "bytes" }, { label: "Always from", unit: "bytes" }),
    ],
    rows: rows.map((row) => [
      row.waveform + (row.realTime ? "" : " †"),
      row.packetSymbols,
      { value: of(row.packetBitRate), strong: rows.length > 1 && fastest.includes(row) },
      of(row.sustainedBitRate),
      ...versus(row.firstWinBytes, row.alwaysWinsFromBytes),
    ]),
    note: rows.every((row) => row.realTime) ? undefined : "† Misses real time, so a processor sets its pace.",
  };
}

function finding({ focus, rows, packetBytes }: PacketRates): Text {
  const onOneSymbol = leadersOf(focus.rows, (row) => row.scBitRate).map(({ waveform }) => waveform);
  const leaders = leadersOf(rows, (row) => row.packetBitRate).map(({ waveform }) => waveform);
  const rateOf = (names: string[]): string => {
    const named = rows.filter(({ waveform }) => names.includes(waveform));
    return amount("rate", best(named, (row) => row.packetBitRate).packetBitRate, unitsOf(focus));
  };
  if (rows.length === 1) return `A packet of ${bytes(packetBytes)} arrives at ${rateOf(leaders)}.`;
  const lead = (names: string[]): string => (names.length > 1 ? "share the lead" : "leads");
  const opening = `${asCompared(focus)} At ${bytes(packetBytes)},`;
  if (leaders.length === rows.length) return `${opening} every waveform delivers ${rateOf(leaders)}.`;
  if (String(leaders) === String(onOneSymbol))
    return `${opening} ${listNames(leaders)} still ${lead(leaders)}, with ${rateOf(leaders)}.`;
  const overtaken = onOneSymbol.filter((name) => !leaders.includes(name));
  const former =
    overtaken.length > 0
      ? ` against ${rateOf(overtaken)} for ${listNames(overtaken)}, which had the highest rate on one symbol`
      : "";
  return `${opening} ${listNames(leaders)} ${lead(leaders)}, with ${rateOf(leaders)}${former}.`;
}

export function packetSection(rates: PacketRates): Section {
  const method = text`In a packet of $K$ symbols, computing overlaps with sending: the first symbol passes through
    transmitter, air and receiver, and the other $K - 1$ follow at the pace of the slowest of the three.`;
  return {
    id: "packets",
    title: "Packets",
    views: [prose(text`${method} ${finding(rates)}`), packetChart(rates), packetTable(rates)],
  };
}
