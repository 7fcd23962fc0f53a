// Each waveform's settings, for the conditions of a finding.
import { modeParts } from "../../catalog/mode-words.js";
import { settingsOf } from "../../catalog/settings-in-words.js";
import { countBlock } from "../../core/count.js";
import type { Numerology } from "../../core/numerology.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import { variableTex } from "../../formula/tex.js";
import { counted, listNames, nameOf } from "../parts/names.js";
import { text, type Inline, type Text } from "../parts/text.js";

const MAX_WAVEFORMS = 12;

const UNEQUAL_STEPS =
  "An LDPC edge and a Viterbi branch each count as one instruction, which favours LDPC: an edge takes more work.";

const commonTo = (lists: string[][]): string[] =>
  (lists[0] ?? []).filter((item) => lists.every((list) => list.includes(item)));

/** A code's rate is a setting by itself, so that modes which differ in it still show the decoder that they share. */
function itemsOf(mode: Waveform, numerology: Numerology): string[] {
  const settings = settingsOf(mode, numerology);
  if (!mode.code) return settings;
  const code = modeParts([{ kind: "code", key: "code", code: mode.code, rate: mode.code.rate, tuned: true }]);
  const named = code.map(({ key, words }) =>
    key === "code" ? `${words} code` : key === "rate" ? `rate ${words}` : words,
  );
  return [...settings.slice(0, -1), ...named];
}

/** The sample of `modes: all` has one code of each type, so its last code is added to show what else is searched. */
function variedModes(waveform: Waveform): readonly Waveform[] {
  const [modes, code] = [modesOf(waveform), waveform.space?.codes.at(-1)];
  const coded = modes.find((mode) => mode.code);
  return coded && code ? [...modes, { ...coded, code }] : modes;
}

/** A parameter's value as maths, as the formulas have it. */
function typeset(setting: string): Inline[] {
  const [, name, value] = /^(\S+) = (-?[\d.]+)$/.exec(setting) ?? [];
  return [name ? { tex: `${variableTex(name)} = ${value}` } : setting];
}

/** From the slowest and cheapest to the fastest and most complex. */
function rangeOf(modes: readonly Waveform[], numerology: Numerology): string {
  const rated = modes.map((mode) => {
    const { bits, duration, instructions } = countBlock(mode, numerology);
    return { mode: mode.mode ?? "", rate: bits / duration, cost: (instructions.tx + instructions.rx) / duration };
  });
  const rising = rated.sort((a, b) => (Math.abs(a.rate / b.rate - 1) > 1e-9 ? a.rate - b.rate : a.cost - b.cost));
  const [lowest, highest] = [rising[0], rising.at(-1)].map((one) => nameOf(one?.mode ?? ""));
  return modes.length === 2
    ? `${lowest} or ${highest}`
    : `${counted(modes.length, "mode")}, from ${lowest} to ${highest}`;
}

/**
 * The settings that all waveforms share, then a condition for each: its other settings, and the range of its modes.
 * `chosen` has the mode that stands for each waveform, where only one does.
 */
export function settingLines(waveforms: readonly Waveform[], numerology: Numerology, chosen?: Waveform[]): Text[] {
  const fixed = waveforms.map((waveform, index) =>
    commonTo((chosen?.slice(index, index + 1) ?? variedModes(waveform)).map((mode) => itemsOf(mode, numerology))),
  );
  const shared = waveforms.length > 1 ? commonTo(fixed) : [];
  const shown = waveforms.length > MAX_WAVEFORMS ? waveforms.slice(0, MAX_WAVEFORMS - 1) : waveforms;
  const lines = shown.map((waveform, index): [string, string[]] => {
    const [modes, own] = [modesOf(waveform), (fixed[index] ?? []).filter((setting) => !shared.includes(setting))];
    if (waveform.space && !chosen) {
      const size = waveform.space.links.length * waveform.space.codes.length;
      return [waveform.name, [...own, `the best of about ${Number(size.toPrecision(2)).toLocaleString("en")} modes`]];
    }
    const among = `the ${modes.length > 2 ? "fastest" : "faster"} of its ${counted(modes.length, "mode")}`;
    return [waveform.name, modes.length === 1 ? own : [...own, chosen ? among : rangeOf(modes, numerology)]];
  });
  const merged = [...new Map(lines.map(([, words]) => [String(words), words]))].map(
    ([key, words]): [string, string[]] => [
      listNames(
        lines.flatMap(([name, own]) => (String(own) === key ? name : [])),
        MAX_WAVEFORMS,
      ),
      words,
    ],
  );
  const codes = new Set(
    waveforms.flatMap(modesOf).flatMap(({ code, weights, counted }) => (weights?.decoder || counted ? [] : code?.type)),
  );
  const more = waveforms.length - shown.length;
  return [
    ...[[waveforms.length > 2 ? "All waveforms" : "Both waveforms", shared] as [string, string[]], ...merged]
      .filter(([, words]) => words.length > 0)
      .map(
        ([name, words]) => text`${name}: ${words.flatMap((one, index) => [index > 0 ? ", " : "", ...typeset(one)])}.`,
      ),
    ...(more > 0 ? [`The study gives the settings of the other ${more} waveforms.`] : []),
    ...(codes.has("ldpc") && codes.has("convolutional") ? [UNEQUAL_STEPS] : []),
  ];
}
