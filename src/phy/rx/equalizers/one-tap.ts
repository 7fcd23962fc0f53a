// One tap on each subcarrier.
import type { Carried } from "../../channel/channel.js";
import { LANES, VECTOR, type Address, type Rig } from "../../runtime/rig.js";
import { toFrequency, type Estimates } from "../../runtime/signal.js";
import { EQUALIZING, noiseLevel, unbiased, type Equalizer, type Shrunk } from "./equalizer.js";

/** Where a point has a subcarrier to itself and nothing leaks, MMSE without its bias is this, with less work. */
function zeroForcing(rig: Rig, { heard, knowledge: { gains } }: Carried): Estimates {
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const values = toFrequency(rig, heard, "rx").address;
  const weights = rig.allocate(rig.symbols * N * VECTOR);
  if (gains === undefined) rig.add("newEvenWeights", [rig.noise, weights, rig.symbols * N], { when: "tune" });
  else rig.add("newZeroForcing", [rig.noise, values, gains, weights, N, D, rig.symbols], EQUALIZING);
  return { values, weights };
}

function ones(rig: Rig, count: number): Address {
  return rig.write(new Float32Array(2 * LANES * count).map((_, index) => (index % (2 * LANES) < LANES ? 1 : 0)));
}

/** MMSE, with the mean leakage between subcarriers counted as noise. */
export function shrinkEach(rig: Rig, { heard, knowledge }: Carried, level: Address): Shrunk {
  const { link, symbols } = rig;
  const { subcarriers: N, dataSubcarriers: D } = link;
  const { gains = ones(rig, symbols * N), leakage = rig.allocate(symbols * VECTOR) } = knowledge;
  const signal = toFrequency(rig, heard, "rx");
  const losses = rig.allocate(symbols * D * VECTOR);
  rig.add("newOneTap", [level, leakage, signal.address, gains, losses, N, D, symbols], EQUALIZING);
  return { signal, losses, slices: 1 };
}

export const oneTap: Equalizer = (rig, carried, modem) => {
  const { leakage, interference } = carried.knowledge;
  // It is a decoder that needs to be told of late echoes.
  const clean = leakage === undefined && !(interference && rig.link.code);
  if (clean && modem.keeps === "subcarrier") return zeroForcing(rig, carried);
  return unbiased(rig, shrinkEach(rig, carried, noiseLevel(rig, carried.knowledge)), modem);
};
