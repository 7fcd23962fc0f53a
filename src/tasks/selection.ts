// A study → the selection of modes that its verdict decides.
import { wantsLeastSnr } from "../core/harq.js";
import { InputError } from "../core/input-error.js";
import { quote } from "../core/names.js";
import type { Processor } from "../core/processor.js";
import { bothSides, formatQuantity, type InstructionsPerSecond, type TxRx } from "../core/units.js";
import { modesOf } from "../core/waveform.js";
import { fingerprint } from "../simulation/fingerprint.js";
import { METHOD } from "../simulation/point.js";
import { linkSetupOf, type ChannelCondition, type Platform, type Selection } from "../simulation/verdict/selection.js";
import { withCosts } from "../study/costs.js";
import type { Study } from "../study/study.js";
import { Costing } from "./candidates.js";
import { modeSetsOf } from "./mode-sets.js";
import { channelSettings, ifPossible, linkFor, settingsOf, warningsOf, type Setting } from "./links.js";

const DEFAULT_SNR = Array.from({ length: 16 }, (_, index) => 2 * index);
/** The ladder ends where every mode spends a tenth of its air time computing, and spans eight decades at most. */
const LADDER = { below: 4, above: 10, most: 25 };
/** As multiples of the study's own. */
const DEADLINES = [0.25, 0.5, 0.75, 1, 1.5, 2, 4];

export interface Prepared {
  study: Study;
  selection: Selection;
  settings: Setting[];
  /** Those of `selection.ladder`. */
  powers: InstructionsPerSecond[];
  warnings: string[];
}

/** 1, 2, 5, 10 and so on, from where no mode meets real time to where computing hardly counts. */
function ladderFor(required: TxRx<InstructionsPerSecond>[]): InstructionsPerSecond[] {
  const needs = required.map(({ tx, rx }) => Math.max(tx, rx)).filter((need) => need > 0);
  const [least = 1e9, most = least] = [needs.sort((a, b) => a - b)[0], needs.at(-1)];
  const [first, last] = [
    Math.floor(3 * Math.log10(least / LADDER.below)),
    Math.ceil(3 * Math.log10(most * LADDER.above)),
  ];
  return Array.from({ length: Math.min(last - first + 1, LADDER.most) }, (_, index) => {
    const decade = Math.floor((first + index) / 3);
    return Number(`${[1, 2, 5][first + index - 3 * decade]}e${decade}`);
  });
}

/** `other` is the study under the other kind of costs, if it has rivals and so leads to check. */
function platformsOf(
  study: Study,
  other: Study | undefined,
  powers: number[],
): Pick<Selection, "own" | "ladder" | "deadlines"> {
  const { processors, target } = study;
  const checked = (processor: Processor, forCharts: boolean, otherwise = processor): Platform => {
    const platform = { processor, forCharts, target, checks: [] };
    const checks: Platform[] = [
      { ...platform, check: "costs", processor: otherwise },
      { ...platform, check: "packet size" },
    ];
    return other ? { ...platform, checks } : platform;
  };
  const latencies =
    wantsLeastSnr(target) && target?.latency ? DEADLINES.map((times) => times * (target.latency as number)) : [];
  return {
    own: processors.map((processor, index) => checked(processor, false, other?.processors[index])),
    ladder: powers.map((power) =>
      checked({ name: formatQuantity(power, "IPS"), kind: "power", power: bothSides(() => power) }, true),
    ),
    deadlines: processors.flatMap((processor) =>
      latencies.map((latency) => ({
        processor,
        forCharts: latency !== target?.latency,
        target: { ...target, latency },
        checks: [],
      })),
    ),
  };
}

function snrOf(study: Study): number[] {
  const { snr, ebN0 } = settingsOf(study);
  if (!ebN0) return [...new Set(snr ?? DEFAULT_SNR)].sort((a, b) => a - b);
  const fix = "Write snr in its place: at equal Eb/N0, a faster mode would be sent with more power.";
  throw new InputError("a verdict compares at equal transmit power, but the study gives ebN0", fix, {
    file: study.file,
  });
}

