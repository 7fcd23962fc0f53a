// A working link: bits → encode → transmitter → channel → receiver → combine → decode → bits.
import { withMemory, type Closable } from "../../system/webassembly.js";
import { Graph } from "../runtime/graph.js";
import type { LinkSpec } from "../spec/spec.js";
import { openTransmitter } from "../tx/transmitter.js";
import { sendCoded } from "./coded.js";
import type { Errors } from "./errors.js";
import { blocksOf, needsLlrs } from "./packet.js";
import { sendUncoded } from "./uncoded.js";

export interface Chain extends Closable {
  /** Sets N0, and the family of random streams that `send` picks from. */
  tune(noise: number, key: string): void;
  send(stream: number, packets: number): Errors;
}

export function openChain(spec: LinkSpec, packetBits: number): Chain {
  return withMemory(() => {
    const graph = new Graph(spec);
    const transmitter = openTransmitter(graph, { blocks: blocksOf(spec, packetBits) });
    const send = (needsLlrs(spec) ? sendCoded : sendUncoded)(transmitter, packetBits);
    return {
      tune: (noise: number, key: string) => graph.tune(noise, key),
      send(stream: number, packets: number) {
        graph.startStream(stream);
        return send(packets);
      },
    };
  });
}
