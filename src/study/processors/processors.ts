import type * as z from "zod";
import { NAMED_PROCESSORS, RATED_FFT, type NamedProcessor } from "../../catalog/processors.js";
import { InputError, type Place } from "../../core/input-error.js";
import { matchName, quote, suggest } from "../../core/names.js";
import type { Processor } from "../../core/processor.js";
import { parseRating, type Rating } from "../../core/rating.js";
import {
  asText,
  field,
  isRecord,
  numberWhere,
  oneOf,
  quantity,
  section,
  text,
  wholeNumber,
} from "../reading/fields.js";

export const PROCESSOR_KEYWORDS = ["equitable", "minimum", "ideal"] as const;

const NAMES = NAMED_PROCESSORS.map(({ name }) => name);

/** `Cortex-A15`, or `4 × Cortex-A15` for cores that share the work perfectly. */
function namedIn(typed: string): (Rating & Pick<NamedProcessor, "name">) | undefined {
  const [, count = "1", rest = ""] = /^(?:([1-9]\d{0,5}) *[×x*] *)?(.*)$/s.exec(typed) ?? [];
  const found = NAMED_PROCESSORS.find(({ name, aliases }) => matchName(rest, [name, ...aliases]));
  if (!found) return undefined;
  const fftTime = found.fftTime / Number(count);
  return {
    name: count === "1" ? found.name : `${count} × ${found.name}`,
    power: RATED_FFT.instructions / fftTime,
    fftTime,
  };
}

const rating = field<Rating>({ type: "string", examples: NAMES }, (value) => {
  const typed = asText(value);
  const named = namedIn(typed);
  if (named || !/^\p{L}/u.test(typed)) return named ?? parseRating(typed);
  throw new InputError(
    `${quote(typed)} is neither a power such as 2 GIPS nor a named processor`,
    suggest(typed, NAMES),
  );
});

const fields = section(
  {
    name: text.describe("What tables and charts call it."),
    txPower: rating
      .optional()
      .describe(
        "The transmitter's processing power, such as 2 GIPS, 8 GFLOPS, 1 GHz × 4 ops/cycle or a named processor.",
      ),
    rxPower: rating.optional().describe("The receiver's processing power."),
    power: rating.optional().describe("The same processing power at both ends."),
    clock: quantity("frequency")
      .optional()
      .describe("The clock frequency, which with opsPerCycle gives the processing power."),
    opsPerCycle: numberWhere((value) => value > 0, "a number above 0")
      .optional()
      .describe("The operations that one core does in a clock cycle."),
    cores: wholeNumber(1).optional().describe("The cores, which are taken to share the work perfectly; default 1."),
    txRuntime: quantity("time")
      .optional()
      .describe("The transmitter's computing time for one symbol, such as 0.55 us."),
    rxRuntime: quantity("time").optional().describe("The receiver's computing time for one symbol."),
    measured: text.optional().describe("A file that spectrocomp measure saved."),
  },
  {
    frequency: 'Did you mean "clock"?',
    ...Object.fromEntries(
      ["ipc", "macsPerCycle", "flopsPerCycle", "operationsPerCycle", "instructionsPerCycle"].map((key) => [
        key,
        'Did you mean "opsPerCycle"?',
      ]),
    ),
    ...Object.fromEntries(
      ["mips", "flops", "gflops", "gops", "tops"].map((key) => [key, 'Write it like "power: 8 GFLOPS".']),
    ),
  },
);

export type ProcessorFields = z.output<typeof fields>;

/** One processor, or the path of a CSV file of them. */
export type ProcessorEntry = ProcessorFields | { table: string };

const word = field<ProcessorEntry>(
  { type: "string", examples: [...PROCESSOR_KEYWORDS, ...NAMES, "processors.csv"] },
  (value) => {
    const typed = asText(value);
    const name = matchName(typed, PROCESSOR_KEYWORDS) ?? namedIn(typed)?.name;
    if (name) return { name };
    if (/[./\\]/.test(typed)) return { table: typed };
    throw new InputError(
      `${quote(typed)} is neither a kind of processor nor a CSV file`,
      suggest(typed, [...PROCESSOR_KEYWORDS, ...NAMES]),
    );
  },
);

export const processorField = oneOf<ProcessorEntry>([word, fields], (value) => (isRecord(value) ? fields : word));

type Given = Omit<ProcessorFields, "measured">;

/** The power that both ends share, if one is given. */
function sharedPower({ name, ...values }: Given, place: Place): Rating | undefined {
  const { power, clock, opsPerCycle, cores } = values;
  const named = Object.keys(values).every((key) => key === "cores") && namedIn(cores ? `${cores} × ${name}` : name);
  if (named) return named;
  if ((clock ?? opsPerCycle ?? cores) === undefined) return power;
  if (!power && clock !== undefined && opsPerCycle !== undefined) {
    return { power: clock * opsPerCycle * (cores ?? 1), counted: "operation" };
  }
  const problem = power ? "has a power as well as a clock or cores" : "needs both clock and opsPerCycle";
  const fix = "Give a power such as 2 GIPS, or else clock: 1 GHz and opsPerCycle: 2.";
  throw new InputError(`processor ${quote(name)} ${problem}`, fix, place);
}

/** A processor from its keyword, its name in the catalog, its powers or its two runtimes. */
export function buildProcessor(given: Given, place: Place): Processor {
  const shared = sharedPower(given, place);
  const { name, txPower: tx = shared, rxPower: rx = shared, txRuntime, rxRuntime } = given;
  const values = [tx, rx, txRuntime, rxRuntime].filter((value) => value !== undefined);
  const kind = values.length === 0 ? matchName(name, PROCESSOR_KEYWORDS) : undefined;
  if (kind === "ideal") return { name: kind, place, kind: "runtime", runtime: { tx: 0, rx: 0 } };
  if (kind) return { name: kind, place, kind };
  if (tx?.power === 0 || rx?.power === 0) {
    throw new InputError(`processor ${quote(name)} has a power of 0`, "Give a power such as 2 GIPS.", place);
  }
  if (values.length === 2 && tx && rx) {
    const counted = [...new Set([tx, rx].flatMap((rating) => rating.counted ?? []))];
    return {
      name,
      place,
      kind: "power",
      power: { tx: tx.power, rx: rx.power },
      ...((tx.fftTime ?? rx.fftTime) && { fftTime: { tx: tx.fftTime, rx: rx.fftTime } }),
      ...(counted.length > 0 && { counted }),
    };
  }
  if (values.length === 2 && txRuntime !== undefined && rxRuntime !== undefined) {
    return { name, place, kind: "runtime", runtime: { tx: txRuntime, rx: rxRuntime } };
  }
  const problem = `processor ${quote(name)} ${values.length < 2 ? "is incomplete" : "mixes powers and runtimes"}`;
  throw new InputError(problem, "Give txPower and rxPower, or else txRuntime and rxRuntime.", place);
}