/** A curve stands for one channel and one amplifier, whatever the study says of them. */
function curveWarnings(study: Study, { channels, snr }: Selection): string[] {
  const sets = channels[0]?.sets ?? [];
  const names = sets.flatMap(({ waveform, candidates }) => (candidates.every(linkSetupOf) ? [] : quote(waveform.name)));
  const whose = `The error rates given for ${names.join(", ")}`;
  const { backOff, amplifier } = settingsOf(study);
  const short = sets.flatMap(({ waveform, candidates }) => {
    const curves = candidates.flatMap(({ source, model }) =>
      "perAt" in source && !("requiredSnr" in (model.errorRates ?? {})) ? source : [],
    );
    const beyond = snr.filter((level) => curves.some((curve) => curve.beyondData(level) !== undefined));
    if (beyond.length === 0) return [];
    const levels = beyond.length > 6 ? `${beyond.length} of the SNRs` : `${beyond.join(", ")} dB`;
    return (
      `${curves.length > 1 ? "A" : "The"} curve of ${quote(waveform.name)} does not reach ${levels}. Its PER is taken as 1 ` +
      "below its first point, and as its last value above its last point. Extend the curve, or keep snr within it."
    );
  });
  return [
    ...(names.length > 0 && channels.length > 1 ? [`${whose} are used in every channel alike.`] : []),
    ...(names.length > 0 && (backOff ?? amplifier) ? [`${whose} are taken to include the amplifier's back-off.`] : []),
    ...short,
  ];
}

/** The fingerprint of one channel's modes, and of what they cost on the study's processors. */
function workIn({ sets, ...motion }: ChannelCondition, own: Platform[]): unknown {
  const modes = sets.flatMap(({ candidates }) =>
    candidates.map((one) =>
      fingerprint([
        one.model.name,
        one.mode,
        linkSetupOf(one) ?? one.model.errorRates,
        own.map((platform) => one.priceOn(platform).peak),
      ]),
    ),
  );
  return [motion, modes, sets.map(({ waveform, space }) => [waveform.name, space?.key])];
}

/** `known` has back-offs that need not be found again. All costs are counted here, before a run can be asked to stop. */
export function prepareVerdict(study: Study, exhaustive = false, known: Record<string, number> = {}): Prepared {
  const { title, costs, harq, target } = study;
  const { seed, prefixEnergy, precision, maxBits } = settingsOf(study);
  const [snr, backOffs] = [snrOf(study), { ...known }];
  const other = study.waveforms.length > 1 ? withCosts(study, costs === "counted" ? "formula" : "counted") : undefined;
  const [settings, otherSettings] = [channelSettings(study, backOffs), other && channelSettings(other, backOffs)];
  const costings = settings.map((setting) => new Costing(setting));
  const powers = ladderFor(costings.flatMap(({ required }) => required));
  const channels = costings.map((costing, index) => ({
    ...costing.setting.motion,
    sets: modeSetsOf([costing, otherSettings && new Costing(otherSettings[index] as Setting)], exhaustive),
  }));
  const platforms = platformsOf(study, other, powers);
  const terms = {
    ...{ method: METHOD, seed, prefixEnergy, packetBytes: settings[0]?.scenario.packetBytes },
    ...{ snr, costs, harq, target, precision, maxBits, exhaustive },
  };
  const work = fingerprint([
    terms,
    study.processors.map(({ name }) => name),
    channels.map((one) => workIn(one, platforms.own)),
  ]);
  const selection: Selection = { ...terms, ...platforms, title, work, channels, backOffs };
  // The sample of a space has each of its settings, and so what there is to warn of.
  const setups = channels.flatMap(({ sets }, index) =>
    sets.flatMap(({ waveform, space, candidates }) =>
      space
        ? modesOf(waveform).flatMap(
            (mode) => ifPossible(() => ({ link: linkFor(mode, settings[index] as Setting) })) ?? [],
          )
        : candidates.flatMap((one) => linkSetupOf(one) ?? []),
    ),
  );
  const warnings = [...warningsOf(study, setups, "verdict"), ...curveWarnings(study, selection)];
  return { study, selection, settings, powers, warnings };
}
