// The `report` key: what a study's report says of itself, what it holds, and how it is drawn.
import type * as z from "zod";
import { InputError, type Place } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { shareWhere } from "./fields.js";
import type { Locate } from "./reading/document.js";
import { asText, field, isRecord, keyword, list, named, numberWhere, oneOf, section, text } from "./reading/fields.js";
import { decibels } from "./waveforms/waveform-fields.js";

/** A unit, and its size in SI units. */
export interface Unit {
  unit: string;
  factor: number;
}

/** What is left out gets the unit that suits its values. */
export type Units = Partial<Record<"rate" | "time" | "power", Unit>>;

export const PAPER_UNITS: Units = {
  rate: { unit: "b/µs", factor: 1e6 },
  time: { unit: "µs", factor: 1e-6 },
  power: { unit: "inst/µs", factor: 1e6 },
};

/** In the unit that the axis names. */
export interface AxisSetting {
  from?: number;
  to?: number;
  scale?: "linear" | "log";
}

export interface Author {
  name: string;
  affiliation?: string;
}

/** The highest SNR, in dB, at which the study's links may reach a goal. */
export interface Requirement {
  snr: number;
  /** The goal, as a share of the peak throughput. Without it, the goal is the study's target. */
  throughput?: number;
  place: Place;
}

export interface ReportSettings {
  /** Its paragraphs. */
  abstract: string[];
  authors: Author[];
  sources: string[];
  sections?: { id: string; place: Place }[];
  /** The chart that the report opens with. */
  figure?: { id: string; place: Place };
  requirement?: Requirement;
  /** Other study files, as typed, whose requirements or verdicts the report shows too. */
  cases: string[];
  units: Units;
  /** By the id of a chart. */
  axes: { id: string; x?: AxisSetting; y?: AxisSetting; place: Place }[];
}

const MAX_ABSTRACT = 5000;

const abstract = field({ type: "string" }, (value) => {
  const typed = asText(value).normalize("NFC");
  if (typed.length > MAX_ABSTRACT)
    throw new InputError("the abstract is too long", `Write at most ${MAX_ABSTRACT} characters.`);
  // YAML's | keeps the ends of lines, with a blank line between paragraphs; its > leaves one line for each.
  const paragraphs = typed.split(/\n\s*\n/.test(typed) ? /\n\s*\n/ : /(?<=^.{120,}[.!?])\n/m);
  return paragraphs.map((words) => words.replace(/[\s\p{Cc}]+/gu, " ").trim()).filter(Boolean);
});

const [bareAuthor, fullAuthor] = [
  text.transform((name) => ({ name })),
  section({
    name: text.describe("The author's name."),
    affiliation: text.optional().describe("The author's institution."),
  }),
];
const author = oneOf<Author>([bareAuthor, fullAuthor], (value) => (isRecord(value) ? fullAuthor : bareAuthor));

function prefixed(base: string, prefixes: string[], first: number): Record<string, number> {
  return Object.fromEntries(prefixes.map((prefix, step) => [prefix + base, Number(`1e${first + 3 * step}`)]));
}

const LARGE = ["", "k", "M", "G", "T", "P"];

function unitField(factors: Record<string, number>): z.ZodType<Unit> {
  const plain = (unit: string): string =>
    unit
      .replace(/B(?=\/s|ps)/, "bytes")
      .toLowerCase()
      .replace(/[µμ]/g, "u")
      .replace(/\s/g, "")
      .replace(/^(.?)(bits?\/|bp)/, "$1b/");
  const units = Object.keys(factors);
  return field({ enum: units }, (value) => {
    const unit = units.find((known) => plain(known) === plain(asText(value)));
    if (unit) return { unit, factor: factors[unit] as number };
    throw new InputError(`${quote(asText(value))} is not a unit that fits here`, `Choose from ${units.join(", ")}.`);
  });
}

