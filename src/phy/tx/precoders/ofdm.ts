// Each point has a subcarrier to itself.
import { toFrequency } from "../../runtime/signal.js";
import type { Modem } from "./modem.js";

export const ofdm: Modem = {
  keeps: "subcarrier",
  transmit: (_rig, points) => ({ domain: "frequency", address: points }),
  receive: (rig, signal) => toFrequency(rig, signal, "rx").address,
};
