// The channel codes, as data.
import type { Objection } from "../../core/waveform.js";
import { DEFAULT_RATE, type CodeSetting, type CodeType, type Frame, type Operations } from "./code-type.js";
import { convolutional } from "./convolutional.js";
import { ldpc } from "./ldpc.js";
import { polar } from "./polar.js";

export type { Frame };

const LIST = [convolutional, ldpc, polar];

export type Code = Parameters<(typeof LIST)[number]["frame"]>[0];

type AnyCodeType = CodeType<Code> & { settings: Record<string, CodeSetting> };

export const CODE_TYPES = LIST as AnyCodeType[];

export function codeTypeOf({ type }: Pick<Code, "type">): AnyCodeType {
  return CODE_TYPES.find((one) => one.type === type) as AnyCodeType;
}

/** The code with defaults for what is not given, and its keys always in one order. It is not checked. */
export function codeWithDefaults(given: Pick<Code, "type"> & Partial<Code>): Code {
  const settings = Object.entries(codeTypeOf(given).settings)
    .map(([key, setting]) => [key, given[key as keyof Code] ?? setting.default])
    .filter(([, value]) => value !== undefined);
  return { type: given.type, rate: given.rate ?? DEFAULT_RATE, ...Object.fromEntries(settings) } as Code;
}

/** `3/4`; `616/1024`, as NR's tables have it; or a decimal. */
export function rateInWords(rate: number): string {
  for (let below = 2; below <= 16; below++) {
    const above = Math.round(rate * below);
    if (above / below === rate && above % below !== 0) return `${above}/${below}`;
  }
  return rate > 0 && rate < 1 && Number.isInteger(rate * 2048) ? `${rate * 1024}/1024` : String(rate);
}

export function describeCode(code: Code): string {
  return codeTypeOf(code).describe(code, rateInWords(code.rate));
}

function checkRate({ name, rates }: AnyCodeType, rate: number): Objection | undefined {
  const listed = Array.isArray(rates);
  if (listed ? rates.includes(rate) : rate >= rates.least && rate <= rates.most) return undefined;
  const fix = listed
    ? `Use one of ${rates.map(rateInWords).join(", ")}, written as a fraction.`
    : `Use a rate from ${rates.least} to ${rates.most}, such as 1/2 or 616/1024.`;
  return { parameter: "rate", problem: `there is no ${name} code of rate ${rateInWords(rate)}`, fix };
}

/** The first thing that is wrong with a code, if any. */
export function checkCode(code: Code): Objection | undefined {
  const type = codeTypeOf(code);
  for (const [parameter, setting] of Object.entries(type.settings)) {
    const value = code[parameter as keyof Code] as number | undefined;
    const { least, most, meaning, default: usual } = setting;
    if (value === undefined && usual === undefined) continue;
    if (value !== undefined && Number.isInteger(value) && value >= least && value <= most) continue;
    const problem = `the ${type.name} code's ${parameter} = ${value} is not a whole number from ${least} to ${most}`;
    const example = usual ?? (type.search as Record<string, unknown[]>)[parameter]?.at(-1);
    return { parameter, problem, fix: `It is ${meaning}: use a value such as ${example}.` };
  }
  return checkRate(type, code.rate);
}

export function frameOf(code: Code, packetBits: number): Frame {
  return codeTypeOf(code).frame(code, packetBits);
}

/** Why the code cannot carry a packet of this size, if it cannot. `frameOf` and the costs still give an estimate. */
export function packetObjection(code: Code, packetBits: number): Objection | undefined {
  const type = codeTypeOf(code);
  const { least, most } = type.packetBytes?.(code) ?? { least: 0, most: Infinity };
  if (packetBits >= 8 * least && packetBits <= 8 * most) return undefined;
  const [bytes, fault] = [Math.ceil(packetBits / 8), packetBits < 8 * least ? "short" : "long"];
  return {
    parameter: "packetBytes",
    problem: `a packet of ${bytes} byte${bytes === 1 ? "" : "s"} is too ${fault} for the ${type.name} code of rate ${rateInWords(code.rate)}`,
    fix: `Set packetBytes from ${least} to ${most}, or use another code, such as ldpc.`,
  };
}

/** The operations that the real encoder and decoder take for one packet, in the worst case. */
export function codeOperations(code: Code, packetBits: number): Operations {
  const { encoder, decoder } = codeTypeOf(code).operations(code, packetBits);
  return { encoder: Math.round(encoder), decoder: Math.round(decoder) };
}

/** Every code that is worth searching for a packet of this size. */
export function codesToSearch(packetBits: number): Code[] {
  return CODE_TYPES.flatMap(({ type, search }) =>
    Object.entries<unknown[]>(search)
      .reduce(
        (codes, [key, values]) => codes.flatMap((code) => values.map((value) => ({ ...code, [key]: value }))),
        [{ type }],
      )
      .map(codeWithDefaults)
      .filter((code) => !packetObjection(code, packetBits)),
  );
}

/** Codes of one family send the same bits. Among them, one with more effort loses no more packets. */
export function decoderEffort(code: Code): { family: string; effort: number } {
  const { [(codeTypeOf(code).effort ?? "") as "rate"]: effort = 0, ...rest } = code;
  return { family: JSON.stringify(rest), effort };
}
