// A report's sections on peak power and on the amplifier. They are seeded and quick, so they need no saving.
import { joinParts, modeParts } from "../catalog/mode-words.js";
import type { ModeSetting } from "../core/mode.js";
import { matchName } from "../core/names.js";
import { modesOf, type Waveform } from "../core/waveform.js";
import type { Study } from "../study/study.js";
import { amplifierOutput } from "../tasks/amplifier.js";
import { peakPower } from "../tasks/peak-power.js";
import { amplifierSection } from "../views/amplifier/output.js";
import { describeBackOff } from "../views/findings/radio.js";
import { groupsBy } from "../views/parts/groups.js";
import { thinnedGroups } from "../views/parts/thinned.js";
import { prose, type Section } from "../views/parts/view.js";
import { peakPowerSection } from "../views/peak-power/views.js";

/** Down to 1%, which takes a tenth of the symbols that the library's default does. */
const SHARES = [0.99, 0.9, 0.7, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01];
const MAX_SIGNALS = 8;

const PEAK_REDUCTION = ["shaping", "extension", "clipping", "clippingPasses"];

/** Codes, pilots and receivers leave the peaks as they are. */
const shapesSignal = ({ kind, key }: ModeSetting): boolean =>
  ["constellation", "parameter", "name"].includes(kind) ? key !== "iterations" : PEAK_REDUCTION.includes(key);

/** One mode for each signal that a waveform can send, named by the settings that make it. */
function signalsOf(waveform: Waveform): Waveform[] {
  const named = modesOf(waveform).map((mode) => {
    const settings = mode.settings?.filter(shapesSignal);
    return { ...mode, settings, mode: joinParts(modeParts(settings)) || undefined };
  });
  return groupsBy(named, ({ mode }) => mode).map(([first]) => first);
}

/** For a study with a back-off or an amplifier, or one that asks for the section on peaks. */
export function peakSections(study: Study): Section[] {
  const { backOff, amplifier } = study.simulation ?? {};
  const asked = (wanted: string): boolean | undefined =>
    study.report.sections?.some(({ id }) => matchName(id, [wanted]));
  const linked = study.waveforms.filter((waveform) => modesOf(waveform).every(({ errorRates }) => !errorRates));
  const [peaks, output] = [backOff !== undefined || asked("peaks"), amplifier && asked("amplifier") !== false];
  if (!(peaks || output) || linked.length === 0) return [];
  const all = linked.map(signalsOf);
  const signals = thinnedGroups(all, MAX_SIGNALS);
  const waveforms = linked.map((waveform, index) => ({
    ...waveform,
    space: undefined,
    modes: waveform.modes && signals[index],
  }));
  const [count, drawn] = [all.flat().length, signals.flat().length];
  const some =
    drawn < count ? [prose(`Of the ${count} different signals that these modes send, ${drawn} are shown.`)] : [];
  const sections: Section[] = [];
  if (output) sections.push(amplifierSection(amplifierOutput({ ...study, waveforms })));
  if (peaks) {
    const probabilities = backOff === undefined ? SHARES : [...SHARES, backOff];
    const section = peakPowerSection(peakPower({ ...study, waveforms }, { probabilities }));
    sections.push({ ...section, views: [...(amplifier ? [] : [prose(describeBackOff(backOff))]), ...section.views] });
  }
  return sections.map((section) => ({ ...section, views: [...some, ...section.views] }));
}
