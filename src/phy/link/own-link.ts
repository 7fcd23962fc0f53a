// The user's own modulator and demodulator, tried out and checked.
import { createHash } from "node:crypto";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import type { Complex, OwnLink } from "../../core/waveform.js";
import type { Variables } from "../../formula/tree.js";
import type { Own } from "../spec/spec.js";
import { energyOf } from "../tx/mappers/own.js";

export interface Trial {
  name: string;
  variables: Variables;
  bits: number;
  symbols: number;
  points: number;
}

/** The mean energy is taken over this many points, which gives it to about 0.01 dB, and this many blocks at least. */
const [TRIED_POINTS, TRIED_BLOCKS] = [2 ** 16, 64];
/** An infinite LLR becomes this. */
const CERTAIN = 1e6;

const scaled = (points: Complex[], by: number): Complex[] => points.map(({ re, im }) => ({ re: re * by, im: im * by }));

function shown(value: unknown): string {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quote(value) : String(value);
  if (value instanceof Promise) return "a promise";
  const parts = Object.entries(value).slice(0, 3);
  const texts = parts.map(([key, part]) => (Array.isArray(value) ? String(part) : `${key}: ${String(part)}`));
  return Array.isArray(value) ? `[${texts.join(", ")}]` : `{ ${texts.join(", ")} }`;
}

function checked<T>(who: string, given: unknown, length: number, isValid: (item: T) => boolean, fix: string): T[] {
  const list = Array.isArray(given) || ArrayBuffer.isView(given) ? Array.from(given as ArrayLike<T>) : undefined;
  if (!list) throw new InputError(`${who} returned ${shown(given)}, not an array`, fix);
  if (list.length !== length) throw new InputError(`${who} returned ${list.length} values, not ${length}`, fix);
  const bad = list.findIndex((item) => !isValid(item));
  if (bad >= 0) throw new InputError(`${who} returned ${shown(list[bad])} at index ${bad}`, fix);
  return list;
}

function seededBits(count: number, block: number): number[] {
  const bytes = createHash("shake128", { outputLength: count }).update(String(block)).digest();
  return Array.from(bytes, (byte) => byte & 1);
}

/** Finds the link's mean energy, and refuses the usual mistakes before anything is simulated. */
export function tryOwnLink(link: OwnLink, { name, variables, bits, symbols, points }: Trial): Own {
  const [sender, receiver] = [`modulate of ${quote(name)}`, `demodulate of ${quote(name)}`];
  const pointsFix = `Return { re, im } with finite numbers for each data subcarrier of a block: ${points} in all.`;
  const bitsFix = `Return ln(P(0) / P(1)) for each of a block's ${bits} bits: above 0 for a likely 0, below for a likely 1.`;
  const isPoint = (point: Complex): boolean => Number.isFinite(point?.re) && Number.isFinite(point?.im);
  const isLlr = (llr: number): boolean => typeof llr === "number" && !Number.isNaN(llr);
  const modulate = (sent: number[]): Complex[] =>
    checked(sender, link.modulate(sent, variables), points, isPoint, pointsFix);
  const demodulate = (received: Complex[], noise: number[]): number[] =>
    checked(receiver, link.demodulate(received, noise, variables), bits, isLlr, bitsFix);

  const blocks = Math.max(TRIED_BLOCKS, Math.ceil(TRIED_POINTS / points));
  let energy = 0;
  for (let block = 0; block < blocks; block++)
    energy += energyOf(modulate(seededBits(bits, block))) / (blocks * points);
  if (!(energy > 0 && energy < Infinity)) {
    throw new InputError(`${sender} sends a mean energy of ${energy}`, "Return points of about 1 in size.");
  }

  const rounds = Array.from({ length: Math.ceil(256 / bits) }, (_, block) => {
    const clean = modulate(seededBits(bits, block));
    return {
      clean,
      llrs: demodulate(
        scaled(clean, 1),
        clean.map(() => energy / 100),
      ),
      sent: seededBits(bits, block),
    };
  });
  const [llrs, sent] = [rounds.flatMap((round) => round.llrs), rounds.flatMap((round) => round.sent)];
  if (llrs.every((llr) => llr === 0 || llr === 1))
    throw new InputError(`${receiver} returns bits, not soft bits (LLRs)`, bitsFix);
  if (llrs.filter((llr, at) => +(llr < 0) !== sent[at]).length > 0.75 * llrs.length) {
    throw new InputError(`${receiver} gets most bits wrong with no noise: its signs are the wrong way round`, bitsFix);
  }

  const stray = Array.from({ length: points }, (_, at) => ({ re: Math.sin(at * at + 1), im: Math.cos(3 * at) }));
  const astray = demodulate(
    scaled(stray, energy ** 0.5),
    stray.map((_, at) => energy / (1 + (at % 7))),
  );
  const sources = [String(link.modulate), String(link.demodulate)];
  const acts = JSON.stringify([name, sources, variables, energy, rounds, astray]);
  return {
    bits,
    symbols,
    fingerprint: createHash("sha256").update(acts).digest("hex").slice(0, 16),
    modulate: (sent) => scaled(modulate(sent), energy ** -0.5),
    demodulate: (received, noise) =>
      demodulate(
        scaled(received, energy ** 0.5),
        noise.map((variance) => variance * energy),
      ).map((llr) => Math.max(-CERTAIN, Math.min(llr, CERTAIN))),
  };
}
