// A link's parts, put together in the order that a frame meets them.
import { isTimeVarying } from "../../core/channel.js";
import type { ChannelOptions } from "../channel/channel.js";
import { channelFor, takesSubcarriers } from "../channel/channels.js";
import type { Address } from "../runtime/graph.js";
import { withCsi } from "../rx/estimators/estimators.js";
import { detect, type Output } from "../rx/receiver.js";
import { hasIsi } from "../spec/channel.js";
import { blockSymbols, precoderSymbols } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import { radiate } from "../tx/output.js";
import type { Transmitter } from "../tx/transmitter.js";

export interface AirOptions extends ChannelOptions {
  output: Output;
  /** Keeps the stages that a simulation can do without, so that they can be measured. */
  everyStage?: boolean;
}

/** Adds the steps from a frame's bits at the transmitter to its LLRs or bits at the receiver, and gives those. */
export function overTheAir(transmitter: Transmitter, options: AirOptions): Address {
  const { graph, grid } = transmitter;
  const { spec } = graph;
  // Without pilots, the user's own block crosses the channel a symbol at a time.
  const crossings = (grid.blocks * blockSymbols(spec)) / (grid.turns * precoderSymbols(spec));
  return graph.repeat(crossings, () => {
    const ofdm = options.everyStage || !takesSubcarriers(spec.channel);
    const sent = radiate(graph, transmitter.fillGrid(), { ofdm });
    const carried = channelFor(spec.channel)(graph, sent, options);
    const { received, csi } = withCsi(graph, carried.received, grid, carried.truth);
    return detect(transmitter, received, csi, options.output);
  });
}

/** Whether a frame must go ahead of a stream's first packet, to give it ISI. A time-varying channel sees to that itself. */
export function needsWarmUp({ channel, grid }: LinkSpec): boolean {
  return hasIsi(channel, grid) && !isTimeVarying(channel);
}
