// White noise alone, and fading that is drawn anew for each symbol.
import { COMPLEX, type Address, type Rig } from "../runtime/rig.js";
import { toFrequency, toTime, withPrefix, type Signal } from "../runtime/signal.js";
import { withNoise, type Carried } from "./channel.js";

/** Taps that stand still through each symbol. Those of two symbols are `stride` values apart. */
function stillTaps(rig: Rig, count: number, address: Address, stride: number): Address {
  const N = rig.link.subcarriers;
  return rig.call("newTaps", [N, 0, count, N, address, 0, stride]);
}

export function awgn(rig: Rig, sent: Signal): Carried {
  const taps = (): Address => stillTaps(rig, 1, rig.write(Float32Array.of(1, 1, 1, 1, 0, 0, 0, 0)), 0);
  return { heard: withNoise(rig, withPrefix(rig, sent)), knowledge: { taps } };
}

/** Independent gains are a cyclic filter, which is the same thing applied before the IFFT as after it. */
export function rayleigh(rig: Rig, sent: Signal): Carried {
  const { subcarriers: N, dataSubcarriers: D } = rig.link;
  const gains = rig.allocate(rig.symbols * N * COMPLEX);
  const grid = toFrequency(rig, sent);
  rig.add("newRayleigh", [rig.random, grid.address, gains, N, D, rig.symbols]);
  if (sent.domain === "time") rig.add("newScale", [grid.address, rig.symbols * N, 1 / N]);
  const taps = (): Address => {
    const responses = rig.allocate(rig.symbols * N * COMPLEX);
    rig.add("newTransforms", [rig.transform(N), gains, N, responses, N, rig.symbols, true]);
    rig.add("newScale", [responses, rig.symbols * N, 1 / N]);
    return stillTaps(rig, N, responses, N);
  };
  return { ...awgn(rig, sent.domain === "time" ? toTime(rig, grid) : grid), knowledge: { gains, taps } };
}

export function echoes(rig: Rig, sent: Signal, taps: number): Carried {
  const { subcarriers: N, prefix } = rig.link;
  const [responses, gains] = [rig.allocate(rig.symbols * N * COMPLEX), rig.allocate(rig.symbols * N * COMPLEX)];
  const samples = withPrefix(rig, sent);
  rig.add("newEchoes", [rig.random, rig.transform(N), samples.address, responses, gains, taps, N, prefix, rig.symbols]);
  const late = Math.max(0, taps - 1 - prefix);
  const interference = (late * (late + 1)) / (taps * N);
  return {
    heard: withNoise(rig, samples),
    knowledge: { gains, interference, taps: () => stillTaps(rig, taps, responses, N) },
  };
}
