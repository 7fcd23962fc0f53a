// Valid YAML that may not mean what its writer did.
import { isScalar, visit, type Document, type Scalar, type YAMLSeq } from "yaml";
import { InputError, type Place } from "../../core/input-error.js";
import { quote } from "../../core/names.js";

type Ambiguity = [problem: string, fix: string];

/** YAML parts [0,5, 1,5] and [1,000, 2,000] at every comma, though only some were meant to part them. */
function ofList({ flow, range, items }: YAMLSeq, text: string, place: Place): Ambiguity | undefined {
  const typed =
    flow && range && items.every(isScalar) ? text.slice(range[0], range[1]).replace(/"[^"]*"|'[^']*'|#.*/g, "") : "";
  const [grouped] = /(?<![\d.,])[1-9]\d{0,2}(,\d{3})*,0\d\d/.exec(typed) ?? [];
  const [decimal] = /, |;/.test(typed) ? (/(?<=[[ ])-?\d+,\d+(?![\d.]|,\S)/.exec(typed) ?? []) : [];
  const fix = "Inside [ ], write decimals with a point, and thousands with no comma.";
  if (grouped) throw new InputError(`the comma in ${grouped} would separate two values`, fix, place);
  return decimal ? [`${decimal} is read as two values`, fix] : undefined;
}

/** `pointShown` says that some number in the file has a point that can only be a decimal one. */
function ofValue({ value, type, comment }: Scalar, pointShown: boolean): Ambiguity | undefined {
  const typed = String(value);
  if (type === "PLAIN" && /^\d/.test(comment ?? "")) {
    return [
      `the value ends at ${quote(typed)}, because # starts a comment`,
      "If the # is part of the value, put the whole value in quotes.",
    ];
  }
  const [round] = pointShown ? [] : (/^[1-9]\d{0,2}\.\d00(?![\d.e])/.exec(typed) ?? []);
  return round
    ? [`${round} is read as ${Number(round)}`, `If ${round.replace(".", "")} is meant, write that.`]
    : undefined;
}

/** A warning for each such place. What cannot have been meant at all is refused. */
export function ambiguitiesIn(document: Document, text: string, placeAt: (offset?: number) => Place): string[] {
  const warnings: string[] = [];
  const pointShown = /(?<![\w.])(0\.\d|(?!802\.)\d+\.(\d\d?|\d{4,})(?![\d.]))/.test(text);
  const note = (place: Place, ambiguity?: Ambiguity): void => {
    if (ambiguity) warnings.push(new InputError(...ambiguity, place).message);
  };
  visit(document, {
    Seq: (_, list) => note(placeAt(list.range?.[0]), ofList(list, text, placeAt(list.range?.[0]))),
    Scalar: (_, value) => note(placeAt(value.range?.[0]), ofValue(value, pointShown)),
  });
  return warnings;
}
