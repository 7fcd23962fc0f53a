// A report's section on peak power. It is seeded and quick, so it needs no saving.
import { modeInWords } from "../catalog/mode-words.js";
import { matchName } from "../core/names.js";
import { modesOf, type Waveform } from "../core/waveform.js";
import type { Study } from "../study/study.js";
import { peakPower } from "../tasks/peak-power.js";
import { describeBackOff } from "../views/findings/radio.js";
import { ends } from "../views/findings/stretches.js";
import { prose, type Section } from "../views/parts/view.js";
import { peakPowerSection } from "../views/peak-power/views.js";

/** Down to 1%, which takes a tenth of the symbols that the library's default does. */
const SHARES = [0.99, 0.9, 0.7, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01];
const MAX_MODES = 12;

/** Its first and last modes. Codes and receivers leave the peaks as they are, so constellations name them if they can. */
function extremes(waveform: Waveform): Waveform {
  if (!waveform.modes) return waveform;
  const modes = ends(waveform.modes, 2);
  const short = modes.map((one) => {
    const settings = one.settings?.filter(({ kind }) => kind === "constellation") ?? [];
    return { ...one, settings, mode: modeInWords(settings) };
  });
  return { ...waveform, modes: short[0]?.mode === short[1]?.mode ? modes : short };
}

/** For a study with a back-off, or one that asks for the section. */
export function peakSections(study: Study): Section[] {
  const backOff = study.simulation?.backOff;
  const asked = study.report.sections?.some(({ id }) => matchName(id, ["peaks"]));
  const linked = study.waveforms.filter((waveform) => modesOf(waveform).every(({ errorRates }) => !errorRates));
  if ((backOff === undefined && !asked) || linked.length === 0) return [];
  const crowded = linked.flatMap(modesOf).length > MAX_MODES;
  const waveforms = crowded ? linked.map(extremes) : linked;
  const probabilities = backOff === undefined ? SHARES : [...SHARES, backOff];
  const section = peakPowerSection(peakPower({ ...study, waveforms }, { probabilities }));
  const words = describeBackOff(backOff) + (crowded ? " Each waveform is shown in its first and its last mode." : "");
  return [{ ...section, views: [prose(words), ...section.views] }];
}
