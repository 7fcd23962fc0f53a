// A link's parts, put together in the order that a signal meets them.
import { carry } from "../channel/channels.js";
import { Rig, VECTOR, type Address } from "../runtime/rig.js";
import type { Estimates, Signal } from "../runtime/signal.js";
import { recover } from "../rx/equalizers/equalizers.js";
import { extrasOf, type Link } from "../spec/link.js";
import type { Mapper, Selector } from "../tx/mappers/mapper.js";
import { mapperFor } from "../tx/mappers/mappers.js";
import { modemFor } from "../tx/precoders/modems.js";

export interface PartOptions {
  counting?: boolean;
  selector?: Selector;
  packetSymbols?: number;
}

/** A rig with no steps yet, its mapper, and room for a block's fields. */
export interface Start {
  rig: Rig;
  mapper: Mapper;
  fields: Address;
}

export function start(link: Link, { selector = "quickest", ...options }: PartOptions = {}): Start {
  const rig = new Rig(link, { ...options, symbols: link.modem?.symbols, direct: extrasOf(link) === undefined });
  const mapper = mapperFor(rig, selector);
  return { rig, mapper, fields: rig.allocate(mapper.masks.length * VECTOR) };
}

/** Fills the fields with random bits for each block. */
export function drawFields({ rig, mapper: { masks }, fields }: Start): void {
  rig.add("newDrawing", [rig.random, fields, rig.write(Uint32Array.from(masks)), masks.length]);
}

/** Fields → mapper → modem. */
export function transmit({ rig, mapper, fields }: Start): Signal {
  return modemFor(rig.link).transmit(rig, mapper.map(fields));
}

/** Channel → equalizer → modem. */
export function receive(rig: Rig, sent: Signal): Estimates {
  return recover(rig, carry(rig, sent));
}

/** A transmitter of random bits. Each call of `next` runs the rig's steps, and so puts another block in `sent`. */
export function openTransmitter(link: Link): { rig: Rig; sent: Signal; next(): void } {
  const parts = start(link);
  drawFields(parts);
  const { rig } = parts;
  const sent = transmit(parts);
  rig.tune(1, "transmitter");
  rig.startStream(0);
  return { rig, sent, next: () => rig.run("block") };
}
