// What the catalog knows of a kind of channel code.

/** What a code makes of one packet. */
export interface Frame {
  /** The bits that are sent, with tail, CRC and padding. */
  codedBits: number;
  /** The code blocks that they are cut into. */
  blocks: number;
  /** The coded bits of one block, on average. */
  blockBits: number;
  /** The coded bits that the decoder must have before it can start: a code block, unless it decodes while it receives. */
  waitBits: number;
  /** The edges of the graph that the decoder passes over once for a block: a trellis's branches, or a Tanner graph's. */
  edges: number;
}

/** Arithmetic and comparisons on data, for one packet. A vector counts for its lanes in use, and moving data is free. */
export interface Operations {
  encoder: number;
  decoder: number;
}

/** A setting other than the rate: a whole number in a range. */
export interface CodeSetting {
  /** A setting with no default is absent from a code that does not give it. */
  default?: number;
  least: number;
  most: number;
  meaning: string;
}

export interface CodeType<C extends { type: string; rate: number }> {
  type: C["type"];
  name: string;
  summary: string;
  /** The rates that it has: a list, or any in a range. */
  rates: number[] | { least: number; most: number };
  settings: Record<Exclude<keyof C, "type" | "rate">, CodeSetting>;
  /** The values that `modes: all` combines. */
  search: { [Key in Exclude<keyof C, "type">]-?: (C[Key] | undefined)[] };
  /** The setting that changes the decoder alone, and whose higher values lose no more packets. */
  effort?: string;
  /** The packets that the code is defined for, if not all. */
  packetBytes?(code: C): { least: number; most: number };
  /** Whether a retransmission sends other bits. If not, it sends the same, for Chase combining. */
  incrementalRedundancy?: boolean;
  /** The code in words, given its rate in words. */
  describe(code: C, rate: string): string;
  frame(code: C, packetBits: number): Frame;
  /** Instructions, as formulas of `variables` and of B_c, the coded bits in one block of the waveform. */
  encoder: string;
  decoder: string;
  variables(code: C, frame: Frame, packetBits: number): Record<string, number>;
  /** What each of the variables stands for. */
  meanings: Record<string, string>;
  /** What its codec does in the worst case. test/phy/fec/operations.test.ts compares this with what really runs. */
  operations(code: C, packetBits: number): Operations;
  /** The whole numbers that its codec, src/phy/fec/assembly/TYPE.wasm.ts, is set up from. */
  recipe(code: C, packetBits: number): number[];
  assumptions: string[];
  sources: string[];
}

export const DEFAULT_RATE = 1 / 2;

/** The operations that turn an LLR into a narrow integer, and that choose a packet's scale: phy/fec/assembly/llrs.ts. */
export const QUANTIZER_OPERATIONS = { perLlr: 9, perPacket: 4096 };

/** For each bit: a CRC takes 3 operations for 16 bits, with a table. */
export const CRC_OPERATIONS = 3 / 16;

const USUAL_RATES = [1 / 20, 1 / 10, 1 / 5, 1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 5 / 6, 0.95];

/**
 * What a code that has any rate is searched at: the usual rates, and others between them, 3% apart. The goodput is
 * flat enough near its peak that a rate in between gains at most about 2%. Below 1/10 the steps are 10%.
 */
export const RATE_LADDER = USUAL_RATES.flatMap((rate, index) => {
  const span = (USUAL_RATES[index + 1] ?? rate) / rate;
  const steps = Math.max(1, Math.ceil(Math.log(span) / Math.log(rate < 1 / 10 ? 1.1 : 1.03)));
  return Array.from({ length: steps }, (_, step) => (step ? Number((rate * span ** (step / steps)).toFixed(3)) : rate));
});
