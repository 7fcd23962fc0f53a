// The experiment that the paper's discussion leaves open, from shipped studies and their saved verdicts.
import { focusOf, powerFor } from "../analysis/focus.js";
import { packetRatesOf } from "../analysis/packets.js";
import { codeTypeOf, type Code } from "../catalog/codes/codes.js";
import type { Study } from "../study/study.js";
import type { Caveat, Verdict, VerdictRow } from "../tasks/verdict-result.js";
import { savedVerdict } from "../tasks/verdict.js";
import { caveatsIn, dependsOn } from "../views/findings/caveats.js";
import { describeChannels, scenarioOf } from "../views/findings/conditions.js";
import { moreThan, weighLeads } from "../views/findings/leads.js";
import { leadsIn, outcomeOf, type Outcome } from "../views/findings/outcome.js";
import { decibels, describeLeaders } from "../views/findings/stretches.js";
import { wordingOf } from "../views/findings/verdict.js";
import { groupsBy, type Group } from "../views/parts/groups.js";
import { tableOf, type Field } from "../views/parts/table.js";
import { inWords } from "../views/parts/text.js";
import { scaleFor, unitsOf } from "../views/parts/units.js";
import { prose, type Section, type TableView } from "../views/parts/view.js";
import { bySnr, chosenChannel, recordsOf } from "../views/verdict/cases.js";
import { verdictChart } from "../views/verdict/goodput.js";
import type { Cases } from "./cases.js";

/** One study's verdict, with an outcome for each SNR. */
interface Run {
  verdict: Verdict;
  outcomes: Outcome<VerdictRow>[];
}

const withCosts = ({ verdict }: Run): string =>
  verdict.study.costs === "counted" ? "With counted costs" : "With the formulas";

/** "up to 12% more than", for leads that are in order of size. */
const largest = ([{ ratio = 1 }, another]: Group<Outcome>): string => `${another ? "up to " : ""}${moreThan(ratio)}`;

/**
 * A lead also depends on the costs if it is lost in a twin study. Every waveform has all modes, so the caveat "modes" only
 * says that one OFDM link is held to another estimator, which is the point of that study.
 */
function checked(outcome: Outcome<VerdictRow>, twins: Outcome[]): Outcome<VerdictRow> {
  if (outcome.ratio === undefined) return outcome;
  const lost = { caveats: ["costs"] as Caveat[] };
  const all = twins.map((twin) => (twin.leaders.join() === outcome.leaders.join() ? twin : lost));
  return { ...outcome, caveats: caveatsIn([outcome, ...all]).filter((one) => one !== "modes") };
}

function runsOf(studies: Study[]): Group<Run> {
  const [own, ...twins] = studies.map((study): Run => {
    const verdict = savedVerdict(study, study.results[0] as string);
    return { verdict, outcomes: bySnr(verdict, study.processors[0]?.name as string, chosenChannel(verdict, {})) };
  }) as Group<Run>;
  const twinsAt = (index: number): Outcome[] => twins.map(({ outcomes }) => outcomes[index] as Outcome);
  return [{ ...own, outcomes: own.outcomes.map((outcome, index) => checked(outcome, twinsAt(index))) }, ...twins];
}

/** Whether OFDM does spend its instructions on a code, and on which. */
function spending(run: Run): string {
  const recordOf = recordsOf(run.verdict);
  const codes = run.outcomes.flatMap(({ rows }) => (recordOf(rows[0] as VerdictRow).model.code as Code) ?? []);
  if (codes.length === 0) return `${withCosts(run)}, OFDM’s best mode never has a code.`;
  const kinds = groupsBy(codes, ({ type }) => type).map((own) => {
    const lengths = own.flatMap((code) => ("constraintLength" in code ? code.constraintLength : []));
    return `${codeTypeOf(own[0]).name} at ${own.length}${lengths.length > 0 ? ` (K is at most ${Math.max(...lengths)})` : ""}`;
  });
  return `${withCosts(run)}, OFDM’s best mode has a code at ${codes.length} of the ${run.outcomes.length} SNRs. That code is ${inWords(kinds)}.`;
}

/** `peak` is the packet rate of the paper's own DM-OFDM when no packet is lost. */
function againstTableIV({ verdict, outcomes }: Run, peak: number): string {
  const [words, { bandwidth }] = [wordingOf(verdict), scenarioOf(verdict).numerology];
  const passes = outcomes
    .map(({ rows }) => rows[0] as VerdictRow)
    .find(({ scGoodputLow }) => scGoodputLow * bandwidth > peak);
  const rival = "the DM-OFDM of Table IV does without noise";
  if (!passes) return `OFDM never delivers more than ${rival}.`;
  return `At ${decibels(passes.snr)}, OFDM delivers more than ${rival}: ${words.rate(passes)}${words.mode(passes)}.`;
}

