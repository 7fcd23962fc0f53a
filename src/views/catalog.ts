// The built-in waveforms, codes, tables of rates, standards and other parts, as data for scripts and as text for a terminal.
import type { BuiltIn } from "../catalog/built-in.js";
import type { CodeSetting } from "../catalog/codes/code-type.js";
import type { CODE_TYPES } from "../catalog/codes/codes.js";
import { RADIO_VARIABLES } from "../catalog/part.js";
import type { ListedPart } from "../catalog/parts.js";
import type { RateTable } from "../catalog/rates.js";
import type { Standard } from "../catalog/standards.js";
import { CODED_BITS } from "../core/coding.js";
import { SIDES } from "../core/units.js";
import { casesOf, chosenRule, namesIn, type Stage } from "../core/waveform.js";
import { toPlainText } from "./parts/plain.js";

const WIDTH = 80;
/** A longer label has a line to itself. */
const MAX_LABEL = 22;

/** A space outside brackets, so that a short formula stays on one line. */
const BREAK = / (?![^()]{0,40}\))/;

/** Fills lines with the words of `text`. The first line starts with `lead`, and the others are indented as far. */
function wrap(lead: string, text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(BREAK)) {
    const last = lines.at(-1);
    if (last !== undefined && lead.length + last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line, index) => (index === 0 ? lead : " ".repeat(lead.length)) + line);
}

const headed = (heading: string, lines: string[]): string[] => (lines.length > 0 ? ["", `  ${heading}`, ...lines] : []);

function part(heading: string, entries: [label: string, text: string][]): string[] {
  const width = Math.max(...entries.map(([label]) => (label.length > MAX_LABEL ? 0 : label.length)), 4);
  const linesOf = ([label, text]: [string, string]): string[] =>
    label.length > width
      ? [`    ${label}`, ...wrap(" ".repeat(width + 6), text)]
      : wrap(`    ${label.padEnd(width)}  `, text);
  return headed(heading, entries.flatMap(linesOf));
}

function bullets(heading: string, items: string[]): string[] {
  return headed(
    heading,
    items.flatMap((item) => wrap("    - ", item)),
  );
}

function stageEntries([name, stage]: [string, Stage]): [string, string][] {
  if (typeof stage !== "object") return [[name, String(stage)]];
  const cases = Object.entries(stage.cases);
  return [...new Set(Object.values(stage.cases))].map((rule) => {
    const sharing = cases.filter(([, other]) => other === rule).map(([option]) => option);
    return [`${name} (${sharing.join(", ")})`, String(rule)];
  });
}

const either = (cases: string[]): string => cases.join(", ").replace(/, (?!.*,)/, " or ");

function settingEntries(builtIn: BuiltIn): [string, string][] {
  const params = Object.entries(builtIn.params).map(([name, { default: value, meaning, kind }]): [string, string] => [
    name,
    `${meaning}; ${kind === "derived" ? "always" : "default"} ${value}`,
  ]);
  for (const [choice, option] of Object.entries(builtIn.choices ?? {})) {
    params.push([choice, `${either(casesOf(builtIn, choice))}; default ${option}`]);
  }
  for (const [choice, cases] of Object.entries(builtIn.options ?? {})) {
    params.push([choice, `${either(cases)}; changes the link, and no formula`]);
  }
  if (builtIn.takesPatterns) params.push(["patterns", "the picked positions of each pattern; default combinadic"]);
  return params;
}

function waveformText(builtIn: BuiltIn): string {
  const { type, name, summary, bits, symbols = "1", assumptions, sources } = builtIn;
  const ends = { tx: "Transmitter", rx: "Receiver" };
  return [
    `${type}: ${name}`,
    ...wrap("  ", summary),
    ...part("Parameters", settingEntries(builtIn)),
    ...part("One block", [...stageEntries(["bits", bits]), ["symbols", String(symbols)]]),
    ...SIDES.flatMap((side) => part(`${ends[side]} instructions`, Object.entries(builtIn[side]).flatMap(stageEntries))),
    ...bullets("Assumptions", assumptions),
    ...bullets("Sources", sources),
  ].join("\n");
}

function familyText(family: Standard["family"], members: Standard[]): string {
  const table = toPlainText({
    kind: "table",
    id: "standards",
    caption: family.name,
    columns: [
      { label: "Name" },
      { label: "N" },
      { label: "D" },
      { label: "Spacing", unit: "kHz" },
      { label: "Symbol", unit: "µs", decimals: 3 },
      { label: "Bandwidth", unit: "MHz" },
    ],
    rows: members.map(({ name, numerology: grid }) => [
      name,
      grid.subcarriers,
      grid.dataSubcarriers,
      { value: grid.subcarrierSpacing / 1e3, decimals: grid.subcarrierSpacing % 1e3 ? 3 : 0 },
      grid.symbolDuration * 1e6,
      grid.bandwidth / 1e6,
    ]),
  });
  const aliases = members.length === 1 ? members[0]?.aliases : undefined;
  const also = aliases ? wrap("Also named: ", aliases.join(", ")) : [];
  return [table, "", ...also, ...wrap("", family.note), ...wrap("Source: ", family.source)].join("\n");
}

