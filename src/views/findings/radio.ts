// The antennas, pilots, retransmissions, target and amplifier of a study, in words.
import { modeParts } from "../../catalog/mode-words.js";
import type { Amplifier } from "../../core/amplifier.js";
import { isTimeVarying, type Channel } from "../../core/channel.js";
import type { Harq, Target } from "../../core/harq.js";
import type { Radio } from "../../core/radio.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import { counted } from "../parts/names.js";
import { percent, significant } from "../parts/numbers.js";
import { inWords, present } from "../parts/text.js";
import { amount } from "../parts/units.js";

export const linkedModes = ({ waveforms }: Study): Waveform[] =>
  waveforms.flatMap(modesOf).filter(({ errorRates }) => !errorRates);

/** What some links have besides their waveforms. */
export interface Equipment extends Pick<Study, "antennas" | "harq"> {
  /** One for each link. */
  radios: Radio[];
}

export function equipmentOf(study: Study): Equipment {
  return { antennas: study.antennas, harq: study.harq, radios: linkedModes(study).map(({ radio = {} }) => radio) };
}

/** The values that the links give one setting, as "ls estimator". */
function valuesOf(radios: readonly Radio[], key: "pilots" | "estimator"): string[] {
  const words = radios.flatMap((radio) => (radio[key] ? modeParts([{ kind: "radio", key, value: radio[key] }]) : []));
  return [...new Set(words.map(({ words }) => words))];
}

const estimates = ({ estimator }: Radio): boolean => estimator !== undefined && estimator !== "perfect";

/** "estimated CSI (dmrs-2, lmmse estimator)". In AWGN with no pilots there is nothing to know. */
function describeCsi(radios: readonly Radio[], channels: readonly Channel[]): string | false {
  const [pilots, estimators] = [valuesOf(radios, "pilots"), valuesOf(radios.filter(estimates), "estimator")];
  if (pilots.length === 0) return radios.length > 0 && channels.some((one) => one !== "awgn") && "perfect CSI";
  const kind = radios.every(estimates) ? "estimated" : radios.some(estimates) ? "estimated or perfect" : "perfect";
  const chosen = present(pilots.length > 1 && "pilots", estimators.length > 1 && "estimator");
  const settings = present(
    pilots.length === 1 && pilots[0],
    estimators.length === 1 && estimators[0],
    chosen.length > 0 && `each mode has its own ${chosen.join(" and ")}`,
  );
  return `${kind} CSI (${settings.join(", ")})`;
}

function describeAntennas({ antennas, radios }: Equipment): string | undefined | false {
  return radios.length > 0 && antennas && `${antennas.tx} transmit and ${counted(antennas.rx, "receive antenna")}`;
}

function describeHarq({ transmissions, delay }: Harq): string {
  return `up to ${counted(transmissions, "transmission")}${delay === undefined ? "" : `, ${amount("time", delay)} apart`}`;
}

/** "a BLER of at most 0.001 within 1 ms" */
export function describeTarget({ bler, latency }: Target): string {
  const deadline = latency !== undefined && amount("time", latency);
  if (bler === undefined) return `a latency of at most ${deadline}`;
  return `a BLER of at most ${significant(bler)}${deadline ? ` within ${deadline}` : ""}`;
}

export function describeAmplifier(amplifier: Amplifier): string {
  const { aclr, evm } = amplifier;
  const model =
    amplifier.model === "rapp"
      ? `Rapp’s model with a smoothness of ${significant(amplifier.smoothness)}`
      : { "soft-limiter": "a soft limiter", polynomial: "a polynomial", table: "a measured table" }[amplifier.model];
  const limits = present(
    aclr !== undefined && `an adjacent channel leakage ratio (ACLR) of at least ${significant(aclr)}\u00a0dB`,
    evm !== undefined &&
      `an error vector magnitude (EVM) ${evm === "nr" ? "within NR’s limit" : `of at most ${percent(evm)}`}`,
  );
  return `Amplifier: ${model}. Each mode backs off just enough for ${inWords(limits)}.`;
}

/** For a caption. */
export function radioPhrases(equipment: Equipment, channels: readonly Channel[]): string[] {
  const { radios, harq } = equipment;
  return present(describeAntennas(equipment), describeCsi(radios, channels), harq && `HARQ (${describeHarq(harq)})`);
}

/** For the conditions of a finding, where each abbreviation is spelled out. */
export function radioLines(study: Study, channels: readonly Channel[]): string[] {
  const [equipment, { harq, target, simulation }] = [equipmentOf(study), study];
  const [antennas, csi] = [describeAntennas(equipment), describeCsi(equipment.radios, channels)];
  const free = equipment.radios.some(({ pilots }) => pilots) ? "" : " It costs the receiver nothing";
  const favours = channels.some(isTimeVarying)
    ? ", which favours high speeds and the receivers that remove inter-carrier interference (ICI)"
    : "";
  return present(
    antennas && `Antennas: ${antennas}.`,
    csi && `Channel state information (CSI): ${csi.replace(" CSI", "")}.${free && `${free}${favours}.`}`,
    harq && `Hybrid automatic repeat request (HARQ): ${describeHarq(harq)}.`,
    target && `Target: ${describeTarget(target).replace("BLER", "block error rate (BLER)")}.`,
    simulation?.amplifier && describeAmplifier(simulation.amplifier),
    simulation?.backOff !== undefined && describeBackOff(simulation.backOff),
  );
}

/** Which power is the same for all waveforms at one SNR. */
export function equalPower({ simulation }: Study): string {
  return simulation?.amplifier ? "saturated output" : simulation?.backOff === undefined ? "transmit" : "peak";
}

export function describeBackOff(probability: number | undefined): string {
  return probability === undefined
    ? "All waveforms get the same mean power, so a low peak earns nothing here. Behind a real amplifier, a waveform " +
        "with lower peaks could send more power."
    : `Each mode’s SNR is lowered by the peak-to-average power ratio that ${percent(probability)} of its symbols exceed.`;
}
