// The schema of spec.ts.
import * as z from "zod";
import { checkCode, CODE_TYPES, type Code } from "../../catalog/codes/codes.js";
import { EQUALIZERS } from "../../catalog/equalizers.js";
import { ESTIMATORS } from "../../catalog/estimators.js";
import { MIMO_DETECTORS } from "../../catalog/mimo.js";
import { DETECTORS } from "../../catalog/subblocks.js";
import { channelSchema } from "./channel.js";
import { PRECODER_TYPES, type LinkSpec } from "./spec.js";

const whole = z.int().min(0);
const positive = z.int().min(1);
const count = positive.optional();

const nameIn = <Name extends string>(parts: readonly { name: Name }[]): z.ZodType<Name> =>
  z.enum(parts.map(({ name }) => name));

const pilots = z.union([
  z.object({ symbols: z.array(whole).min(1), period: positive }),
  z.object({ guard: positive, share: z.number().min(0).max(1) }),
]);

/**
 * The groups whose fields lie side by side in a saved link.
 * @internal
 */
export const FLAT_GROUPS = {
  grid: z.object({ subcarriers: positive, dataSubcarriers: positive, prefix: whole, pilots: pilots.optional() }),
  modulation: z.object({
    n: positive,
    k: positive,
    MA: positive.min(2),
    MB: positive,
    indexBits: whole,
    patterns: z.array(z.array(whole)).optional(),
    constellations: z.enum(["psk", "mao"]).optional(),
    permuted: z.literal(true).optional(),
    own: z.object({ bits: positive, symbols: positive, fingerprint: z.string() }).optional(),
    precoder: z.object({ type: z.enum(PRECODER_TYPES), symbols: count, dopplers: count }).optional(),
  }),
  receiver: z.object({
    detector: z.enum(DETECTORS),
    equalizer: z.object({ type: nameIn(EQUALIZERS), iterations: count }).optional(),
    estimator: nameIn(ESTIMATORS).optional(),
    mimo: z.object({ type: nameIn(MIMO_DETECTORS), candidates: count }).optional(),
  }),
};

const limits = { aclr: z.number().optional(), evm: z.number().optional(), adjacent: positive };
const amplifier = z.discriminatedUnion("model", [
  z.object({ model: z.literal("rapp"), smoothness: z.number().positive(), ...limits }),
  z.object({ model: z.literal("soft-limiter"), ...limits }),
  z.object({
    model: z.literal("polynomial"),
    coefficients: z.array(z.object({ re: z.number(), im: z.number() })).min(1),
    ...limits,
  }),
  z.object({
    model: z.literal("table"),
    points: z.array(z.tuple([z.number(), z.number(), z.number()])).min(1),
    ...limits,
  }),
]);

const transmitter = z.object({
  rotated: z.literal(true).optional(),
  shaping: z.number().optional(),
  extension: count,
  clipping: z.object({ level: z.number(), passes: positive }).optional(),
  amplifier: amplifier.optional(),
});

const isCode = (code: unknown): boolean =>
  CODE_TYPES.some(({ type }) => type === (code as Code | null)?.type) && !checkCode(code as Code);

/** @internal */
export const specSchema: z.ZodType<LinkSpec> = z.object({
  ...FLAT_GROUPS,
  antennas: z.object({ tx: positive, rx: positive, layers: positive }),
  transmitter: transmitter.optional(),
  channel: channelSchema,
  code: z.custom<Code>(isCode).optional(),
  harq: z.object({ transmissions: positive, delay: z.number().min(0).optional() }).optional(),
});
