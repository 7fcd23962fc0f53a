// The cost formulas as a paper sets them, each with its order of growth.
import { focusOf } from "../../analysis/focus.js";
import { growthOfRule } from "../../analysis/growth.js";
import type { Axis } from "../../analysis/sweep.js";
import { modeParts } from "../../catalog/mode-words.js";
import { CODE_STAGES } from "../../core/coding.js";
import type { Numerology } from "../../core/numerology.js";
import { variablesFor } from "../../core/scope.js";
import { SIDES, type Side } from "../../core/units.js";
import { expand, modesOf, stagesOf, type Rule, type Waveform } from "../../core/waveform.js";
import { compareOrders, leadingTerm, termTex, type Term } from "../../formula/growth.js";
import { orderTex } from "../../formula/order.js";
import { parse } from "../../formula/parse.js";
import { isOrderOnly, type Tree } from "../../formula/tree.js";
import type { Results } from "../../tasks/compare.js";
import { costTex, ruleTex } from "../parts/maths.js";
import { present, sentences, text, type Text } from "../parts/text.js";
import type { Cell, TableView } from "../parts/view.js";
import { codeSymbolsNote, symbolsNote } from "./symbols-note.js";

const ENDS = { tx: "Tx", rx: "Rx" };

interface Line {
  side: Side;
  stage: string;
  formula: string;
  order: Text;
  /** What tells it from other formulas for the same stage: the choice or the code that brings it. */
  when: string;
}

const keyOf = ({ side, stage, formula, order }: Line): string => JSON.stringify([side, stage, formula, order]);

