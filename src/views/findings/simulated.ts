// The finding of a saved simulation: the settings that the study gives, in noise.
import { best } from "../../analysis/focus.js";
import type { Processor } from "../../core/processor.js";
import { modesOf } from "../../core/waveform.js";
import type { Simulation } from "../../tasks/simulate.js";
import { netGainFinding } from "../amplifier/net-gain.js";
import { describePer } from "../parts/modes.js";
import { nameOf, withMode } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { present } from "../parts/text.js";
import { amount, unitsOf } from "../parts/units.js";
import { goodputsOn, outcomesOn, type GoodputRow } from "../simulation/goodput.js";
import { channelsIn, levelName, levelOf } from "../simulation/setting.js";
import { describeChannels, packetLine, processorLines, scenarioOf, type Finding } from "./conditions.js";
import { headline, weighLeads, type Wording } from "./leads.js";
import { atMotion } from "./motion.js";
import { bitsPerSymbol, plainOfdmFor, standInFor } from "./plain-ofdm.js";
import { equalPower, radioLines } from "./radio.js";
import { settingLines } from "./settings.js";
import { between, decibels, describeLeaders, ends } from "./stretches.js";

/** A waveform that leads has not beaten an OFDM that was never simulated. */
function untried(simulation: Simulation, leading: Set<string>): string | undefined {
  const { numerology, waveforms } = scenarioOf(simulation);
  const modes = waveforms.flatMap(modesOf);
  const winners = modes.filter(({ name, type }) => leading.has(name) && type !== "ofdm");
  if (winners.length === 0) return undefined;
  const rival = best(winners, (mode) => bitsPerSymbol(mode, numerology));
  const plain = plainOfdmFor(rival, numerology);
  if (!plain || standInFor(plain, modes, numerology)) return undefined;
  return `Plain OFDM with ${plain.order} carries at least as many bits as ${nameOf(rival.name)}, and was not simulated.`;
}

function goodputFinding(simulation: Simulation, processor: Processor): Finding {
  const { study, plan } = simulation;
  const { numerology, waveforms } = scenarioOf(simulation);
  const [axis, levels] = [levelName(plan), plan.snr ?? plan.ebN0];
  const [cases, channels] = [outcomesOn(simulation, processor.name), channelsIn(plan)];
  const outcomes = cases.flatMap((one) => one.outcomes);
  const range = between(decibels(Math.min(...levels)), decibels(Math.max(...levels)));
  const conditions = [
    ...processorLines(study, [processor]),
    packetLine(plan.packetBytes),
    `Channel: ${describeChannels(channels)}.`,
    ...radioLines(study, channels),
    `${axis}: ${range.replace(/^at /, "")}, with ${plan.snr ? `the same ${equalPower(study)} power for all` : "the same energy for each bit, so that more bits get more power"}.`,
    ...settingLines(waveforms, numerology),
    "PER is the packet error rate.",
  ];
  const goodputs = goodputsOn(simulation, simulation.rows, processor.name);
  const peak = best(goodputs, ({ scGoodput }) => scGoodput);
  if (peak.scGoodput === 0) return { lead: "No packet arrives in any case that was tried.", details: [], conditions };
  const words: Wording<GoodputRow> = {
    rate: ({ scGoodput }) => amount("rate", scGoodput * numerology.bandwidth, unitsOf(study), 3),
    where: (row) => `at an ${axis} of ${decibels(levelOf(plan, row))}${channels.length > 1 ? atMotion(row) : ""}`,
    mode: ({ mode, per }) => `${withMode(mode)} (${describePer(per)})`,
  };
  const { rate } = words;
  if (waveforms.length === 1) {
    const setting = (row: GoodputRow): string => ` ${words.where(row)}${words.mode(row)}`;
    const lowest = (least: (row: GoodputRow) => boolean): GoodputRow | undefined =>
      goodputs.filter(least).sort((a, b) => levelOf(plan, a) - levelOf(plan, b) || b.scGoodput - a.scGoodput)[0];
    const nearly = lowest(({ scGoodput }) => scGoodput >= 0.99 * peak.scGoodput) as GoodputRow;
    const first = lowest(({ per }) => per <= 0.1);
    return {
      lead: `With noise and computing time counted, ${nameOf(peak.waveform)} delivers up to ${rate(peak)} (${significant(peak.scGoodput, 3)}\u00a0b/s/Hz).`,
      details: present(
        `It comes within 1% of that${setting(nearly)}.`,
        first && first !== nearly && `Nine packets in ten first arrive${setting(first)}, which gives ${rate(first)}.`,
      ),
      conditions,
    };
  }
  const varied = present(levels.length > 1 && (plan.snr ? "the SNR" : axis), channels.length > 1 && "the speed");
  return {
    lead: `With noise and computing time counted, ${headline(outcomes, varied, rate)}`,
    details: present(
      ...weighLeads(outcomes, words),
      ...ends(cases, 3).map(
        ({ motion, outcomes }) =>
          `By ${axis}${channels.length > 1 ? atMotion(motion) : ""}: ${describeLeaders(outcomes)}.`,
      ),
      untried(simulation, new Set(outcomes.flatMap(({ leaders }) => leaders))),
      "Only the settings below were simulated, and another constellation or code may do better.",
    ),
    conditions,
  };
}

/** Behind an amplifier the net gain comes first, since that is how such waveforms are judged. */
export function simulatedFinding(simulation: Simulation, processor: Processor): Finding {
  const goodput = goodputFinding(simulation, processor);
  const net = simulation.study.simulation?.amplifier && netGainFinding(simulation);
  return net
    ? { ...goodput, lead: net.lead, details: [...net.details, goodput.lead, ...goodput.details.slice(-1)] }
    : goodput;
}
