export interface Errors {
  /** These count a packet as it is after its last transmission. */
  packetErrors: number;
  bitErrors: number;
  /** The sum over the packets' trials of the square of their bit errors. */
  squaredErrors: number;
  /** The sum over all decodings of a packet of the mean iterations for a code block; 0 where the decoder has none. */
  iterations: number;
  /** With HARQ: the packets that are still lost after each transmission but the last. */
  lost?: number[];
}

/** Sends packets of random bits. */
export type Send = (packets: number) => Errors;
