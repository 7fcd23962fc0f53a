// A link, opened so that its steps can be run one by one.
import { CODE_STAGES } from "../core/coding.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import type { Side } from "../core/units.js";
import { fullName, placeOf, type Waveform } from "../core/waveform.js";
import { packetSymbolsOf, pilotSymbolsOf } from "../phy/grid/grid.js";
import { overTheAir } from "../phy/link/air.js";
import { codecOf } from "../phy/link/coded.js";
import { needsLlrs, noiseAtSnr } from "../phy/link/packet.js";
import { Graph, LANES } from "../phy/runtime/graph.js";
import { specOf, type Link } from "../phy/spec/saved.js";
import { blockBits, blockSymbols } from "../phy/spec/sizes.js";
import type { LinkSpec } from "../phy/spec/spec.js";
import { drawFields, openTransmitter } from "../phy/tx/transmitter.js";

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
const SNR = 60;

/**
 * The fewest blocks that fill a period of the pilots, whose work is then shared out as in a long packet. Where blocks do
 * not divide the period, that share may be off by one pilot symbol. Whole periods could take hundreds of symbols.
 */
function blocksInPeriod(spec: LinkSpec): number {
  const pilots = pilotSymbolsOf(spec);
  return pilots ? Math.ceil((pilots.period - pilots.symbols.length) / blockSymbols(spec)) : 1;
}

function linkLoop(subject: Subject, stream: number, counting: boolean): Loop {
  const { link, selector } = subject;
  const spec = specOf(link);
  const [graph, blocks] = [new Graph(spec, { counting }), blocksInPeriod(spec)];
  const transmitter = openTransmitter(graph, { selector, blocks });
  drawFields(transmitter);
  const output = needsLlrs(spec) ? "llrs" : "fields";
  overTheAir(transmitter, { packetSymbols: packetSymbolsOf(spec, blocks), output, everyStage: true });
  graph.tune(noiseAtSnr(spec, SNR), "measure");
  graph.startStream(stream);
  const steps = ["packet", "frame"].flatMap((moment) => graph.steps.filter(({ when }) => when === moment));
  const varies = link.indexBits > 0 && selectorWork(subject) <= 1e6;
  return { steps, blocks: LANES * blocks, samples: varies ? 16 : 1, counted: () => graph.counted };
}

/** Real time must hold in the worst case, so the decoder runs every iteration, as its formula has it. */
function codecLoop(spec: LinkSpec, packetBits: number, counting: boolean): Loop {
  const codec = codecOf(spec, packetBits, { counting, transmissions: 1, everyIteration: true });
  const { batch, sent, coded, llrs } = codec;
  sent.forEach((_, at) => (sent[at] = Math.imul(at * at, 0x9e3779b1) >>> 31));
  codec.encode(batch);
  coded.forEach((bit, at) => (llrs[at] = 4 - 8 * bit));
  return {
    steps: [
      { side: "tx", stage: CODE_STAGES.tx, run: () => codec.encode(batch) },
      { side: "rx", stage: CODE_STAGES.rx, run: () => void codec.decode(batch) },
    ],
    blocks: (batch * codec.codedBits) / blockBits(spec),
    samples: 1,
    counted: () => ({ operations: codec.operations(), wordOperations: codec.operations() }),
  };
}

export function openSubject(subject: Subject, stream: number, counting = false): Loop[] {
  const { link, packetBits } = subject;
  return [linkLoop(subject, stream, counting), ...(packetBits ? [codecLoop(specOf(link), packetBits, counting)] : [])];
}

/** About how many word operations the selector takes for one symbol. */
function selectorWork({ link: { dataSubcarriers, k, indexBits }, selector }: Subject): number {
  return dataSubcarriers * (selector === "original" ? k / 2 : 1) * Math.ceil(indexBits / 32);
}

/** Some seconds for each symbol. */
const MAX_SELECTOR_WORK = 2e9;

/** A mode on its link, without the codec. Throws an `InputError` if running it would take too long. */
export function subjectOf(model: Waveform, link: Link): Subject {
  const selector = model.choices.selector === "original" ? "original" : "optimized";
  const subject = { waveform: model.name, mode: model.mode, link, selector } as const;
  if (link.patterns || selectorWork(subject) <= MAX_SELECTOR_WORK) return subject;
  throw new InputError(
    `the ${selector} selector of ${quote(fullName(model))} would take too long to measure at N = ${link.subcarriers}`,
    "Use fewer subcarriers, smaller subblocks or the optimized selector.",
    placeOf(model, "selector"),
  );
}

/** The stages that a link may do inside others: a table's look-up, a soft detector's search, and the pilots' FFTs. */
export const ABSORBED = ["selector", "trellis", "permutation", "pilots"];
