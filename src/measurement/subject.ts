// A link, opened so that its steps can be run one by one.
import { CODE_STAGES } from "../core/coding.js";
import type { Side } from "../core/units.js";
import { codecOf } from "../phy/link/coded.js";
import { LANES } from "../phy/runtime/rig.js";
import { blockBits, noiseDensity, type Link } from "../phy/spec/link.js";
import { drawFields, receive, start, transmit } from "../phy/link/parts.js";

/** One waveform, in one of its modes, at one N. */
export interface Subject {
  waveform: string;
  mode?: string;
  link: Link;
  selector: "original" | "optimized";
  /** Of a link with a code, whose work depends on them. */
  packetBits?: number;
}

export interface Counts {
  operations: number;
  wordOperations: number;
}

/** Steps that run in a round. Those with no stage make the bits and the channel. */
export interface Loop {
  steps: { side?: Side; stage?: string; run(): void }[];
  /** The blocks of symbols that one round serves. */
  blocks: number;
  /** The rounds that give its mean count of operations. */
  samples: number;
  /** So far, where the subject is opened for counting. */
  counted(): Counts;
}

/** In dB: a link that works, so that the cost is that of its usual path. */
const EB_N0 = 60;

function linkLoop(subject: Subject, stream: number, counting: boolean): Loop {
  const { link, selector } = subject;
  const parts = start(link, { selector, counting });
  const { rig, mapper } = parts;
  drawFields(parts);
  ((!link.code && mapper.decide) || mapper.soften)(receive(rig, transmit(parts)));
  rig.tune(noiseDensity(link, EB_N0, false), "measure");
  rig.startStream(stream);
  const steps = ["packet", "block"].flatMap((moment) => rig.steps.filter(({ when }) => when === moment));
  const varies = link.indexBits > 0 && selectorWork(subject) <= 1e6;
  return { steps, blocks: LANES, samples: varies ? 16 : 1, counted: () => rig.counted };
}

/** Real time must hold in the worst case, so the decoder runs every iteration, as its formula has it. */
function codecLoop(link: Link, packetBits: number, counting: boolean): Loop {
  const codec = codecOf(link, packetBits, { counting, everyIteration: true });
  const { batch, sent, coded, llrs } = codec;
  sent.forEach((_, at) => (sent[at] = Math.imul(at * at, 0x9e3779b1) >>> 31));
  codec.encode(batch);
  coded.forEach((bit, at) => (llrs[at] = 4 - 8 * bit));
  return {
    steps: [
      { side: "tx", stage: CODE_STAGES.tx, run: () => codec.encode(batch) },
      { side: "rx", stage: CODE_STAGES.rx, run: () => void codec.decode(batch) },
    ],
    blocks: (batch * codec.codedBits) / blockBits(link),
    samples: 1,
    counted: () => ({ operations: codec.operations(), wordOperations: codec.operations() }),
  };
}

export function openSubject(subject: Subject, stream: number, counting = false): Loop[] {
  const { link, packetBits } = subject;
  return [linkLoop(subject, stream, counting), ...(packetBits ? [codecLoop(link, packetBits, counting)] : [])];
}

/** About how many word operations the selector takes for one symbol. */
export function selectorWork({ link: { dataSubcarriers, k, indexBits }, selector }: Subject): number {
  return dataSubcarriers * (selector === "original" ? k / 2 : 1) * Math.ceil(indexBits / 32);
}
