// What a receiver's cost takes from the channel that it has to undo.
import { isIndependentRayleigh, isTimeVarying, type Channel } from "../../core/channel.js";
import { withSettings, type Waveform } from "../../core/waveform.js";
import { BUILT_INS } from "../waveforms.js";
import { bandOf, largestShift, longestDelay, raysOf, type Sampling } from "./rays.js";

function sizesOf({ choices }: Waveform, channel: Channel, sampling: Sampling): Record<string, number> {
  // With a gain of its own on each subcarrier, the rake works on N taps, and the banded equalizer on none.
  if (isIndependentRayleigh(channel))
    return Object.values(choices).includes("rake") ? { taps: sampling.subcarriers } : {};
  if (!isTimeVarying(channel)) return { taps: channel === "awgn" ? 1 : channel.taps };
  const rays = raysOf(channel, sampling);
  return {
    taps: bandOf(rays, sampling).taps,
    paths: rays.filter(({ kind }) => kind !== "direct").length,
    delays: Math.ceil(longestDelay(rays)) + 1,
    dopplers: 2 * Math.ceil(largestShift(rays)) + 1,
  };
}

/** A built-in with the channel's paths and band widths in place of its defaults. What the user gave stays. */
export function underChannel(waveform: Waveform, sampling: Sampling, channel: Channel): Waveform {
  const defaults = BUILT_INS.find(({ type }) => type === waveform.type)?.params ?? {};
  const open = Object.entries(sizesOf(waveform, channel, sampling)).filter(
    ([name]) => name in defaults && waveform.params[name] === defaults[name]?.default && !waveform.places?.[name],
  );
  return open.length > 0 ? withSettings(waveform, Object.fromEntries(open)) : waveform;
}
