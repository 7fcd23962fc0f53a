// What the method needs to know of an error-correcting code. The codes themselves are in catalog/codes/.

/** A code as plain data. Each type adds its own settings. */
export interface Code {
  type: string;
  rate: number;
}

/** The packet of a study that gives no `packetBytes`, wherever a size is needed. */
export const DEFAULT_PACKET_BYTES = 1500;

/** What a code makes of one packet. */
export interface Frame {
  /** With tail, CRC and padding. */
  codedBits: number;
  /** The coded bits that the encoder makes, and the decoder needs, all at once: a code block, or 1 if they stream. */
  waitBits: number;
  /** The values that the encoder's and the decoder's formulas use. */
  variables: Record<string, number>;
}

/** A code at work on a waveform. */
export interface Coding {
  /** Such as "LDPC 3/4". */
  words: string;
  /** What each variable of its formulas stands for. */
  meanings: Record<string, string>;
  frame: (packetBits: number) => Frame;
  /** The study's packet, and the frame's variables for it. */
  packetBits: number;
  variables: Record<string, number>;
}

/** The variable that holds the coded bits of one block, in the cost formulas of a waveform with a code. */
export const CODED_BITS = "B_c";

/** The stage that a code adds at each end. */
export const CODE_STAGES = { tx: "encoder", rx: "decoder" } as const;
