import type * as z from "zod";
import { DETECTORS } from "../catalog/subblocks.js";
import type { GivenChannel } from "../core/channel.js";
import { InputError } from "../core/input-error.js";
import { amplifierField, type AmplifierEntry } from "./amplifier.js";
import { channelField } from "./channel.js";
import { andThen, share } from "./fields.js";
import { flag, keyword, section, wholeNumber } from "./reading/fields.js";
import { listOrRange } from "./reading/range.js";
import type { SimulationSettings } from "./settings.js";
import { decibels } from "./waveforms/waveform-fields.js";

/** As it is written: the amplifier may name a file, and the channel may be several. */
export type SimulationEntry = Omit<SimulationSettings<GivenChannel>, "amplifier"> & { amplifier?: AmplifierEntry };

function checkLevels(settings: SimulationEntry): SimulationEntry {
  const { snr, ebN0, amplifier, backOff } = settings;
  if (snr && ebN0) throw new InputError("both snr and ebN0 are given", "Keep one: every row gives both.");
  if (amplifier && backOff !== undefined) {
    throw new InputError(
      "both amplifier and backOff are given",
      "Leave backOff out: the amplifier's limits set each mode's back-off.",
    );
  }
  if (amplifier && ebN0) {
    const fix =
      "Write snr, which is then that of the saturated output: at a fixed Eb/N0, backing off would cost nothing.";
    throw new InputError("both amplifier and ebN0 are given", fix);
  }
  return settings;
}

const MAX_LEVELS = 1000;

const USE_SNR = 'Write "snr": it is Es/N0 on a data subcarrier, in dB.';

const keys: z.ZodType<SimulationEntry> = section(
  {
    channel: channelField
      .default("awgn")
      .describe("The channel: awgn (the default), rayleigh, the name of a profile, or keys."),
    snr: listOrRange(decibels, MAX_LEVELS)
      .optional()
      .describe(`Up to ${MAX_LEVELS} signal-to-noise ratios (SNRs) in dB: the energy on a data subcarrier over N0.`),
    ebN0: listOrRange(decibels, MAX_LEVELS)
      .optional()
      .describe(`Up to ${MAX_LEVELS} values of Eb/N0 in dB, in place of snr. A verdict does not take them.`),
    detector: keyword(DETECTORS, "a known detector")
      .default("llr")
      .describe("How index modulation finds its pattern, where the waveform does not say; default llr."),
    prefixEnergy: flag.default(false).describe("Whether Eb counts the energy of the cyclic prefix; default false."),
    minErrors: wholeNumber(1).optional().describe("A point stops at this many bit errors."),
    minPacketErrors: wholeNumber(1).optional().describe("A point stops at this many lost packets."),
    maxBits: wholeNumber(1)
      .optional()
      .describe("A point stops at this many bits, however few its errors are; default 1e7 for simulate."),
    precision: share(0.001, 0.5, "the share within which goodput is to be known")
      .default(0.02)
      .describe(
        "The relative confidence interval within which a verdict finds a chosen mode's goodput, from 0.1% to 50%; default 2%.",
      ),
    backOff: share(1e-4, 0.5, "the share of symbols whose peak may be clipped")
      .optional()
      .describe("Lowers each mode's SNR by the peak power that this share of its symbols exceeds, such as 1%."),
    amplifier: amplifierField
      .optional()
      .describe("A power amplifier. Each mode backs off just enough to meet its limits."),
    seed: wholeNumber(0).default(1).describe("The seed of the random numbers; default 1."),
  },
  { esN0: USE_SNR, esNo: USE_SNR, snrDb: USE_SNR, ebNo: 'Did you mean "ebN0"?' },
);

export const simulationField = andThen(keys, checkLevels);

/** Those of a study with no `simulation` section. */
export function defaultSettings(): SimulationSettings {
  return { ...simulationField.parse({}), channel: "awgn", amplifier: undefined };
}
