// A study's channel on a waveform's grid: whether a link can hold it, and what its user should be warned of.
import { dopplerMoments } from "../../catalog/channels/rays.js";
import { isTimeVarying, type Channel } from "../../core/channel.js";
import type { Numerology } from "../../core/numerology.js";
import { variablesFor } from "../../core/scope.js";
import { formatQuantity } from "../../core/units.js";
import type { Waveform } from "../../core/waveform.js";
import { hasIsi, layoutOf, tapsOf, type ChannelSpec, type TimeVaryingSpec } from "../spec/channel.js";
import { precoderSymbols } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import { MAX_VALUES, type Refuse } from "./refuse.js";

/** In subcarrier spacings. */
const MAX_SHIFT = 16;

function checkTimeVarying(channel: TimeVaryingSpec, numerology: Numerology, refuse: Refuse): TimeVaryingSpec {
  const { subcarriers: N, subcarrierSpacing } = numerology;
  const { first, taps, longest, shift } = layoutOf(channel, numerology);
  const reach = Math.max(taps, first + taps);
  if (reach > N) {
    const delay = formatQuantity(longest / (N * subcarrierSpacing), "s", 3);
    const problem = `has N = ${N} samples in a symbol, fewer than the ${reach} taps that delays of up to ${delay} fill`;
    refuse("", problem, "Shorten the delays, or use more subcarriers at a narrower spacing.");
  }
  const most = Math.min(MAX_SHIFT, N / 2);
  if (shift > most) {
    const problem = `meets a Doppler shift of ${formatQuantity(shift * subcarrierSpacing, "Hz", 3)}`;
    const fix = `Keep it within ${most} subcarrier spacings, or ${formatQuantity(most * subcarrierSpacing, "Hz")}.`;
    refuse("", problem, fix);
  }
  return channel;
}

export function channelOf(channel: Channel, numerology: Numerology, refuse: Refuse): ChannelSpec {
  const { subcarriers, subcarrierSpacing } = numerology;
  if (isTimeVarying(channel)) return checkTimeVarying({ ...channel, subcarrierSpacing }, numerology, refuse);
  const taps = tapsOf(channel, numerology);
  if (taps <= subcarriers) return channel;
  return refuse(
    "",
    `has N = ${subcarriers}, fewer than the channel's ${taps} taps`,
    `Give at most ${subcarriers} taps.`,
  );
}

/** The complex values that the channel of one symbol takes: its taps at each knot, or else its gains. */
export function channelValues({ channel, grid, antennas }: LinkSpec): number {
  const { knots = 0, taps = 0 } = isTimeVarying(channel) ? layoutOf(channel, grid) : {};
  return antennas.rx * antennas.layers * Math.max(knots * taps, grid.subcarriers);
}

export function checkChannelSize(spec: LinkSpec, refuse: Refuse): void {
  const { channel, grid, antennas } = spec;
  const symbols = precoderSymbols(spec);
  if (symbols * channelValues(spec) <= MAX_VALUES) return;
  const pairs = antennas.rx * antennas.layers;
  if (symbols * pairs * grid.subcarriers > MAX_VALUES) {
    const problem = `has too many channel gains in a block to hold, with ${pairs} pairs of antennas`;
    refuse("", problem, `Use fewer antennas, or lower N${symbols > 1 ? " or L" : ""}.`);
  }
  const problem = `meets a channel whose ${tapsOf(channel, grid)} taps change too quickly to be held for a block`;
  refuse("", problem, `Shorten the delays, or lower the Doppler shift${symbols > 1 ? " or L" : ""}.`);
}

/** A channel that gives a waveform's receiver the work that its formulas count. */
export function measuringChannel(waveform: Waveform, numerology: Numerology): Channel {
  const choices = [...Object.values(waveform.choices), waveform.link?.equalizer];
  if (!choices.includes("banded") && !choices.includes("rake") && !waveform.radio?.pilots) return "rayleigh";
  const { taps = 1 } = variablesFor(waveform, numerology, "cost");
  const paths = [...new Set([0, taps - 1])].map((samples, index) => ({
    delay: { samples },
    gain: 1,
    phase: 0,
    doppler: (index - 0.5) * 0.1 * numerology.subcarrierSpacing,
  }));
  return { paths };
}

function isiWarnings({ channel, grid }: LinkSpec): string[] {
  if (!hasIsi(channel, grid)) return [];
  const { prefix, subcarriers } = grid;
  const outcome = "so symbols interfere and the error rate has a floor";
  if (!isTimeVarying(channel)) {
    const cause = `The channel's ${tapsOf(channel, grid)} taps outrun the cyclic prefix of ${prefix} samples`;
    return [`${cause}, ${outcome}. The prefix covers up to ${prefix + 1} taps.`];
  }
  const { rays, longest } = layoutOf(channel, grid);
  const late = rays.reduce((sum, { delay, power }) => sum + (delay > prefix ? power : 0), 0);
  const [delay, cover] = [longest, prefix].map(
    (samples) =>
      `${formatQuantity(samples / (subcarriers * channel.subcarrierSpacing), "s", 3)} (${Number(samples.toFixed(1))} samples)`,
  );
  return [
    `The channel's longest delay of ${delay} outruns the cyclic prefix of ${cover}, ${outcome}. ` +
      `The late paths carry ${Number((100 * late).toPrecision(2))}% of the power.`,
  ];
}

/** In subcarrier spacings. A common shift of this size gives ICI 29 dB below the signal. */
const NOTABLE_SHIFT = 0.02;

function offsetWarnings({ channel, grid }: LinkSpec): string[] {
  if (!isTimeVarying(channel)) return [];
  const { mean, spread } = dopplerMoments(layoutOf(channel, grid).rays);
  if (Math.abs(mean) < Math.max(NOTABLE_SHIFT, spread)) return [];
  return [
    `The channel's paths share a Doppler shift of ${formatQuantity(Math.abs(mean) * channel.subcarrierSpacing, "Hz", 3)}. ` +
      "A real receiver removes such a frequency offset, and leaving it in favours the receivers that undo inter-carrier " +
      "interference (ICI). Add dopplerCompensation: true to the channel to remove it.",
  ];
}

function antennaWarnings({ channel, antennas }: LinkSpec): string[] {
  if (typeof channel !== "object" || !("correlation" in channel) || antennas.rx > 1) return [];
  return [
    "The channel's correlation changes nothing with one receive antenna. Add antennas: { rx: 2 }, or leave it out.",
  ];
}

export function linkWarnings(spec: LinkSpec): string[] {
  return [isiWarnings, offsetWarnings, antennaWarnings].flatMap((warningsOf) => warningsOf(spec));
}
