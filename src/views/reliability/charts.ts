// Pictures of a verdict with a target: error rates beside the target, and the least SNR that meets it.
import { pick } from "../../analysis/focus.js";
import type { Target } from "../../core/harq.js";
import { InputError } from "../../core/input-error.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { describeLink } from "../findings/conditions.js";
import { sameMotion } from "../findings/motion.js";
import { describeTarget } from "../findings/radio.js";
import { extent } from "../parts/axis.js";
import { curveChart } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { errorCurves } from "../parts/error-curves.js";
import { looksOf } from "../parts/looks.js";
import { describeProcessor } from "../parts/setting.js";
import { present, see, text } from "../parts/text.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { chosenChannel, recordsOf, type VerdictViewOptions } from "../verdict/cases.js";
import { requiredSnrData } from "../verdict/required-snr.js";

/** In dB: how far a curve is drawn on each side of its least SNR. */
const SPAN = 10;
/** In dB. Of two points that are closer, only that with more packets is drawn, since the other adds only noise. */
const GAP = 0.75;

function targetOf({ study, requiredSnr }: Verdict): Target {
  if (study.target && requiredSnr) return study.target;
  throw new InputError(
    "the verdict has no target for its error rate",
    "Give the study a target, as in target: { bler: 1e-3 }.",
  );
}

/** The block error rate (BLER) of each waveform against the SNR, in the mode that meets the target at the least SNR. */
export function blerChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const [target, recordOf] = [targetOf(verdict), recordsOf(verdict)];
  const [processor, channel] = [
    pick(verdict.study.processors, "processor", options.processor),
    chosenChannel(verdict, options),
  ];
  const rows = (verdict.requiredSnr ?? []).filter(
    (row) => row.processor === processor.name && sameMotion(row, channel) && row.snr !== null,
  );
  if (rows.length === 0) {
    throw new InputError(
      `no mode meets the target on ${describeProcessor(processor)}`,
      "Choose another processor, or relax the target.",
    );
  }
  const points = rows.flatMap((row) =>
    (recordOf(row).curve ?? [])
      .filter((loss) => loss.packets > 0 && (loss.maxTransmissions ?? row.maxTransmissions) === row.maxTransmissions)
      .map((loss) => ({ row, loss })),
  );
  // The search also tries SNRs that are far from the answer, and leaves many after a few packets.
  const near = points.filter(({ row, loss }) => {
    const above = loss.snr - (row.snr as number);
    if (above === 0) return true;
    if (Math.abs(above) > SPAN || (above > 0 && loss.packets * (target.bler as number) < 1)) return false;
    return !points.some(
      (one) => one.row === row && Math.abs(one.loss.snr - loss.snr) < GAP && one.loss.packets > loss.packets,
    );
  });
  const caption =
    `Block error rate (BLER) on ${describeProcessor(processor)}, ${describeLink(verdict, channel.channel)}. ` +
    `Each waveform is in the mode that reaches ${describeTarget(target)} at the least SNR`;
  return errorCurves("bler", text`${caption}, which ${see("required-snr", "the table")} names.`, {
    looks: looksOf(verdict.study.waveforms).filter(({ name }) => rows.some(({ waveform }) => waveform === name)),
    estimates: near.map(({ row, loss }) => ({
      waveform: row.waveform,
      x: loss.snr,
      y: loss.per,
      low: loss.perLow,
      high: loss.perHigh,
    })),
    x: { title: "SNR (dB)", scale: { zero: false, padding: 12 } },
    title: "BLER",
    target: target.bler,
    data: () =>
      points.map(({ row, loss }) => ({
        ...labelsOf(row),
        "SNR (dB)": loss.snr,
        BLER: loss.per,
        "BLER, low": loss.perLow,
        "BLER, high": loss.perHigh,
      })),
  });
}

export interface RequiredSnrOptions extends VerdictViewOptions {
  /** What runs across the chart; default "power". */
  over?: "power" | "deadline";
}

/** The least SNR that meets the target, against the processing power or against the deadline. */
export function requiredSnrChart(verdict: Verdict, options: RequiredSnrOptions = {}): ChartView {
  const [{ study }, { over = "power" }, target] = [verdict, options, targetOf(verdict)];
  if (over !== "power" && over !== "deadline")
    throw new InputError(`the least SNR has no chart over ${String(over)}`, 'Give "power" or "deadline".');
  const [processor, channel] = [
    pick(study.processors, "processor", options.processor),
    chosenChannel(verdict, options),
  ];
  const all =
    over === "power"
      ? verdict.requiredSnrByPower?.map((row) => ({ row, at: row.power }))
      : verdict.requiredSnrByDeadline
          ?.filter((row) => row.processor === processor.name)
          .map((row) => ({ row, at: row.deadline }));
  if (!all) throw new InputError("the verdict has no deadline", "Add one to the study's target, as in latency: 1 ms.");
  const own = all.filter(({ row }) => sameMotion(row, channel));
  const places = [...new Set(own.map(({ at }) => at))];
  const { unit, of } = scaleFor(
    over === "power" ? "power" : "time",
    [places[places.length >> 1] as number],
    unitsOf(study),
  );
  const [left, right] = extent(places.map(of));
  const points = own.flatMap(({ row: { waveform, snr }, at }) => (snr === null ? [] : { waveform, x: of(at), y: snr }));
  const what =
    over === "power"
      ? `${describeTarget(target)}, against the processing power,`
      : `${describeTarget({ bler: target.bler })}, against the deadline, on ${describeProcessor(processor)},`;
  const caption = present(
    `The least SNR that reaches ${what} ${describeLink(verdict, channel.channel)}.`,
    "Each value holds until the next point, and the true step may come earlier.",
    points.length < own.length && "A curve starts where its waveform can first meet the target.",
    own.some(({ row }) => row.undecided) && "At some points, a mode that might do better was still undecided.",
  );
  return curveChart(`required-snr-${over}`, caption.join(" "), {
    looks: looksOf(study.waveforms),
    points,
    x: {
      title: over === "power" ? `Processing power at each end (${unit})` : `Deadline (${unit})`,
      log: 10,
      scale: { domain: [left / 1.1, right * 1.1], nice: false },
      axis: { values: places.map(of), format: ".3~r" },
    },
    y: { title: "Least SNR (dB)", scale: { zero: false, padding: 10 } },
    height: 180,
    stepped: true,
    data: () => requiredSnrData(own.map(({ row }) => row)),
  });
}
