// The points are a grid of L Doppler bins by D delay bins. A transform along Doppler gives each symbol its D samples.
import { COMPLEX } from "../../runtime/rig.js";
import type { Modem } from "./modem.js";
import { sendRows, takeRows } from "./spreading.js";

export const otfs: Modem = {
  keeps: "time",
  transmit(rig, points) {
    const [L, D] = [rig.symbols, rig.link.dataSubcarriers];
    return sendRows(rig, "isfft", ({ address, stride, scale }) => {
      const args = [rig.transform(L), points, D, address, stride, L, D, scale / Math.sqrt(L), true];
      rig.add("newColumns", args, { side: "tx", stage: "isfft" });
    });
  },
  receive(rig, signal) {
    const [L, D] = [rig.symbols, rig.link.dataSubcarriers];
    const { address, stride, scale } = takeRows(rig, signal, "sfft");
    const points = rig.allocate(L * D * COMPLEX);
    const args = [rig.transform(L), address, stride, points, D, L, D, scale / Math.sqrt(L), false];
    rig.add("newColumns", args, { side: "rx", stage: "sfft" });
    return points;
  },
};
