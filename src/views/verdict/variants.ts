// A verdict beside those of its variants: other studies that change one thing, such as the CSI or the bandwidth.
import type { Verdict, VerdictRow } from "../../tasks/verdict-result.js";
import { dependsOn } from "../findings/caveats.js";
import { moreThan } from "../findings/leads.js";
import { atMotion, describeMotion } from "../findings/motion.js";
import { leadsIn, type Outcome } from "../findings/outcome.js";
import { decibels } from "../findings/stretches.js";
import { InputError } from "../../core/input-error.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { listNames, nameOf } from "../parts/names.js";
import { fixed } from "../parts/numbers.js";
import { describeProcessor } from "../parts/setting.js";
import { tableOf, type Field, type Fields } from "../parts/table.js";
import { capitalized, inWords, present, see, sentences, text } from "../parts/text.js";
import { prose, type Section, type TableView } from "../parts/view.js";
import { bySnr, casesOf } from "./cases.js";

/** One processor, speed and SNR that both verdicts have. */
interface Pair {
  processor: string;
  own: Outcome<VerdictRow>;
  other: Outcome<VerdictRow>;
}

interface Variant {
  title: string;
  /** Those that both have. */
  waveforms: string[];
  pairs: Pair[];
}

/** Channels are matched by their speed where they have one, since another carrier changes the Doppler shift. */
function variantOf(verdict: Verdict, variant: Verdict): Variant {
  const { title, file, processors, waveforms: others } = variant.study;
  const pairs = processors.flatMap(({ name }) =>
    casesOf(verdict).flatMap(({ channel, processor }) => {
      const same = variant.channels.find((one) => describeMotion(one) === describeMotion(channel));
      if (processor.name !== name || !same) return [];
      const theirs = bySnr(variant, name, same);
      return bySnr(verdict, name, channel).flatMap((own) =>
        theirs
          .filter(({ at }) => at === own.at)
          .map((other) => ({ processor: describeProcessor(processor), own, other })),
      );
    }),
  );
  const waveforms = verdict.study.waveforms.flatMap(({ name }) =>
    others.some((one) => one.name === name) ? name : [],
  );
  if (pairs.length > 0 && waveforms.length > 0) return { title, waveforms, pairs };
  throw new InputError(
    "this verdict has no row in common with that of the report which lists it under cases",
    "Give both studies a waveform and a processor of the same name, and one speed and one SNR alike.",
    { file },
  );
}

/** In percent. Null where the report's own verdict delivers nothing. */
function changeOf({ own, other }: Pair, name: string): number | null {
  const of = ({ rows }: Outcome): number => rows.find(({ waveform }) => waveform === name)?.scGoodput ?? 0;
  return of(own) > 0 ? 100 * (of(other) / of(own) - 1) : null;
}

const signed = (change: number): string => `${change >= 0.5 ? "+" : ""}${fixed(change, 0)}%`;

function leadInBrief({ leaders, ratio, caveats }: Outcome): string | null {
  if (ratio === undefined) return leaders.length > 1 ? `Tie: ${leaders.join(", ")}` : (leaders[0] ?? null);
  return `${leaders[0]}${ratio < Infinity ? ` ${signed(100 * (ratio - 1))}` : " alone"}${caveats.length > 0 ? "*" : ""}`;
}

function leadInWords(outcome: Outcome): string {
  const { leaders, ratio, first, second, caveats } = outcome;
  if (leaders.length === 0) return "nothing is delivered";
  if (leaders.length > 1) return `${listNames(leaders)} tie`;
  if (!second || ratio === Infinity) return `only ${nameOf(first.waveform)} delivers anything`;
  const caveat = caveats.length > 0 ? `, which depends on ${dependsOn([outcome])}` : "";
  return `${nameOf(first.waveform)} delivers ${moreThan(ratio as number)} ${nameOf(second.waveform)}${caveat}`;
}

/** The largest lead, and if possible one that has no caveat. */
function largest(outcomes: Outcome<VerdictRow>[]): Outcome<VerdictRow> | undefined {
  const leads = leadsIn(outcomes);
  return leads.find(({ caveats }) => caveats.length === 0) ?? leads[0];
}

