// A code on a waveform: its rate, and a stage at each end.
import { CODE_STAGES, CODED_BITS, DEFAULT_PACKET_BYTES, type Coding, type Frame } from "../core/coding.js";
import type { Waveform } from "../core/waveform.js";
import { codeTypeOf, describeCode, frameOf, type Code } from "./codes/codes.js";

/** What the code makes of a packet of any size. The last answer is kept, since one size is asked for again and again. */
export function framer(code: Code): Coding["frame"] {
  let last: { packetBits: number; frame: Frame } | undefined;
  return (packetBits) => {
    if (last?.packetBits !== packetBits) {
      const frame = frameOf(code, packetBits);
      const variables = codeTypeOf(code).variables(code, frame, packetBits);
      last = { packetBits, frame: { codedBits: frame.codedBits, waitBits: frame.waitBits, variables } };
    }
    return last.frame;
  };
}

/** Thousands of modes share each code. */
const codings = new WeakMap<Code, Coding>();

function codingOf(code: Code, packetBits: number): Coding {
  const known = codings.get(code);
  if (known?.packetBits === packetBits) return known;
  const frame = framer(code);
  const meanings = { [CODED_BITS]: "coded bits in a block", ...codeTypeOf(code).meanings };
  const coding = { words: describeCode(code), meanings, frame, packetBits, variables: frame(packetBits).variables };
  codings.set(code, coding);
  return coding;
}

/** The waveform with a code. An encoder or decoder that it has already stands in for the code's formula. */
export function withCode(waveform: Waveform, code: Code, packetBytes = DEFAULT_PACKET_BYTES): Waveform {
  const { encoder, decoder } = codeTypeOf(code);
  return {
    ...waveform,
    code,
    codeRate: code.rate,
    coding: codingOf(code, 8 * packetBytes),
    tx: { [CODE_STAGES.tx]: encoder, ...waveform.tx },
    rx: { ...waveform.rx, [CODE_STAGES.rx]: waveform.rx[CODE_STAGES.rx] ?? decoder },
  };
}
