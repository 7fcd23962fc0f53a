// The net gain of each mode of a simulation over the baseline, beside what it costs.
import { baselineFor, netGainOf, RATE_TOLERANCE, type NetGain, type Proposal } from "../../analysis/net-gain.js";
import { crossingOf } from "../../analysis/requirement.js";
import { countBlock } from "../../core/count.js";
import { bothSides } from "../../core/units.js";
import type { SimulationRow } from "../../simulation/rates/rows.js";
import type { Simulation } from "../../tasks/simulate.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { describePackets, scenarioOf, type Finding } from "../findings/conditions.js";
import { atMotion, describeMotion, sameMotion } from "../findings/motion.js";
import { curveChart, INK } from "../parts/chart.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { drawn, Y } from "../parts/marks.js";
import { nameOf, withMode } from "../parts/names.js";
import { fixed, percent, significant } from "../parts/numbers.js";
import { tableOf, type Fields } from "../parts/table.js";
import { present, see, text } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { prose, type Cell, type ChartView, type Section, type TableView } from "../parts/view.js";
import { modelsOf, sameSubject, seriesFor, subjectKey, type Subject } from "../simulation/series.js";
import { describeLinks, requiredSnrOf } from "../simulation/setting.js";

type Mode = Subject & Proposal;

/** Without `gain`, the baseline has no mode of this information rate. */
type Line = Mode & { baseline?: Mode; gain?: NetGain };

export const hasNetGain = ({ plan, rows }: Simulation): boolean =>
  rows.some(({ backOff }) => backOff !== undefined) &&
  groupsBy(plan.waveforms, describeMotion).some(({ length }) => length > 1);

function snrOf(rows: SimulationRow[]): Pick<Proposal, "snr" | "uncertainty"> {
  const samples = rows.map(({ snr, per, perLow, perHigh }) => ({
    snr,
    value: -Math.log10(per),
    low: -Math.log10(perHigh),
    high: -Math.log10(perLow),
  }));
  const [snr, { low, high }] = [requiredSnrOf(rows), crossingOf(samples, 1)];
  return { snr, uncertainty: snr === null ? Infinity : Math.max(snr - low, high - snr) };
}

function linesOf(simulation: Simulation): Line[] {
  const [{ numerology, waveforms }, modelOf] = [scenarioOf(simulation), modelsOf(simulation)];
  const modes = groupsBy(simulation.rows, subjectKey).map((rows): Mode => {
    const { waveform, mode, speed, doppler, backOff = 0 } = rows[0];
    const { bits, duration, symbols, instructions } = countBlock(modelOf(rows[0]), numerology);
    const operations = bothSides((side) => instructions[side] / symbols);
    return {
      waveform,
      mode,
      speed,
      doppler,
      backOff,
      operations,
      bitRate: bits / duration,
      ...snrOf(rows),
    };
  });
  return modes.map((mode) => {
    const baseline = baselineFor(
      mode,
      modes.filter((one) => one.waveform === waveforms[0]?.name && sameMotion(one, mode)),
    );
    return { ...mode, baseline, gain: baseline && netGainOf(mode, baseline) };
  });
}

const isBaseline = (line: Line): boolean => !!line.baseline && sameSubject(line, line.baseline);

/** What each mode gains in transmit power and loses in the link, at a BLER of 10%, and the operations that this takes. */
function netGainTable(simulation: Simulation): TableView {
  const { study, plan } = simulation;
  const lines = groupsBy(linesOf(simulation), (line) =>
    line.baseline ? subjectKey(line.baseline) : describeMotion(line),
  ).flat();
  const ofGain =
    (value: (gain: NetGain) => number | null) =>
    (line: Line): Cell =>
      isBaseline(line) ? "" : line.gain ? value(line.gain) : null;
  const decibel = { unit: "dB", decimals: 1 };
  const fields: Fields<Line> = [
    { label: "Waveform", cell: nameOfRow },
    { label: "Back-off", ...decibel, cell: ({ backOff }) => backOff },
    { label: "Required SNR", ...decibel, cell: ({ snr }) => snr },
    { label: "Power gain", ...decibel, cell: ofGain(({ power }) => power) },
    { label: "Link loss", ...decibel, cell: ofGain(({ linkLoss }) => linkLoss) },
    { label: "Net gain", ...decibel, cell: ofGain(({ net }) => net) },
    { label: "±", ...decibel, cell: ofGain(({ uncertainty }) => (uncertainty < Infinity ? uncertainty : null)) },
    { label: "Extra Tx", unit: "inst", decimals: 0, cell: ofGain(({ extraOperations }) => extraOperations.tx) },
    { label: "Extra Rx", unit: "inst", decimals: 0, cell: ofGain(({ extraOperations }) => extraOperations.rx) },
  ];
  const heading = ({ baseline, ...line }: Line): string =>
    (baseline ? `An information rate of ${amount("rate", baseline.bitRate, unitsOf(study), 3)}` : "Other rates") +
    (study.channels.length > 1 ? atMotion(line) : "");
  const notes = present(
    "The first row of each group is its baseline. The required SNR is that of the saturated output, and is interpolated between the simulated points.",
    "The net gain is the power gain minus the link loss, and ± is the sum of the two 95% confidence margins. Extra operations are for each symbol, at the transmitter (Tx) and the receiver (Rx).",
    lines.some(({ gain }) => gain && gain.extraOperations.rx < 0) &&
      "They include the encoder and the decoder, so a mode with fewer coded bits can cost less than its baseline.",
    lines.some(({ snr }) => snr === null) &&
      "A required SNR is missing where the simulated points do not lie on both sides of it.",
    lines.some(({ baseline }) => !baseline) &&
      `A mode has no gain unless ${nameOf(study.waveforms[0]?.name ?? "")} has a mode whose information rate is within ${percent(RATE_TOLERANCE)} of its own.`,
  );
  return {
    ...tableOf(lines, fields, heading),
    id: "net-gain",
    caption: `Net gain at a BLER of 10%, for ${describePackets(plan.packetBytes)} ${describeLinks(plan)}.`,
    note: notes.join(" "),
    appendix: lines.length > 30,
    data: () =>
      dataOf(lines, fields, (line) => ({
        ...labelsOf(line),
        "Information rate (b/s)": line.bitRate,
        "Baseline mode": line.baseline ? nameOfRow(line.baseline) : null,
      })),
  };
}

