// One packet's transmissions, beside its deadline.
import { pick } from "../../analysis/focus.js";
import { compareScenario, type Row } from "../../core/compare.js";
import { InputError } from "../../core/input-error.js";
import type { Processor } from "../../core/processor.js";
import type { Seconds } from "../../core/units.js";
import type { Waveform } from "../../core/waveform.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { delivered } from "../findings/candidates.js";
import { scenarioOf } from "../findings/conditions.js";
import { atMotion, sameMotion } from "../findings/motion.js";
import { decibels } from "../findings/stretches.js";
import { barEncoding, chart, INK, withData } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { datum, drawn } from "../parts/marks.js";
import { describeProcessor } from "../parts/setting.js";
import { present } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import { amount, scaleFor, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { chosenChannel, chosenSnr, recordsOf, type VerdictViewOptions } from "../verdict/cases.js";

const PHASES = ["On the air", "Extra time for computing", "Waiting for feedback"];
const COLORS = ["#bdbdbd", "#1f6a9e", "#f4e3b5"];
const [MAX_BARS, WIDTH] = [16, 360];

/** A packet that needs one transmission more than the deadline allows is shown too, cut off at this many deadlines. */
const REACH = 1.6;

/** The time that a packet takes when computing takes none. */
function airTime(verdict: Verdict, model: Waveform): Seconds {
  const scenario = scenarioOf(verdict);
  const ideal: Processor = { name: "ideal", kind: "runtime", runtime: { tx: 0, rx: 0 } };
  const [row] = compareScenario({ ...scenario, waveforms: [model], processors: [ideal] }) as [Row];
  return (scenario.packetBytes === undefined ? row.bits : 8 * scenario.packetBytes) / delivered(row);
}

/**
 * Every transmission that a packet may have, for each waveform on each processor. With a target for the error rate the
 * modes are those of the least SNR, and otherwise those with the highest goodput at one SNR.
 */
export function packetTimeline(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const { study, requiredSnr } = verdict;
  const [channel, snr, recordOf] = [chosenChannel(verdict, options), chosenSnr(verdict, options), recordsOf(verdict)];
  const all = (requiredSnr ?? verdict.rows.filter((row) => row.snr === snr)).filter(
    (row) => sameMotion(row, channel) && row.latency,
  );
  if (all.length === 0)
    throw new InputError("the verdict has no latencies", "Give the study harq, or a target with a latency.");
  const wanted =
    options.processor === undefined ? study.processors : [pick(study.processors, "processor", options.processor)];
  const processors = thinned(wanted, Math.max(1, Math.floor(MAX_BARS / study.waveforms.length))).map(
    ({ name }) => name,
  );
  const [deadline, delay] = [study.target?.latency, study.harq?.delay ?? 0];
  const phasesOf = (
    row: (typeof all)[number],
  ): { phase: string; transmission: number; start: Seconds; end: Seconds }[] => {
    const count = row.maxTransmissions || 1;
    const [whole, air] = [
      ((row.latency as number) - (count - 1) * delay) / count,
      airTime(verdict, recordOf(row).model),
    ];
    return Array.from({ length: count }, (_, index) => {
      const edges = [0, air, whole, whole + delay].map((time) => time + index * (whole + delay));
      const phases = PHASES.map((phase, at) => ({
        phase,
        transmission: index + 1,
        start: edges[at] as number,
        end: edges[at + 1] as number,
      }));
      return phases.slice(0, index < count - 1 ? 3 : 2).filter(({ start, end }) => end - start > 1e-9 * whole);
    }).flat();
  };
  const rows = all.filter(({ processor }) => processors.includes(processor));
  const longest = Math.max(...rows.map(({ latency }) => latency as number));
  const reach = deadline ? Math.min(Math.max(longest, 1.05 * deadline), REACH * deadline) : longest;
  const { unit, of } = scaleFor("time", [reach], unitsOf(study));
  const values = rows.flatMap((row, bar) =>
    phasesOf(row).flatMap(({ phase, start, end }) =>
      start < reach ? { bar, phase, start: of(start), end: of(Math.min(end, reach)) } : [],
    ),
  );
  const totals = rows.map(({ latency = 0, maxTransmissions: count = 1 }, bar) => ({
    bar,
    label: `${amount("time", latency, unitsOf(study), 3)}${count === 0 ? ", too late" : count > 1 ? `, ${count} transmissions` : ""}`,
  }));
  const { y, height } = barEncoding(
    rows.map(({ waveform, processor }) => (processors.length > 1 ? `${waveform} (${processor})` : waveform)),
  );
  const x = {
    field: "start",
    type: "quantitative",
    title: `Time (${unit})`,
    scale: { domain: [0, of(reach)], nice: false },
    axis: { tickCount: 6 },
  };
  const used = (_: string, index: number): boolean => values.some(({ phase }) => phase === PHASES[index]);
  const fill = {
    field: "phase",
    type: "nominal",
    scale: { domain: PHASES.filter(used), range: COLORS.filter(used) },
    legend: { title: null, offset: 22 },
  };
  const line = deadline ? [{ start: of(deadline) }] : [];
  const caption = present(
    `Every transmission that one packet may have${processors.length > 1 ? "" : ` on ${describeProcessor(wanted[0] as Processor)}`}${atMotion(channel)}.`,
    `Each waveform is in its mode ${requiredSnr ? "of the least SNR" : `of the highest goodput at ${decibels(snr)}`}.`,
    "Computing that overlaps with sending takes no extra time. The latency is on the right.",
    longest > reach && "A bar that is far too long is cut off.",
  );
  const layer = [
    { mark: { type: "bar", stroke: "#ffffff", strokeWidth: 0.5 }, encoding: { x, x2: { field: "end" }, y, fill } },
    drawn(totals, { type: "text", x: { expr: "width + 6" }, align: "left", fontSize: 11, text: datum("label") }, { y }),
    drawn(line, { type: "rule", color: INK, strokeDash: [4, 2], y: -3, y2: { expr: "height" } }, { x }),
    drawn(line, { type: "text", y: -10, fontStyle: "italic", text: "Deadline" }, { x }),
  ];
  return chart(
    "packet-timeline",
    caption.join(" "),
    { width: WIDTH, height, data: { values }, layer: withData(layer) },
    () =>
      all.flatMap((row) =>
        phasesOf(row).map(({ phase, transmission, start, end }) => ({
          ...labelsOf(row),
          Transmission: transmission,
          Phase: phase,
          "Start (s)": start,
          "End (s)": end,
        })),
      ),
  );
}
