// The list of modems.
import * as z from "zod";
import type { Waveform } from "../../../core/waveform.js";
import type { Variables } from "../../../formula/tree.js";
import type { LinkChannel } from "../../channel/channels.js";
import type { Grid } from "../../channel/moving.js";
import { receiverOf, receiverSchema, type Receiver } from "../../rx/equalizers/receiver.js";
import type { Link, Refuse } from "../../spec/link.js";
import { afdm } from "./afdm.js";
import { dftSOfdm } from "./dft-s-ofdm.js";
import type { Modem } from "./modem.js";
import { ofdm } from "./ofdm.js";
import { otfs } from "./otfs.js";

/** By the type of the waveform. */
export const MODEMS = { ofdm, "dft-s-ofdm": dftSOfdm, otfs, afdm } satisfies Record<string, Modem>;

type ModemType = keyof typeof MODEMS;

/** The fields of a link that choose its modem and its equalizer. Without them it is OFDM with one tap. */
export interface ModemFields {
  /** `symbols` is OTFS's L, and `dopplers` sets AFDM's chirps. */
  modem?: { type: ModemType; symbols?: number; dopplers?: number };
  equalizer?: Receiver;
}

const count = z.int().min(1).optional();

/** @internal */
export const modemFields = {
  modem: z.object({ type: z.enum(Object.keys(MODEMS) as ModemType[]), symbols: count, dopplers: count }).optional(),
  equalizer: receiverSchema.optional(),
};

function modemNamed(type: string | undefined, { L, dopplers }: Variables): ModemFields["modem"] {
  if (type === "otfs") return { type, symbols: L };
  if (type === "afdm") return { type, dopplers };
  return type === "dft-s-ofdm" ? { type } : undefined;
}

/** `linkOf` calls this for every waveform that has a link, index-modulated ones and the user's own included. */
export function modemOf(
  waveform: Waveform,
  variables: Variables,
  grid: Grid,
  channel: LinkChannel,
  refuse: Refuse,
): ModemFields {
  const modem = waveform.link ? undefined : modemNamed(waveform.type, variables);
  const equalizer = receiverOf(waveform, variables, { ...grid, channel, symbols: modem?.symbols ?? 1 }, refuse);
  return { ...(modem && { modem }), ...(equalizer && { equalizer }) };
}

export function modemFor({ modem }: Link): Modem {
  return MODEMS[modem?.type ?? "ofdm"];
}
