import { focusOf, pick, type Focus, type FocusOptions } from "../../analysis/focus.js";
import { deliveryOf, type Row } from "../../core/compare.js";
import { costByStage } from "../../core/count.js";
import { variablesFor } from "../../core/scope.js";
import { SIDES, type Side } from "../../core/units.js";
import { fullName, stagesOf, type Waveform } from "../../core/waveform.js";
import type { Results } from "../../tasks/compare.js";
import { braced, comesTo, costTex, filledTex, fraction, rounded, ruleTex } from "../parts/maths.js";
import { isolated, listNames } from "../parts/names.js";
import { describeFocus } from "../parts/setting.js";
import { text, type Text } from "../parts/text.js";
import { scaleFor, unitsOf, type Measure, type Units } from "../parts/units.js";
import type { DerivationView, Equation } from "../parts/view.js";
import { costVariables } from "./symbols-note.js";

export interface WorkedStepsOptions extends FocusOptions {
  /** The name of one of the study's waveforms; default the first. */
  waveform?: string;
}

/** One waveform at the focus. */
interface Case {
  focus: Focus;
  units: Units;
  waveform: Waveform;
  row: Row;
}

const APART = ", \\qquad\\allowbreak ";

/** "4\ \text{µs}" */
function withUnit(measure: Measure, value: number, units: Units): string {
  const { unit, of } = scaleFor(measure, [value], units);
  return `${rounded(of(value))}\\ \\text{${unit}}`;
}

function result(measure: Measure, value: number, units: Units): string {
  const { unit, of } = scaleFor(measure, [value], units);
  return comesTo(of(value), unit);
}

function bits({ waveform, focus, row }: Case): string[] {
  const coded = (tex: string): string =>
    waveform.codeRate ? `${rounded(waveform.codeRate)} \\cdot \\bigl(${tex}\\bigr)` : tex;
  const forms = [ruleTex(waveform.bits), filledTex(waveform, focus.numerology, waveform.bits, "bits")].map(coded);
  const steps = [...new Set(forms)].filter((form) => form !== rounded(row.bits, 6));
  return [`${["B", ...steps].join(" = ")} ${comesTo(row.bits, "bits", 6)}`];
}

function instructions({ waveform, focus: { numerology }, row }: Case): string[] {
  const counted = waveform.counted?.(waveform, numerology) !== undefined;
  const used = counted ? [] : costVariables(waveform);
  const values = Object.entries(variablesFor(waveform, numerology, "cost"))
    .filter(([name]) => used.includes(name) && name !== "N" && name !== "span")
    .map(([name, value]) => `${ruleTex(name)} ${comesTo(value)}`);
  const sum = (side: Side): string => {
    const stages = costByStage(waveform, numerology, side);
    const terms = counted
      ? stages.map(([stage, cost]) => braced(rounded(cost), stage))
      : stagesOf(waveform, side).map(([stage, rule]) => braced(costTex(waveform, stage, rule), stage));
    const parts = (counted ? [] : stages).map(([, cost]) => rounded(cost));
    const forms = [`T_\\text{${side}}`, terms.join(" + "), parts.length > 1 && parts.join(" + ")].filter(Boolean);
    return `${forms.join(" = ")} ${comesTo(row[`${side}Instructions`], "inst")}`;
  };
  return [[...(values.length > 0 ? [values.join(", \\ \\allowbreak ")] : []), sum("tx")].join(APART), sum("rx")];
}

/** The ends that compute anything; the receiver if neither does. */
const busy = (row: Row): Side[] => SIDES.filter((side) => side === "rx" || row.txInstructions + row.txRuntime > 0);

function requiredPower({ row, units }: Case): string[] {
  const air = withUnit("time", deliveryOf(row).duration, units);
  const each = (side: Side): string =>
    `\\mathcal{I}_\\text{${side}} = ${fraction(rounded(row[`${side}Instructions`]), air)} ${result("power", row[`${side}RequiredPower`], units)}`;
  return [busy(row).map(each).join(APART)];
}

