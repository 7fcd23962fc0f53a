import { focusOf, type FocusOptions } from "../../analysis/focus.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import type { Row } from "../../core/compare.js";
import type { Results } from "../../tasks/compare.js";
import { isolated } from "../parts/names.js";
import { describeGrid, describeProcessor } from "../parts/setting.js";
import { text, type Text } from "../parts/text.js";
import { scaleFor, unitsOf, type Measure, type Scale } from "../parts/units.js";
import type { Cell, TableView } from "../parts/view.js";
import { nameOfRow } from "./shown-modes.js";

/** The method's quantities step by step, with a column for each waveform, as in the paper's Table IV. */
export function methodTable({ study }: Pick<Results, "study">, options?: FocusOptions): TableView {
  const { rows, numerology, processor } = focusOf(study, options);
  const line = (label: Text, key: keyof Row, factor: number, decimals?: number, ranked = false): Cell[] => {
    const values = rows.map((row) => (row[key] as number) / factor);
    const whole = values.every((value) => Math.abs(value - Math.round(value)) < 1e-6);
    const places = decimals ?? (whole ? 0 : 1);
    return [
      label,
      ...values.map((value) => ({
        value,
        decimals: places,
        strong: ranked && rows.length > 1 && leadersOf(values, (one) => one).includes(value),
      })),
    ];
  };
  const scale = (measure: Measure, ...keys: (keyof Row)[]): Scale =>
    scaleFor(
      measure,
      rows.flatMap((row) => keys.map((key) => row[key] as number)),
      unitsOf(study),
    );
  const power = scale("power", "txRequiredPower", "rxRequiredPower");
  const [time, rate] = [scale("time", "txRuntime", "rxRuntime"), scale("rate", "scBitRate")];
  const side = (end: "tx" | "rx"): Cell[][] => [
    line(text`Cost $T_\text{${end}}$ (inst)`, `${end}Instructions`, 1),
    line(
      text`Required power $\mathcal{I}_\text{${end}}$ (${power.unit})`,
      `${end}RequiredPower`,
      power.factor,
      power.unit === "inst/µs" ? undefined : 3,
    ),
    line(text`Runtime $T_\text{comp-${end}}$ (${time.unit})`, `${end}Runtime`, time.factor, 3),
  ];
  return {
    kind: "table",
    id: "method",
    caption: text`${isolated(study.title)}, on ${describeProcessor(processor)} (${describeGrid(numerology)}).`,
    columns: [{ label: "Quantity" }, ...rows.map((row) => ({ label: nameOfRow(row) }))],
    groups: [
      { row: 0, label: "Transmitter" },
      { row: 3, label: "Receiver" },
      { row: 6, label: "Link" },
    ],
    rows: [
      ...side("tx"),
      ...side("rx"),
      line(text`Bits $B$`, "bits", 1),
      line(text`Classic rate $R$ (${rate.unit})`, "bitRate", rate.factor, 2, true),
      line(text`SC rate $\mathsf{SC_R}$ (${rate.unit})`, "scBitRate", rate.factor, 2, true),
      line(text`SC efficiency $\mathsf{SC_{SE}}$ (b/s/Hz)`, "scSpectralEfficiency", 1, 3, true),
    ],
  };
}
