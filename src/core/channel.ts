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
export type MovingChannel = ProfileChannel | { paths: Path[] };

/** `rayleigh` and `taps` are drawn anew for each symbol, and stand still during it. */
export type Channel = "awgn" | "rayleigh" | { taps: number; correlation?: Correlation } | MovingChannel;

/** A channel as a study gives it: one, or a profile at several speeds. */
export type GivenChannel = Channel | { several: ProfileChannel[] };

export function isMoving(channel: Channel): channel is MovingChannel {
  return typeof channel === "object" && !("taps" in channel);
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

function describeProfile({ profile, delaySpread, doppler, speed, carrier }: ProfileChannel): string {
  const spread = delaySpread === undefined ? "" : ` with a delay spread of ${formatQuantity(delaySpread, "s")}`;
  const shift = `Doppler shifts of up to ${formatQuantity(doppler, "Hz", 3)}`;
  const moving =
    speed === undefined || carrier === undefined
      ? `under ${shift}`
      : `at ${formatSpeed(speed)} and ${formatQuantity(carrier, "Hz")} (${shift})`;
  return `the ${profile} channel${spread} ${doppler === 0 ? "at rest" : moving}`;
}

/** Words that can follow "in": "white Gaussian noise", "the EVA channel at rest". */
export function describeChannel(channel: Channel): string {
  if (channel === "awgn") return "white Gaussian noise";
  if (channel === "rayleigh") return "independent Rayleigh fading";
  if ("taps" in channel) return `a Rayleigh channel of ${channel.taps} tap${channel.taps > 1 ? "s" : ""}`;
  if ("profile" in channel) return describeProfile(channel);
  const { length } = channel.paths;
  const largest = Math.max(...channel.paths.map(({ doppler }) => Math.abs(doppler)));
  const shifts = largest > 0 ? ` with Doppler shifts of up to ${formatQuantity(largest, "Hz", 3)}` : "";
  return `a channel of ${length} fixed path${length > 1 ? "s" : ""}${shifts}`;
}