/** A line can break between plain brackets, but not between \left and \right. */
function breakable(tex: string): Text {
  const INNERMOST = /\\left(?![a-z])((?:(?!\\left(?![a-z]))[^])*?)\\right(?![a-z])/;
  let set = tex.replace(/(?<![\^_]\{)\\frac/g, "\\dfrac");
  while (INNERMOST.test(set)) {
    set = set.replace(INNERMOST, (_, inside: string) =>
      inside.includes("\\dfrac") ? `\\biggl${inside}\\biggr` : inside,
    );
  }
  return [{ tex: set }];
}

const isCodeStage = ({ coding }: Waveform, side: Side, stage: string): boolean =>
  coding !== undefined && stage === CODE_STAGES[side];

function lineOf(side: Side, stage: string, formula: string, tree: Tree | undefined, when: string): Line {
  const order = tree && orderTex([tree]);
  return { side, stage, formula, order: order ? breakable(order) : "unknown", when };
}

/** Each formula once, in the order of the stages. A stage with several says which is which. */
function distinct(all: Line[]): Line[] {
  const place = (line: Line): number => all.findIndex(({ side, stage }) => side === line.side && stage === line.stage);
  const lines = [...new Map(all.map((line) => [place(line) + line.formula, line])).values()];
  return lines
    .sort((a, b) => place(a) - place(b))
    .map((line) => {
      const hasRival = lines.some((other) => other !== line && place(other) === place(line));
      return hasRival && line.when ? { ...line, stage: `${line.stage} (${line.when})` } : line;
    });
}

/** The stages of these modes: those that a code adds, whose formulas are in the coded bits, or else the others. */
function linesOf(modes: Waveform[], ofCodes = false): Line[] {
  const each = (mode: Waveform, side: Side): Line[] =>
    stagesOf(mode, side)
      .filter(([stage]) => isCodeStage(mode, side, stage) === ofCodes)
      .map(([stage, rule]) => {
        const given = mode[side][stage];
        const part = stage === "estimator" ? mode.radio?.estimator : stage === "mimo" && mode.radio?.mimoDetector;
        const choice = present(part, typeof given === "object" && mode.choices[given.choice]).join(", ");
        const tree = ofCodes && typeof rule === "string" ? parse(rule) : expand(mode, rule, "cost");
        return lineOf(
          side,
          stage,
          costTex(mode, stage, rule),
          tree,
          (ofCodes
            ? modeParts([{ kind: "code", key: "code", code: mode.code, rate: mode.code?.rate ?? 1, tuned: false }])[0]
                ?.words
            : choice) ?? "",
        );
      });
  return distinct(SIDES.flatMap((side) => modes.flatMap((mode) => each(mode, side))));
}

/** A formula that both ends use once, as the two transforms do, takes one row. */
function rowsOf(lines: Line[]): Cell[][] {
  const twinOf = (line: Line): Line | undefined => {
    const alike = lines.filter(({ formula }) => formula === line.formula);
    return alike.length === 2 ? alike.find(({ side }) => side !== line.side) : undefined;
  };
  return lines.flatMap((line) => {
    const twin = twinOf(line);
    if (twin && line.side === "rx") return [];
    const stage = twin && twin.stage !== line.stage ? `${line.stage}, ${twin.stage}` : line.stage;
    return [[twin ? "Tx, Rx" : ENDS[line.side], stage, breakable(line.formula), line.order]];
  });
}

/** The highest order of any stage of any mode in one variable: a parameter, or else N with all that grows with it. */
function overall(waveform: Waveform, numerology: Numerology, variable: string): Text {
  const termOf = (mode: Waveform, rule: Rule): Term | undefined => {
    if (variable === "N") return growthOfRule(mode, numerology, rule, "cost");
    const tree = expand(mode, rule, "cost");
    return tree && leadingTerm(tree, { [variable]: 1 }, variablesFor(mode, numerology, "cost"));
  };
  const terms = modesOf(waveform).flatMap((mode) =>
    SIDES.flatMap((side) => stagesOf(mode, side).map(([, rule]) => termOf(mode, rule))),
  );
  if (terms.some((term) => term?.power === Infinity)) return "beyond any power";
  if (terms.includes(undefined)) return "unknown";
  const highest = (terms as Term[]).reduce((a, b) => (compareOrders(b, a) > 0 ? b : a), {
    factor: 0,
    power: 0,
    logs: 0,
  });
  return [{ tex: termTex(highest, false, variable) }];
}

/** Every stage's formula. The last column is in the parameter of `along`, if it is one, and otherwise in N. */
export function complexityTable({ study }: Pick<Results, "study">, along?: Axis): TableView {
  const { numerology, waveforms } = focusOf(study);
  const isParameter = along && waveforms.some(({ params }) => Object.hasOwn(params, along.name));
  const variable = isParameter ? along.name : "N";
  const each = waveforms.map((waveform) => linesOf(modesOf(waveform)));
  const shared =
    each.length > 1
      ? (each[0] as Line[]).filter((line) => each.every((lines) => lines.map(keyOf).includes(keyOf(line))))
      : [];
  const own = waveforms.flatMap((waveform, index) => {
    const rows = rowsOf((each[index] as Line[]).filter((line) => !shared.map(keyOf).includes(keyOf(line))));
    const none: Cell[] = [null, shared.length > 0 ? "no other" : "none", null, null];
    const total = overall(waveform, numerology, variable);
    return (rows.length > 0 ? rows : [none]).map((row) => [waveform.name, ...row, total]);
  });
  const modes = waveforms.flatMap(modesOf);
  const trees = modes.flatMap((mode) =>
    SIDES.flatMap((side) => stagesOf(mode, side).flatMap(([, rule]) => expand(mode, rule, "cost") ?? [])),
  );
  return {
    kind: "table",
    id: "complexity",
    caption: `Instructions for each symbol${modes.some(({ symbols }) => symbols) ? " or block" : ""}, and their orders of growth.`,
    columns: [
      { label: "Waveform", once: true },
      { label: "End" },
      { label: "Stage" },
      { label: "Instructions" },
      { label: "Order" },
      { label: text`Overall, in $${ruleTex(variable)}$`, once: true },
    ],
    rows: [
      ...rowsOf(shared).map((row) => [waveforms.length > 2 ? "All" : "Both", ...row, ""]),
      ...own,
      ...rowsOf(linesOf(modes, true)).map((row) => ["With a code", ...row, ""]),
    ],
    note: sentences(
      trees.some(isOrderOnly) && text`A formula in $\mathcal{O}(\cdot)$ is counted with a constant of 1.`,
      symbolsNote(waveforms, numerology, isParameter ? [along.name] : []),
      codeSymbolsNote(modes),
    ),
  };
}
