// The equalizers of catalog/equalizers.ts.
import type { EqualizerName } from "../../../catalog/equalizers.js";
import type { Csi } from "../../grid/csi.js";
import type { Graph } from "../../runtime/graph.js";
import type { Tensor } from "../../runtime/tensor.js";
import type { Estimates } from "../../tx/mappers/mapper.js";
import { aroundGuard } from "../../tx/precoders/guard.js";
import { precoderFor } from "../../tx/precoders/precoders.js";
import { banded } from "./banded.js";
import type { Equalizer } from "./equalizer.js";
import { oneTap } from "./one-tap.js";
import { rake } from "./rake.js";

const EQUALIZERS: Record<EqualizerName, Equalizer> = { "one-tap": oneTap, banded, rake };

/** Adds the link's equalizer, and the receiving end of its precoder, for one block of one layer. */
export function equalize(graph: Graph, received: Tensor, csi: Csi): Estimates {
  const precoder = aroundGuard(graph.spec, precoderFor(graph.spec));
  return EQUALIZERS[graph.spec.receiver.equalizer?.type ?? "one-tap"](graph, received, csi, precoder);
}
