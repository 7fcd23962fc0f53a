// What lies between the transmitter and the receiver, as plain data.
import { formatQuantity, type Hertz, type Seconds } from "./units.js";

const SPEED_OF_LIGHT = 299_792_458;

/** Between the antennas at each end. Without it, they fade independently. */
export type Correlation = "medium" | "high";

/** A standard's paths. Each fades with Jakes's spectrum, and all are drawn anew for each packet. */
export interface ProfileChannel {
  profile: string;
  /** The root mean square delay, for a profile that is scaled to one. */
  delaySpread?: Seconds;
  /** The largest shift. */
  doppler: Hertz;
  /** In m/s, where the shift was given by it and the carrier. */
  speed?: number;
  carrier?: Hertz;
  /** In dB: the power of a line of sight over that of all the other paths, in place of the profile's own. */
  kFactor?: number;
  correlation?: Correlation;
}

/** A path that does not fade. */
export interface Path {
  delay: { samples: number } | { seconds: Seconds };
  /** An amplitude. The paths' powers are scaled to add up to 1. */
  gain: number;
  /** In degrees. */
  phase: number;
  doppler: Hertz;
}

/** A channel that changes from sample to sample and lasts through a packet. */
export type TimeVaryingChannel = (ProfileChannel | { paths: Path[] }) & {
  /** The receiver removes the mean Doppler shift, as it would a frequency offset. */
  dopplerCompensation?: true;
};

/** Each subcarrier has a gain of its own. */
type IndependentRayleigh = "rayleigh" | { fading: "rayleigh"; correlation: Correlation };

/** `rayleigh` and `taps` are drawn anew for each symbol, and stand still during it. */
export type Channel = "awgn" | IndependentRayleigh | { taps: number; correlation?: Correlation } | TimeVaryingChannel;

/** A channel as a study gives it: one, or a profile at several speeds. */
export type GivenChannel = Channel | { several: ProfileChannel[] };

/** Such a channel changes from sample to sample. One draw of it serves a whole packet. */
export function isTimeVarying<Given extends Channel>(channel: Given): channel is Extract<Given, TimeVaryingChannel> {
  return typeof channel === "object" && ("profile" in channel || "paths" in channel);
}

export function isIndependentRayleigh(channel: Channel): channel is IndependentRayleigh {
  return channel === "rayleigh" || (typeof channel === "object" && "fading" in channel);
}

/** The largest Doppler shift at a speed in m/s. */
export function dopplerAt(speed: number, carrier: Hertz): Hertz {
  return (speed * carrier) / SPEED_OF_LIGHT;
}

/** Each channel of a study, in the order given. A profile comes with its shift, and its speed in m/s if it has one. */
export function channelsOf(given: GivenChannel): { speed?: number; doppler?: Hertz; channel: Channel }[] {
  const channels = typeof given === "object" && "several" in given ? given.several : [given];
  return channels.map((channel) =>
    typeof channel === "object" && "profile" in channel
      ? { speed: channel.speed, doppler: channel.doppler, channel }
      : { channel },
  );
}

export function formatSpeed(speed: number): string {
  return `${Number((speed * 3.6).toPrecision(4))} km/h`;
}

/** " with a, b and c", from what the channel has besides `own`. */
function describeExtras(channel: Channel, ...own: (string | false)[]): string {
  const has = typeof channel === "object" ? channel : {};
  const extras = [
    ...own,
    "kFactor" in has && `a K-factor of ${String(has.kFactor).replace("-", "−")} dB`,
    "correlation" in has && `${has.correlation} antenna correlation`,
    "dopplerCompensation" in has && "the common Doppler shift removed",
  ].filter(Boolean);
  const last = extras.pop();
  return last ? ` with ${extras.length > 0 ? `${extras.join(", ")} and ` : ""}${last}` : "";
}

function describeProfile(channel: ProfileChannel): string {
  const { profile, delaySpread, doppler, speed, carrier } = channel;
  const spread = delaySpread !== undefined && `a delay spread of ${formatQuantity(delaySpread, "s")}`;
  const shift = `Doppler shifts of up to ${formatQuantity(doppler, "Hz", 3)}`;
  const moving =
    speed === undefined || carrier === undefined
      ? `under ${shift}`
      : `at ${formatSpeed(speed)} and ${formatQuantity(carrier, "Hz")} (${shift})`;
  return `the ${profile} channel${describeExtras(channel, spread)} ${doppler === 0 ? "at rest" : moving}`;
}

/** Words that can follow "in": "independent Rayleigh fading", "the EVA channel at rest". */
export function describeChannel(channel: Channel): string {
  if (channel === "awgn") return "additive white Gaussian noise (AWGN)";
  if (isIndependentRayleigh(channel)) return `independent Rayleigh fading${describeExtras(channel)}`;
  if ("taps" in channel)
    return `a Rayleigh channel of ${channel.taps} tap${channel.taps > 1 ? "s" : ""}${describeExtras(channel)}`;
  if ("profile" in channel) return describeProfile(channel);
  const { length } = channel.paths;
  const largest = Math.max(...channel.paths.map(({ doppler }) => Math.abs(doppler)));
  const shifts = largest > 0 && `Doppler shifts of up to ${formatQuantity(largest, "Hz", 3)}`;
  return `a channel of ${length} fixed path${length > 1 ? "s" : ""}${describeExtras(channel, shifts)}`;
}
