// All that the simulation and the tasks may know of a link. They import nothing else from phy/.
export { openChain, type Chain } from "./link/chain.js";
export { measuringChannel } from "./channel/channels.js";
export { linkSchema } from "./spec/link-schema.js";
export {
  burstBits,
  linkWarnings,
  noiseAtSnr,
  noiseDensity,
  packetOf,
  snrOverEbN0,
  streamName,
  symbolBits,
  type Link,
  type Packet,
} from "./spec/link.js";
export { exceededBy, OVERSAMPLING, peakPowerAt, peakPowers, symbolsFor } from "./link/peak-power.js";
export { hasLink, linkOf } from "./link/transceivers.js";
