import type { Block } from "./count.js";
import { InputError, type Place } from "./input-error.js";
import { requiredPower, runtime } from "./method.js";
import { quote } from "./names.js";
import type { Numerology } from "./numerology.js";
import type { Counted } from "./rating.js";
import type { InstructionsPerSecond, Seconds, TxRx } from "./units.js";
import { fullName, type Waveform } from "./waveform.js";
import { changeOfWork, workOf } from "./work.js";

/** The runtime of one waveform's symbol, timed on a real machine. */
export interface MeasuredRuntime {
  waveform: string;
  mode?: string;
  subcarriers: number;
  /** The bits of the symbol that was timed, which tell a waveform that has been changed since. */
  bits?: number;
  /** What `workOf` gave for the waveform that was timed. */
  work?: string;
  runtime: TxRx<Seconds>;
}

/** The baseband hardware at the two ends of the link. */
export type Processor = { name: string; place?: Place; counted?: Counted[] } & (
  | /** Every waveform gets the largest power that any of them requires. */ { kind: "equitable" }
  | /** Each waveform gets just the power that it requires itself. */ { kind: "minimum" }
  | /** An end that is a named processor has the time of the FFT that rates it. */ {
      kind: "power";
      power: TxRx<InstructionsPerSecond>;
      fftTime?: Partial<TxRx<Seconds>>;
    }
  | /** The same time for each symbol, whatever the waveform. */ { kind: "runtime"; runtime: TxRx<Seconds> }
  | { kind: "measured"; runtimes: MeasuredRuntime[] }
);

function measuredRuntime(
  { name, place, runtimes }: Extract<Processor, { kind: "measured" }>,
  block: Block,
  waveform: Waveform,
  numerology: Numerology,
): TxRx<Seconds> {
  const { subcarriers } = numerology;
  const refuse = (difference: string): never => {
    throw new InputError(
      `processor ${quote(name)} has no measured time for ${quote(fullName(waveform))} at N = ${subcarriers}${difference}`,
      "Run spectrocomp measure on this study again.",
      place,
    );
  };
  const timed = (one: MeasuredRuntime): boolean =>
    one.subcarriers === subcarriers && fullName({ name: one.waveform, mode: one.mode }) === fullName(waveform);
  const found = runtimes.find(timed) ?? refuse("");
  const { bits = block.uncodedBits, work = "code = none" } = found;
  if (bits !== block.uncodedBits) refuse(` with ${block.uncodedBits} bits in a symbol, only with ${bits}`);
  const change = changeOfWork(work, workOf(waveform, numerology));
  return change ? refuse(change) : found.runtime;
}

/** The time that a processor takes for one block of a waveform on a grid. */
export function runtimeOn(
  processor: Processor,
  block: Block,
  equitable: TxRx<InstructionsPerSecond>,
  waveform: Waveform,
  numerology: Numerology,
): TxRx<Seconds> {
  switch (processor.kind) {
    case "equitable":
      return runtime(block.instructions, equitable);
    case "minimum":
      return runtime(block.instructions, requiredPower(block.instructions, block.duration));
    case "power":
      return runtime(block.instructions, processor.power);
    case "runtime":
      return { tx: block.symbols * processor.runtime.tx, rx: block.symbols * processor.runtime.rx };
    case "measured":
      return measuredRuntime(processor, block, waveform, numerology);
  }
}
