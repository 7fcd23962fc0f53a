// The forms of `simulation.channel`.
import type * as z from "zod";
import { PROFILES } from "../catalog/channels/profiles.js";
import { dopplerAt, type Correlation, type GivenChannel, type ProfileChannel } from "../core/channel.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import type { Dimension } from "../core/units.js";
import { decibelsIn, pathField } from "./channel-path.js";
import { andThen } from "./fields.js";
import {
  asText,
  field,
  flag,
  isRecord,
  keyword,
  list,
  oneOf,
  quantity,
  section,
  valueAt,
  wholeNumber,
} from "./reading/fields.js";
import type { Values } from "./input.js";
import { listOrRange } from "./reading/range.js";

const MAX_SPEEDS = 100;
const MAX_PATHS = 256;
const MAX_TAPS = 4096;
const PROFILE_KEYS = ["delaySpread", "speed", "carrier", "doppler", "kFactor", "correlation", "dopplerCompensation"];
const PROFILE_NAMES = PROFILES.map(({ name }) => name);

/** A channel as it is written in TypeScript. Quantities are text with a unit, such as "300 ns" or "500 km/h". */
export type ChannelInput =
  | string
  | { taps: number; correlation?: CorrelationName }
  | {
      profile: string;
      delaySpread?: string;
      speed?: Values<string>;
      carrier?: string;
      doppler?: Values<string>;
      kFactor?: string;
      correlation?: CorrelationName;
      dopplerCompensation?: boolean;
    }
  | {
      paths: readonly { delay?: number | string; gain?: number | string; phase?: number; doppler?: string | 0 }[];
      dopplerCompensation?: boolean;
    };

type CorrelationName = "low" | Correlation;

interface ProfileEntry {
  profile: string;
  delaySpread?: number;
  speed?: number[];
  carrier?: number;
  doppler?: number[];
  kFactor?: number;
  correlation?: CorrelationName;
  dopplerCompensation?: boolean;
}

/** A setting that is at its default is left out, so that the channel is the same as without the key. */
function correlated(correlation: CorrelationName = "low"): { correlation?: Correlation } {
  return correlation === "low" ? {} : { correlation };
}

function readRayleigh(entry: ProfileEntry): GivenChannel {
  const [other] = keysIn(
    entry,
    PROFILE_KEYS.filter((key) => key !== "correlation"),
  );
  if (other) {
    const fix = `Leave ${other} out, or choose a profile such as TDLC300.`;
    throw new InputError(`rayleigh is drawn anew for each subcarrier of each symbol, and takes no ${other}`, fix);
  }
  const { correlation } = correlated(entry.correlation);
  return correlation ? { fading: "rayleigh", correlation } : "rayleigh";
}

function checkCompensation({ profile, kFactor, dopplerCompensation }: ProfileEntry): void {
  const direct = kFactor ?? PROFILES.find(({ name }) => name === profile)?.direct;
  if (!dopplerCompensation || direct !== undefined) return;
  const problem = `${profile} has no line of sight, so its paths have no common Doppler shift to remove`;
  throw new InputError(problem, "Leave dopplerCompensation out, or add a line of sight such as kFactor: 10 dB.");
}

function checkSpread({ profile, delaySpread }: ProfileEntry): void {
  const scaled = PROFILES.some((known) => known.name === profile && known.scaled);
  if (scaled && delaySpread === undefined) {
    const fix = `Write the channel like { profile: ${profile}, delaySpread: 300 ns }.`;
    throw new InputError(`${profile} has no delaySpread to scale its delays by`, fix);
  }
  if (!scaled && delaySpread !== undefined) {
    throw new InputError(`${profile} has fixed delays`, "Leave delaySpread out, or choose from TDL-A to TDL-E.");
  }
}

function motionsOf({ speed, carrier, doppler }: ProfileEntry): Pick<ProfileChannel, "doppler" | "speed" | "carrier">[] {
  if (speed && doppler) throw new InputError("both speed and doppler are given", "Keep one.");
  if (!speed) {
    if (carrier === undefined || doppler) return (doppler ?? [0]).map((shift) => ({ doppler: shift }));
    throw new InputError("there is a carrier but no speed", "Add one such as speed: 120 km/h, or leave carrier out.");
  }
  if (!carrier) {
    const fix = "Add one such as carrier: 4 GHz, or give doppler in place of speed.";
    throw new InputError("a speed needs a carrier frequency to give a Doppler shift", fix);
  }
  return speed.map((one) => ({ doppler: dopplerAt(one, carrier), speed: one, carrier }));
}

function readProfile(entry: ProfileEntry): GivenChannel {
  const { profile, delaySpread, kFactor, correlation, dopplerCompensation } = entry;
  if (profile === "rayleigh") return readRayleigh(entry);
  checkSpread(entry);
  checkCompensation(entry);
  const several = motionsOf(entry).map((motion) => ({
    profile,
    ...(delaySpread !== undefined && { delaySpread }),
    ...motion,
    ...(kFactor !== undefined && { kFactor }),
    ...correlated(correlation),
    ...(dopplerCompensation && { dopplerCompensation }),
  }));
  if (new Set(several.map(({ doppler }) => doppler)).size < several.length) {
    throw new InputError(`a ${entry.speed ? "speed" : "Doppler shift"} is listed twice`, "Keep one.");
  }
  return several.length > 1 ? { several } : (several[0] as ProfileChannel);
}

