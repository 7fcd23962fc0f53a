import { fold, suggest } from "../core/names.js";
import { LTE, NR } from "./cellular.js";
import type { Standard } from "./standard.js";
import { WIFI } from "./wifi.js";

export type { Standard };

export const STANDARDS: readonly Standard[] = [...WIFI, ...LTE, ...NR];

const namesOf = ({ name, aliases = [] }: Standard): string[] => [name, ...aliases];

export const STANDARD_NAMES: readonly string[] = STANDARDS.flatMap(namesOf);

/** IEEE 802.11ac 80 MHz and 5G NR 100 MHz 30 kHz, without the words that a name leaves out. */
function bare(typed: string): string {
  return typed.replace(/^\s*(ieee|[45]g[\s_-]*(?=lte|nr))|[mk]hz/gi, "").trim();
}

export function standardNamed(typed: string): Standard | undefined {
  const wanted = fold(bare(typed));
  return STANDARDS.find((standard) => namesOf(standard).some((name) => fold(name) === wanted));
}

/** The standards whose names go on from this start, such as 802.11ax or nr-100. */
export function standardsUnder(typed: string): Standard[] {
  const start = fold(bare(typed));
  return STANDARDS.filter(({ name }) =>
    [...name.matchAll(/-|(?<=^802\.11)/g)].some(({ index }) => fold(name.slice(0, index)) === start),
  );
}

/** Advice for a name that matches none. For 802.11n or 802.11n-30 that is its widths, though 802.11a is nearer in spelling. */
export function suggestStandard(typed: string, otherNames: readonly string[] = []): string {
  const near = [typed, typed.replace(/-[^-]*$/, "")].map(standardsUnder).find(({ length }) => length > 0) ?? [];
  const longer = near.map(({ name }) => name);
  return longer.length > 0 ? suggest("", longer) : suggest(bare(typed), [...otherNames, ...STANDARD_NAMES]);
}
