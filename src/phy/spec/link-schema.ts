// A link as saved files hold it.
import * as z from "zod";
import { checkCode, CODE_TYPES, type Code } from "../../catalog/codes/codes.js";
import { DETECTORS } from "../../catalog/subblocks.js";
import { channelSchema } from "../channel/channels.js";
import type { Link } from "./link.js";
import { modemFields } from "../tx/precoders/modems.js";

const whole = z.int().min(0);
const positive = z.int().min(1);

const codeSchema = z.custom<Code>(
  (code) => CODE_TYPES.some(({ type }) => type === (code as Code | null)?.type) && !checkCode(code as Code),
);

export const linkSchema: z.ZodType<Link> = z.object({
  subcarriers: positive,
  dataSubcarriers: positive,
  prefix: whole,
  n: positive,
  k: positive,
  MA: positive.min(2),
  MB: positive,
  indexBits: whole,
  patterns: z.array(z.array(whole)).optional(),
  constellations: z.enum(["psk", "mao"]).optional(),
  permuted: z.literal(true).optional(),
  own: z.object({ bits: positive, symbols: positive, fingerprint: z.string() }).optional(),
  code: codeSchema.optional(),
  channel: channelSchema,
  detector: z.enum(DETECTORS),
  ...modemFields,
});
