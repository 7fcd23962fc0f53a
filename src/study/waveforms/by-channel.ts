// A receiver's cost depends on the channel that it has to undo, and a study may have several.
import { underChannel } from "../../catalog/channels/costs.js";
import type { Channel } from "../../core/channel.js";
import type { Numerology } from "../../core/numerology.js";
import { inEveryMode, withSettings, type Waveform } from "../../core/waveform.js";

/** AWGN as one path, for which an embedded pilot needs no guard. */
const ONE_PATH: Channel = { paths: [{ delay: { samples: 0 }, gain: 1, phase: 0, doppler: 0 }] };

/**
 * The waveform with the paths and band widths of this channel, in place of its defaults or another channel's. AWGN has
 * nothing to equalize, so there a receiver keeps the cost of its default channel.
 */
export function inChannel(waveform: Waveform, numerology: Numerology, named?: Channel): Waveform {
  if (named === undefined || !waveform.type) return waveform;
  return inEveryMode(waveform, (mode) => {
    if (named === "awgn" && mode.radio?.pilots !== "embedded") return mode;
    const channel = named === "awgn" ? ONE_PATH : named;
    const given = withSettings(mode, mode.fromChannel?.defaults ?? {});
    const changedOn = (grid: Numerology): Waveform["params"] => {
      const { params } = underChannel(given, grid, channel);
      return Object.fromEntries(Object.entries(params).filter(([name, value]) => value !== given.params[name]));
    };
    const own = changedOn(numerology);
    const defaults = Object.fromEntries(Object.keys(own).map((name) => [name, given.params[name] as number | string]));
    const fromChannel = { defaults, on: (grid: Numerology) => ({ ...defaults, ...changedOn(grid) }) };
    return { ...withSettings(given, own), fromChannel };
  });
}
