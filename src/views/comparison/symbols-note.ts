// What the letters in the cost formulas stand for.
import { RADIO_VARIABLES } from "../../catalog/part.js";
import type { Numerology } from "../../core/numerology.js";
import { variablesFor } from "../../core/scope.js";
import { SIDES } from "../../core/units.js";
import { modesOf, stagesOf, type Waveform } from "../../core/waveform.js";
import { parse } from "../../formula/parse.js";
import { variablesOf } from "../../formula/tree.js";
import { costRuleTex, rounded, ruleTex } from "../parts/maths.js";
import { nameOf } from "../parts/names.js";
import { sentences, text, type Inline } from "../parts/text.js";

/** With more waveforms than this to speak of, the note would be longer than the table. */
const MAX_NAMED = 6;

/** The variables of a waveform's stages, and those that these rest on. */
export function costVariables(waveform: Waveform): string[] {
  const rules = SIDES.flatMap((side) => stagesOf(waveform, side).map(([, rule]) => rule));
  const used = new Set<string>();
  for (const rule of rules) {
    for (const name of typeof rule === "string" ? variablesOf(parse(rule)) : []) {
      if (!used.has(name) && typeof waveform.params[name] === "string") rules.push(waveform.params[name]);
      used.add(name);
    }
  }
  return [...used];
}

/** "n = 4", "g = N/n". A parameter that differs from mode to mode has nothing after its sign. */
function definitions(waveform: Waveform, numerology: Numerology, swept: string[]): string[] {
  const values = new Map<string, Set<string>>();
  for (const mode of modesOf(waveform)) {
    const variables = variablesFor(mode, numerology, "cost");
    for (const name of costVariables(mode).filter((one) => Object.hasOwn(mode.params, one) && !swept.includes(one))) {
      const given = mode.params[name];
      const value = typeof given === "string" ? costRuleTex(given) : rounded(variables[name] as number);
      values.set(name, (values.get(name) ?? new Set<string>()).add(value));
    }
  }
  return [...values].map(([name, [only, other]]) => `${ruleTex(name)} = ${other ? "" : only}`);
}

export function symbolsNote(waveforms: Waveform[], numerology: Numerology, swept: string[]): Inline[] {
  const each = waveforms.map((waveform) => definitions(waveform, numerology, swept));
  const all = [...new Set(each.flat())];
  const letter = (definition: string): string => definition.split(" = ")[0] as string;
  const isFixed = (definition: string): boolean => !definition.endsWith("= ");
  const shared = all.filter(
    (one) => isFixed(one) && all.every((other) => other === one || letter(other) !== letter(one)),
  );
  const list = (items: string[]): Inline[] => items.flatMap((tex, index) => (index > 0 ? [", ", { tex }] : [{ tex }]));
  const own = waveforms.flatMap(({ name }, index) => {
    const rest = (each[index] as string[]).filter((one) => isFixed(one) && !shared.includes(one));
    return rest.length > 0 ? [text`For ${nameOf(name)}, ${list(rest)}.`] : [];
  });
  const meanings = Object.entries(RADIO_VARIABLES).filter(([name]) =>
    waveforms.flatMap(modesOf).some((mode) => mode.radio && costVariables(mode).includes(name)),
  );
  return sentences(
    ...meanings.map(([name, meaning]) => text`$${ruleTex(name)}$ is the number of ${meaning}.`),
    shared.length > 0 && text`Here ${list(shared)}.`,
    ...(own.length <= MAX_NAMED ? own : []),
  );
}

export function codeSymbolsNote(modes: Waveform[]): Inline[] {
  const meanings = new Map(modes.flatMap(({ coding }) => Object.entries(coding?.meanings ?? {})));
  const each = [...meanings].flatMap(
    ([name, meaning], index) => text`${index > 0 ? ";" : "With a code:"} $${ruleTex(name)}$, ${meaning}`,
  );
  return each.length > 0 ? text`${each}.` : [];
}
