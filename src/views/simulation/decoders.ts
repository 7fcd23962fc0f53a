// What each simulated link's decoder costs, by its formula, beside what it achieves.
import { CODE_STAGES } from "../../core/coding.js";
import { costByStage, countBlock } from "../../core/count.js";
import { fullName } from "../../core/waveform.js";
import type { Simulation } from "../../tasks/simulate.js";
import { describePackets, scenarioOf } from "../findings/conditions.js";
import { atMotion, sameMotion } from "../findings/motion.js";
import { FAINT, type Fragment } from "../parts/chart.js";
import { labelsOf, withLabels } from "../parts/data.js";
import { datum, drawn, widthOf } from "../parts/marks.js";
import { formatFor } from "../parts/numbers.js";
import { tint } from "../parts/regions.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { TableView } from "../parts/view.js";
import { modelsOf, sameSubject, subjectsOf, type Series, type Subject } from "./series.js";
import { describeLinks, requiredSnrOf } from "./setting.js";

const [FONT, BAR] = [11, 56];

interface Decoder {
  bitRate: number;
  /** Instructions for each information bit, and for each second. */
  perBit: number;
  power: number;
}

/** None if no link has a code. An uncoded link among coded ones has a decoder that costs nothing. */
function decodersOf({ study }: Simulation, subjects: readonly Subject[]): Decoder[] | undefined {
  const [{ numerology }, models] = [scenarioOf({ study }), subjects.map(modelsOf({ study }))];
  if (!models.some(({ coding }) => coding)) return undefined;
  return models.map((model) => {
    const { bits, duration } = countBlock(model, numerology);
    const cost = new Map(costByStage(model, numerology, "rx")).get(CODE_STAGES.rx) ?? 0;
    return { bitRate: bits / duration, perBit: cost / bits, power: cost / duration };
  });
}

/** Layers to the right of a chart: each curve's marker and name, and a bar for its decoder's power. */
export function decoderPanel(simulation: Simulation, series: readonly Series[]): Fragment[] | undefined {
  const powers = decodersOf(
    simulation,
    series.map(({ subject }) => subject),
  )?.map(({ power }) => power);
  if (!powers) return undefined;
  const { unit, of } = scaleFor("power", powers, unitsOf(simulation.study));
  const format = formatFor(powers.map((power) => Number(of(power).toPrecision(2))));
  const start = 56 + Math.max(...series.map(({ name }) => widthOf(name, FONT)));
  const values = series.map(({ name, color, filled, shape, dash }, index) => ({
    ...{ name, color, shape, dash, index },
    fill: filled ? color : "#ffffff",
    shade: tint(color, filled ? 0.75 : 0.4),
    end: start + (BAR * (powers[index] as number)) / (Math.max(...powers) || 1),
    power: format(of(powers[index] as number)),
  }));
  const right = (offset: number | string): Fragment => ({ expr: `width + ${offset}` });
  const y = { expr: `22 + (datum.index + 0.5) * min(28, (height - 22) / ${series.length})` };
  const [stroke, words] = [datum("color"), { type: "text", align: "left", fontSize: FONT }];
  const marks = [
    { type: "rule", x: right(16), x2: right(42), y2: y, stroke, strokeDash: datum("dash"), strokeWidth: 1.5 },
    {
      type: "point",
      x: right(29),
      stroke,
      fill: datum("fill"),
      shape: datum("shape"),
      size: 45,
      strokeWidth: 1.3,
      opacity: 1,
    },
    { ...words, x: right(47), text: datum("name") },
    { type: "rule", x: right(start), x2: right("datum.end"), y2: y, stroke: datum("shade"), strokeWidth: 10 },
    { ...words, x: right("datum.end + 4"), text: datum("power") },
  ];
  const heading = [
    { ...words, x: right(start), y: 6, text: `Decoder (${unit})`, fontSize: 12 },
    { type: "rule", x: right(16), x2: right(start + BAR + 28), y: 17, y2: 17, stroke: FAINT, strokeWidth: 0.6 },
  ];
  return [...marks.map((mark) => drawn(values, { ...mark, y })), ...heading.map((mark) => drawn([{}], mark))];
}

/** A row for each link of a coded simulation: its rate, the SNR that it needs, and its decoder's cost. */
export function decoderTable(simulation: Simulation): TableView | undefined {
  const { study, plan } = simulation;
  const subjects = subjectsOf(simulation);
  const decoders = decodersOf(simulation, subjects);
  if (!decoders) return undefined;
  const rate = scaleFor(
    "rate",
    decoders.map(({ bitRate }) => bitRate),
    unitsOf(study),
  );
  const power = scaleFor(
    "power",
    decoders.map(({ power }) => power),
    unitsOf(study),
  );
  const iterative = <Item>(item: Item): Item[] => (simulation.rows.some(({ iterations }) => iterations) ? [item] : []);
  const moving = subjects.some((one) => !sameMotion(one, subjects[0] as Subject));
  const lone = study.waveforms.length === 1 && subjects.every(({ mode }) => mode);
  const rows = subjects.map((subject, index) => {
    const { waveform: name, mode } = subject;
    const own = simulation.rows.filter((row) => sameSubject(row, subject)).sort((a, b) => a.snr - b.snr);
    const required = requiredSnrOf(own);
    const decoder = decoders[index] as Decoder;
    return [
      (lone ? (mode as string) : fullName({ name, mode: mode || undefined })) + (moving ? atMotion(subject) : ""),
      rate.of(decoder.bitRate),
      required,
      decoder.perBit,
      power.of(decoder.power),
      ...iterative(own.find(({ snr }) => snr >= (required ?? Infinity))?.iterations ?? null),
    ];
  });
  const columns = [
    { label: lone ? "Mode" : "Waveform" },
    { label: "Rate", unit: rate.unit },
    { label: "Required SNR", unit: "dB", decimals: 1 },
    { label: "Decoder", unit: "inst/bit" },
    { label: "Decoder", unit: power.unit },
    ...iterative({ label: "Mean iterations", decimals: 1 }),
  ];
  const unbracketed = rows.some((row) => row[2] === null)
    ? " A dash stands where the simulated points do not lie on both sides of it."
    : "";
  const table: TableView = {
    kind: "table",
    id: "decoders",
    caption: `What each link needs and what its decoder costs, with ${describePackets(plan.packetBytes)} ${describeLinks(plan)}.`,
    columns,
    rows,
    note:
      `The required SNR is that for a PER of 0.1, and is interpolated between the simulated points.${unbracketed}` +
      iterative(
        " The cost is that of every iteration allowed; the mean is that of the first point at or above this SNR.",
      ).join(""),
  };
  return withLabels(table, (_, index) => labelsOf(subjects[index] as Subject));
}
