// The words and the axis that say what was simulated.
import { countedLoss, snrForTarget } from "../../analysis/verdict/loss.js";
import { describeCode } from "../../catalog/codes/codes.js";
import { PILOT_PATTERNS } from "../../catalog/pilots.js";
import type { Channel } from "../../core/channel.js";
import type { Radio } from "../../core/radio.js";
import type { Plan, SimulationRow } from "../../tasks/simulate.js";
import { describeChannels } from "../findings/conditions.js";
import { radioPhrases } from "../findings/radio.js";
import type { ChartAxis } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { inWords, present, text, type Text } from "../parts/text.js";
import type { DataRow } from "../parts/view.js";

/** The axis that the study gave. */
export function levelName({ snr }: Plan): string {
  return snr ? "SNR" : "Eb/N0";
}

export function levelOf({ snr }: Plan, row: SimulationRow): number {
  return snr ? row.snr : row.ebN0;
}

/** A row's labels and error rates, for the export. */
export function errorRateData(row: SimulationRow): DataRow {
  return {
    ...labelsOf(row),
    ...{ "SNR (dB)": row.snr, "Eb/N0 (dB)": row.ebN0 },
    ...{ BER: row.ber, "BER, low": row.berLow, "BER, high": row.berHigh },
    ...(row.backOff !== undefined && { "Back-off (dB)": row.backOff }),
    ...(row.transmissions !== undefined && { "Transmissions (mean)": row.transmissions }),
    ...{ PER: row.per, "PER, low": row.perLow, "PER, high": row.perHigh },
  };
}

export function levelAxis(plan: Plan): ChartAxis {
  const levels = plan.snr ?? plan.ebN0;
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const margin = (high - low) / 40 || 1;
  const scale = { domain: [low - margin, high + margin], nice: false, zero: false };
  return { title: `${levelName(plan)} (dB)`, scale };
}

export function channelsIn({ waveforms }: Plan): Channel[] {
  return [...new Map(waveforms.map(({ link }) => [JSON.stringify(link.channel), link.channel])).values()];
}

const hasAmplifier = ({ waveforms }: Plan): boolean => waveforms.some(({ link }) => link.transmitter?.amplifier);

/** A saved link's pilots, by their name if they have one, and its estimator. */
function radioOf({ pilots, estimator }: Plan["waveforms"][number]["link"]): Radio {
  if (!pilots || "guard" in pilots) return { pilots: pilots && "embedded", estimator };
  const named = PILOT_PATTERNS.find(
    ({ symbols, period }) => period === pilots.period && String(symbols) === String(pilots.symbols),
  );
  return { pilots: named ?? pilots, estimator };
}

/** "in AWGN, uncoded, with LLR detection". Codes that differ are in the names of the modes. */
export function describeLinks(plan: Plan): string {
  const links = plan.waveforms.map(({ link }) => link);
  const [code, other] = new Set(links.map(({ code }) => (code ? `coded with ${describeCode(code)}` : "uncoded")));
  const [detector, another] = new Set(links.flatMap(({ indexBits, detector }) => (indexBits > 0 ? detector : [])));
  const detection =
    detector !== undefined && !another && `${detector.length > 3 ? detector : detector.toUpperCase()} detection`;
  const channels = channelsIn(plan);
  const having = present(
    detection,
    ...radioPhrases({ ...links[0], radios: links.map(radioOf) }, channels),
    hasAmplifier(plan) && "an amplifier",
  );
  return present(
    `in ${describeChannels(channels)}`,
    !other && code,
    having.length > 0 && `with ${inWords(having)}`,
  ).join(", ");
}

export function describeLevel(plan: Plan): Text {
  const { snr, prefixEnergy, waveforms } = plan;
  if (hasAmplifier(plan))
    return "The SNR is that of the amplifier’s saturated output. Each mode sends less, by its back-off.";
  const backedOff = waveforms.some(({ backOff }) => backOff) ? " Each mode’s back-off is then taken from it." : "";
  if (snr)
    return text`The SNR is the mean energy on a data subcarrier over $N_0$, so all send the same power.${backedOff}`;
  return text`$E_b$ is the mean energy for each information bit, index bits included, ${prefixEnergy ? "with" : "without"}
    the cyclic prefix.${backedOff}`;
}

/** The SNR at which one link has a PER of 0.1. Null unless its rows lie on both sides of that. */
export function requiredSnrOf(rows: readonly SimulationRow[]): number | null {
  const rising = rows.toSorted((a, b) => a.snr - b.snr);
  return snrForTarget(
    rising.map(({ snr }) => snr),
    rising.map((row) => countedLoss(row.packetErrors, row.packets)),
  );
}
