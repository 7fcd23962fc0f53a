// A code's encoder and decoder. Each type of code has a WebAssembly module of its name, built from assembly/TYPE.wasm.ts.
import { codeOperations, codeTypeOf, frameOf, packetObjection, type Code } from "../../catalog/codes/codes.js";
import { InputError } from "../../core/input-error.js";
import { instantiate } from "../../system/webassembly.js";

/** The buffers hold `batch` packets, one after another, with a byte or a float for each bit. */
export interface Codec {
  packetBits: number;
  codedBits: number;
  /** The most packets for one call: a multiple of 4. */
  batch: number;
  sent: Uint8Array;
  coded: Uint8Array;
  /** ln P(0)/P(1) for each coded bit. */
  llrs: Float32Array;
  decoded: Uint8Array;
  /** From `sent` to `coded`. A packet's transmissions are counted from 0. */
  encode(packets: number, transmission?: number): void;
  /**
   * From `llrs`, which it may overwrite, to `decoded`. They are first combined with those of each packet's earlier
   * transmissions. With `lost`, only the packets that it marks are combined and decoded; the others keep their `decoded`.
   * Gives the sum over the decoded packets of the mean iterations for a code block, or 0.
   */
  decode(packets: number, transmission?: number, lost?: ArrayLike<boolean | number>): number;
  /** The operations on data so far, in the worst case. Only a codec that is opened with `counting` counts them. */
  operations(): number;
}

export interface CodecOptions {
  counting?: boolean;
  /** Switches early stopping and other shortcuts off, for the worst case that the formula charges. */
  everyIteration?: boolean;
  /** The most that a packet gets. */
  transmissions?: number;
  /** The coded bits of one symbol, or of the symbols that the waveform sends together. A streaming code interleaves these. */
  symbolBits?: number;
  /**
   * The places in a constellation's label, from the most reliable to the least: [0, 2, 1, 3] where 16-QAM's label is two
   * bits of I and then two of Q. The first coded bit of a packet starts a label.
   */
  label?: number[];
}

type Address = "sent" | "coded" | "llrs" | "decoded";

/** What assembly/buffers.ts and each code's own file export. */
interface Module extends Record<Address | "batch", { value: number }> {
  memory: { buffer: ArrayBuffer };
  reserveRecipe(words: number): number;
  open(): void;
  encode(packets: number, transmission: number): void;
  /** `wanted` has a bit for each packet that must be decoded. */
  decode(packets: number, transmission: number, wanted: number): number;
}

/** These keep a coded link under 100 MB on each thread. */
const MOST_BYTES = 2 ** 16;
const MOST_CODED_BITS = 2 ** 20;

/** Throws an `InputError` for a packet that the code is not defined for, or that is too long to be coded in memory. */
export function checkPacket(code: Code, packetBits: number): void {
  const objection = packetObjection(code, packetBits);
  if (objection) throw new InputError(objection.problem, objection.fix);
  const most = Math.min(MOST_BYTES, Math.floor((MOST_CODED_BITS * code.rate) / 8));
  if (packetBits <= 8 * most) return;
  throw new InputError(
    `a packet of ${Math.ceil(packetBits / 8)} bytes is too long for a working link with this code`,
    `Set packetBytes to ${most} or less.`,
  );
}

/** No code at all: each bit is sent as it is, and read from the sign of its LLR. */
function withoutCode(packetBits: number): Codec {
  const batch = 4;
  const length = batch * packetBits;
  const [sent, llrs, decoded] = [new Uint8Array(length), new Float32Array(length), new Uint8Array(length)];
  const decode = (packets: number): number => {
    for (let at = 0; at < packets * packetBits; at++) decoded[at] = +((llrs[at] as number) < 0);
    return 0;
  };
  const buffers = { sent, coded: sent, llrs, decoded };
  return { packetBits, codedBits: packetBits, batch, ...buffers, encode() {}, decode, operations: () => 0 };
}

function withCode(code: Code, packetBits: number, options: CodecOptions): Codec {
  checkPacket(code, packetBits);
  const { codedBits } = frameOf(code, packetBits);
  const { counting, everyIteration = false, transmissions = 1, symbolBits = codedBits, label = [0] } = options;
  const recipe = [
    ...[packetBits, codedBits, Number(everyIteration), transmissions, symbolBits, label.length, ...label],
    ...codeTypeOf(code).recipe(code, packetBits),
  ];
  const module = instantiate<Module>(code.type);
  const address = module.reserveRecipe(recipe.length);
  new Int32Array(module.memory.buffer, address).set(recipe);
  module.open();
  const [{ buffer }, batch] = [module.memory, module.batch.value];
  const { encoder, decoder } = counting ? codeOperations(code, packetBits) : { encoder: 0, decoder: 0 };
  let operations = 0;
  return {
    packetBits,
    codedBits,
    batch,
    sent: new Uint8Array(buffer, module.sent.value, batch * packetBits),
    coded: new Uint8Array(buffer, module.coded.value, batch * codedBits),
    llrs: new Float32Array(buffer, module.llrs.value, batch * codedBits),
    decoded: new Uint8Array(buffer, module.decoded.value, batch * packetBits),
    encode(packets, transmission = 0) {
      operations += packets * encoder;
      module.encode(packets, transmission);
    },
    decode(packets, transmission = 0, lost) {
      operations += packets * decoder;
      let wanted = 0;
      for (let packet = 0; packet < packets; packet++) if (!lost || lost[packet]) wanted |= 1 << packet;
      return module.decode(packets, transmission, wanted);
    },
    operations: () => operations,
  };
}

/** A packet that is not lost keeps its sum, so that a decoder that works on all packets at once finds it again. */
function withChaseCombining(codec: Codec): Codec {
  const { llrs, codedBits } = codec;
  const sums = new Float32Array(llrs.length);
  return {
    ...codec,
    decode(packets, transmission = 0, lost) {
      if (transmission === 0) sums.fill(0);
      for (let packet = 0; packet < packets; packet++) {
        if (lost && !lost[packet]) continue;
        for (let at = packet * codedBits; at < (packet + 1) * codedBits; at++) {
          sums[at] = (sums[at] as number) + (llrs[at] as number);
        }
      }
      llrs.set(sums);
      return codec.decode(packets, transmission, lost);
    },
  };
}

export function openCodec(code: Code | undefined, packetBits: number, options: CodecOptions = {}): Codec {
  const codec = code ? withCode(code, packetBits, options) : withoutCode(packetBits);
  const chase = (options.transmissions ?? 1) > 1 && !(code && codeTypeOf(code).incrementalRedundancy);
  return chase ? withChaseCombining(codec) : codec;
}
