// The finding of a saved verdict: every waveform in its best mode.
import { best, pick } from "../../analysis/focus.js";
import type { VerdictRow } from "../../analysis/verdict/rows.js";
import { matchName } from "../../core/names.js";
import { modesOf } from "../../core/waveform.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { groupsBy } from "../parts/groups.js";
import { describePer } from "../parts/modes.js";
import { counted, listNames, nameOf, withMode } from "../parts/names.js";
import { percent } from "../parts/numbers.js";
import { describeProcessor } from "../parts/setting.js";
import { inWords, present, type Text } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { bySnr, casesOf, describeCase } from "../verdict/cases.js";
import { describeChannels, packetLine, processorLines, scenarioOf, type Finding } from "./conditions.js";
import { headline, weighLeads, type Wording } from "./leads.js";
import { atMotion, describeMotion } from "./motion.js";
import { leadsIn, type Outcome } from "./outcome.js";
import { describeTarget, equalPower, linkedModes, radioLines } from "./radio.js";
import { missedDeadlines, requiredSnrFinding } from "./required-snr.js";
import { settingLines } from "./settings.js";
import { between, decibels, describeLeaders } from "./stretches.js";

const MAX_CASES = 3;

function conditionsOf(verdict: Verdict): Text[] {
  const { study, snr, modes, precision } = verdict;
  const { numerology, packetBytes, waveforms } = scenarioOf(verdict);
  const given = [...new Set(modes.flatMap(({ source, waveform }) => (source === "user" ? waveform : [])))];
  const [simulated, channels] = [linkedModes(study).length > 0, verdict.channels.map(({ channel }) => channel)];
  const levels = between(decibels(snr[0] as number), decibels(snr.at(-1) as number));
  return present<Text>(
    ...processorLines(study, study.processors),
    packetLine(packetBytes),
    `Channel: ${simulated ? describeChannels(channels) : "not simulated"}.`,
    given.length > 0 &&
      `The error rates of ${listNames(given)} are the study’s own, and hold for the channel in which they were found.`,
    ...radioLines(study, channels),
    `SNR: ${snr.length > 1 ? `${snr.length} values ${levels}` : decibels(snr[0] as number)}, with the same ${equalPower(study)} power for all.`,
    ...settingLines(waveforms, numerology),
    "PER is the packet error rate.",
    simulated &&
      `Goodput is simulated to within ${percent(precision)} where the limit on bits allows. Waveforms tie if their 95% confidence intervals overlap.`,
  );
}

/** For more cases than can be told one by one: the bounds within which each waveform's leads lie. */
function boundsOfLeads({ study, snr, channels }: Verdict, outcomes: Outcome<VerdictRow>[]): string[] {
  /** Nothing, where the leads reach both ends. */
  const span = (all: string[], won: string[]): string | false => {
    const within = all.filter((place) => won.includes(place));
    const [from, to] = [within[0] as string, within.at(-1) as string];
    return (from !== all[0] || to !== all.at(-1)) && between(from, to);
  };
  const speeds = channels.toSorted((a, b) => (a.doppler ?? 0) - (b.doppler ?? 0)).map(describeMotion);
  return groupsBy(
    leadsIn(outcomes).map(({ first }) => first),
    ({ waveform }) => waveform,
  ).flatMap((wins) => {
    const hosts = study.processors.filter((one) => wins.some(({ processor }) => processor === one.name));
    const bounds = present(
      span(
        snr.map(decibels),
        wins.map((row) => decibels(row.snr)),
      ),
      span(speeds, wins.map(describeMotion)),
      hosts.length < study.processors.length &&
        `on ${hosts.length > 2 ? counted(hosts.length, "processor") : inWords(hosts.map(describeProcessor))}`,
    );
    return wins.length > 1 && bounds.length > 0 ? `${nameOf(wins[0].waveform)} leads only ${inWords(bounds)}.` : [];
  });
}

