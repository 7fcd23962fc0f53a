import * as z from "zod";
import { countPoints, type Axis } from "../analysis/sweep.js";
import { isRadioVariable } from "../catalog/part.js";
import { countModes, type Scenario } from "../core/compare.js";
import { at, InputError } from "../core/input-error.js";
import { matchName, quote, suggest } from "../core/names.js";
import { casesOf, familyOf, modesOf, type Family, type Waveform } from "../core/waveform.js";
import { knownAs } from "../formula/names.js";
import { CODE_SETTINGS } from "./waveforms/code.js";
import { readWith, type Locate } from "./reading/document.js";
import { editorHints, isRecord, keyword, list, named, wholeNumber } from "./reading/fields.js";
import { paramName } from "./waveforms/formulas.js";
import { GRID_FIELDS } from "./numerology.js";
import { listOrRange } from "./reading/range.js";
import { constellationNamed, parameterValue } from "./waveforms/parameters.js";
import { RADIO_KEYS } from "./waveforms/radio-fields.js";
import { codeRate } from "./waveforms/waveform-fields.js";

const MAX_ROWS = 2_000_000;

export const packetBytes = wholeNumber(1, 2 ** 40);

const STUDY_FIELDS: Record<string, z.ZodType<number>> = { ...GRID_FIELDS, packetBytes, codeRate };
const WHOLE = ["subcarriers", "dataSubcarriers", "packetBytes"];
const ROW_FIELDS = /^(waveform|processor|bits|realTime|(tx|rx|sc|packet|breakEven|bit|spectral)[A-Z].*)$/;

/** What an axis holds depends on the study's waveforms, so it is read once they are known. */
const axisField = z.unknown();
editorHints.set(axisField, [listOrRange(parameterValue, MAX_ROWS)]);
export const sweepField = named(axisField);

function axisName(typed: string, waveforms: Waveform[]): string {
  const settings = [
    ...new Set(
      waveforms
        .flatMap(modesOf)
        .flatMap((mode) =>
          Object.keys({ ...mode.params, ...mode.options }).filter((name) => !isRadioVariable(mode, name)),
        ),
    ),
  ];
  if (typed === "N" && settings.includes("n")) {
    return refuse("a sweep of N could mean subcarriers or the subblock size n", 'Write "subcarriers" or "n".');
  }
  if (typed === "N" || typed === "D") return typed === "N" ? "subcarriers" : "dataSubcarriers";
  const known = [...Object.keys(STUDY_FIELDS), ...settings];
  const ofCode =
    matchName(typed, ["code", "rate", ...CODE_SETTINGS]) && "To compare codes, list them under a waveform's modes.";
  const ofRadio = matchName(typed, RADIO_KEYS) && `To compare several, list ${typed} under a waveform's modes.`;
  const name =
    knownAs(typed, known) ??
    matchName(typed, known) ??
    refuse(`there is no ${quote(typed)} to sweep`, ofCode ?? ofRadio ?? suggest(typed, known));
  const hides = ROW_FIELDS.test(name) || (name === "mode" && waveforms.some(({ modes }) => modes));
  if (name in STUDY_FIELDS || !hides) return name;
  return refuse(`a swept ${name} would hide the result of that name`, "Rename the parameter.");
}

function refuse(problem: string, fix: string): never {
  throw new InputError(problem, fix);
}

function valuesField(name: string, waveforms: Waveform[]): z.ZodType<(number | string)[]> {
  const cases = [...new Set(waveforms.flatMap((waveform) => casesOf(waveform, name)))];
  if (cases.length > 0) return list(keyword(cases, `a kind of ${name}`), 100);
  return listOrRange(
    Object.hasOwn(STUDY_FIELDS, name) ? (STUDY_FIELDS[name] as z.ZodType<number>) : parameterValue,
    MAX_ROWS,
  );
}

/** Refuses an axis that one of the waveforms cannot follow. */
function checkFollowed({ name, values }: Axis, waveform: Waveform): void {
  const who = quote(waveform.name);
  const modes = modesOf(waveform);
  const setByModes =
    name === "codeRate" ? new Set(modes.map((mode) => mode.codeRate)).size > 1 : waveform.varied?.includes(name);
  if (name === "codeRate" && modes.some(({ code }) => code)) {
    refuse(`codeRate is swept, but ${who} has a code`, "List the code's rates under modes instead.");
  }
  if (setByModes) refuse(`both the sweep and the modes of ${who} set ${name}`, "Keep one.");
  const cases = casesOf(waveform, name);
  const lacking = cases.length > 0 && values.find((value) => !cases.includes(String(value)));
  if (lacking) refuse(`${who} has no ${name} ${quote(String(lacking))}`, "Give each waveform its own under modes.");
}

/** The families of orders that are given by name, where any of them, or of those that they replace, is not QAM. */
function familiesOf(name: string, given: unknown, waveforms: Waveform[]): Family[] | undefined {
  const typed = [given].flat().map((value) => constellationNamed(String(value))?.family);
  const own = waveforms.map((waveform) => familyOf(waveform, name));
  const ends = isRecord(given) ? Object.values(given).map((value) => constellationNamed(String(value))?.family) : [];
  if (ends.some((family) => family && family !== "QAM")) refuse("a range cannot keep PSK", "List the constellations.");
  const all = [...typed, ...own];
  if (all.includes("pi/2") && all.some((family) => family !== "pi/2")) {
    refuse("π/2-BPSK has a stage of its own, so it cannot be swept", "List the constellations under modes.");
  }
  const matters = typed.some(Boolean) && [...typed, ...own].some((family) => family && family !== "QAM");
  return matters ? typed.map((family) => family ?? "QAM") : undefined;
}

export function buildSweep(given: Record<string, unknown>, scenario: Scenario, locate: Locate): Axis[] {
  const axes = Object.entries(given).map(([typed, value]) => {
    const place = locate("sweep", typed);
    return at(place, () => {
      const name = axisName(paramName(typed), scenario.waveforms);
      const values = readWith(valuesField(name, scenario.waveforms), value, locate, ["sweep", typed]);
      const fraction = WHOLE.includes(name) && values.find((one) => !Number.isInteger(one));
      if (fraction) refuse(`the sweep reaches ${name} = ${fraction}`, "Choose a range of whole numbers.");
      const axis = { name, values, families: familiesOf(name, value, scenario.waveforms), place };
      for (const waveform of scenario.waveforms) checkFollowed(axis, waveform);
      return axis;
    });
  });
  at(locate("sweep"), () => {
    const names = axes.map(({ name }) => (name === "cyclicPrefix" ? "symbolDuration" : name));
    const twice = names.find((name, index) => names.indexOf(name) < index);
    if (twice) refuse(`the sweep sets ${twice} twice`, "Keep one.");
    const rows = countPoints(axes) * countModes(scenario.waveforms) * scenario.processors.length;
    const [what, fix] =
      axes.length > 0 ? ["sweep", "Take larger steps."] : ["study", "Give fewer modes or processors."];
    if (rows > MAX_ROWS) refuse(`the ${what} has ${rows} rows, more than the limit of ${MAX_ROWS}`, fix);
  });
  return axes;
}
