// What a link is put together on: a WebAssembly memory of its own, and the steps that its parts add, in order.
import { createHash } from "node:crypto";
import type { Side } from "../../core/units.js";
import { instantiate } from "../../system/webassembly.js";
import type { LinkSpec } from "../spec/spec.js";
import {
  inOrder,
  type Address,
  type Arguments,
  type Handle,
  type Kernel,
  type Signature,
  type Value,
} from "./kernel.js";
import { Random, Sequence, startStream, Transform } from "./kernels.js";

export type { Address, Handle };

/** Packets that go through each step at once. */
export const LANES = 4;
/** Sizes in bytes: a float in each lane, and a complex value in each. */
export const VECTOR = 16;
export const COMPLEX = 32;

/**
 * When a step runs: whenever N0 changes, before each packet, before each transmission of a packet after the first, or
 * for each frame. A frame is the symbols that cross the channel together: see grid/grid.ts.
 */
export type Moment = "tune" | "packet" | "retransmission" | "frame";

/** A step with a side and a stage is counted and timed beside that stage's formula. The channel's steps have neither. */
export interface Role {
  side?: Side;
  stage?: string;
  when?: Moment;
}

export interface Step extends Role {
  run(): void;
  /** Absent where the step runs in JavaScript. */
  handle?: Handle<"Step">;
  /** Makes the step anew for each turn of the `repeat` that it is in. */
  forTurn?(turn: number): Step;
}

type Exported = (...args: number[]) => number;

type Exports = Record<"allocate" | "run", Exported> &
  Record<"operations" | "wordOperations", { value: bigint }> & { memory: { buffer: ArrayBuffer } };

export class Graph {
  readonly steps: Step[] = [];
  readonly random: Handle<"Random">;
  /** Holds N0, the variance of the noise on one subcarrier. */
  readonly noise: Address;
  private readonly exports: Exports;
  private readonly key: Address;
  private readonly transforms = new Map<number, Handle<"Transform">>();

  /** With `counting`, it runs on the build that counts operations. */
  constructor(
    readonly spec: LinkSpec,
    { counting = false } = {},
  ) {
    this.exports = instantiate("link", { counting });
    this.noise = this.allocate(4);
    this.key = this.allocate(64);
    this.random = this.newRandom();
  }

  /** Another generator on the same family of streams. */
  newRandom(): Handle<"Random"> {
    return this.call(Random, { key: this.key });
  }

  /** Calls a kernel now: a function, or the constructor of a class. */
  call<S extends Signature, Result extends string>(kernel: Kernel<S, Result>, args: Arguments<S>): Value<Result> {
    const exported = (this.exports as unknown as Record<string, Exported | undefined>)[kernel.name];
    if (!exported) throw new Error(`The kernel ${kernel.name} has changed since the last build. Run npm run build.`);
    return exported(...inOrder(kernel, args)) as Value<Result>;
  }

  private step<S extends Signature>(kernel: Kernel<S, "Step">, args: Arguments<S>, role: Role): Step {
    const [handle, { run }] = [this.call(kernel, args), this.exports];
    return { when: "frame", ...role, handle, run: () => void run(handle) };
  }

  /** Makes a step, and puts it after those so far. */
  add<S extends Signature>(kernel: Kernel<S, "Step">, args: Arguments<S>, role: Role = {}): void {
    this.steps.push(this.step(kernel, args, role));
  }

  /** The same for a step in JavaScript. */
  addScript(run: () => void, role: Role = {}): void {
    this.steps.push({ when: "frame", ...role, run });
  }

  /** The same inside `repeat`, for a step whose arguments differ from turn to turn. */
  addEach<S extends Signature>(kernel: Kernel<S, "Step">, args: (turn: number) => Arguments<S>, role: Role = {}): void {
    const forTurn = (turn: number): Step => this.step(kernel, args(turn), role);
    this.steps.push({ ...forTurn(0), forTurn });
  }

  /** Has the frame's steps that `build` adds run this many times, on the same buffers. */
  repeat<T>(turns: number, build: () => T): T {
    const first = this.steps.length;
    const built = build();
    const once = this.steps.slice(first).filter(({ when }) => when === "frame");
    for (let turn = 1; turn < turns; turn++) for (const step of once) this.steps.push(step.forTurn?.(turn) ?? step);
    for (const step of once) delete step.forTurn;
    return built;
  }

  /** Gives this side and stage to all the steps that `build` adds. */
  within<T>(role: Pick<Role, "side" | "stage">, build: () => T): T {
    const first = this.steps.length;
    const built = build();
    for (const step of this.steps.slice(first)) Object.assign(step, role);
    return built;
  }

  /** One step that runs all those of a moment. They must be WebAssembly's. */
  sequence(moment: Moment): Handle<"Step"> {
    const handles = this.steps.filter(({ when }) => when === moment).map(({ handle }) => handle as number);
    return this.call(Sequence, { steps: this.write(Int32Array.from(handles)), count: handles.length });
  }

  /** The quickest way to run a moment's steps many times. */
  runner(moment: Moment): () => void {
    if (this.steps.some(({ when, handle }) => when === moment && handle === undefined)) return () => this.run(moment);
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

  write(values: Float64Array | Float32Array | Int32Array | Uint32Array): Address {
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

  /** The DFT of this size, which all steps share. */
  transform(size: number): Handle<"Transform"> {
    const transform = this.transforms.get(size) ?? this.call(Transform, { size });
    this.transforms.set(size, transform);
    return transform;
  }

  /** Sets N0, and the family of random streams that `startStream` picks from. */
  tune(noise: number, key: string): void {
    this.floats(this.noise, 1)[0] = noise;
    this.bytes(this.key, 64).set(createHash("sha512").update(key).digest());
    this.run("tune");
  }

  startStream(stream: number, random = this.random): void {
    this.call(startStream, { random, stream });
  }

  /** So far, in the counting build. */
  get counted(): { operations: number; wordOperations: number } {
    return {
      operations: Number(this.exports.operations.value),
      wordOperations: Number(this.exports.wordOperations.value),
    };
  }
}
