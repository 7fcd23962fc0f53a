// The buffers that lie between a link's parts.
//
// A transmitter's subcarriers hold their values divided by N, which is all the scaling that the two unscaled transforms
// need. Noise of N0/N on each sample is then N0 on each of the receiver's subcarriers.
import type { Side } from "../../core/units.js";
import { COMPLEX, type Address, type Rig } from "./rig.js";

/** A block of symbols: N subcarriers each, with data on the first D, or a prefix and N samples each. */
export interface Signal {
  domain: "frequency" | "time";
  address: Address;
}

/** A block's points as the receiver makes them out, one after another. */
export interface Estimates {
  /** Unbiased: the point that was sent, plus an error. */
  values: Address;
  /** For each, 1 over the variance of that error. */
  weights: Address;
}

/** Adds an IFFT unless the signal is in samples already. It is a stage of `side`, if one is given. */
export function toTime(rig: Rig, signal: Signal, side?: Side): Signal {
  if (signal.domain === "time") return signal;
  const { subcarriers: N, prefix } = rig.link;
  const address = rig.allocate(rig.symbols * (prefix + N) * COMPLEX);
  const rows = [signal.address, N, address + prefix * COMPLEX, prefix + N, rig.symbols];
  rig.add("newTransforms", [rig.transform(N), ...rows, true], side && { side, stage: "ifft" });
  return { domain: "time", address };
}

/** Adds an FFT unless the signal is on subcarriers already. */
export function toFrequency(rig: Rig, signal: Signal, side?: Side): Signal {
  if (signal.domain === "frequency") return signal;
  const { subcarriers: N, prefix } = rig.link;
  const address = rig.allocate(rig.symbols * N * COMPLEX);
  const rows = [signal.address + prefix * COMPLEX, prefix + N, address, N, rig.symbols];
  rig.add("newTransforms", [rig.transform(N), ...rows, false], side && { side, stage: "fft" });
  return { domain: "frequency", address };
}

/** The samples that leave the transmitter, each symbol with its cyclic prefix. */
export function withPrefix(rig: Rig, signal: Signal): Signal {
  const samples = toTime(rig, signal, "tx");
  const { subcarriers, prefix } = rig.link;
  rig.add("newPrefixes", [samples.address, subcarriers, prefix, rig.symbols], { side: "tx", stage: "prefix" });
  return samples;
}
