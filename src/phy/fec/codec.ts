// A code's encoder and decoder. Each type of code has a WebAssembly module of its name, built from assembly/TYPE.wasm.ts.
import { codeTypeOf, frameOf, type Code } from "../../catalog/codes/codes.js";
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
  /** From `sent` to `coded`. */
  encode(packets: number): void;
  /** From `llrs` to `decoded`. Gives the sum over the packets of the mean iterations for a code block, or 0. */
  decode(packets: number): number;
  /** The operations on data so far. Only a codec that is opened with `counting` counts them. */
  operations(): number;
}

export interface CodecOptions {
  counting?: boolean;
  /** Switches early stopping off, for the worst case that the formula charges. */
  everyIteration?: boolean;
  /**
   * The places in a constellation's label, from the most reliable to the least: [0, 2, 1, 3] where 16-QAM's label is two
   * bits of I and then two of Q. The first coded bit of a packet starts a label.
   */
  label?: number[];
}

type Address = "sent" | "coded" | "llrs" | "decoded";

/** What assembly/buffers.ts and each code's own file export. */
interface Module extends Record<Address | "batch" | "operations", { value: number }> {
  memory: { buffer: ArrayBuffer };
  reserveRecipe(words: number): number;
  open(): void;
  encode(packets: number): void;
  decode(packets: number): number;
}

/** These keep a coded link under 100 MB on each thread. */
const MOST_BYTES = 2 ** 16;
const MOST_CODED_BITS = 2 ** 20;

/** Throws an `InputError` for a packet that is too long to be coded in memory. */
export function checkPacket(code: Code, packetBits: number): void {
  const most = Math.min(MOST_BYTES, Math.floor((MOST_CODED_BITS * code.rate) / 8));
  if (packetBits <= 8 * most) return;
  throw new InputError(
    `a packet of ${Math.ceil(packetBits / 8)} bytes is too long for a working link with this code`,
    `Set packetBytes to ${most} or less.`,
  );
}

export function openCodec(code: Code, packetBits: number, options: CodecOptions = {}): Codec {
  const { counting, everyIteration = false, label = [0] } = options;
  checkPacket(code, packetBits);
  const { codedBits } = frameOf(code, packetBits);
  const recipe = [
    packetBits,
    codedBits,
    Number(everyIteration),
    label.length,
    ...label,
    ...codeTypeOf(code).recipe(code, packetBits),
  ];
  const module = instantiate<Module>(code.type, { counting });
  const address = module.reserveRecipe(recipe.length);
  new Int32Array(module.memory.buffer, address).set(recipe);
  module.open();
  const [{ buffer }, batch] = [module.memory, module.batch.value];
  return {
    packetBits,
    codedBits,
    batch,
    sent: new Uint8Array(buffer, module.sent.value, batch * packetBits),
    coded: new Uint8Array(buffer, module.coded.value, batch * codedBits),
    llrs: new Float32Array(buffer, module.llrs.value, batch * codedBits),
    decoded: new Uint8Array(buffer, module.decoded.value, batch * packetBits),
    encode: module.encode,
    decode: module.decode,
    operations: () => module.operations.value,
  };
}
