// All that the simulation and the tasks may know of a link. They import nothing else from phy/.
// They hold a link in the flat form that results and saved files have. Inside phy/ it is a `LinkSpec`.
import * as amplifier from "./link/amplifier-output.js";
import * as chain from "./link/chain.js";
import * as channel from "./link/channel-of.js";
import * as packet from "./link/packet.js";
import * as screen from "./link/screen.js";
import { specOf, type Link } from "./spec/saved.js";
import * as sizes from "./spec/sizes.js";
import type { LinkSpec } from "./spec/spec.js";
import * as peaks from "./tx/peak-power.js";

export type { Chain } from "./link/chain.js";
export { measuringChannel } from "./link/channel-of.js";
export { hasLink, linkOf } from "./link/link-of.js";
export type { Packet } from "./link/packet.js";
export type { Screen } from "./link/screen.js";
export { streamName, type Link } from "./spec/saved.js";
/** @internal */
export { linkSchema } from "./spec/saved.js";
export { exceededBy, OVERSAMPLING, symbolsFor } from "./tx/peak-power.js";

function onLink<Rest extends unknown[], T>(
  use: (spec: LinkSpec, ...rest: Rest) => T,
): (link: Link, ...rest: Rest) => T {
  return (link, ...rest) => use(specOf(link), ...rest);
}

export const openChain = onLink(chain.openChain);
export const openScreen = onLink(screen.openScreen);
export const linkWarnings = onLink(channel.linkWarnings);
export const burstBits = onLink(packet.burstBits);
export const noiseAtSnr = onLink(packet.noiseAtSnr);
export const noiseDensity = onLink(packet.noiseDensity);
export const packetOf = onLink(packet.packetOf);
export const snrOverEbN0 = onLink(packet.snrOverEbN0);
export const blockBits = onLink(sizes.blockBits);
export const symbolBits = onLink(sizes.symbolBits);
export const outputBackOff = onLink(amplifier.outputBackOff);
export const amplifierOutputOf = onLink(amplifier.amplifierOutputOf);
export const peakPowerAt = onLink(peaks.peakPowerAt);
export const peakPowers = onLink(peaks.peakPowers);