/** The shared point at which the report has its largest lead. */
function strongest({ pairs }: Variant): Pair | undefined {
  const top = largest(pairs.map(({ own }) => own));
  return pairs.find(({ own }) => own === top);
}

const where = ({ own, processor }: Pair): string =>
  `at ${decibels(own.at)}${atMotion(own.first).replace(" at ", " and ")} on ${processor}`;

function changesInWords({ title, waveforms, pairs }: Variant): string | false {
  const each = waveforms.flatMap((name) => {
    const changes = pairs.flatMap((pair) => changeOf(pair, name) ?? []);
    if (changes.length === 0) return [];
    const ends = new Set([Math.min(...changes), Math.max(...changes)].map(signed));
    return `${[...ends].join(" to ")} for ${nameOf(name)}`;
  });
  return each.length > 0 && `In “${title}”, the goodput for each hertz changes by ${inWords(each)}.`;
}

function tableFor({ title, waveforms, pairs }: Variant, id: string): TableView {
  const change = (name: string): Field<Pair> => ({
    ...{ label: name, unit: "%", decimals: 0 },
    cell: (pair) => changeOf(pair, name),
  });
  const fields: Fields<Pair> = [
    pairs.some(({ own }) => describeMotion(own.first)) && {
      ...{ label: "Speed", once: true },
      cell: ({ own }) => describeMotion(own.first),
    },
    { label: "SNR", unit: "dB", cell: ({ own }) => own.at },
    ...waveforms.map(change),
    { label: "Lead in this study", cell: ({ own }) => leadInBrief(own) },
    { label: "Lead in the variant", cell: ({ other }) => leadInBrief(other) },
  ];
  const hasCaveat = pairs.some(({ own, other }) => own.caveats.length + other.caveats.length > 0);
  return {
    ...tableOf(pairs, fields, ({ processor }) => capitalized(processor)),
    id,
    caption: `The variant “${title}”: the change in each waveform’s goodput for each hertz, and who leads.`,
    note: `A lead is over the next best waveform.${hasCaveat ? " One with a star has a caveat." : ""}`,
    data: () =>
      dataOf(pairs, fields, ({ own: { first } }) =>
        labelsOf({ processor: first.processor, speed: first.speed, doppler: first.doppler }),
      ),
  };
}

/** For the headline: the variants that repeat the report's largest lead, and in which it is lost. */
function lostIn(verdict: Verdict, variants: Variant[]): string[] {
  const top = largest(casesOf(verdict).flatMap(({ channel, processor }) => bySnr(verdict, processor.name, channel)));
  const titles = variants.flatMap(({ title, pairs }) =>
    pairs.some(({ own, other }) => own.first === top?.first && own.leaders.join() !== other.leaders.join())
      ? `“${title}”`
      : [],
  );
  return present(
    top &&
      titles.length > 0 &&
      `The largest lead of ${nameOf(top.first.waveform)} is lost in the variant${titles.length > 1 ? "s" : ""} ${inWords(titles)}.`,
  );
}

/** The section, and what the report's headline must add. */
export function variantsReport(verdict: Verdict, others: readonly Verdict[]): { section: Section; lead: string[] } {
  const variants = others.map((other) => variantOf(verdict, other));
  const views = variants.flatMap((variant, index) => {
    const [id, top, { pairs }] = [`variant-${index + 1}`, strongest(variant), variant];
    const kept = pairs.filter(({ own, other }) => own.leaders.join() === other.leaders.join()).length;
    const { study, warnings } = others[index] as Verdict;
    const words = sentences(
      changesInWords(variant),
      pairs.length > 1 && `The leaders are the same in ${kept} of the ${pairs.length} cases that both studies have.`,
      top && `${capitalized(where(top))}, ${leadInWords(top.own)}. In the variant, ${leadInWords(top.other)}.`,
      ...study.report.abstract,
      ...warnings,
      text`See ${see(id, "the table")}.`,
    );
    return [prose(words), tableFor(variant, id)];
  });
  const opening =
    "Each variant is another study with a verdict of its own, so every waveform has chosen its best mode again. " +
    "It is compared with this study wherever both have the same processor, speed and SNR.";
  return {
    section: { id: "variants", title: "If the study is changed", views: [prose(opening), ...views] },
    lead: lostIn(verdict, variants),
  };
}
