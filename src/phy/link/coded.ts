// A link whose detector gives soft bits: one with a code, or the user's own.
import type { Errors, Sender } from "./chain.js";
import { openCodec, type Codec, type CodecOptions } from "../fec/codec.js";
import { LANES } from "../runtime/rig.js";
import { blockBits, type Link } from "../spec/link.js";
import { constellationsOf, placesByTrust } from "../tx/mappers/constellation.js";
import { receive, transmit, type Start } from "./parts.js";

/** No code at all: each bit is sent as it is, and read from the sign of its soft bit. */
function withoutCode(packetBits: number): Codec {
  const length = LANES * packetBits;
  const [sent, llrs, decoded] = [new Uint8Array(length), new Float32Array(length), new Uint8Array(length)];
  const decode = (): number => {
    llrs.forEach((llr, at) => (decoded[at] = +(llr < 0)));
    return 0;
  };
  const buffers = { sent, coded: sent, llrs, decoded };
  return { packetBits, codedBits: packetBits, batch: LANES, ...buffers, encode() {}, decode, operations: () => 0 };
}

export function codecOf(link: Link, packetBits: number, options: CodecOptions = {}): Codec {
  if (!link.code) return withoutCode(packetBits);
  const label = link.indexBits > 0 || link.own ? undefined : placesByTrust(constellationsOf(link)[0]);
  return openCodec(link.code, packetBits, { ...options, label });
}

function wrongBits(sent: Uint8Array, decoded: Uint8Array): number {
  if (Buffer.compare(sent, decoded) === 0) return 0;
  let count = 0;
  for (let at = 0; at < sent.length; at++) count += (sent[at] as number) ^ (decoded[at] as number);
  return count;
}

const packetIn = <T extends Uint8Array | Float32Array>(buffer: T, index: number, length: number): T =>
  buffer.subarray(index * length, (index + 1) * length) as T;

/** A packet starts on a new block, and random bits fill the rest of its last one. */
export function codedSender(parts: Start, packetBits: number): Sender {
  const { rig, mapper, fields } = parts;
  const codec = codecOf(rig.link, packetBits);
  const { codedBits, batch } = codec;
  const size = blockBits(rig.link);
  const padded = size * Math.ceil(codedBits / size);
  // Steps work on whole vectors, and so run a little past a packet's end.
  const stride = padded + 16;
  const [fresh, cursor] = [rig.allocate(batch * packetBits), rig.allocate(4)];
  const [bits, llrs] = [rig.allocate(LANES * stride), rig.allocate(4 * LANES * stride)];
  rig.add("newFeeding", [bits, stride, cursor, fields, rig.write(Uint32Array.from(mapper.masks)), mapper.masks.length]);
  rig.add("newDraining", [mapper.soften(receive(rig, transmit(parts))), size, llrs, stride, cursor]);
  const sendBlock = rig.runner("block");

  /** Takes the codec's packets from `first` on, one in each lane, from their coded bits to their soft bits. */
  function pass(first: number, warmUp: boolean): void {
    for (let lane = 0; lane < LANES; lane++) {
      rig.bytes(bits + lane * stride, codedBits).set(packetIn(codec.coded, first + lane, codedBits));
      rig.call("drawBytes", [rig.random, bits + lane * stride + codedBits, padded - codedBits]);
    }
    const place = rig.words(cursor, 1);
    place[0] = padded - size;
    if (warmUp) sendBlock();
    rig.run("packet");
    for (let start = 0; start < padded; start += size) {
      place[0] = start;
      sendBlock();
    }
    for (let lane = 0; lane < LANES; lane++) {
      codec.llrs.set(rig.floats(llrs + 4 * lane * stride, codedBits), (first + lane) * codedBits);
    }
  }

  return (packets, warmUp): Errors => {
    const errors = { packetErrors: 0, bitErrors: 0, squaredErrors: 0, iterations: 0 };
    for (let done = 0; done < packets; done += batch) {
      const count = Math.min(batch, packets - done);
      rig.call("drawBytes", [rig.random, fresh, batch * packetBits]);
      codec.sent.set(rig.bytes(fresh, batch * packetBits));
      codec.encode(LANES * Math.ceil(count / LANES));
      for (let first = 0; first < count; first += LANES) pass(first, warmUp && done + first === 0);
      errors.iterations += codec.decode(count);
      for (let index = 0; index < count; index++) {
        const wrong = wrongBits(packetIn(codec.sent, index, packetBits), packetIn(codec.decoded, index, packetBits));
        errors.packetErrors += +(wrong > 0);
        errors.bitErrors += wrong;
        errors.squaredErrors += wrong ** 2;
      }
    }
    return errors;
  };
}
