// Results beside the SNR that a standard or a customer requires, for one study or for several cases.
import { crossingOf, meetsRequirement, type Crossing, type Sample } from "../../analysis/requirement.js";
import { goodputOf } from "../../analysis/verdict/leaders.js";
import { channelsOf, describeChannel, type Channel } from "../../core/channel.js";
import type { Target } from "../../core/harq.js";
import { InputError } from "../../core/input-error.js";
import type { Requirement } from "../../study/report.js";
import type { Study } from "../../study/study.js";
import type { Simulation } from "../../tasks/simulate.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { scenarioOf, type Finding } from "../findings/conditions.js";
import type { Saved } from "../findings/finding.js";
import { atMotion, describeMotion, sameMotion } from "../findings/motion.js";
import { describeTarget, radioLines } from "../findings/radio.js";
import { extent } from "../parts/axis.js";
import { curveChart } from "../parts/chart.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { groupsBy, type Group } from "../parts/groups.js";
import { looksOf } from "../parts/looks.js";
import { CROSS, datum, drawn, X, Y } from "../parts/marks.js";
import { listNames, nameOf } from "../parts/names.js";
import { fixed, percent } from "../parts/numbers.js";
import { tableOf, type Fields } from "../parts/table.js";
import { present, see, text } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import { prose, type Cell, type ChartView, type Section, type TableView } from "../parts/view.js";
import { subjectKey, type Subject } from "../simulation/series.js";
import { SNR_TOLERANCE } from "../verdict/required-snr.js";

/** A study with a `report.requirement`, and its saved results. */
export interface RequirementCase {
  study: Study;
  saved: Saved;
}

/** One mode of one case, or with a verdict one waveform. */
interface Line extends Crossing, Subject {
  study: Study;
  processor?: string;
  channel: Channel;
  requirement: Requirement;
  /** The share of the peak throughput at each simulated SNR. */
  samples: Sample[];
}

function simulatedLines(simulation: Simulation, requirement: Requirement, level: number): Line[] {
  const { study, rows } = simulation;
  return groupsBy(rows, subjectKey).map((own) => {
    const samples = own.map((row) => {
      const { scGoodput: value, scGoodputLow: low, scGoodputHigh: high } = goodputOf(1, row);
      return { snr: row.snr, value, low, high };
    });
    const { waveform, mode, speed, doppler } = own[0];
    const channel = channelsOf(study.simulation?.channel ?? "awgn").find((one) => sameMotion(one, own[0]))
      ?.channel as Channel;
    return { waveform, mode, speed, doppler, study, channel, requirement, samples, ...crossingOf(samples, level) };
  });
}

function linesOf({
  study,
  saved: {
    simulations: [simulation],
    verdicts: [verdict],
  },
}: RequirementCase): Line[] {
  const { requirement } = study.report;
  if (!requirement)
    throw new InputError(
      "this study has no requirement",
      "Give it one, as in report: { requirement: { snr: 10 dB, throughput: 70% } }.",
      { file: study.file },
    );
  const { throughput, place } = requirement;
  if (throughput !== undefined) {
    if (simulation) return simulatedLines(simulation, requirement, throughput);
    throw new InputError(
      "a requirement on throughput needs a saved simulation",
      "Run spectrocomp simulate with --out, and list that file under results.",
      place,
    );
  }
  if (!verdict?.requiredSnr) {
    throw new InputError(
      "a requirement with no throughput needs the least SNR of a saved verdict",
      "Add throughput: 70%, or give the study a target with a bler and list its verdict under results.",
      place,
    );
  }
  return verdict.requiredSnr.map((row) => ({
    ...row,
    ...{ study, requirement, samples: [], low: (row.snr ?? Infinity) - SNR_TOLERANCE, high: row.snr ?? Infinity },
    channel: (verdict.channels.find((one) => sameMotion(one, row)) as Verdict["channels"][number]).channel,
  }));
}

const marginOf = ({ snr, requirement }: Line): number | null => (snr === null ? null : requirement.snr - snr);
const met = (line: Line): boolean | null => meetsRequirement(line, line.requirement.snr);
const nameOfLine = (line: Line): string =>
  nameOfRow(line) +
  (line.study.channels.length > 1 ? atMotion(line) : "") +
  (line.processor && line.study.processors.length > 1 ? `, on ${nameOf(line.processor)}` : "");

/** "TDLB100, 400 Hz Doppler" */
function shortChannel(channel: Channel): string {
  if (typeof channel === "object" && "profile" in channel) return `${channel.profile}, ${describeMotion(channel)}`;
  return describeChannel(channel).replace(/^an? /, "");
}

function criterionOf({ requirement: { throughput }, study }: Line): string {
  return throughput === undefined
    ? describeTarget(study.target as Target)
    : `${percent(throughput)} of the peak throughput`;
}

