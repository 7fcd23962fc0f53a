// All that the simulation and the tasks may know of a link. They import nothing else from phy/.
export { openChain, type Chain } from "./chain.js";
export { measuringChannel } from "./channels/channels.js";
export { linkSchema } from "./link-schema.js";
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
} from "./link.js";
export { exceededBy, OVERSAMPLING, peakPowerAt, peakPowers, symbolsFor } from "./peak-power.js";
export { hasLink, linkOf } from "./transceivers.js";
