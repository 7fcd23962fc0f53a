// A link as results and saved files hold it. Saved counts are found by a hash of this form, so it must never change.
import * as z from "zod";
import { FLAT_GROUPS, specSchema } from "./schema.js";
import type { GridSpec, LinkSpec, ModulationSpec, ReceiverSpec } from "./spec.js";

/** A `LinkSpec` with the fields of its grid, modulation and receiver side by side. */
export interface Link
  extends
    GridSpec,
    Omit<ModulationSpec, "precoder">,
    ReceiverSpec,
    Omit<LinkSpec, "grid" | "modulation" | "receiver" | "antennas"> {
  modem?: ModulationSpec["precoder"];
  /** Absent where each end has one. */
  antennas?: LinkSpec["antennas"];
}

export function flatten({ grid, modulation: { precoder, ...mapper }, receiver, antennas, ...rest }: LinkSpec): Link {
  const several = antennas.tx > 1 || antennas.rx > 1;
  return {
    ...grid,
    ...mapper,
    ...receiver,
    ...(precoder && { modem: precoder }),
    ...(several && { antennas }),
    ...rest,
  };
}

const GROUP_OF = new Map(
  Object.entries(FLAT_GROUPS).flatMap(([group, { shape }]) => Object.keys(shape).map((key) => [key, group] as const)),
);

export function specOf(link: Link): LinkSpec {
  const spec: Record<string, object> = {
    grid: {},
    modulation: {},
    receiver: {},
    antennas: { tx: 1, rx: 1, layers: 1 },
  };
  for (const [saved, value] of Object.entries(link)) {
    const key = saved === "modem" ? "precoder" : saved;
    if (value !== undefined) ((spec[GROUP_OF.get(key) ?? ""] ?? spec) as Record<string, unknown>)[key] = value;
  }
  return spec as unknown as LinkSpec;
}

/** @internal */
export const linkSchema: z.ZodType<Link> = z
  .preprocess((link) => (typeof link === "object" && link ? specOf(link as Link) : link), specSchema)
  .transform(flatten);

/** What names a link's random streams. Links that differ only in fields that it leaves out share them. */
export function streamName(link: Link): unknown[] {
  const { subcarriers, dataSubcarriers, prefix, n, k, MA, MB, indexBits, patterns, channel, own } = link;
  const extras = [
    link.modem,
    link.equalizer,
    link.constellations,
    link.permuted,
    link.code,
    own && [own.bits, own.symbols],
  ];
  // A saved file may hold an object's keys in another order.
  const sorted = extras.map((extra) => (typeof extra === "object" ? Object.entries(extra).sort() : extra));
  const sizes = [subcarriers, dataSubcarriers, prefix, n, k, MA, MB, indexBits];
  return [sizes, patterns, channel, ...(extras.some((extra) => extra !== undefined) ? sorted : [])];
}
