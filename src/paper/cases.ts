// The paper's two case studies, worked by the same code as any other study.
import type { Row } from "../core/compare.js";
import { PAPER_UNITS } from "../study/report.js";
import { loadStudy, type Study } from "../study/study.js";
import { compare, type Results } from "../tasks/compare.js";
import { packagePath } from "../system/package.js";

/** The paper's figures are not in its text, so their range of N is our choice. */
export const FIGURE_SIZES = [8, 16, 32, 64, 128, 256, 512, 1024];

/** The paper gives no energies. These are round numbers, to show the method. */
export const ASSUMED_ENERGY = { perInstruction: { tx: 10e-12, rx: 10e-12 }, radioPower: { tx: 0.1, rx: 0.1 } };

/** 802.11a sends its 54 Mb/s with this code rate. */
export const WIFI_CODE_RATE = 3 / 4;

export interface Cases {
  processors: Results;
  /** With the optimized selector too. */
  waveforms: Results;
  /** The three waveforms of Table IV alone. */
  originals: Results;
  scaling: Results;
  /** Our own experiment. Each part has a study with formula costs, then a twin with counted costs. Each lists its saved verdict. */
  experiment: Record<"awgn" | "rayleigh" | "estimate", Study[]>;
  rows: Record<"a" | "b" | "ideal" | "ofdm" | "im" | "dm" | "im2" | "dm2", Row>;
}

/** One of the shipped studies, in the paper's units. */
function paperStudy(name: string): Study {
  const study = loadStudy(packagePath("reports", `${name}.yaml`));
  return { ...study, report: { ...study.report, units: PAPER_UNITS } };
}

const spareInstructions = (part: string): Study[] =>
  ["", "-counted"].map((ending) => paperStudy(`spare-instructions-${part}${ending}`));

export function paperCases(): Cases {
  const processors = compare(paperStudy("case-study-1"));
  const waveforms = compare(paperStudy("case-study-2"));
  const { study } = waveforms;
  const names = ["a", "b", "ideal", "ofdm", "im", "dm", "im2", "dm2"];
  const rows = [...processors.rows, ...waveforms.rows];
  if (rows.length !== names.length) throw new Error("The case studies in reports/ no longer have the paper's rows.");
  return {
    processors,
    waveforms,
    originals: compare({
      ...study,
      waveforms: study.waveforms.filter(({ choices }) => choices.selector !== "optimized"),
    }),
    scaling: compare({ ...study, sweep: [{ name: "subcarriers", values: FIGURE_SIZES }] }),
    experiment: {
      awgn: spareInstructions("awgn"),
      rayleigh: spareInstructions("rayleigh"),
      estimate: spareInstructions("estimate"),
    },
    rows: Object.fromEntries(names.map((name, index) => [name, rows[index] as Row])) as Cases["rows"],
  };
}
