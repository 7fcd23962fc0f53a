// Each waveform's modes in one channel: a list, or a space to search.
import { describeCode, type Code } from "../catalog/codes/codes.js";
import { EQUALIZERS } from "../catalog/equalizers.js";
import { orderName } from "../catalog/mode-words.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import { variablesFor } from "../core/scope.js";
import { casesOf, familyOf, modesOf, placeOf, type Waveform } from "../core/waveform.js";
import type { ModeSet } from "../simulation/verdict/selection.js";
import { MAX_MODES } from "../study/waveforms/modes.js";
import { candidateOf, type BothCosts, type Costing } from "./candidates.js";
import type { Setting } from "./links.js";
import { everyModeOf, hasEveryCode, spaceOf } from "./space.js";

/** OTFS calls its equalizer a detector. */
const RECEIVER_CHOICES = ["equalizer", "detector"];

const isEqualizer = (value?: string): boolean => EQUALIZERS.some(({ name }) => name === value);

const codeInWords = (code?: Waveform["code"]): string => (code ? describeCode(code as Code) : "no code");

/** A mode's constellation, code and receiver in words, as far as the `rival` waveform could have the same. */
function partsOf(mode: Waveform, rival: Waveform, { scenario }: Setting): string[] {
  const order = ["MA", "M"].find((name) => Object.hasOwn(mode.params, name));
  const size = order && (variablesFor(mode, scenario.numerology, "bits")[order] as number);
  const equalizer = RECEIVER_CHOICES.map((choice) => mode.choices[choice]).find(isEqualizer);
  const offered = RECEIVER_CHOICES.some((choice) => casesOf(rival, choice).includes(equalizer ?? ""));
  const { estimator, mimoDetector } = mode.radio ?? {};
  return [
    size && orderName(size, familyOf(mode, order)),
    (mode.code || (mode.codeRate ?? 1) === 1) && codeInWords(mode.code),
    offered && `the ${equalizer} receiver`,
    estimator && `the ${estimator} estimator`,
    // A search has every MIMO detector that its waveform can have, or else the one that the study is there to compare.
    mimoDetector && !rival.space && `the ${mimoDetector} detector`,
  ].filter((part) => typeof part === "string");
}

function modesIn(
  waveforms: BothCosts<Waveform>,
  costings: BothCosts<Costing>,
  exhaustive: boolean,
): Pick<ModeSet, "candidates" | "space"> {
  const [[waveform, other], { packetBytes }] = [waveforms, costings[0].setting.scenario];
  const { space, name } = waveform;
  if (!space)
    return {
      candidates: modesOf(waveform).map((mode, index) => candidateOf([mode, other && modesOf(other)[index]], costings)),
    };
  // A study with no packet size has no code, and so a small space.
  if (packetBytes !== undefined && !exhaustive)
    return { candidates: [], space: spaceOf(waveforms, costings, packetBytes) };
  const size = space.links.length * space.codes.length;
  if (size <= MAX_MODES) return { candidates: everyModeOf(waveforms, costings) };
  const fix = `Leave --exhaustive out, or fix some settings beside modes: all, so that at most ${MAX_MODES} are left.`;
  throw new InputError(`${quote(name)} has ${size} modes, too many to simulate each`, fix, placeOf(waveform, "modes"));
}

/** One for each waveform. */
export function modeSetsOf(costings: BothCosts<Costing>, exhaustive: boolean): ModeSet[] {
  const [{ setting }, other] = costings;
  return setting.scenario.waveforms.map((waveform, place) => {
    const { space } = waveform;
    let parts: Set<string> | undefined;
    return {
      waveform,
      ...modesIn([waveform, other?.setting.scenario.waveforms[place]], costings, exhaustive),
      lacks(model) {
        const own = (parts ??= new Set([
          ...(space?.links.map((link) => ({ ...link, codeRate: NaN })) ?? modesOf(waveform)).flatMap((mode) =>
            partsOf(mode, waveform, setting),
          ),
          ...(space?.codes.map(codeInWords) ?? []),
        ]));
        // A search of every code has one near enough to any that a list can name.
        const everyCode = space && hasEveryCode(space.codes);
        return partsOf(model, waveform, setting).find(
          (part) => !own.has(part) && !(everyCode && part === codeInWords(model.code)),
        );
      },
    };
  });
}