function codeText(code: Listing["codes"][number]): string {
  const { type, name, summary, settings, encoder, decoder, meanings, assumptions, sources } = code;
  const ranges = Object.entries<CodeSetting>(settings).map(([key, setting]): [string, string] => [
    key,
    `${setting.meaning}; ${setting.least} to ${setting.most}; default ${setting.default ?? "none"}`,
  ]);
  return [
    `${type}: ${name} code`,
    ...wrap("  ", summary),
    ...part("Settings", [["rate", `${code.ratesInWords}; default 1/2`], ...ranges]),
    ...part("Instructions", Object.entries({ encoder, decoder })),
    ...part("Variables", Object.entries({ [CODED_BITS]: "coded bits in one block of the waveform", ...meanings })),
    ...bullets("Assumptions", assumptions),
    ...bullets("Sources", sources),
  ].join("\n");
}

function ratesText({ name, aliases, summary, source, rates, words }: Listing["rates"][number]): string {
  const table = toPlainText({
    kind: "table",
    id: "rates",
    caption: `modes: ${name}`,
    columns: [{ label: "Name" }, { label: "M" }, { label: "Code" }],
    rows: rates.map((rate, index) => [rate.name, rate.M, words[index] ?? ""]),
  });
  return [
    table,
    "",
    ...wrap("Also named: ", aliases.join(", ")),
    ...wrap("", summary),
    ...wrap("Source: ", source),
  ].join("\n");
}

function partText({ key, name, summary, tx, rx, assumptions = [], sources = [] }: ListedPart): string {
  const costs = Object.entries({ transmitter: tx, receiver: rx }).filter(
    (cost): cost is [string, string] => cost[1] !== undefined,
  );
  const variables = Object.entries(RADIO_VARIABLES).filter(([variable]) =>
    costs.some(([, cost]) => namesIn(cost).includes(variable)),
  );
  return [
    key ? `${key}: ${name}` : name,
    ...wrap("  ", summary),
    ...part("Instructions for a data symbol", costs),
    ...part("Variables", variables),
    ...bullets("Assumptions", assumptions),
    ...bullets("Sources", sources),
  ].join("\n");
}

const LEGEND =
  "N is the size of the transform and D the number of data subcarriers. " +
  "Bits are counted over D and instructions over N; span is whichever applies.";

/** Some of the catalog, or all of it. */
export interface Listing {
  waveforms: readonly BuiltIn[];
  standards: readonly Standard[];
  codes: readonly ((typeof CODE_TYPES)[number] & { ratesInWords: string })[];
  /** With each entry's code in words. */
  rates: readonly (RateTable & { words: string[] })[];
  parts: readonly ListedPart[];
}

export function catalogText({ waveforms, standards, codes, rates, parts }: Listing): string {
  const families = [...new Set(standards.map(({ family }) => family))].map((family) =>
    familyText(
      family,
      standards.filter((standard) => standard.family === family),
    ),
  );
  const legend = waveforms.length > 0 ? [wrap("", LEGEND).join("\n")] : [];
  return `${[...waveforms.map(waveformText), ...legend, ...codes.map(codeText), ...rates.map(ratesText), ...parts.map(partText), ...families].join("\n\n\n")}\n`;
}

/** Every entry has every key, in SI units. */
export function catalogJson({ waveforms, standards, codes, rates, parts }: Listing): string {
  const data = {
    formatVersion: 1,
    waveforms: waveforms.map(({ type, name, summary, params, choices = {}, options = {}, bits, ...rest }) => {
      const { symbols = "1", tx, rx, assumptions, sources } = rest;
      const block = {
        bits: chosenRule({ choices }, bits),
        bitsByChoice: typeof bits === "object" ? bits : null,
        symbols,
      };
      return { type, name, summary, params, choices, options, ...block, tx, rx, assumptions, sources };
    }),
    standards: standards.map(({ name, aliases = [], family: { name: family, note, source }, numerology }) => {
      return { name, aliases, family, numerology, note, source };
    }),
    codes: codes.map(({ type, name, summary, rates, settings, encoder, decoder, meanings, assumptions, sources }) => {
      return { type, name, summary, rates, settings, encoder, decoder, meanings, assumptions, sources };
    }),
    rates: rates.map(({ name, aliases, summary, source, rates }) => ({ name, aliases, summary, source, rates })),
    parts: parts.map(({ group, key = null, name, summary, tx = null, rx = null, assumptions = [], sources = [] }) => {
      return { group, key, name, summary, tx, rx, assumptions, sources };
    }),
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}