export function wordingOf(verdict: Verdict): Wording<VerdictRow> {
  const { study } = verdict;
  const { bandwidth } = scenarioOf(verdict).numerology;
  const on = (name: string): string =>
    study.processors.length > 1 ? ` on ${describeProcessor(pick(study.processors, "processor", name))}` : "";
  return {
    rate: (row) => amount("rate", row.scGoodput * bandwidth, unitsOf(study), 3),
    where: (row) => `at ${decibels(row.snr)}${atMotion(row).replace(" at ", " and ")}${on(row.processor)}`,
    mode: ({ mode, per, realTime }) => `${withMode(mode)} (${describePer(per)}${realTime ? "" : ", not in real time"})`,
  };
}

/** Why nothing counts: no packet arrives, or no mode meets the target. */
function nothingDelivered({ study: { target } }: Verdict): string {
  return `${target ? `No mode reaches ${describeTarget(target)}` : "No packet arrives"} in any case that was tried.`;
}

function goodputFinding(verdict: Verdict): Omit<Finding, "conditions"> {
  const { study, channels, snr } = verdict;
  const { processors, waveforms } = study;
  const cases = casesOf(verdict).map((one) => ({ ...one, outcomes: bySnr(verdict, one.processor.name, one.channel) }));
  const [all, words] = [cases.flatMap(({ outcomes }) => outcomes), wordingOf(verdict)];
  const peak = best(all, ({ first }) => first.scGoodput).first;
  if (peak.scGoodput === 0) return { lead: nothingDelivered(verdict), details: [] };
  if (waveforms.length === 1) {
    const least = best(all, ({ first }) => (first.scGoodput > 0 ? -first.snr : -Infinity)).first;
    return {
      lead: `In its best mode, ${nameOf(peak.waveform)} delivers up to ${words.rate(peak)}.`,
      details: present(
        `It does so ${words.where(peak)}${words.mode(peak)}.`,
        least.snr < peak.snr && `It delivers ${words.rate(least)} ${words.where(least)}${words.mode(least)}.`,
      ),
    };
  }
  const varied = present(
    snr.length > 1 && "the SNR",
    processors.length > 1 && "the processor",
    channels.length > 1 && "the speed",
  );
  const places =
    cases.length > MAX_CASES
      ? boundsOfLeads(verdict, all)
      : cases.map((one) => `On ${describeCase(one)}: ${describeLeaders(one.outcomes)}.`);
  const fixed = waveforms.filter((waveform) => modesOf(waveform).length === 1).map(({ name }) => name);
  const opening =
    fixed.length < waveforms.length ? "each waveform in its best mode" : "noise and computing time counted";
  return {
    lead: `With ${opening}, ${headline(all, varied, words.rate)}`,
    details: present(
      ...weighLeads(all, words),
      ...(snr.length > 1 ? places : []),
      fixed.length > 0 &&
        `${listNames(fixed)} had only one mode, and might do better with another constellation or code.`,
    ),
  };
}

/** A study with a deadline asks for the least SNR, and so does one whose report opens with that section. */
export function asksForLeastSnr({ study: { target, report }, requiredSnr }: Verdict): boolean {
  const [first] = report.sections ?? [];
  return !!requiredSnr && (first ? matchName(first.id, ["reliability"]) !== undefined : target?.latency !== undefined);
}

export function verdictFinding(verdict: Verdict): Finding {
  const [goodput, least] = [goodputFinding(verdict), requiredSnrFinding(verdict)];
  const [main, other] = least && asksForLeastSnr(verdict) ? [least, goodput] : [goodput, least];
  const undecided = [...verdict.rows, ...(verdict.requiredSnr ?? [])].filter((row) => row.undecided).length;
  return {
    lead: main.lead,
    details: present(
      ...main.details,
      other?.lead,
      ...missedDeadlines(verdict),
      undecided > 0 &&
        `In ${counted(undecided, "row")}, a mode that might do better was still undecided at the limit on bits.`,
    ),
    conditions: conditionsOf(verdict),
  };
}
