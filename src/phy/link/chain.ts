// A working link: bits → code → mapper → modem → channel → equalizer → modem → mapper → code → bits.
import { lastsThroughPacket, outrunsPrefix } from "../channel/channels.js";
import { codedSender } from "./coded.js";
import { packetOfBits, type Link } from "../spec/link.js";
import { start } from "./parts.js";
import { uncodedSender } from "./uncoded.js";

export interface Errors {
  packetErrors: number;
  bitErrors: number;
  /** The sum over the packets' trials of the square of their bit errors. */
  squaredErrors: number;
  /** The sum over the packets of the decoder's mean iterations for a code block; 0 where it does not iterate. */
  iterations: number;
}

export interface Chain {
  /** Sets N0, and the family of random streams that `send` picks from. */
  tune(noise: number, key: string): void;
  send(stream: number, packets: number): Errors;
}

/** Sends packets of random bits. With `warmUp` a block goes ahead, so that the first symbol too hears echoes. */
export type Sender = (packets: number, warmUp: boolean) => Errors;

export function openChain(link: Link, packetBits: number): Chain {
  const parts = start(link, { packetSymbols: packetOfBits(link, packetBits).packetSymbols });
  const {
    rig,
    mapper: { decide },
  } = parts;
  const send = decide && !link.code ? uncodedSender(parts, decide, packetBits) : codedSender(parts, packetBits);
  return {
    tune: (noise, key) => rig.tune(noise, key),
    send(stream, packets) {
      rig.startStream(stream);
      return send(packets, outrunsPrefix(link) && !lastsThroughPacket(link));
    },
  };
}
