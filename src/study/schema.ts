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
import { simulationField } from "./simulation.js";
import { packetBytes, sweepField } from "./sweep.js";
import { codeRate, singleValue, waveformField, weights } from "./waveforms/waveform-fields.js";
import type { TxRx } from "../core/units.js";

export const MAX_PROCESSORS = 1000;

/** One value for both ends, or `{ tx, rx }`. */
function perSide(value: z.ZodType<number>): z.ZodType<TxRx<number>> {
  const [same, each] = [
    value.transform((one) => bothSides(() => one)),
    section({ tx: value.describe("The value at the transmitter."), rx: value.describe("The value at the receiver.") }),
  ];
  return oneOf([same, each], (given) => (isRecord(given) ? each : same));
}

export const studySchema = section(
  {
    $schema: text.optional().describe("The path of the JSON Schema, for an editor. The program does not use it."),
    title: text.optional().describe("The title of the report. The default is the name of the file."),
    numerology: numerologyField.describe(
      "The time and frequency grid: the name of a standard such as 802.11a, or its keys.",
    ),
    waveforms: list(waveformField, 100).describe("The waveforms to compare, up to 100. The first is the baseline."),
    processors: list(processorField, MAX_PROCESSORS)
      .optional()
      .describe(
        `Up to ${MAX_PROCESSORS} processors: equitable (the default), minimum, ideal, a named processor, a CSV file, or keys.`,
      ),
    sweep: sweepField
      .optional()
      .describe("A list or a range for any key of the numerology, any parameter or choice, packetBytes or codeRate."),
    packetBytes: packetBytes
      .optional()
      .describe(
        "The size of a packet in bytes. With a code or pilot symbols the default is 1500; otherwise a packet is one block.",
      ),
    codeRate: codeRate
      .optional()
      .describe(
        "The share of the bits that carries information, such as 3/4. Unlike a code, it costs no instructions.",
      ),
    code: codeField.optional().describe("The code of every waveform, such as { type: ldpc, rate: 3/4 }."),
    params: paramsField.optional().describe("Numbers or formulas that every waveform may use."),
    weights: weights
      .optional()
      .describe("The constant in front of the formula of each named stage, as in { fft: 2 }; default 1."),
    antennas: antennasField.optional().describe("The antennas at each end, for every waveform; default one at each."),
    ...radioFieldsOf(undefined, singleValue),
    costs: keyword(["formula", "counted"], "a kind of costs")
      .default("formula")
      .describe(
        "Whether each stage costs what its formula gives, or the operations that the real link counts; default formula.",
      ),
    harq: harqField.optional().describe("Sends a lost packet again, and combines what was received."),
    target: targetField.optional().describe("The reliability and the deadline that a mode must meet to count."),
    energy: section({
      perInstruction: perSide(quantity("energy")).describe("The energy of one instruction, such as 10 pJ."),
      radioPower: perSide(quantity("electric power")).describe(
        "The power that the radio draws while it is on the air, such as 100 mW or 20 dBm.",
      ),
    })
      .optional()
      .describe("What computing and being on the air cost in energy. With it, a report gives joules per bit."),
    simulation: simulationField
      .optional()
      .describe("The channel, the SNRs and the stopping rules, for simulate and verdict."),
    results: list(text, 100)
      .optional()
      .describe("Up to 100 files that simulate, verdict or measure saved, for the report to show."),
    report: reportField.optional().describe("What the report shows, and how."),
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
