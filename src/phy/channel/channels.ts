// The list of channels.
import { isTimeVarying, isIndependentRayleigh } from "../../core/channel.js";
import { type ChannelSpec } from "../spec/channel.js";
import { awgn, multipath, rayleigh } from "./block-fading.js";
import type { Channel } from "./channel.js";
import { timeVarying } from "./time-varying.js";

export function channelFor(spec: ChannelSpec): Channel {
  if (isTimeVarying(spec)) return timeVarying;
  if (spec === "awgn") return awgn;
  return isIndependentRayleigh(spec) ? rayleigh : multipath;
}

/** Such a channel would only undo the transmitter's IFFT, so a simulation may leave out both. */
export function takesSubcarriers(spec: ChannelSpec): boolean {
  return isIndependentRayleigh(spec);
}
