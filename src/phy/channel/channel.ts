// What a channel does: it takes the transmitter's signal to the receiver, and says what the receiver may know of it.
import type { Address, Rig } from "../runtime/rig.js";
import type { Signal } from "../runtime/signal.js";

export interface Knowledge {
  /** The mean gain of each of a block's subcarriers, N to a symbol. Absent where all are 1. */
  gains?: Address;
  /** For each symbol, the power that leaks between subcarriers. Absent where the channel stands still in a symbol. */
  leakage?: Address;
  /** The mean power that echoes beyond the prefix put in the wrong symbol; 0 if absent. */
  interference?: number;
  /** The slices of time that it takes to follow the gains through a symbol; 1 if absent. */
  slices?: number;
  /** Adds whatever steps it takes to give the block's `Taps`. */
  taps(): Address;
}

export interface Carried {
  heard: Signal;
  knowledge: Knowledge;
}

/** Adds white noise to the samples. */
export function withNoise(rig: Rig, samples: Signal): Signal {
  const { subcarriers: N, prefix } = rig.link;
  rig.add("newNoise", [rig.random, rig.noise, samples.address, rig.symbols * (prefix + N), N]);
  return samples;
}
