// Loads the WebAssembly modules, and looks after their memories.
//
// On 64-bit machines Node reserves 10 GiB of address space for each memory, however small, and gives it back only when
// it collects garbage. So memories are used again. With the flag below, a memory reserves no more than its maximum.
import { readFileSync } from "node:fs";
import { InputError } from "../core/input-error.js";
import { packagePath } from "./package.js";

const SMALL_RESERVATIONS = "--disable-wasm-trap-handler";

/** In pages of 64 KiB: 16 MiB, 256 MiB and 2 GiB. Whatever is opened gets the first that it fits in. */
const MAXIMA = [2 ** 8, 2 ** 12, 2 ** 15] as const;
const MAX_SPARE = 8;

/** A module with one function that uses a SIMD instruction. */
const SIMD_PROBE = Buffer.from("0061736d010000000105016000017b030201000a080106004100fd0f0b", "hex");

/** The flags that a process which runs links must be started with, and which this one lacks. */
export function missingNodeFlags(): string[] {
  const given = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flag) => flag.includes(SMALL_RESERVATIONS));
  if (given || process.platform !== "linux") return [];
  try {
    // The flag makes links slower, so it is only for a process under `ulimit -v`.
    return /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "utf8")) ? [SMALL_RESERVATIONS] : [];
  } catch {
    return [];
  }
}

/** Throws an `InputError` on a processor that cannot run links. */
export function checkSimd(): void {
  if (WebAssembly.validate(SIMD_PROBE)) return;
  throw new InputError(
    "this computer's processor lacks the SIMD instructions (SSE4.1 or NEON) that a working link needs",
    "Use another computer, or in a virtual machine pass the host's processor type through. compare works without them.",
  );
}

const modules = new Map<string, WebAssembly.Module>();
/** Zeroed, and of the smallest maximum. */
const spare: WebAssembly.Memory[] = [];
/** Set while `withMemory` opens something. */
let loan: { maximum: number; memories: WebAssembly.Memory[] } | undefined;

function newMemory(maximum: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum });
  } catch {
    // Node collects garbage before it gives up, and the spare memories are then among it.
    if (spare.splice(0).length > 0) return newMemory(maximum);
    const flag = `Start Node with ${SMALL_RESERVATIONS}, for example through NODE_OPTIONS, or lift the limit of ulimit -v.`;
    const fix = missingNodeFlags().length > 0 ? flag : "Use fewer threads, or allow the process more memory.";
    throw new InputError("there is no address space left for a link's memory", fix);
  }
}

function takeMemory(): WebAssembly.Memory {
  const maximum = loan?.maximum ?? MAXIMA[2];
  const memory = (maximum === MAXIMA[0] && spare.pop()) || newMemory(maximum);
  loan?.memories.push(memory);
  return memory;
}

export interface Closable {
  /** Hands its memory on to whatever is opened next. It must not be used afterwards. */
  close(): void;
}

/** Opens something that allocates all its memory at once. `open` is called again if it needs larger memories. */
export function withMemory<T extends object>(open: () => T): T & Closable {
  const outer = loan;
  for (let size = 0; ; size++) {
    const { maximum, memories } = (loan = { maximum: MAXIMA[size] as number, memories: [] as WebAssembly.Memory[] });
    const close = (): void => {
      for (const memory of memories.splice(0)) {
        if (maximum > MAXIMA[0] || spare.length >= MAX_SPARE) continue;
        new Uint8Array(memory.buffer).fill(0);
        spare.push(memory);
      }
    };
    try {
      return { ...open(), close };
    } catch (error) {
      close();
      // A module traps when its memory cannot grow.
      if (!(error instanceof WebAssembly.RuntimeError) || size === MAXIMA.length - 1) throw error;
    } finally {
      loan = outer;
    }
  }
}

/** The same for work that is over when `work` returns. */
export function usingMemory<T>(work: () => T): T {
  const { result, close } = withMemory(() => ({ result: work() }));
  close();
  return result;
}

function compile(file: string): WebAssembly.Module {
  checkSimd();
  const module = new WebAssembly.Module(readFileSync(packagePath("dist", "wasm", file)));
  modules.set(file, module);
  return module;
}

/**
 * The exports of the module that is built from NAME.wasm.ts, with a memory of its own. `counting` picks the build that
 * counts its operations.
 */
export function instantiate<Exports>(name: string, { counting = false } = {}): Exports {
  const file = `${counting ? "counting-" : ""}${name}.wasm`;
  const module = modules.get(file) ?? compile(file);
  return new WebAssembly.Instance(module, { env: { memory: takeMemory() } }).exports as Exports;
}
