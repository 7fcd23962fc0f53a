// What `simulate` and `verdict` both make of a study: its modes in each channel, and their links.
import { focusPoint } from "../analysis/focus.js";
import { scenarioAt } from "../analysis/sweep.js";
import { motionOf, type Motion } from "../analysis/verdict/motion.js";
import { channelsOf, type Channel } from "../core/channel.js";
import { simulatedPacketBytes, type Scenario } from "../core/compare.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { fullName, modesOf, placeOf, type Waveform } from "../core/waveform.js";
import { linkWarnings, type Link, outputBackOff, packetOf, peakPowerAt, linkOf } from "../phy/index.js";
import { fingerprint } from "../simulation/fingerprint.js";
import type { LinkSetup } from "../simulation/point.js";
import type { SimulationSettings } from "../study/settings.js";
import { defaultSettings } from "../study/simulation.js";
import { studiesByChannel, type Study } from "../study/study.js";

const MAX_PACKET_BYTES = 2 ** 24;

/** The study in one of its channels, at the one point of its sweep that is simulated. */
export interface Setting {
  study: Study;
  motion: Motion;
  channel: Channel;
  scenario: Scenario;
  /** Of each waveform in turn. */
  modes: Waveform[];
  /** In dB, by `backOffName`. Each takes a simulation of its own, so it is remembered here. */
  backOffs: Record<string, number>;
}

/** A study with no `simulation` section gets the defaults. */
export function settingsOf(study: Study): SimulationSettings {
  return study.simulation ?? defaultSettings();
}

export function channelSettings(study: Study, backOffs: Setting["backOffs"] = {}): Setting[] {
  return studiesByChannel(study).map((one) => {
    const given = scenarioAt(one, focusPoint(study), study.sweep[0]?.place);
    const scenario = { ...given, packetBytes: simulatedPacketBytes(given) };
    if ((scenario.packetBytes ?? 0) > MAX_PACKET_BYTES) {
      const problem = `packetBytes = ${scenario.packetBytes} is too long to simulate`;
      throw new InputError(problem, `Give at most ${MAX_PACKET_BYTES}.`, { file: study.file });
    }
    const { channel } = settingsOf(one);
    return {
      study,
      backOffs,
      motion: motionOf(channelsOf(channel)[0] ?? {}),
      channel,
      scenario,
      modes: scenario.waveforms.flatMap(modesOf),
    };
  });
}

export const backOffName = (link: Link, probability: number): string => fingerprint([link, probability]);

export function linkFor(mode: Waveform, { study, channel, scenario }: Setting): Link {
  const { detector, amplifier } = settingsOf(study);
  const link = linkOf(mode, scenario.numerology, { channel, detector, amplifier, harq: study.harq });
  // It refuses a packet that the link cannot hold.
  packetOf(link, scenario.packetBytes);
  return link;
}

function amplifierBackOff(mode: Waveform, link: Link): number {
  try {
    return outputBackOff(link);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`for ${quote(fullName(mode))}, ${error.problem}`, error.fix, placeOf(mode, "clipping"));
  }
}

export function linkSetupFor(mode: Waveform, setting: Setting): LinkSetup {
  const [link, { backOff, amplifier }, { backOffs }] = [linkFor(mode, setting), settingsOf(setting.study), setting];
  if (amplifier) return { link, backOff: (backOffs[backOffName(link, 0)] ??= amplifierBackOff(mode, link)) };
  if (backOff === undefined) return { link };
  return { link, backOff: (backOffs[backOffName(link, backOff)] ??= Number(peakPowerAt(link, backOff).toFixed(2))) };
}

/** What `make` gives, or nothing where the study's settings rule it out. */
export function ifPossible<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function warningsOf(study: Study, setups: LinkSetup[], noun: string): string[] {
  const values = Object.entries(focusPoint(study)).map(([name, value]) => `${name} = ${value}`);
  return [
    ...study.warnings,
    ...new Set(setups.flatMap(({ link }) => linkWarnings(link))),
    ...(values.length > 0 ? [`A ${noun} does not follow the sweep: it is run at ${values.join(", ")} only.`] : []),
  ];
}
