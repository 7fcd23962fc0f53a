// What `simulate` and `verdict` both make of a study: its modes in each channel, and their links.
import { focusPoint } from "../analysis/focus.js";
import { scenarioAt } from "../analysis/sweep.js";
import { motionOf, type Motion } from "../analysis/verdict/motion.js";
import { channelsOf, type Channel } from "../core/channel.js";
import type { Row, Scenario } from "../core/compare.js";
import { InputError } from "../core/input-error.js";
import { spectralEfficiency } from "../core/method.js";
import { modesOf, type Waveform } from "../core/waveform.js";
import { linkWarnings, type Link, peakPowerAt, linkOf } from "../phy/index.js";
import { fingerprint } from "../simulation/fingerprint.js";
import type { Sender } from "../simulation/point.js";
import type { SimulationSettings } from "../study/settings.js";
import { simulationField } from "../study/simulation.js";
import { studiesByChannel, type Study } from "../study/study.js";

const MAX_PACKET_BYTES = 2 ** 24;

/** The study in one of its channels, at the one point of its sweep that is simulated. */
export interface Setting {
  motion: Motion;
  channel: Channel;
  scenario: Scenario;
  /** Of each waveform in turn. */
  modes: Waveform[];
}

/** A study with no `simulation` section gets the defaults. */
export function settingsOf(study: Study): SimulationSettings {
  return study.simulation ?? { ...simulationField.parse({}), channel: "awgn" };
}

export function channelSettings(study: Study): Setting[] {
  return studiesByChannel(study).map((one) => {
    const scenario = scenarioAt(one, focusPoint(study), study.sweep[0]?.place);
    if ((scenario.packetBytes ?? 0) > MAX_PACKET_BYTES) {
      const problem = `packetBytes = ${scenario.packetBytes} is too long to simulate`;
      throw new InputError(problem, `Give at most ${MAX_PACKET_BYTES}.`, { file: study.file });
    }
    const { channel } = settingsOf(one);
    return {
      motion: motionOf(channelsOf(channel)[0] ?? {}),
      channel,
      scenario,
      modes: scenario.waveforms.flatMap(modesOf),
    };
  });
}

/** In b/s/Hz: a row's SC goodput if no packet is lost. */
export function ceilingOf({ packetBitRate, scBitRate }: Row, { numerology }: Scenario): number {
  return spectralEfficiency(packetBitRate ?? scBitRate, numerology.bandwidth);
}

export const backOffName = (link: Link, probability: number): string => fingerprint([link, probability]);

/** Peak power takes a simulation of its own, so `backOffs` remembers it by `backOffName`, and gains what it lacks. */
export function senderOf(
  study: Study,
  mode: Waveform,
  { channel, scenario }: Setting,
  backOffs: Record<string, number>,
): Sender {
  const { detector, backOff } = settingsOf(study);
  const link = linkOf(mode, scenario.numerology, { channel, detector });
  if (backOff === undefined) return { link };
  return { link, backOff: (backOffs[backOffName(link, backOff)] ??= Number(peakPowerAt(link, backOff).toFixed(2))) };
}

export function warningsOf(study: Study, senders: Sender[], noun: string): string[] {
  const values = Object.entries(focusPoint(study)).map(([name, value]) => `${name} = ${value}`);
  return [
    ...study.warnings,
    ...new Set(senders.flatMap(({ link }) => linkWarnings(link))),
    ...(values.length > 0 ? [`A ${noun} does not follow the sweep: it is run at ${values.join(", ")} only.`] : []),
  ];
}
