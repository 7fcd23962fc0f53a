// A signal that is made of D samples a symbol reaches the data subcarriers through a DFT of D points. Where D = N, that
// DFT and the IFFT undo each other, and the samples are sent as they are.
import { COMPLEX, type Address, type Rig } from "../../runtime/rig.js";
import { toFrequency, type Signal } from "../../runtime/signal.js";

/** D samples for each symbol, `stride` values apart. Whoever writes or reads them multiplies by `scale`. */
export interface Rows {
  address: Address;
  stride: number;
  scale: number;
}

export function spread(rig: Rig, samples: Address, stage: string): Signal {
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const address = rig.allocate(rig.symbols * N * COMPLEX);
  rig.add("newTransforms", [rig.transform(D), samples, D, address, N, rig.symbols, false], { side: "tx", stage });
  return { domain: "frequency", address };
}

export function despread(rig: Rig, signal: Signal, stage: string): Rows {
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const subcarriers = toFrequency(rig, signal, "rx").address;
  const address = rig.allocate(rig.symbols * D * COMPLEX);
  rig.add("newTransforms", [rig.transform(D), subcarriers, N, address, D, rig.symbols, true], { side: "rx", stage });
  return { address, stride: D, scale: 1 / Math.sqrt(D) };
}

function bodies({ link: { subcarriers: N, prefix } }: Rig, samples: Address): Rows {
  return { address: samples + prefix * COMPLEX, stride: prefix + N, scale: Math.sqrt(N) };
}

/** Sends the samples that `make` writes. */
export function sendRows(rig: Rig, stage: string, make: (rows: Rows) => void): Signal {
  const { subcarriers: N, dataSubcarriers: D, prefix } = rig.link;
  const address = rig.allocate(rig.symbols * (D < N ? D : prefix + N) * COMPLEX);
  make(D < N ? { address, stride: D, scale: 1 / Math.sqrt(D) } : bodies(rig, address));
  return D < N ? spread(rig, address, stage) : { domain: "time", address };
}

export function isUnspread({ link }: Rig, { domain }: Signal): boolean {
  return domain === "time" && link.dataSubcarriers === link.subcarriers;
}

export function takeRows(rig: Rig, signal: Signal, stage: string): Rows {
  return isUnspread(rig, signal) ? bodies(rig, signal.address) : despread(rig, signal, stage);
}