function runtime({ focus: { processor }, row, units }: Case): string[] {
  const each = (side: Side): string => {
    const [cost, time] = [row[`${side}Instructions`], row[`${side}Runtime`]];
    const given = processor.kind === "runtime" || processor.kind === "measured" || time === 0;
    const division = given ? "" : ` = ${fraction(rounded(cost), withUnit("power", cost / time, units))}`;
    return `T_\\text{comp-${side}}${division} ${result("time", time, units)}`;
  };
  return [busy(row).map(each).join(APART)];
}

function rates({ focus, row, units }: Case): string[] {
  const times = [row.txRuntime, deliveryOf(row).duration, row.rxRuntime];
  const { unit, of } = scaleFor("time", times, units);
  const total = `(${times.map((time) => rounded(of(time))).join(" + ")})\\ \\text{${unit}}`;
  const bandwidth = `${rounded(focus.numerology.bandwidth / 1e6)}\\ \\text{MHz}`;
  return [
    `\\mathsf{SC_R} = ${fraction(rounded(row.bits, 6), total)} ${result("rate", row.scBitRate, units)}${APART}` +
      `\\mathsf{SC_{SE}} = ${fraction("\\mathsf{SC_R}", bandwidth)} ${comesTo(row.scSpectralEfficiency, "b/s/Hz")}`,
  ];
}

const RUNTIME_STEP = {
  equitable: "Divide the instructions by the largest power that any waveform of the study requires, at each end.",
  minimum: "With just the power that it requires, each end takes as long as the signal is on the air.",
  power: "Divide the instructions by the processor’s power at each end.",
  runtime: "The processor’s runtimes are given.",
  measured: "The runtimes were measured.",
};

/** The five steps of the method for the waveforms with these indices, side by side within each step. */
export function stepsFor(focus: Focus, indices: number[], units: Units): DerivationView {
  const cases = indices.map(
    (index) => ({ focus, units, waveform: focus.waveforms[index], row: focus.rows[index] }) as Case,
  );
  const step = (words: Text, work: (one: Case) => string[]): DerivationView["steps"][number] => {
    const each = cases.map(work);
    const named = (lines: string[], index: number): Equation[] =>
      lines.map((tex, line) => ({ tex, whose: line > 0 ? "" : isolated((cases[index] as Case).waveform.name) }));
    const alike = new Set(each.map(String)).size === 1;
    return { text: words, equations: alike ? (each[0] as string[]).map((tex) => ({ tex })) : each.flatMap(named) };
  };
  const { subcarriers: N, dataSubcarriers: D } = focus.numerology;
  const late = cases.filter(({ row }) => !row.realTime).map(({ row }) => row.waveform);
  const missed = late.length > 0 ? ` ${listNames(late)} ${late.length > 1 ? "miss" : "misses"} real time.` : "";
  const names = listNames(
    cases.map(({ waveform }) => fullName(waveform)),
    Infinity,
  );
  return {
    kind: "derivation",
    id: `steps-${indices.map((index) => index + 1).join("-")}`,
    caption: text`The five steps for ${names}, ${describeFocus(focus)}.`,
    steps: [
      step(text`1. Count the bits that the $D = ${D}$ data subcarriers carry.`, bits),
      step(text`2. Count the instructions at each end, on a grid of $N = ${N}$ subcarriers.`, instructions),
      step("3. Divide them by the time on the air, for the power that each end requires to keep up.", requiredPower),
      step(`4. ${RUNTIME_STEP[focus.processor.kind]}${missed}`, runtime),
      step("5. Divide the bits by all the time that they take, and then by the bandwidth.", rates),
    ],
  };
}

/** The five steps of the method for one waveform, with its numbers filled in. */
export function workedSteps({ study }: Pick<Results, "study">, options: WorkedStepsOptions = {}): DerivationView {
  const focus = focusOf(study, options);
  return stepsFor(
    focus,
    [focus.waveforms.indexOf(pick(focus.waveforms, "waveform", options.waveform))],
    unitsOf(study),
  );
}
