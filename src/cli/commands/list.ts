import { Option, type Command } from "commander";
import { CODE_TYPES, describeCode, rateInWords } from "../../catalog/codes/codes.js";
import { LISTED_PARTS } from "../../catalog/parts.js";
import { RATE_TABLES } from "../../catalog/rates.js";
import { standardNamed, STANDARDS, standardsUnder, suggestStandard } from "../../catalog/standards.js";
import { BUILT_INS } from "../../catalog/waveforms.js";
import { InputError } from "../../core/input-error.js";
import { fold, quote } from "../../core/names.js";
import { catalogJson, catalogText, type Listing } from "../../views/catalog.js";
import { emit, GROUPS } from "../options.js";

const CODES = CODE_TYPES.map((code) => {
  const { rates } = code;
  const ratesInWords = Array.isArray(rates) ? rates.map(rateInWords).join(", ") : `${rates.least} to ${rates.most}`;
  return { ...code, ratesInWords };
});
const RATES = RATE_TABLES.map((table) => ({ ...table, words: table.rates.map(({ code }) => describeCode(code)) }));

const PART_GROUPS = [...new Set(LISTED_PARTS.map(({ group }) => group))];

function select(typed: string | undefined): Listing {
  if (typed === undefined)
    return { waveforms: BUILT_INS, standards: STANDARDS, codes: CODES, rates: RATES, parts: LISTED_PARTS };
  const name = fold(typed);
  const waveforms = BUILT_INS.filter(({ type }) => name === "waveforms" || name === fold(type));
  const codes = CODES.filter(({ type }) => name === "codes" || name === fold(type));
  const standard = standardNamed(typed);
  const standards = name === "standards" ? STANDARDS : standard ? [standard] : standardsUnder(typed);
  const rates = RATES.filter((table) => ["rates", table.name, ...table.aliases].some((one) => fold(one) === name));
  const parts = LISTED_PARTS.filter((part) =>
    ["parts", part.group, part.name, ...(part.aliases ?? [])].some((one) => fold(one) === name),
  );
  const listing = { waveforms, standards, codes, rates, parts };
  if (Object.values(listing).some(({ length }) => length > 0)) return listing;
  const types = [...BUILT_INS, ...CODES].map(({ type }) => type);
  const others = [
    ...types,
    ...RATES.map((table) => table.name),
    ...Object.keys(listing),
    ...PART_GROUPS,
    ...LISTED_PARTS.map((part) => part.name),
  ];
  throw new InputError(`${quote(typed)} is not in the catalog`, suggestStandard(typed, others));
}

export function register(program: Command): void {
  program
    .command("list")
    .helpGroup(GROUPS.studies)
    .description("show the built-in waveforms, codes, receivers, processors and standards")
    .argument(
      "[name]",
      `one of them (otfs, ldpc, nr-100-30), or a group: 802.11ax, nr, waveforms, codes, rates, standards, ${PART_GROUPS.join(", ")}`,
    )
    .addOption(new Option("-f, --format <format>", "how to print them").choices(["table", "json"]).default("table"))
    .action((name: string | undefined, { format }: { format: "table" | "json" }) => {
      emit([(format === "json" ? catalogJson : catalogText)(select(name))]);
    });
}
