// A link whose bits are found from LLRs: one with a code, with retransmissions, or the user's own.
import { isTimeVarying } from "../../core/channel.js";
import { openCodec, type Codec, type CodecOptions } from "../fec/codec.js";
import { LANES, type Moment } from "../runtime/graph.js";
import { constellationsOf, placesByTrust } from "../spec/constellation.js";
import { blockBits } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import type { Transmitter } from "../tx/transmitter.js";
import { needsWarmUp, overTheAir } from "./air.js";
import type { Errors, Send } from "./errors.js";
import { Draining, drawBytes, Feeding } from "./kernels.js";
import { packetOfBits } from "./packet.js";

export function codecOf(spec: LinkSpec, packetBits: number, options: CodecOptions = {}): Codec {
  const { code, modulation, harq } = spec;
  const label = modulation.indexBits > 0 || modulation.own ? undefined : placesByTrust(constellationsOf(modulation)[0]);
  const own = { label, symbolBits: blockBits(spec), transmissions: harq?.transmissions };
  return openCodec(code, packetBits, { ...own, ...options });
}

const packetIn = <T extends Uint8Array | Float32Array>(buffer: T, index: number, length: number): T =>
  buffer.subarray(index * length, (index + 1) * length) as T;

function wrongBits(codec: Codec, index: number): number {
  const [sent, decoded] = [
    packetIn(codec.sent, index, codec.packetBits),
    packetIn(codec.decoded, index, codec.packetBits),
  ];
  if (Buffer.compare(sent, decoded) === 0) return 0;
  let count = 0;
  for (let at = 0; at < sent.length; at++) count += (sent[at] as number) ^ (decoded[at] as number);
  return count;
}

/** Takes the codec's packets from `first` on, one in each lane, from their coded bits to their LLRs. */
type Pass = (first: number, start: Moment, warmUp: boolean) => void;

/** A packet starts on a new block, and random bits fill the rest of its last one. */
function passOf(transmitter: Transmitter, codec: Codec): Pass {
  const { graph, grid, fields, masks } = transmitter;
  const { codedBits, packetBits } = codec;
  const size = grid.blocks * blockBits(graph.spec);
  const padded = size * Math.ceil(codedBits / size);
  // Steps work on whole vectors, and so run a little past a packet's end.
  const stride = padded + 16;
  const [bits, llrs, cursor] = [graph.allocate(LANES * stride), graph.allocate(4 * LANES * stride), graph.allocate(4)];
  graph.add(Feeding, {
    bits,
    stride,
    cursor,
    fields,
    masks: graph.write(Uint32Array.from(masks)),
    count: masks.length,
  });
  const from = overTheAir(transmitter, { ...packetOfBits(graph.spec, packetBits), output: "llrs" });
  graph.add(Draining, { from, count: size, llrs, stride, cursor });
  const sendFrame = graph.runner("frame");
  return (first, start, warmUp) => {
    for (let lane = 0; lane < LANES; lane++) {
      graph.bytes(bits + lane * stride, codedBits).set(packetIn(codec.coded, first + lane, codedBits));
      graph.call(drawBytes, {
        random: graph.random,
        start: bits + lane * stride + codedBits,
        count: padded - codedBits,
      });
    }
    const place = graph.words(cursor, 1);
    place[0] = padded - size;
    if (warmUp) sendFrame();
    graph.run(start);
    for (let bit = 0; bit < padded; bit += size) {
      place[0] = bit;
      sendFrame();
    }
    for (let lane = 0; lane < LANES; lane++) {
      codec.llrs.set(graph.floats(llrs + 4 * lane * stride, codedBits), (first + lane) * codedBits);
    }
  };
}

/** A packet is sent again while any of its bits is wrong, as if the receiver's check and its feedback never failed. */
export function sendCoded(transmitter: Transmitter, packetBits: number): Send {
  const { graph } = transmitter;
  const { harq, channel } = graph.spec;
  const codec = codecOf(graph.spec, packetBits);
  const fresh = graph.allocate(codec.batch * packetBits);
  const [pass, warmUp] = [passOf(transmitter, codec), needsWarmUp(graph.spec)];
  const transmissions = harq?.transmissions ?? 1;
  // A channel that runs on between transmissions holds one packet in each lane until the last.
  const runsOn = harq?.delay !== undefined && isTimeVarying(channel);
  const together = runsOn ? LANES : codec.batch;

  /** Gives the wrong bits that each packet is left with. */
  function deliver(count: number, isFirst: boolean, errors: Required<Errors>): number[] {
    graph.call(drawBytes, { random: graph.random, start: fresh, count: together * packetBits });
    codec.sent.set(graph.bytes(fresh, together * packetBits));
    let wrong = new Array<number>(count).fill(packetBits);
    for (let turn = 0; turn < transmissions && wrong.some(Boolean); turn++) {
      codec.encode(LANES * Math.ceil(count / LANES), turn);
      for (let first = 0; first < count; first += LANES) {
        if (!wrong.slice(first, first + LANES).some(Boolean)) continue;
        pass(first, turn > 0 && runsOn ? "retransmission" : "packet", warmUp && isFirst && turn + first === 0);
      }
      errors.iterations += codec.decode(count, turn, wrong);
      wrong = wrong.map((before, index) => before && wrongBits(codec, index));
      errors.lost[turn] = (errors.lost[turn] as number) + wrong.filter(Boolean).length;
    }
    return wrong;
  }

  return (packets) => {
    const lost = new Array<number>(transmissions).fill(0);
    const errors = { packetErrors: 0, bitErrors: 0, squaredErrors: 0, iterations: 0, lost };
    for (let done = 0; done < packets; done += together) {
      for (const wrong of deliver(Math.min(together, packets - done), done === 0, errors)) {
        errors.bitErrors += wrong;
        errors.squaredErrors += wrong ** 2;
      }
    }
    return { ...errors, packetErrors: lost.pop() as number, lost: harq && lost };
  };
}
