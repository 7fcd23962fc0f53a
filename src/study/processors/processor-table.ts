// Processors from a CSV file, one to a row.
import { at, InputError } from "../../core/input-error.js";
import { matchName, quote, suggest } from "../../core/names.js";
import { parseNumber, type DecimalMark } from "../../core/numbers.js";
import type { Processor } from "../../core/processor.js";
import { countedIn, parseRating } from "../../core/rating.js";
import { COUNTED, exponentOf, parseQuantity, splitUnit } from "../../core/units.js";
import { buildProcessor, PROCESSOR_KEYWORDS, type ProcessorFields } from "./processors.js";
import { dataRows, decimalMark, isBlank, readTable, type Line } from "../reading/table.js";

const BY_END = ["txPower", "rxPower", "txRuntime", "rxRuntime"] as const;
const COLUMNS = ["name", ...BY_END] as const;
const CLOCKED = ["clock", "opsPerCycle", "cores"] as const;

type Key = (typeof COLUMNS)[number] | (typeof CLOCKED)[number] | "power";

interface Column {
  key?: Key;
  unit: string;
}

const TITLED =
  /^(.x[ _-]?(?:power|runtime)|(?:processing[ _]?)?power|performance|clock(?:[ _]?(?:rate|speed|frequency))?|frequency)[ _/,]*(?:in )?[([]?(.*?)[)\]]?$/i;
const PER_CYCLE = new RegExp(`^(ipc|(${COUNTED})s?[ _]?(/|per)[ _]?(cycle|clock))$`, "i");

/** "Tx runtime (µs)", "txRuntime [us]", "txRuntime / µs" and "tx_runtime_us" all name a column and its unit. */
function columnOf(typed: string): Column {
  const heading = typed.normalize("NFKC");
  if (PER_CYCLE.test(heading)) return { key: "opsPerCycle", unit: heading };
  if (exponentOf(heading, "processing power") !== undefined) return { key: "power", unit: heading };
  const [, title = heading, unit = ""] = TITLED.exec(heading) ?? [];
  const key = matchName(title, [...COLUMNS, "cores"]) ?? (/^processor( name)?$/i.test(title) ? "name" : undefined);
  if (key || !TITLED.test(heading)) return { key, unit };
  const [shared, dimension] = /^[cf]/i.test(title)
    ? (["clock", "frequency"] as const)
    : (["power", "processing power"] as const);
  // "Power (W)" is a column of notes.
  return { key: unit === "" || exponentOf(unit, dimension) !== undefined ? shared : undefined, unit };
}

function columnsOf({ cells }: Line): Column[] {
  const columns = cells.map((cell) => columnOf(cell.slice(0, 200)));
  columns.forEach(({ key }, index) => {
    const heading = cells[index] as string;
    const advice = suggest(heading.replace(/\s*[([].*/, ""), COLUMNS);
    // Columns of notes are passed over, but not what looks like a typing error in a real column's name.
    const misspelt = !key && !/^power/i.test(heading) && advice.startsWith("Did");
    if (misspelt && !columns.some((other) => advice.includes(`"${other.key}"`))) {
      throw new InputError(`${quote(heading)} is not a known column`, advice);
    }
  });
  if (columns.some(({ key }) => key === "name")) return columns;
  throw new InputError("there is no name column", "Add one, with a name for each processor.");
}

/** A row's values at each end; failing those its power; failing that its clock. The other cells are notes. */
function cellsInUse({ cells }: Line, columns: Column[]): (Column & { cell: string })[] {
  const filled = columns
    .map((column, index) => ({ ...column, cell: cells[index] ?? "" }))
    .filter(({ cell }) => !isBlank(cell));
  const groups = [BY_END, ["power"], CLOCKED].map((keys: readonly string[]) =>
    filled.filter(({ key = "" }) => keys.includes(key)),
  );
  return groups.find((group) => group.length > 0) ?? [];
}

function processorOf(line: Line, columns: Column[], file: string, mark?: DecimalMark): Processor {
  const [name = "", twin] = line.cells.filter((_, index) => columns[index]?.key === "name");
  if (twin !== undefined) throw new InputError("there are two columns for name", "Keep one.");
  if (name === "") throw new InputError("this processor has no name", "Fill in the name column.");
  const fields: ProcessorFields = { name: name.normalize("NFC") };
  const used = cellsInUse(line, columns);
  for (const { key = "name", unit, cell } of used) {
    if (key in fields) throw new InputError(`there are two columns for ${key}`, "Keep one.");
    const typed = splitUnit(cell).unit === "" ? `${cell} ${unit}` : cell;
    if (key === "txRuntime" || key === "rxRuntime") fields[key] = parseQuantity(typed, "time", mark);
    else if (key === "clock") fields[key] = parseQuantity(typed, "frequency", mark);
    else if (key === "opsPerCycle" || key === "cores") fields[key] = positive(cell, mark);
    else if (key !== "name") fields[key] = parseRating(typed, mark);
  }
  const processor = buildProcessor(fields, { file, line: line.number });
  const perCycle = used.find(({ key }) => key === "opsPerCycle");
  return perCycle ? Object.assign(processor, { counted: [countedIn(perCycle.unit) ?? []].flat() }) : processor;
}

function positive(cell: string, mark?: DecimalMark): number {
  const value = parseNumber(cell, 0, mark);
  if (value > 0) return value;
  throw new InputError(`${value} is out of range`, "Give a number above 0.");
}

/** Reads a table of processors, and adds to `warnings` what the user should check in it. */
export function readProcessorTable(file: string, warnings: string[] = []): Processor[] {
  const table = readTable(file, (heading) => columnOf(heading).key);
  const { header } = table;
  if (!header) {
    const fix = "Start with name,txPower,rxPower or name,txRuntime,rxRuntime.";
    throw new InputError("no line names the columns", fix, { file, line: 1 });
  }
  const columns = at({ file, line: header.number }, () => columnsOf(header));
  const rows = dataRows(table, warnings, (cell) => matchName(cell, PROCESSOR_KEYWORDS) !== undefined);
  if (rows.length === 0) throw new InputError("there is no row below the header", "Add a processor.", { file });
  const mark = decimalMark(
    table,
    rows.flatMap((line) => cellsInUse(line, columns).map(({ cell }) => cell)),
  );
  return rows.map((line) => at({ file, line: line.number }, () => processorOf(line, columns, file, mark)));
}
