import type * as z from "zod";
import { DETECTORS } from "../catalog/subblocks.js";
import type { GivenChannel } from "../core/channel.js";
import { InputError } from "../core/input-error.js";
import { channelField } from "./channel.js";
import { andThen, share } from "./fields.js";
import { flag, keyword, section, wholeNumber } from "./reading/fields.js";
import { listOrRange } from "./reading/range.js";
import type { SimulationSettings } from "./settings.js";
import { decibels } from "./waveforms/waveform-fields.js";

type Given = SimulationSettings<GivenChannel>;

function checkLevels(settings: Given): Given {
  if (!settings.snr || !settings.ebN0) return settings;
  throw new InputError("both snr and ebN0 are given", "Keep one: every row gives both.");
}

const USE_SNR = 'Write "snr": it is Es/N0 on a data subcarrier, in dB.';

const keys: z.ZodType<Given> = section(
  {
    channel: channelField.default("awgn"),
    snr: listOrRange(decibels, 1000).optional().describe("In dB: the energy on a data subcarrier over N0."),
    ebN0: listOrRange(decibels, 1000).optional().describe("Eb/N0 in dB, in place of snr."),
    detector: keyword(DETECTORS, "a known detector").default("llr"),
    prefixEnergy: flag.default(false).describe("Whether Eb counts the cyclic prefix."),
    minErrors: wholeNumber(1).optional().describe("A point stops at this many bit errors."),
    minPacketErrors: wholeNumber(1).optional().describe("A point stops at this many lost packets."),
    maxBits: wholeNumber(1).optional().describe("A point stops at this many bits; default 1e7 for simulate."),
    precision: share(0.001, 0.5, "the share within which goodput is to be known")
      .default(0.02)
      .describe("How well a verdict is to know a chosen mode's goodput."),
    backOff: share(1e-4, 0.5, "the share of symbols whose peak may be clipped")
      .optional()
      .describe("Lowers each mode's SNR by the peak power that this share of its symbols exceeds, such as 1%."),
    seed: wholeNumber(0).default(1),
  },
  { esN0: USE_SNR, esNo: USE_SNR, snrDb: USE_SNR, ebNo: 'Did you mean "ebN0"?' },
);

export const simulationField = andThen(keys, checkLevels);