const stepless = field<never>({}, () => {
  throw new InputError("the range has no step", "Add a step with its unit, or a count.");
});

/** A range's default step of 1 has no unit, so here it takes one of its own. */
function several(dimension: Dimension): z.ZodType<number[]> {
  const values = listOrRange(quantity(dimension), MAX_SPEEDS);
  return oneOf([values], (value) => (isRecord(value) && Object.keys(value).length < 3 ? stepless : values));
}

const kFactor = field({ type: "string" }, (value) => {
  const typed = asText(value);
  const decibels = decibelsIn(typed);
  if (decibels !== undefined && Math.abs(decibels) <= 60) return decibels;
  throw new InputError(
    `${quote(typed)} is not a K-factor`,
    "Write it with its unit, like 10 dB, between −60 and 60 dB.",
  );
});

const correlation = keyword(["low", "medium", "high"] as const, "a level of correlation")
  .optional()
  .describe("How alike the antennas fade: low (not at all, the default), medium or high, as in 3GPP's uplink tests.");

const dopplerCompensation = flag
  .optional()
  .describe("If true, the receiver removes the mean Doppler shift of the paths. The default is false.");

const profile = andThen<ProfileEntry, GivenChannel>(
  section({
    profile: keyword([...PROFILE_NAMES, "rayleigh"], "a known profile").describe(
      "A standard's table of path delays and powers. With rayleigh, the only other key is correlation.",
    ),
    delaySpread: quantity("time")
      .optional()
      .describe("The root mean square delay, such as 300 ns. TDL-A to TDL-E need it, and the others have their own."),
    speed: several("speed").optional().describe(`The speed, such as 120 km/h, or up to ${MAX_SPEEDS} speeds.`),
    carrier: quantity("frequency").optional().describe("The carrier frequency, such as 4 GHz. A speed needs it."),
    doppler: several("frequency")
      .optional()
      .describe(`The largest Doppler shift, in place of a speed, or up to ${MAX_SPEEDS} of them. The default is 0 Hz.`),
    kFactor: kFactor.optional().describe("The power of a line of sight over that of all other paths, such as 10 dB."),
    correlation,
    dopplerCompensation,
  }),
  readProfile,
);

const paths = andThen(
  section({
    paths: list(pathField, MAX_PATHS).describe(`Up to ${MAX_PATHS} paths that do not fade.`),
    dopplerCompensation,
  }),
  ({ paths, dopplerCompensation }): GivenChannel => ({ paths, ...(dopplerCompensation && { dopplerCompensation }) }),
);
const multipath = andThen(
  section({
    taps: wholeNumber(1, MAX_TAPS).describe(`Up to ${MAX_TAPS} Rayleigh taps of equal power, one sample apart.`),
    correlation,
  }),
  ({ taps, correlation }): GivenChannel => ({ taps, ...correlated(correlation) }),
);
const named = andThen(keyword(["awgn", "rayleigh", ...PROFILE_NAMES], "a known channel"), (name): GivenChannel =>
  name === "awgn" || name === "rayleigh" ? name : readProfile({ profile: name }),
);

function keysIn(value: unknown, keys: string[]): string[] {
  return keys.filter((key) => (valueAt(value, key) ?? undefined) !== undefined);
}

const FORMS = { profile, paths, taps: multipath };
type Form = keyof typeof FORMS;

/** The one key of a profile that each other form takes too. */
const SHARED_KEY: Partial<Record<Form, string>> = { paths: "dopplerCompensation", taps: "correlation" };

/** The form that a channel is written in, and the keys that do not go with it. */
function formOf(value: unknown): { form?: Form; strays: string[] } {
  const [form, ...others] = keysIn(value, Object.keys(FORMS)) as Form[];
  const keys = form === "profile" ? [] : keysIn(value, PROFILE_KEYS);
  return { form, strays: [...others, ...keys.filter((key) => key !== (form && SHARED_KEY[form]))] };
}

const mixed = field<never>({}, (value) => {
  const {
    form,
    strays: [other = ""],
  } = formOf(value);
  const own =
    form === "paths"
      ? "your own paths do not fade, and each takes its own delay and doppler"
      : "taps are drawn anew for each symbol";
  const fix = other in FORMS ? "Keep one." : `Leave ${other} out, or use a profile: ${own}.`;
  throw new InputError(`${form} and ${other} do not go together`, fix);
});

/** Only ever refuses: it names the form whose key is misspelt or missing. */
const formless = section({ profile: named, paths: named.optional(), taps: named.optional() }) as z.ZodType<never>;

/** @internal */
export const channelField = oneOf<GivenChannel>([named, ...Object.values(FORMS)], (value) => {
  if (!isRecord(value)) return named;
  const { form, strays } = formOf(value);
  if (!form) return strays.length > 0 ? profile : formless;
  return strays.length > 0 ? mixed : FORMS[form];
});