const eachUnit = section({
  rate: unitField({ ...prefixed("b/s", LARGE.slice(0, 5), 0), "b/µs": 1e6 })
    .optional()
    .describe("The unit of bit rates. By default it suits the values."),
  time: unitField(prefixed("s", ["n", "µ", "m", ""], -9))
    .optional()
    .describe("The unit of times. By default it suits the values."),
  power: unitField({
    ...prefixed("OPS", LARGE, 0),
    ...prefixed("IPS", LARGE, 0),
    ...prefixed("FLOPS", LARGE, 0),
    "inst/µs": 1e6,
  })
    .optional()
    .describe("The unit of processing power. By default it suits the values."),
});
const setOfUnits = keyword(["auto", "paper"], "a set of units").transform((set) =>
  set === "paper" ? PAPER_UNITS : {},
);

const limit = numberWhere(Number.isFinite, "a number in the unit that the axis names");
const axis = section({
  from: limit.optional().describe("The lower end of the axis, in the unit that it names."),
  to: limit.optional().describe("The upper end of the axis, in the unit that it names."),
  scale: keyword(["linear", "log", "logarithmic"], "a scale")
    .transform((scale) => (scale === "linear" ? scale : ("log" as const)))
    .optional()
    .describe("Whether the axis is linear or logarithmic."),
});

/** @internal */
export const reportField = section({
  abstract: abstract.optional().describe("The text that is printed above the finding, up to 5000 characters."),
  authors: list(author, 50).optional().describe("Up to 50 authors. Each is a name, or { name, affiliation }."),
  sources: list(text, 100)
    .optional()
    .describe("Up to 100 sources. They are numbered at the end, so that the abstract can cite [1]."),
  sections: list(text, 100).optional().describe("The ids of the sections to show, in their order."),
  figure: text.optional().describe("The id of the chart that the report opens with."),
  requirement: section({
    snr: decibels.describe("The highest SNR at which the goal may be reached, such as -2.3 dB."),
    throughput: shareWhere((share) => share > 0 && share < 1, "a share above 0 and below 1, such as 70%")
      .optional()
      .describe(
        "The goal, as a share of the peak throughput in a saved simulation. Without it, the goal is the study's target in a saved verdict.",
      ),
  })
    .optional()
    .describe("A required SNR, which the report sets beside the SNR that the links need."),
  cases: list(text, 100)
    .optional()
    .describe("Up to 100 other study files, whose requirements or saved verdicts the report shows beside its own."),
  units: oneOf<Units>([setOfUnits, eachUnit], (value) => (isRecord(value) ? eachUnit : setOfUnits))
    .optional()
    .describe("The units of tables and charts: auto (the default), paper, or one each for rate, time and power."),
  axes: named(
    section({ x: axis.optional().describe("The horizontal axis."), y: axis.optional().describe("The vertical axis.") }),
  )
    .optional()
    .describe("The range and the scale of each axis, by the id of a chart."),
});

function checkAxis({ from = -Infinity, to = Infinity, scale }: AxisSetting, place: Place): void {
  if (from >= to) throw new InputError(`the axis runs from ${from} to ${to}`, "Make from less than to.", place);
  if (scale === "log" && (to <= 0 || (from <= 0 && from > -Infinity))) {
    throw new InputError("a log axis cannot reach 0 or below", "Give limits above 0, or scale: linear.", place);
  }
}

/**
 * Which sections and charts there are is known only when the report is built, so their ids are checked then.
 * @internal
 */
export function buildReport(given: z.output<typeof reportField> | undefined, locate: Locate): ReportSettings {
  const {
    abstract = [],
    authors = [],
    sources = [],
    sections,
    figure,
    requirement,
    cases = [],
    units = {},
    axes = {},
  } = given ?? {};
  for (const [id, both] of Object.entries(axes)) {
    for (const [name, one] of Object.entries(both)) checkAxis(one, locate("report", "axes", id, name));
  }
  return {
    abstract,
    authors,
    sources,
    sections: sections?.map((id, index) => ({ id, place: locate("report", "sections", index) })),
    figure: figure === undefined ? undefined : { id: figure, place: locate("report", "figure") },
    requirement: requirement && { ...requirement, place: locate("report", "requirement") },
    cases,
    units,
    axes: Object.entries(axes).map(([id, both]) => ({ id, ...both, place: locate("report", "axes", id) })),
  };
}
