// A link with no code: the detector's decisions are the bits. Its whole loop runs in WebAssembly.
import { blockBits } from "../spec/sizes.js";
import { drawFields, type Transmitter } from "../tx/transmitter.js";
import { needsWarmUp, overTheAir } from "./air.js";
import type { Send } from "./errors.js";
import { sendPackets, Uncoded } from "./kernels.js";
import { packetOfBits } from "./packet.js";

/** The masks cut down to their first `bits` bits. */
function firstBits(masks: number[], bits: number): Uint32Array {
  return Uint32Array.from(masks, (mask) => {
    let rest = mask;
    for (; rest !== 0 && bits > 0; bits--) rest &= rest - 1;
    return mask ^ rest;
  });
}

/** A packet starts on a new frame, and its last one may be partly filled. */
export function sendUncoded(transmitter: Transmitter, packetBits: number): Send {
  const { graph, grid, fields, masks } = transmitter;
  const { packetSymbols, trials } = packetOfBits(graph.spec, packetBits);
  drawFields(transmitter);
  const detected = overTheAir(transmitter, { packetSymbols, output: "fields" });
  const frameBits = grid.blocks * blockBits(graph.spec);
  const frames = Math.ceil(packetBits / frameBits);
  const [totals, warmUp] = [graph.allocate(24), needsWarmUp(graph.spec)];
  const link = graph.call(Uncoded, {
    startPacket: graph.sequence("packet"),
    sendFrame: graph.sequence("frame"),
    sent: fields,
    detected,
    fields: masks.length,
    lastMasks: graph.write(firstBits(masks, packetBits % frameBits || frameBits)),
    frames,
    trialFrames: frames / trials,
    totals,
  });
  return (packets) => {
    if (warmUp) graph.run("frame");
    graph.call(sendPackets, { link, packets });
    const [packetErrors = 0, bitErrors = 0, squaredErrors = 0] = graph.doubles(totals, 3);
    return { packetErrors, bitErrors, squaredErrors, iterations: 0 };
  };
}