function requirementTable(lines: Group<Line>): TableView {
  const criteria = [...new Set(lines.map(criterionOf))];
  const interval = ({ low, high }: Line): Cell =>
    [low, high].every(Number.isFinite)
      ? `${fixed(low, 1)} to ${fixed(high, 1)}`
      : Number.isFinite(high)
        ? `below ${fixed(high, 1)}`
        : Number.isFinite(low)
          ? `above ${fixed(low, 1)}`
          : null;
  const fields: Fields<Line> = [
    { label: "Case", cell: nameOfLine },
    lines.some(({ samples }) => samples.length > 0) && {
      label: "Channel",
      cell: ({ channel }) => shortChannel(channel),
    },
    lines.some(({ study }) => study.antennas) && {
      label: "Antennas",
      unit: "Tx × Rx",
      cell: ({ study: { antennas } }) => `${antennas?.tx ?? 1} × ${antennas?.rx ?? 1}`,
    },
    { label: "Packet", unit: "bytes", cell: ({ study }) => scenarioOf({ study }).packetBytes ?? null },
    criteria.length > 1 && { label: "To reach", cell: criterionOf },
    { label: "Required", unit: "dB", decimals: 1, cell: ({ requirement }) => requirement.snr },
    { label: "Needed", unit: "dB", decimals: 1, cell: ({ snr }) => snr },
    { label: "95% interval", unit: "dB", cell: interval },
    { label: "Margin", unit: "dB", decimals: 1, cell: marginOf },
    { label: "Met", cell: (line) => met(line) ?? "undecided" },
  ];
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    ...tableOf(lines, fields),
    id: "requirements",
    caption: `The SNR that is needed to reach ${criteria.length > 1 ? "each goal" : criteria[0]}, beside the highest SNR that the requirement allows.`,
    note: "A requirement is met if the whole confidence interval lies at or below it. The margin is the required SNR minus the needed one.",
    data: () =>
      dataOf(
        lines,
        fields.filter((field) => field && field.cell !== interval),
        (line) => ({ ...labelsOf(line), "Needed, low (dB)": finite(line.low), "Needed, high (dB)": finite(line.high) }),
      ),
  };
}

function throughputChart(all: Line[]): ChartView[] {
  const lines = thinned(
    all.filter(({ samples }) => samples.length > 0),
    9,
  );
  if (lines.length === 0) return [];
  const looks = looksOf(lines.map((line) => ({ name: nameOfLine(line), choices: {} })));
  const required = lines.map((line, index) => ({
    x: line.requirement.snr,
    y: 100 * (line.requirement.throughput as number),
    color: looks[index]?.color,
  }));
  const cross = {
    type: "point",
    shape: CROSS,
    size: 110,
    stroke: datum("color"),
    strokeWidth: 2,
    opacity: 1,
  };
  const caption =
    "Throughput as a share of its peak: the share of the packets that arrive, divided by the mean number of transmissions. " +
    "Each cross is a requirement, and the curve of the same colour must pass above it or to its left.";
  return [
    curveChart("throughput", caption, {
      looks,
      points: lines.flatMap((line) =>
        line.samples.map(({ snr, value }) => ({ waveform: nameOfLine(line), x: snr, y: 100 * value })),
      ),
      x: { title: "SNR (dB)", scale: { zero: false } },
      y: { title: "Throughput (% of the peak)", scale: { domain: [0, 100] } },
      above: [drawn(required, cross, { x: X, y: Y })],
      data: () =>
        all.flatMap((line) =>
          line.samples.map(({ snr, value }) => ({
            ...labelsOf(line),
            "SNR (dB)": snr,
            "Throughput (% of the peak)": 100 * value,
          })),
        ),
    }),
  ];
}

function leadOf(lines: Group<Line>): string {
  const [passed, failed, open] = [true, false, null].map((outcome) =>
    lines.filter((line) => met(line) === outcome),
  ) as [Line[], Line[], Line[]];
  const margins = passed.flatMap((line) => marginOf(line) ?? []);
  const [least, most] =
    margins.length === passed.length && margins.length > 0 ? extent(margins).map((margin) => fixed(margin, 1)) : [];
  const by = least ? `, with a margin of ${least === most ? least : `${least} to ${most}`}\u00a0dB` : "";
  const who = (some: Line[], one: string, many: string): string =>
    `${listNames(some.map(nameOfLine))} ${some.length > 1 ? many : one}`;
  if (passed.length === lines.length)
    return lines.length > 1
      ? `All ${lines.length} cases meet their requirements${by}.`
      : `${who(passed, "meets", "")} its requirement${by}.`;
  return present(
    failed.length > 0 && `${who(failed, "misses its requirement", "miss their requirements")}.`,
    open.length > 0 && `${who(open, "is", "are")} undecided.`,
    passed.length > 0 && `${who(passed, "meets its requirement", "meet their requirements")}${by}.`,
  ).join(" ");
}

export interface RequirementReport {
  section: Section;
  /** From the finding of the report's own study, which says nothing of other studies' cases. */
  finding(own: Finding): Finding;
}

/** `others` says whether any case is another study than the report's own. */
export function requirementReport(cases: readonly RequirementCase[], others: boolean): RequirementReport {
  const lines = cases.flatMap(linesOf) as Group<Line>;
  const words = text`A requirement is the highest SNR at which a link may reach its goal. ${see("requirements", "The table")}
    sets each result beside it. Between the SNRs that were simulated, a curve is taken to be a straight line.`;
  const [first = [], ...rest] = lines.map(({ study, channel }) => radioLines(study, [channel]));
  const conditions = first.filter((words) => rest.every((own) => own.includes(words)));
  return {
    section: {
      id: "requirements",
      title: "Requirements",
      views: [prose(words), requirementTable(lines), ...throughputChart(lines)],
    },
    finding: (own) =>
      others
        ? { lead: leadOf(lines), details: [], conditions }
        : { ...own, lead: leadOf(lines), details: [own.lead, ...own.details] },
  };
}