const compared = (simulation: Simulation): (Line & { net: number; gain: NetGain; baseline: Mode })[] =>
  linesOf(simulation).flatMap(({ gain, baseline, ...line }) =>
    gain && baseline && gain.net !== null ? { ...line, gain, baseline, net: gain.net } : [],
  );

const gainers = (simulation: Simulation): ReturnType<typeof compared> =>
  compared(simulation).filter((line) => !isBaseline(line));

/** Each mode's net gain against the operations that it adds at both ends together. */
function netGainChart(simulation: Simulation): ChartView {
  const all = compared(simulation);
  // A mode costs the same at every speed, so the points of other speeds would lie on those of the first.
  const shown = all.filter((line) => sameMotion(line, all[0] ?? {}));
  const where = shown.length < all.length ? `,${atMotion(all[0] ?? {})}` : "";
  const { series, nameFor, remarks } = seriesFor(simulation.study, shown, modelsOf(simulation), 12);
  const extra = ({ gain: { extraOperations } }: (typeof all)[number]): number =>
    extraOperations.tx + extraOperations.rx;
  const caption =
    `Net gain at a BLER of 10% against its cost${where}. Each mode is compared with the baseline at the same information rate, which lies at the origin. ` +
    `Up and to the left is better.${remarks.replace("curves", "modes")}`;
  return curveChart("net-gain-cost", caption, {
    looks: series,
    points: all.flatMap((line) => {
      const waveform = nameFor(line);
      return waveform ? { waveform, x: extra(line), y: line.net } : [];
    }),
    x: {
      title: "Extra operations for each symbol, at both ends together",
      scale: { padding: 12 },
      axis: { labelExpr: "format(datum.value, '~s')", tickCount: 6 },
    },
    y: { title: "Net gain (dB)", scale: { padding: 16 } },
    below: [drawn([{ y: 0 }], { type: "rule", color: INK, strokeDash: [2, 3] }, { y: Y })],
    data: () =>
      all.map((line) => ({
        ...labelsOf(line),
        "Extra Tx (inst)": line.gain.extraOperations.tx,
        "Extra Rx (inst)": line.gain.extraOperations.rx,
        "Net gain (dB)": line.net,
      })),
  });
}

/** The largest net gain and the largest loss. Nothing, if no mode can be compared. */
export function netGainFinding(simulation: Simulation): Omit<Finding, "conditions"> | undefined {
  const lines = gainers(simulation).sort((a, b) => b.net - a.net);
  const clear = lines.filter(({ net, gain }) => Math.abs(net) > gain.uncertainty);
  const [top, bottom] = [clear.find(({ net }) => net > 0) ?? lines[0], clear.at(-1) ?? lines.at(-1)];
  if (!top || !bottom) return undefined;
  const level = (value: number): string => `${fixed(Math.abs(value), 1)}\u00a0dB`;
  const at = (line: Line): string => (simulation.study.channels.length > 1 ? atMotion(line) : "");
  const who = (line: Subject): string => nameOf(line.waveform) + withMode(line.mode);
  const parts = ({
    gain: {
      power,
      linkLoss,
      extraOperations: { tx, rx },
    },
    ...line
  }: typeof top): string =>
    `${who(line)}${at(line)} ${power < 0 ? "loses" : "gains"} ${level(power)} of transmit power, and ${Number(linkLoss) < 0 ? "gains" : "loses"} ${level(Number(linkLoss))} in the link. ` +
    `Its extra operations for each symbol are ${significant(Math.round(tx))} at the transmitter and ${significant(Math.round(rx))} at the receiver.`;
  const loses = (line: typeof top): boolean => line.net < 0 && clear.includes(line);
  const claim =
    top.net > 0 && clear.includes(top)
      ? `${nameOf(top.waveform)} has a net gain of ${lines.length > 1 ? "up to " : ""}${level(top.net)} over ${who(top.baseline)}${loses(bottom) ? `, but the worst mode loses ${level(bottom.net)}` : ""}`
      : `no mode has a clear net gain over ${nameOf(top.baseline.waveform)}`;
  return {
    lead: `At a BLER of 10% and the same information rate, ${claim}.`,
    details: present(parts(top), bottom !== top && loses(bottom) && parts(bottom)),
  };
}

export function netGainSection(simulation: Simulation): Section {
  const words = text`A signal with lower peaks can drive the amplifier harder, but it may need a higher SNR at the receiver.
    The net gain is the first effect minus the second, at a block error rate (BLER) of 10%. ${see("net-gain", "The table")} gives
    both parts, beside the operations that they cost.`;
  const chart = gainers(simulation).length > 0 ? [netGainChart(simulation)] : [];
  return { id: "net-gain", title: "Net gain", views: [prose(words), netGainTable(simulation), ...chart] };
}
