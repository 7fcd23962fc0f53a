// The experiment that the paper's discussion leaves open, from two shipped studies and their saved verdicts.
import { best } from "../analysis/focus.js";
import type { ConvolutionalCode } from "../catalog/codes/convolutional.js";
import { orderName } from "../catalog/settings-in-words.js";
import { compareScenario } from "../core/compare.js";
import { familyOf, modesOf, type Waveform } from "../core/waveform.js";
import type { Study } from "../study/study.js";
import type { Verdict, VerdictRow } from "../tasks/verdict-result.js";
import { savedVerdict } from "../tasks/verdict.js";
import { dependsOn } from "../views/findings/caveats.js";
import { describeChannels, scenarioOf } from "../views/findings/conditions.js";
import { headline, moreThan } from "../views/findings/leads.js";
import { leadsIn, outcomeOf, type Outcome } from "../views/findings/outcome.js";
import { decibels, describeLeaders } from "../views/findings/stretches.js";
import { groupsBy } from "../views/parts/groups.js";
import { describePer } from "../views/parts/modes.js";
import { nameOf } from "../views/parts/names.js";
import { inWords } from "../views/parts/text.js";
import { amount, unitsOf } from "../views/parts/units.js";
import { prose, type Section } from "../views/parts/view.js";
import { bySnr } from "../views/verdict/cases.js";
import { verdictChart } from "../views/verdict/goodput.js";

/** The studies' waveforms: OFDM, the paper's DM-OFDM, and DM-OFDM with the same freedom as OFDM. */
type Three<Each> = [ofdm: Each, printed: Each, free: Each];

/** For each of OFDM's constellations, the longest code of rate 1/2 that real time allows. */
function longestCodes(verdict: Verdict): string {
  const scenario = scenarioOf(verdict);
  const modes = modesOf(scenario.waveforms[0] as Waveform);
  const rows = compareScenario({ ...scenario, waveforms: modes });
  const longest = new Map<string, number>();
  modes.forEach((mode, index) => {
    if (mode.code?.rate !== 1 / 2 || !rows[index]?.realTime) return;
    const order = orderName(mode.params.M as number, familyOf(mode, "M"));
    longest.set(order, Math.max(longest.get(order) ?? 0, (mode.code as ConvolutionalCode).constraintLength));
  });
  return inWords([...longest].map(([order, length]) => `${length} with ${order}`));
}

/** Whether OFDM does spend its instructions on a code, and on how long a one. */
function spending({ modes }: Verdict, rows: VerdictRow[]): string {
  const lengths = rows.flatMap(({ waveform, mode }) => {
    const { code } = modes.find((one) => one.waveform === waveform && one.mode === mode)?.model ?? {};
    return code ? (code as ConvolutionalCode).constraintLength : [];
  });
  if (lengths.length === 0) return "OFDM’s best mode never has a code.";
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  return (
    `OFDM’s best mode has a code at ${lengths.length} of the ${rows.length} SNRs. Its constraint length is at most ${longest}, ` +
    `and at ${lengths.filter((length) => length === shortest).length} of them only ${shortest}, since a packet must wait for its decoder.`
  );
}

function outcomesOf(verdict: Verdict): Outcome<VerdictRow>[] {
  return bySnr(verdict, verdict.study.processors[0]?.name as string, {});
}

function rateOf(verdict: Verdict, { scGoodput }: VerdictRow): string {
  return amount("rate", scGoodput * scenarioOf(verdict).numerology.bandwidth, unitsOf(verdict.study), 3);
}

function sentencesOf(verdict: Verdict): [string, string] {
  const outcomes = outcomesOf(verdict);
  const rows = outcomes.map(({ rows }) => rows as Three<VerdictRow>);
  const rate = (row: VerdictRow): string => rateOf(verdict, row);
  const count = (test: (rows: Three<VerdictRow>) => boolean): number => rows.filter(test).length;
  const beats = (a: VerdictRow, b: VerdictRow): boolean => outcomeOf([a, b], 0).leaders.join() === a.waveform;
  const [wins, losses] = [count(([a, b]) => beats(a, b)), count(([a, b]) => beats(b, a))];
  const [, peak] = best(rows, ([, printed]) => printed.scGoodput);
  const passes = rows.find(([ofdm]) => beats(ofdm, peak))?.[0];
  const [, nearly] = rows.find(([, printed]) => printed.scGoodput >= 0.9 * peak.scGoodput) as Three<VerdictRow>;
  const againstPrinted =
    `OFDM delivers clearly more than the DM-OFDM of Table IV at ` +
    `${wins === rows.length ? "every SNR" : `${wins} SNRs, and clearly less at ${losses || "none"}`}. That DM-OFDM reaches ${rate(peak)} at best, and needs ${decibels(nearly.snr)} to come within a tenth of it. ` +
    (passes
      ? `OFDM delivers more than that best at ${decibels(passes.snr)}: ${rate(passes)}, with ${nameOf(passes.mode)} (${describePer(passes.per)}).`
      : "OFDM never passes that best.");
  const leads = groupsBy(leadsIn(outcomes), ({ first }) => first.waveform).map((own) => {
    const { at, first, ratio = Infinity, caveats } = own.find(({ caveats }) => caveats.length === 0) ?? own[0];
    const size = ratio < Infinity ? `${moreThan(ratio)} any rival` : `${rate(first)} and no rival delivers anything`;
    const open = caveats.length > 0 ? ` That lead depends on ${dependsOn([{ caveats }])}.` : "";
    return `${first.waveform} leads at ${decibels(at)}, where ${nameOf(first.mode)} (${describePer(first.per)}) delivers ${size}.${open}`;
  });
  return [
    `${spending(
      verdict,
      rows.map(([ofdm]) => ofdm),
    )} ${againstPrinted}`,
    [`Once DM-OFDM may choose too, ${describeLeaders(outcomes)}.`, ...leads].join(" "),
  ];
}

/** What templates/paper.hbs says of the experiment. */
export function experimentData(studies: Study[]): object {
  const verdicts = studies.map((study) => savedVerdict(study, study.results[0] as string));
  const [first] = verdicts as [Verdict];
  const { waveforms, packetBytes } = scenarioOf(first);
  const [ofdm, , free] = waveforms.map((waveform) => modesOf(waveform).length);
  const outcomes = verdicts.flatMap(outcomesOf);
  const leads = (index: number): number =>
    leadsIn(outcomes).filter((one) => one.first.waveform === waveforms[index]?.name).length;
  const sections = verdicts.map((verdict, index): Section => {
    const title = `In ${describeChannels(verdict.study.channels)}`;
    const chart = { ...verdictChart(verdict), id: `spare-instructions-${index + 1}` };
    return { id: `experiment-${index + 1}`, title, views: [...sentencesOf(verdict).map(prose), chart] };
  });
  return {
    packetBytes,
    modes: { ofdm, free },
    longestCodes: longestCodes(first),
    precision: first.precision,
    cases: outcomes.length,
    leads: { ofdm: leads(0), printed: leads(1), free: leads(2) },
    headline: headline(outcomes, ["the channel", "the SNR"], (row) => rateOf(first, row)),
    sections,
  };
}
