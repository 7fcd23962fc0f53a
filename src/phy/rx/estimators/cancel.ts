// An embedded pilot shares its symbols with the data, so the receiver takes it out before it equalizes.
import { tapsOfPair, type Csi } from "../../grid/csi.js";
import { COMPLEX, type Graph } from "../../runtime/graph.js";
import { toDomain, type Domain, type Tensor } from "../../runtime/tensor.js";
import { precoderSymbols } from "../../spec/sizes.js";
import { aroundGuard } from "../../tx/precoders/guard.js";
import { precoderFor } from "../../tx/precoders/precoders.js";
import { ESTIMATING } from "../equalizers/equalizer.js";
import { CancelByGains, CancelByTaps } from "./kernels.js";

/** What is worked out once is no stage of the receiver. */
const AHEAD = { side: undefined, stage: undefined, when: "tune" } as const;

/** A block with the pilot and no data, as a channel with a gain of 1 would deliver it. */
function pilotAlone(graph: Graph, domain: Domain): Tensor {
  const { spec } = graph;
  const N = spec.grid.subcarriers;
  return graph.within(AHEAD, () => {
    const nothing = graph.allocate(precoderSymbols(spec) * N * COMPLEX);
    const block = aroundGuard(spec, precoderFor(spec), { withPilot: true }).transmit(graph, nothing);
    return toDomain(graph, toDomain(graph, block, "time"), domain);
  });
}

/** From subcarriers by the gains, or from samples by the taps. */
export function cancelPilot(graph: Graph, received: Tensor, { gains, taps }: Csi): void {
  const { subcarriers: N, dataSubcarriers: D, prefix } = graph.spec.grid;
  const [pilot, rows] = [pilotAlone(graph, received.domain).address, received.antennas * received.symbols];
  if (received.domain === "frequency" && gains) {
    graph.add(CancelByGains, { pilot, gains: gains.address, spectrum: received.address, N, D, rows }, ESTIMATING);
  } else if (received.domain === "time" && taps) {
    const buffers = { pilot: pilot + prefix * COMPLEX, taps: tapsOfPair(graph, taps, 0), samples: received.address };
    graph.add(CancelByTaps, { ...buffers, prefix, rows }, ESTIMATING);
  } else throw new Error(`The CSI has nothing to cancel a pilot with in ${received.domain}.`);
}
