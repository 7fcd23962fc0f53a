// The finding of a verdict with a target: the least SNR that meets it, and each waveform's gain over the baseline.
import { best, pick } from "../../analysis/focus.js";
import type { RequiredSnrRow } from "../../analysis/verdict/rows.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { extent } from "../parts/axis.js";
import { groupsBy, type Group } from "../parts/groups.js";
import { describePer } from "../parts/modes.js";
import { nameOf, withMode } from "../parts/names.js";
import { describeProcessor } from "../parts/setting.js";
import { present } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { leastSnr } from "../verdict/required-snr.js";
import { caseHeading } from "../verdict/table.js";
import type { Finding } from "./conditions.js";
import { atMotion } from "./motion.js";
import { describeTarget } from "./radio.js";
import { decibels, ends } from "./stretches.js";

/** One waveform beside the baseline, in one case. */
interface Pair {
  row: RequiredSnrRow;
  baseline: RequiredSnrRow;
  /** In dB. It is infinite where only one of the two meets the target, and 0 in a tie. */
  gain: number;
}

function pairOf(row: RequiredSnrRow, baseline: RequiredSnrRow): Pair {
  const gain = (baseline.snr ?? Infinity) - (row.snr ?? Infinity);
  return { row, baseline, gain: leastSnr([row, baseline]).length === 1 ? gain : 0 };
}

const rounded = (level: number): string => decibels(Number(level.toFixed(1)));

/** "OTFS needs up to 2 dB less SNR than OFDM, but elsewhere up to 1 dB more" */
function against(pairs: Group<Pair>): string {
  const [name, baseline] = [nameOf(pairs[0].row.waveform), nameOf(pairs[0].baseline.waveform)];
  const [loss, gain] = extent(pairs.map((pair) => pair.gain));
  const upTo = pairs.length > 1 ? "up to " : "";
  const worse =
    loss === -Infinity
      ? `fails where ${baseline} succeeds`
      : `needs ${upTo}${rounded(-loss)} more SNR than ${baseline}`;
  if (gain <= 0) return loss < 0 ? `${name} ${worse}` : `${name} ties with ${baseline}`;
  const better =
    gain === Infinity
      ? `succeeds where ${baseline} fails at any SNR`
      : `needs ${upTo}${rounded(gain)} less SNR than ${baseline}`;
  return `${name} ${better}${loss < 0 ? `, but elsewhere it ${worse}` : ""}`;
}

/** For each processor on which nothing fits the deadline, the shortest latency that there is. */
export function missedDeadlines({ study, rows }: Verdict): string[] {
  return groupsBy(rows, ({ processor }) => processor).flatMap((own) => {
    if (!own.every(({ maxTransmissions }) => maxTransmissions === 0)) return [];
    const { processor, waveform, latency = NaN } = best(own, (row) => -(row.latency ?? Infinity));
    const where = describeProcessor(pick(study.processors, "processor", processor));
    return `On ${where}, no mode fits the deadline. The shortest latency is ${amount("time", latency, unitsOf(study), 3)}, with ${nameOf(waveform)}.`;
  });
}

export function requiredSnrFinding({
  study,
  requiredSnr: rows = [],
}: Verdict): Omit<Finding, "conditions"> | undefined {
  const met = rows.filter(({ snr }) => snr !== null);
  if (!study.target || met.length === 0) return undefined;
  const cases = groupsBy(rows, caseHeading);
  const pairs = cases.flatMap(([baseline, ...others]) => others.map((row) => pairOf(row, baseline)));
  const rivals = groupsBy(
    pairs.sort((a, b) => b.gain - a.gain || 0),
    ({ row }) => row.waveform,
  );
  const [lowest, highest] = extent(met.map(({ snr }) => snr as number)).map(rounded);
  const alone = `${nameOf(rows[0]?.waveform ?? "")} needs an SNR of ${lowest === highest ? lowest : `${lowest} to ${highest}`}`;
  const [first, ...others] = rivals.map(against);
  const gains = (rivals[0]?.[0].gain ?? 0) > 0;
  const claim = gains
    ? first
    : first
      ? `no waveform needs clearly less SNR than ${nameOf(rows[0]?.waveform ?? "")}`
      : alone;
  const least = ends(
    cases.filter((own) => own.some(({ snr }) => snr !== null)),
    3,
  ).map((own) => {
    const { waveform, mode, snr, per = 0, processor, ...motion } = best(own, (row) => -(row.snr ?? Infinity));
    const where = describeProcessor(pick(study.processors, "processor", processor)) + atMotion(motion);
    return `On ${where}, the least SNR is ${rounded(snr as number)}, for ${nameOf(waveform)}${withMode(mode)} (${describePer(per)}).`;
  });
  const failed = cases
    .filter((own) => own.every(({ snr }) => snr === null) && own.some(({ maxTransmissions }) => maxTransmissions !== 0))
    .map(([row]) => describeProcessor(pick(study.processors, "processor", row.processor)) + atMotion(row));
  return {
    lead: `To reach ${describeTarget(study.target)}, ${claim}.`,
    details: [
      ...present(!gains && first, ...others.slice(0, 3)).map((words) => `${words}.`),
      ...ends(failed, 2).map((where) => `On ${where}, no mode meets the target at any SNR.`),
      ...least,
      ...present(gains && "These gains hold for the modes, the packet size and the cost model of this study."),
    ],
  };
}
