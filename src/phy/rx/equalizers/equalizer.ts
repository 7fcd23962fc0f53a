// What an equalizer does: it undoes the channel as far as it can, and has the modem take the points off.
import type { Carried, Knowledge } from "../../channel/channel.js";
import { VECTOR, type Address, type Rig, type Role } from "../../runtime/rig.js";
import type { Estimates, Signal } from "../../runtime/signal.js";
import { pointEnergy } from "../../spec/link.js";
import type { Modem } from "../../tx/precoders/modem.js";

export type Equalizer = (rig: Rig, carried: Carried, modem: Modem) => Estimates;

export const EQUALIZING: Role = { side: "rx", stage: "equalizer" };

/** An MMSE estimate of a block, and the share that it loses of each data subcarrier in each slice of each symbol. */
export interface Shrunk {
  signal: Signal;
  losses: Address;
  slices: number;
}

/** Holds the noise and the interference of other symbols, over the energy of a point. */
export function noiseLevel(rig: Rig, { interference = 0 }: Knowledge): Address {
  const level = rig.allocate(4);
  rig.add("newLevel", [rig.noise, level, pointEnergy(rig.link), interference], { when: "tune" });
  return level;
}

/** The power gain of each data subcarrier in each slice of each symbol. Like the gains, it is known for free. */
export function powersOf(rig: Rig, taps: Address, slices: number): { address: Address; count: number } {
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const count = rig.symbols * slices * D;
  const address = rig.allocate(count * VECTOR);
  rig.add("newPowers", [taps, rig.transform(N), address, D, slices, rig.symbols]);
  return { address, count };
}

export function unbiased(rig: Rig, { signal, losses, slices }: Shrunk, modem: Modem): Estimates {
  const { link, symbols } = rig;
  const D = link.dataSubcarriers;
  const values = modem.receive(rig, signal);
  const weights = rig.allocate(symbols * D * VECTOR);
  const keeps = [modem.keeps === "subcarrier", modem.keeps === "time"];
  rig.add("newUnbiasing", [losses, values, weights, pointEnergy(link), D, slices, symbols, ...keeps], EQUALIZING);
  return { values, weights };
}
