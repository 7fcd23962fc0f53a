// The points are the samples of a single carrier, which a DFT spreads onto the data subcarriers.
import type { Modem } from "./modem.js";
import { despread, spread } from "./spreading.js";

export const dftSOfdm: Modem = {
  keeps: "time",
  transmit(rig, points) {
    const D = rig.link.dataSubcarriers;
    const signal = spread(rig, points, "spreading");
    rig.add("newScale", [signal.address, D, 1 / Math.sqrt(D)], { side: "tx", stage: "spreading" });
    return signal;
  },
  receive(rig, signal) {
    const { address, stride, scale } = despread(rig, signal, "despreading");
    rig.add("newScale", [address, stride, scale], { side: "rx", stage: "despreading" });
    return address;
  },
};
