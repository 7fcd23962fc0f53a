// The modes of `modes: all` in one channel: every link with every code. A mode is made only if it is to be decoded.
import type { Price } from "../../analysis/goodput.js";
import type { BitsPerSecond } from "../../core/units.js";
import type { Link } from "../../phy/index.js";
import type { LinkSetup } from "../point.js";
import type { Candidate, Platform } from "../verdict/selection.js";

/** A code, or none. */
export interface SpaceCode {
  /** What it makes of a packet. */
  codedBits: number;
  /** The same for codes that differ only in their rate. */
  family: string;
  /** The same for codes that differ only in their rate and their decoder's effort. */
  kind: string;
  /** Whether a retransmission sends other bits. */
  incremental: boolean;
  /** This code on Gray-coded QPSK in AWGN. */
  reference(): Link;
}

/** Every setting of a mode but its code. */
export interface SpaceLink {
  /** Its settings in words. */
  traits: string[];
  /** These three are without a code, and by the formulas, since counting takes time. */
  bitRate: BitsPerSecond;
  instructionsPerBit: number;
  priceAtBest(platform: Platform): Price;
  /** Undefined if this channel or amplifier rules it out. */
  setup(): LinkSetup | undefined;
  /** A quick estimate of the price with a code on any platform. */
  pricesWith(code: SpaceCode): (platform: Platform) => Price;
  with(code: SpaceCode): Candidate | undefined;
}

export interface Space {
  /** The fingerprint of what the study asks of the search. */
  key: string;
  packetBits: number;
  codes: SpaceCode[];
  links(): SpaceLink[];
  named(mode: string): Candidate | undefined;
}
