// What the catalog knows of a kind of channel code.

/** What a code makes of one packet. */
export interface Frame {
  /** The bits that are sent, with tail, CRC and padding. */
  codedBits: number;
  /** The code blocks that they are cut into. A decoder needs the whole of one before it can finish. */
  blocks: number;
  /** The coded bits of one block, on average. */
  blockBits: number;
  /** The edges of the graph that the decoder passes over once for a block: a trellis's branches, or a Tanner graph's. */
  edges: number;
}

/** A setting other than the rate: a whole number in a range. */
export interface CodeSetting {
  default: number;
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
  /** The code in words, given its rate in words. */
  describe(code: C, rate: string): string;
  frame(code: C, packetBits: number): Frame;
  /** Instructions, as formulas of `variables` and of B_c, the coded bits in one block of the waveform. */
  encoder: string;
  decoder: string;
  variables(code: C, frame: Frame): Record<string, number>;
  /** What each of the variables stands for. */
  meanings: Record<string, string>;
  /** The whole numbers that its codec, src/phy/fec/assembly/TYPE.wasm.ts, is set up from. */
  recipe(code: C, packetBits: number): number[];
  assumptions: string[];
  sources: string[];
}

export const DEFAULT_RATE = 1 / 2;
