// The list of channels.
import * as z from "zod";
import { PROFILES } from "../../catalog/channels/profiles.js";
import { isMoving, type Channel, type MovingChannel } from "../../core/channel.js";
import { variablesFor } from "../../core/scope.js";
import type { Numerology } from "../../core/numerology.js";
import { formatQuantity } from "../../core/units.js";
import type { Waveform } from "../../core/waveform.js";
import type { Rig } from "../runtime/rig.js";
import type { Signal } from "../runtime/signal.js";
import type { Link, Refuse } from "../spec/link.js";
import { awgn, echoes, rayleigh } from "./block-fading.js";
import type { Carried } from "./channel.js";
import { layoutOf, moving, type Grid, type MovingLinkChannel } from "./moving.js";

/** In subcarrier spacings. */
const MAX_SHIFT = 16;

/** A channel as a link holds it. */
export type LinkChannel = Exclude<Channel, MovingChannel> | MovingLinkChannel;

const size = z.number().min(0);
const path = z.object({
  delay: z.union([z.object({ samples: size }), z.object({ seconds: size })]),
  gain: size,
  phase: z.number(),
  doppler: z.number(),
});

/** @internal */
export const channelSchema: z.ZodType<LinkChannel> = z.union([
  z.enum(["awgn", "rayleigh"]),
  z.object({ taps: z.int().min(1) }),
  z.object({ paths: z.array(path).min(1), subcarrierSpacing: size }),
  z.object({
    profile: z.enum(PROFILES.map(({ name }) => name)),
    delaySpread: size.optional(),
    doppler: size,
    speed: size.optional(),
    carrier: size.optional(),
    subcarrierSpacing: size,
  }),
]);

function checkMoving(channel: MovingLinkChannel, numerology: Numerology, refuse: Refuse): MovingLinkChannel {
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
    refuse(
      "",
      problem,
      `Keep it within ${most} subcarrier spacings, or ${formatQuantity(most * subcarrierSpacing, "Hz")}.`,
    );
  }
  return channel;
}

export function linkChannelOf(channel: Channel, numerology: Numerology, refuse: Refuse): LinkChannel {
  const { subcarriers, subcarrierSpacing } = numerology;
  if (isMoving(channel)) return checkMoving({ ...channel, subcarrierSpacing }, numerology, refuse);
  if (typeof channel !== "object" || channel.taps <= subcarriers) return channel;
  const problem = `has N = ${subcarriers}, fewer than the channel's ${channel.taps} taps`;
  return refuse("", problem, `Give at most ${subcarriers} taps.`);
}

/** A channel that gives a waveform's receiver the work that its formulas count. */
export function measuringChannel(waveform: Waveform, numerology: Numerology): Channel {
  const choices = [...Object.values(waveform.choices), waveform.link?.equalizer];
  if (!choices.includes("banded") && !choices.includes("rake")) return "rayleigh";
  const { taps = 1 } = variablesFor(waveform, numerology, "cost");
  const paths = [...new Set([0, taps - 1])].map((samples, index) => ({
    delay: { samples },
    gain: 1,
    phase: 0,
    doppler: (index - 0.5) * 0.1 * numerology.subcarrierSpacing,
  }));
  return { paths };
}

/** Adds the transmitter's IFFT and prefix, and the link's channel. */
export function carry(rig: Rig, sent: Signal): Carried {
  const { channel } = rig.link;
  if (typeof channel !== "object") return { awgn, rayleigh }[channel](rig, sent);
  return "taps" in channel ? echoes(rig, sent, channel.taps) : moving(rig, sent, channel);
}

/** Whether one draw of the channel serves a whole packet, whose symbols are then no independent trials. */
export function lastsThroughPacket({ channel }: Link): boolean {
  return isMoving(channel);
}

/** The width of the band that the channel fills in a symbol's matrix. */
export function tapsOf(channel: LinkChannel, grid: Grid): number {
  if (typeof channel !== "object") return channel === "awgn" ? 1 : grid.subcarriers;
  return "taps" in channel ? channel.taps : layoutOf(channel, grid).taps;
}

/** Whether echoes of one symbol reach past the prefix of the next. */
export function outrunsPrefix(link: Link): boolean {
  const { channel, prefix } = link;
  return (
    typeof channel === "object" && ("taps" in channel ? channel.taps - 1 : layoutOf(channel, link).longest) > prefix
  );
}

/** About how many of a block's points one fade takes. */
export function fadeWidth(link: Link): number {
  const { channel, modem } = link;
  if (channel === "awgn") return 1;
  if (modem || lastsThroughPacket(link) || outrunsPrefix(link)) return Infinity;
  return link.subcarriers / tapsOf(channel, link);
}

export function channelWarnings(link: Link): string[] {
  const { channel, prefix, subcarriers } = link;
  if (typeof channel !== "object" || !outrunsPrefix(link)) return [];
  const outcome = "so symbols interfere and the error rate has a floor";
  if ("taps" in channel) {
    const cause = `The channel's ${channel.taps} taps outrun the cyclic prefix of ${prefix} samples`;
    return [`${cause}, ${outcome}. The prefix covers up to ${prefix + 1} taps.`];
  }
  const { rays, longest } = layoutOf(channel, link);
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
