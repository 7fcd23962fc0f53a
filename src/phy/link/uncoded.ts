// A link with no code: the detector's decisions are the bits. Its whole loop runs in WebAssembly.
import type { Errors, Sender } from "./chain.js";
import type { Address } from "../runtime/rig.js";
import type { Estimates } from "../runtime/signal.js";
import { blockBits, blockSymbols, packetOfBits } from "../spec/link.js";
import { drawFields, receive, transmit, type Start } from "./parts.js";

/** The masks cut down to their first `bits` bits. */
function firstBits(masks: number[], bits: number): Uint32Array {
  return Uint32Array.from(masks, (mask) => {
    let rest = mask;
    for (; rest !== 0 && bits > 0; bits--) rest &= rest - 1;
    return mask ^ rest;
  });
}

/** A packet starts on a new block, and its last one may be partly filled. */
export function uncodedSender(parts: Start, decide: (estimates: Estimates) => Address, packetBits: number): Sender {
  const { rig, mapper, fields } = parts;
  const { link } = rig;
  drawFields(parts);
  const detected = decide(receive(rig, transmit(parts)));
  const { packetSymbols, trials } = packetOfBits(link, packetBits);
  const blocks = packetSymbols / blockSymbols(link);
  const lastMasks = rig.write(firstBits(mapper.masks, packetBits % blockBits(link) || blockBits(link)));
  const totals = rig.allocate(24);
  const steps = [rig.sequence("packet"), rig.sequence("block")];
  const counted = [fields, detected, mapper.masks.length, lastMasks];
  const loop = rig.call("newUncoded", [...steps, ...counted, blocks, blocks / trials, totals]);
  return (packets, warmUp): Errors => {
    if (warmUp) rig.run("block");
    rig.call("sendPackets", [loop, packets]);
    const [packetErrors = 0, bitErrors = 0, squaredErrors = 0] = rig.doubles(totals, 3);
    return { packetErrors, bitErrors, squaredErrors, iterations: 0 };
  };
}