/** The first two waveforms are OFDM with the LS estimator and with the LMMSE estimator. */
function estimateGain(run: Run): string {
  const pairs = run.outcomes.map(({ rows, at }) => outcomeOf(rows.slice(0, 2), at));
  const gains = groupsBy(leadsIn(pairs), ({ first }) => first.waveform).map((own) => {
    const [winner, loser] = own[0].first === own[0].rows[0] ? ["LS", "LMMSE"] : ["LMMSE", "LS"];
    return `${winner} leads at ${own.length} of the ${pairs.length} SNRs, and delivers ${largest(own)} ${loser}`;
  });
  return `${withCosts(run)}, ${gains.join("; ") || "LS and LMMSE tie at every SNR"}.`;
}

/** For the abstract: the median size of each waveform's leads that hold, and what its other leads depend on. */
function claims({ outcomes }: Run): string {
  const leads = (open: boolean): Group<Outcome>[] =>
    groupsBy(
      leadsIn(outcomes).filter(({ caveats }) => caveats.length > 0 === open),
      ({ first }) => first.waveform,
    );
  const sizes = leads(false).map((own) => {
    const { first, second, ratio = 1 } = own[own.length >> 1] as Outcome;
    const size = `${own.length > 1 ? "typically " : ""}${moreThan(ratio)} ${second?.waveform}`;
    return `${first.waveform} leads at ${own.length} of ${outcomes.length} SNRs, with ${size}`;
  });
  const rest = leads(true).map((own) => {
    const levels = inWords(own.toSorted((a, b) => a.at - b.at).map(({ at }) => decibels(at)));
    return ` At ${levels}, the lead of ${own[0].first.waveform} depends on ${dependsOn(own)}.`;
  });
  return `${sizes.join("; ") || "no waveform has a lead that holds"}.${rest.join("")}`;
}

function sideBySide(runs: Group<Run>, id: string): TableView {
  const [own] = runs;
  const { study } = own.verdict;
  const { bandwidth } = scenarioOf(own.verdict).numerology;
  const { unit, of } = scaleFor("rate", [bandwidth], unitsOf(study));
  const rates = runs.flatMap(({ verdict, outcomes }) =>
    study.waveforms.map(({ name }, place): Field<Outcome> => ({
      ...{ label: name, unit: verdict.study.costs, decimals: 1 },
      cell(_, index) {
        const { rows, leaders } = outcomes[index] as Outcome;
        return { value: of((rows[place] as VerdictRow).scGoodput * bandwidth), strong: leaders.includes(name) };
      },
    })),
  );
  return {
    ...tableOf<Outcome>(own.outcomes, [
      { label: "SNR", unit: "dB", cell: ({ at }) => at },
      ...rates,
      caveatsIn(own.outcomes).length > 0 && { label: "Caveats", cell: ({ caveats }) => caveats.join(", ") },
    ]),
    id,
    caption: `The highest goodput in ${unit}, in ${describeChannels(study.channels)}.`,
    note: "A lead is in bold, and so is each side of a tie. The caveats are those of the lead with the formulas.",
  };
}

function sectionOf(runs: Group<Run>, name: string, title: string, opening: string[]): Section {
  const [id, [{ verdict, outcomes }]] = [`spare-instructions-${name}`, runs];
  const [first, ...twins] = runs.map((run) => `${withCosts(run)}, ${describeLeaders(run.outcomes)}.`);
  const leads = [first, ...weighLeads(outcomes, { ...wordingOf(verdict), mode: () => "" }), ...twins];
  const chart = { ...verdictChart(verdict), id };
  return {
    id,
    title,
    views: [prose(opening.join(" ")), prose(leads.join(" ")), chart, sideBySide(runs, `${id}-table`)],
  };
}

/** What templates/paper.hbs says of the experiment. */
export function experimentData({ experiment, originals }: Cases): object {
  const [awgn, rayleigh, estimate] = [
    runsOf(experiment.awgn),
    runsOf(experiment.rayleigh),
    runsOf(experiment.estimate),
  ];
  const { packetBytes } = scenarioOf(awgn[0].verdict);
  const peak = packetRatesOf({ ...focusOf(originals.study), packetBytes }).rows.at(-1)?.packetBitRate as number;
  const coded = ([own, ...twins]: Group<Run>): string[] => [
    spending(own),
    againstTableIV(own, peak),
    ...twins.map(spending),
  ];
  return {
    packetBytes,
    peak,
    countedPower: powerFor(focusOf(experiment.awgn[1] as Study), 0),
    precision: awgn[0].verdict.precision,
    estimateChannel: describeChannels(estimate[0].verdict.study.channels),
    headlines: { awgn: claims(awgn[0]), rayleigh: claims(rayleigh[0]) },
    sections: [
      sectionOf(awgn, "awgn", "A code, in AWGN", coded(awgn)),
      sectionOf(rayleigh, "rayleigh", "A code, in Rayleigh fading", coded(rayleigh)),
      sectionOf(estimate, "estimate", "A better channel estimate", [
        "First we compare OFDM’s two estimators.",
        ...estimate.map(estimateGain),
      ]),
    ],
  };
}
