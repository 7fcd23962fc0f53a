// What a link is put together on: a WebAssembly memory of its own, and the steps that its parts add, in order.
import { createHash } from "node:crypto";
import type { Side } from "../../core/units.js";
import type { Link } from "../spec/link.js";
import { instantiate } from "../../system/webassembly.js";

/** Packets that go through each step at once. */
export const LANES = 4;
/** Sizes in bytes: a float in each lane, and a complex value in each. */
export const VECTOR = 16;
export const COMPLEX = 32;

/** Of a buffer or an object in the rig's memory. */
export type Address = number;

/** A step runs whenever N0 changes, before each packet, or for each block of symbols. */
export type Moment = "tune" | "packet" | "block";

/** A step with a side and a stage is counted and timed beside that stage's formula. The channel's steps have neither. */
export interface Role {
  side?: Side;
  stage?: string;
  when?: Moment;
}

export interface Step extends Role {
  run(): void;
  /** Absent where the step runs in JavaScript. */
  address?: Address;
}

type Exported = (...args: number[]) => number;

type Exports = Record<"allocate" | "run", Exported> &
  Record<"operations" | "wordOperations", { value: number }> & { memory: { buffer: ArrayBuffer } };

export interface RigOptions {
  /** Symbols in a block. */
  symbols?: number;
  /** And in a packet. */
  packetSymbols?: number;
  /** Runs on the build that counts operations. */
  counting?: boolean;
  /** Transforms round as `Transform`'s `direct` has it. */
  direct?: boolean;
}

export class Rig {
  readonly steps: Step[] = [];
  readonly symbols: number;
  readonly packetSymbols: number;
  readonly random: Address;
  /** Holds N0, the variance of the noise on one subcarrier. */
  readonly noise: Address;
  private readonly exports: Exports;
  private readonly key: Address;
  private readonly direct: boolean;
  private readonly transforms = new Map<number, Address>();

  constructor(
    readonly link: Link,
    { symbols = 1, packetSymbols = symbols, counting = false, direct = false }: RigOptions = {},
  ) {
    this.symbols = symbols;
    this.packetSymbols = packetSymbols;
    this.direct = direct;
    this.exports = instantiate("link", { counting });
    this.noise = this.allocate(4);
    this.key = this.allocate(64);
    this.random = this.call("newRandom", [this.key]);
  }

  /** Calls a function that a link.wasm.ts exports. */
  call(name: string, args: (number | boolean)[]): number {
    const exported = (this.exports as unknown as Record<string, Exported | undefined>)[name];
    if (exported?.length !== args.length) throw new Error(`The link exports no ${name} of ${args.length} arguments.`);
    return exported(...(args as number[]));
  }

  /** Makes a step by the exported function `name`, and puts it after those so far. */
  add(name: string, args: (number | boolean)[], role: Role = {}): Address {
    const address = this.call(name, args);
    const { run } = this.exports;
    this.steps.push({ when: "block", ...role, address, run: () => void run(address) });
    return address;
  }

  /** The same for a step in JavaScript. */
  addScript(run: () => void, role: Role = {}): void {
    this.steps.push({ when: "block", ...role, run });
  }

  /** Has the block's steps so far run this many times in all. */
  repeat(times: number): void {
    const once = this.steps.filter(({ when }) => when === "block");
    for (let time = 1; time < times; time++) this.steps.push(...once);
  }

  /** One step that runs all those of a moment. They must be WebAssembly's. */
  sequence(moment: Moment): Address {
    const addresses = this.steps.filter(({ when }) => when === moment).map(({ address }) => address as Address);
    return this.call("newSequence", [this.write(Int32Array.from(addresses)), addresses.length]);
  }

  /** The quickest way to run a moment's steps many times. */
  runner(moment: Moment): () => void {
    if (this.steps.some(({ address }) => address === undefined)) return () => this.run(moment);
    const [{ run }, sequence] = [this.exports, this.sequence(moment)];
    return () => void run(sequence);
  }

  run(moment: Moment): void {
    for (const step of this.steps) if (step.when === moment) step.run();
  }

  /** Zeroed. Allocating may move the memory, which empties every view made before. */
  allocate(bytes: number): Address {
    return this.exports.allocate(bytes);
  }

  write(values: Float32Array | Int32Array | Uint32Array): Address {
    const address = this.allocate(values.byteLength);
    this.bytes(address, values.byteLength).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return address;
  }

  bytes(address: Address, count: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address, count);
  }

  words(address: Address, count: number): Uint32Array {
    return new Uint32Array(this.exports.memory.buffer, address, count);
  }

  floats(address: Address, count: number): Float32Array {
    return new Float32Array(this.exports.memory.buffer, address, count);
  }

  doubles(address: Address, count: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, address, count);
  }

  /** The `Transform` of this size, which all steps share. */
  transform(size: number): Address {
    const transform = this.transforms.get(size) ?? this.call("newTransform", [size]);
    this.transforms.set(size, transform);
    return transform;
  }

  /** Sets N0, and the family of random streams that `startStream` picks from. */
  tune(noise: number, key: string): void {
    this.floats(this.noise, 1)[0] = noise;
    this.bytes(this.key, 64).set(createHash("sha512").update(key).digest());
    this.run("tune");
  }

  startStream(stream: number): void {
    this.call("startStream", [this.random, stream]);
  }

  /** So far, in the counting build. */
  get counted(): { operations: number; wordOperations: number } {
    return { operations: this.exports.operations.value, wordOperations: this.exports.wordOperations.value };
  }
}
