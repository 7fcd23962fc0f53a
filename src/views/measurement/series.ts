// How a measurement's waveforms and stages are named and drawn. Each mode is a series of its own.
import type { Side } from "../../core/units.js";
import { fullName, modesOf } from "../../core/waveform.js";
import type { Measurement } from "../../tasks/measure.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import type { ChartAxis, Fragment } from "../parts/chart.js";
import { looksOf, type Look } from "../parts/looks.js";
import { thinnedGroups } from "../parts/thinned.js";
import type { ChartView } from "../parts/view.js";

/** More curves than this cannot be told apart. */
const MOST_CURVES = 9;

export const N_AXIS: ChartAxis = {
  title: "Subcarriers N",
  log: 2,
  scale: { nice: false, padding: 8 },
  axis: { format: "d" },
};

/** The series that charts draw, and a sentence for the caption if some are left out. */
export function drawn({ study }: Measurement): {
  looks: Look[];
  isDrawn(row: { waveform: string; mode?: string }): boolean;
  note: string;
} {
  const all = study.waveforms.flatMap(modesOf);
  const modes = thinnedGroups(study.waveforms.map(modesOf), MOST_CURVES).flat();
  const looks = looksOf(modes.map((mode) => ({ ...mode, name: fullName(mode) })));
  return {
    looks,
    isDrawn: (row) => looks.some(({ name }) => name === nameOfRow(row)),
    note:
      modes.length < all.length ? ` Of the ${all.length} modes, ${modes.length} are drawn; the tables have all.` : "",
  };
}

/** What one count or runtime is for. */
export function unitOf({ subjects }: Measurement): string {
  return subjects.some(({ link }) => (link.own?.symbols ?? link.modem?.symbols ?? 1) > 1)
    ? "symbol or block"
    : "symbol";
}

/** Names a stage, with its end where both ends have one of that name. */
export function stageNamer({ stages }: Measurement): (stage: { side: Side; stage: string }) => string {
  const present = new Set(stages.map(({ side, stage }) => side + stage));
  return ({ side, stage }) => {
    if (present.has(`tx${stage}`) && present.has(`rx${stage}`)) return `${side === "tx" ? "Tx" : "Rx"} ${stage}`;
    return stage.endsWith("fft") ? stage.toUpperCase() : stage.replace(/^./, (first) => first.toUpperCase());
  };
}

/** Gives each panel of a chart room for many decades. */
export function withTallPanels(view: ChartView): ChartView {
  const panel = view.spec.spec as Fragment | undefined;
  return panel ? { ...view, spec: { ...view.spec, spec: { ...panel, height: 165 } } } : view;
}
