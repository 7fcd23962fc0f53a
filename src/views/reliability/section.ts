// What a verdict shows of a target or of retransmissions.
import { best } from "../../analysis/focus.js";
import type { RequiredSnrRow } from "../../analysis/verdict/rows.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { describeLink } from "../findings/conditions.js";
import { sameMotion } from "../findings/motion.js";
import { describeTarget } from "../findings/radio.js";
import { sentences } from "../parts/text.js";
import { prose, type Section, type View } from "../parts/view.js";
import { optionsFor } from "../verdict/cases.js";
import { requiredSnrTable } from "../verdict/required-snr.js";
import { blerChart, requiredSnrChart } from "./charts.js";
import { packetTimeline } from "./timeline.js";

/** In the fastest channel, on the processor that needs the least SNR there. */
export function reliabilityViews(verdict: Verdict): View[] {
  const { study, requiredSnr = [], requiredSnrByPower, requiredSnrByDeadline } = verdict;
  const channel = verdict.channels.at(-1) as Verdict["channels"][number];
  const met = requiredSnr.filter((row) => sameMotion(row, channel) && row.snr !== null);
  const options = {
    ...optionsFor(channel),
    processor: met.length > 0 ? best(met, ({ snr }) => -(snr as number)).processor : undefined,
  };
  const meets = (rows: readonly RequiredSnrRow[] = []): boolean =>
    rows.some((row) => sameMotion(row, channel) && row.snr !== null);
  const table = requiredSnrTable({ title: "", requiredSnr });
  const caption = `The least SNR that reaches ${study.target && describeTarget(study.target)}, ${describeLink(verdict, ...verdict.channels.map((one) => one.channel))}.`;
  return [
    requiredSnr.length > 0 && { ...table, caption },
    meets(requiredSnr) && blerChart(verdict, options),
    (study.harq || study.target?.latency) && packetTimeline(verdict, optionsFor(channel)),
    meets(requiredSnrByPower) && requiredSnrChart(verdict, options),
    meets(requiredSnrByDeadline) && requiredSnrChart(verdict, { ...options, over: "deadline" }),
  ].filter((view) => !!view);
}

export function reliabilitySection(verdict: Verdict): Section {
  const { harq, target } = verdict.study;
  const words = sentences(
    target && `A mode counts only if it reaches ${describeTarget(target)}.`,
    verdict.requiredSnr &&
      "The block error rate (BLER) is the share of packets that are lost after the last transmission. A mode is accepted " +
        "or ruled out by its confidence interval, and the least SNR is found by a search to 0.1 dB.",
    (harq || target?.latency !== undefined) && "The latency includes the computing time at both ends.",
    harq &&
      target?.latency !== undefined &&
      "A faster processor or decoder can therefore fit one more transmission before the deadline.",
  );
  const views = reliabilityViews(verdict);
  return {
    id: "reliability",
    title: "Reliability and latency",
    views: views.length > 0 ? [prose(words), ...views] : [],
  };
}
