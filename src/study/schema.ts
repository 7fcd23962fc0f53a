import * as z from "zod";
import { bothSides } from "../core/units.js";
import { codeField } from "./waveforms/code.js";
import {
  editorHints,
  isRecord,
  keyword,
  list,
  oneOf,
  quantity,
  section,
  text,
  type JsonSchema,
} from "./reading/fields.js";
import { numerologyField } from "./numerology.js";
import { antennasField, radioAdvice, radioFieldsOf } from "./waveforms/radio-fields.js";
import { paramsField } from "./waveforms/parameters.js";
import { processorField } from "./processors/processors.js";
import { harqField, targetField } from "./reliability.js";
import { reportField } from "./report.js";
import { simulationSection } from "./simulation.js";
import { packetBytes, sweepField } from "./sweep.js";
import { codeRate, singleValue, waveformField, weights } from "./waveforms/waveform-fields.js";
import type { TxRx } from "../core/units.js";

export const MAX_PROCESSORS = 1000;

/** One value for both ends, or `{ tx, rx }`. */
function perSide(value: z.ZodType<number>): z.ZodType<TxRx<number>> {
  const [same, each] = [value.transform((one) => bothSides(() => one)), section({ tx: value, rx: value })];
  return oneOf([same, each], (given) => (isRecord(given) ? each : same));
}

export const studySchema = section(
  {
    $schema: text.optional(),
    title: text.optional().describe("The title of the report."),
    numerology: numerologyField.describe("A standard's name, or the grid itself."),
    waveforms: list(waveformField, 100).describe("The waveforms to compare; the first is the baseline."),
    processors: list(processorField, MAX_PROCESSORS).optional().describe("Processors or CSV files; default equitable."),
    sweep: sweepField.optional().describe("Lists or ranges for numerology fields and waveform parameters."),
    packetBytes: packetBytes.optional().describe("The size of a packet, for the rate of a whole burst."),
    codeRate: codeRate.optional().describe("The share of the bits that carries information, such as 3/4."),
    code: codeField.optional().describe("The code of every waveform, such as { type: ldpc, rate: 3/4 }."),
    params: paramsField.optional().describe("Numbers or formulas that every waveform may use."),
    weights: weights.optional().describe("The constant in front of each named stage; default 1."),
    antennas: antennasField.optional().describe("The antennas at each end, for every waveform; default one at each."),
    ...radioFieldsOf(undefined, singleValue),
    costs: keyword(["formula", "counted"], "a kind of costs")
      .default("formula")
      .describe("Whether each stage costs what its formula gives, or the operations that the real link counts."),
    harq: harqField.optional().describe("Sends a lost packet again, and combines what was received."),
    target: targetField.optional().describe("The reliability and the deadline that a mode must meet to count."),
    energy: section({
      perInstruction: perSide(quantity("energy")).describe("Such as 10 pJ."),
      radioPower: perSide(quantity("electric power")).describe("Such as 100 mW or 20 dBm."),
    }).optional(),
    simulation: simulationSection.optional().describe("Settings for spectrocomp simulate."),
    results: list(text, 100).optional().describe("Files saved by simulate or measure, for the report to show."),
    report: reportField.optional().describe("The report's abstract, authors, sections, units and axes."),
  },
  {
    ...Object.fromEntries(
      ["modes", "requiredSnr", "curve", ...Object.keys(radioAdvice())].map((key) => [key, `Put ${key} on a waveform.`]),
    ),
    amplifier: "Put amplifier under simulation.",
  },
);

function toJsonSchema(schema: z.ZodType): JsonSchema {
  const json: JsonSchema = z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    override: ({ zodSchema, jsonSchema }) => {
      const hint = editorHints.get(zodSchema);
      Object.assign(jsonSchema, Array.isArray(hint) ? { anyOf: hint.map(toJsonSchema) } : hint);
    },
  });
  delete json.$schema;
  return json;
}

/** The study file as a JSON Schema, for editors. It has each key's usual spelling only. */
export function studyJsonSchema(): JsonSchema {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "spectrocomp study",
    ...toJsonSchema(studySchema),
  };
}
