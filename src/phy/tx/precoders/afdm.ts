// Point m rides on the chirp exp(j2π(c₁t² + c₂m² + mt/D)), for t from 0 to D − 1.
import type { Side } from "../../../core/units.js";
import { COMPLEX, type Address, type Rig } from "../../runtime/rig.js";
import type { Modem } from "./modem.js";
import { isUnspread, sendRows, takeRows } from "./spreading.js";

/** c₁ keeps the channel's delays and shifts apart. Any small irrational number will do for c₂. */
function ratesOf({ link: { modem, dataSubcarriers: D } }: Rig): [c1: number, c2: number] {
  return [(modem?.dopplers ?? 1) / (2 * D), 1 / (2 * Math.PI * D)];
}

/** Multiplies by a chirp at the transmitter, and by its conjugate at the receiver. */
function addChirp(rig: Rig, side: Side, rate: number, scale: number, from: Address, to: Address): void {
  const D = rig.link.dataSubcarriers;
  const angles = Array.from({ length: D }, (_, index) => (side === "tx" ? 2 : -2) * Math.PI * rate * index ** 2);
  const table = Float32Array.from(angles.flatMap((angle) => [scale * Math.cos(angle), scale * Math.sin(angle)]));
  rig.add("newTwist", [rig.write(table), from, to, D], { side, stage: "chirps" });
}

export const afdm: Modem = {
  keeps: "neither",
  transmit(rig, points) {
    const { subcarriers: N, dataSubcarriers: D } = rig.link;
    const [c1, c2] = ratesOf(rig);
    const turned = rig.allocate(D * COMPLEX);
    return sendRows(rig, "spreading", ({ address, scale }) => {
      addChirp(rig, "tx", c2, scale / Math.sqrt(D), points, turned);
      const stage = D < N ? "spreading" : "ifft";
      rig.add("newTransforms", [rig.transform(D), turned, D, address, D, 1, true], { side: "tx", stage });
      addChirp(rig, "tx", c1, 1, address, address);
    });
  },
  receive(rig, signal) {
    const D = rig.link.dataSubcarriers;
    const [c1, c2] = ratesOf(rig);
    const { address, scale } = takeRows(rig, signal, "despreading");
    const [turned, points] = [rig.allocate(D * COMPLEX), rig.allocate(D * COMPLEX)];
    const stage = isUnspread(rig, signal) ? "fft" : "despreading";
    addChirp(rig, "rx", c1, scale / Math.sqrt(D), address, turned);
    rig.add("newTransforms", [rig.transform(D), turned, D, points, D, 1, false], { side: "rx", stage });
    addChirp(rig, "rx", c2, 1, points, points);
    return points;
  },
};
