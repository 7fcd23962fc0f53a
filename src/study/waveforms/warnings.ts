// What a study may say, but seldom means. Each gets a warning.
import { distance } from "fastest-levenshtein";
import { blockIfPossible } from "../../analysis/sizes.js";
import { BUILT_INS } from "../../catalog/waveforms.js";
import { CODE_STAGES } from "../../core/coding.js";
import type { Scenario } from "../../core/compare.js";
import { warning, type Place } from "../../core/input-error.js";
import { fold, quote, suggest } from "../../core/names.js";
import { SIDES } from "../../core/units.js";
import { modesOf, namesIn, placeOf, stagesOf, usedParams, type Waveform } from "../../core/waveform.js";
import type { Locate } from "../reading/document.js";
import type { WaveformEntry } from "./waveform-fields.js";

/** A typing error (detecter), or another ending (detection). */
function isNear(typed: string, known: string): boolean {
  const [a, b] = [fold(typed), fold(known)];
  const sameStem = b.length > 5 && a.length > 5 && a.slice(0, 5) === b.slice(0, 5) && a.length <= b.length + 3;
  return sameStem || distance(a, b) <= (b.length > 5 ? 2 : 1);
}

/** A stage that was meant to replace one of the catalog's, and is counted beside it. */
function nearStages(waveform: Waveform, entry: WaveformEntry): string[] {
  const builtIn = BUILT_INS.find(({ type }) => type === waveform.type);
  return SIDES.flatMap((side) => {
    const given = Object.keys(entry[side] ?? {});
    const counted = new Set(modesOf(waveform).flatMap((mode) => stagesOf(mode, side).map(([name]) => name)));
    const known = [...Object.keys(builtIn?.[side] ?? {}), CODE_STAGES[side]];
    const kept = known.filter((name) => counted.has(name) && !given.some((typed) => fold(typed) === fold(name)));
    return given.flatMap((typed) => {
      const near = !known.some((name) => fold(name) === fold(typed)) && kept.find((name) => isNear(typed, name));
      if (!near) return [];
      return warning(
        `the stage ${quote(typed)} of ${quote(waveform.name)} is counted beside its ${quote(near)}, not in place of it`,
        `To replace that stage, write ${near}. If both are meant, give this one a name less like it.`,
        placeOf(waveform, `${side}.${typed}`),
      );
    });
  });
}

/** Papers on OTFS call its grid M × N. A cost of a block that has M and not L was most likely copied from one. */
function otfsLetters(waveform: Waveform, entry: WaveformEntry): string[] {
  if (waveform.type !== "otfs") return [];
  const reach = (rule: unknown): string[] =>
    typeof rule === "string" ? namesIn(rule).flatMap((name) => [name, ...reach(waveform.params[name])]) : [];
  return SIDES.flatMap((side) =>
    stagesOf(waveform, side).flatMap(([stage, rule]) => {
      const names = reach(rule);
      const own = Object.keys(entry[side] ?? {}).some((typed) => fold(typed) === fold(stage));
      if (!own || !names.includes("M") || names.includes("L")) return [];
      return warning(
        `in ${side}.${stage} of ${quote(waveform.name)}, M is the constellation order and N the number of subcarriers`,
        "The grid that papers on OTFS call M × N is N × L here, with L symbols in a block: write N L for their M N.",
        placeOf(waveform, `${side}.${stage}`),
      );
    }),
  );
}

function usedByAny(waveforms: Waveform[]): string[] {
  return [...new Set(waveforms.flatMap(modesOf).flatMap((mode) => usedParams(mode)))];
}

function unused(name: string, whose: string, used: string[], place: Place): string {
  const advice = suggest(name, used);
  const cased = used.find((other) => fold(other) === fold(name));
  const fix = cased
    ? `Did you mean "${cased}"?`
    : advice.startsWith("Did")
      ? advice
      : "Use it in one, or leave it out.";
  return warning(`no formula of ${whose} uses ${name}, so it changes nothing`, fix, place);
}

function unusedParams(waveform: Waveform, entry: WaveformEntry): string[] {
  const used = usedByAny([waveform]);
  const given = Object.keys(waveform.params).filter(
    (name) => name in entry || name in (entry.params ?? {}) || waveform.varied?.includes(name),
  );
  // A built-in's setting for another of its receivers is no mistake: it is there for a sweep, or for the next edit.
  const own = BUILT_INS.find(({ type }) => type === waveform.type)?.params ?? {};
  return given
    .filter((name) => !used.includes(name) && (!(name in own) || waveform.varied?.includes(name)))
    .map((name) => unused(name, quote(waveform.name), used, placeOf(waveform, name)));
}

function givenTwice(waveform: Waveform, entry: WaveformEntry): string[] {
  const own = BUILT_INS.find(({ type }) => type === waveform.type)?.params ?? {};
  return Object.keys(entry.params ?? {})
    .filter((name) => name in own && name in entry)
    .map((name) =>
      warning(
        `${quote(waveform.name)} has ${name} twice, and the one under params counts`,
        "Keep one.",
        placeOf(waveform, name),
      ),
    );
}

/** More bits at the same SNR would make the largest mode win everywhere. */
function sharedErrorRates(waveform: Waveform, bitsOf: (mode: Waveform) => number | undefined): string[] {
  const first = new Map<unknown, Waveform>();
  for (const mode of (waveform.modes ?? []).filter(({ errorRates }) => errorRates)) {
    const key = JSON.stringify(mode.errorRates);
    const other = first.get(key) ?? mode;
    first.set(key, other);
    if (other === mode || bitsOf(other) === bitsOf(mode)) continue;
    const both = `the modes ${quote(other.mode ?? "")} and ${quote(mode.mode ?? "")} of ${quote(waveform.name)}`;
    const fix = "Give each mode its own requiredSnr or curve.";
    return [warning(`${both} differ in bits but have the same error rates`, fix, placeOf(waveform, "modes"))];
  }
  return [];
}

/** The warnings about a study's waveforms, each beside its entry, and about the parameters that it gives them all. */
export function warningsAbout(
  { waveforms, numerology }: Pick<Scenario, "waveforms" | "numerology">,
  given: { waveforms: WaveformEntry[]; params?: object },
  locate: Locate,
): string[] {
  const used = usedByAny(waveforms);
  return [
    ...Object.keys(given.params ?? {})
      .filter((name) => !used.includes(name))
      .map((name) => unused(name, "any waveform", used, locate("params", name))),
    ...waveforms.flatMap((waveform, index) => [
      ...[nearStages, otfsLetters, unusedParams, givenTwice].flatMap((find) =>
        find(waveform, given.waveforms[index] ?? {}),
      ),
      ...sharedErrorRates(waveform, (mode) => blockIfPossible(mode, numerology)?.bits),
    ]),
  ];
}
