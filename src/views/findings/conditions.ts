// What a finding holds for: the processor, the packet and the channel.
import { focusOf, focusPoint, type SweptScenario } from "../../analysis/focus.js";
import { scenarioAt } from "../../analysis/sweep.js";
import type { Motion } from "../../analysis/verdict/motion.js";
import { describeChannel, type Channel } from "../../core/channel.js";
import { simulatedPacketBytes, type Row, type Scenario } from "../../core/compare.js";
import type { Processor } from "../../core/processor.js";
import { formatQuantity } from "../../core/units.js";
import type { Study } from "../../study/study.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { listNames, nameOf, withMode } from "../parts/names.js";
import { bytes } from "../parts/quantities.js";
import { atEachEnd, describePoint } from "../parts/setting.js";
import { capitalized, inWords, present, type Text } from "../parts/text.js";
import { amount, unitsOf, type Measure } from "../parts/units.js";
import { atMotion, describeMotion } from "./motion.js";
import { equipmentOf, linkedModes, radioPhrases } from "./radio.js";

const MAX_PROCESSORS = 4;

/** A finding in three weights: what it is, what else a reader must know, and what it holds for. */
export interface Finding {
  lead: string;
  details: string[];
  conditions: Text[];
}

const inUnits =
  (measure: Measure, study: object) =>
  (value: number): string =>
    amount(measure, value, unitsOf(study));

function describeEquitable(study: SweptScenario, { name }: Processor): string {
  const { equitable, equitableSetBy: by, waveforms } = focusOf(study, { processor: name });
  const who = ({ waveform, mode }: Row): string => nameOf(waveform) + withMode(mode);
  const setters = who(by.tx) === who(by.rx) ? who(by.rx) : `${who(by.tx)} (sending) and ${who(by.rx)} (receiving)`;
  const warning =
    waveforms.length > 1
      ? ". It is the most that any waveform requires, so adding a waveform can change the order of the others"
      : "";
  if (equitable.tx + equitable.rx === 0) return "equitable, with nothing to compute";
  return `equitable, ${atEachEnd(equitable, inUnits("power", study))}, set by ${setters}${warning}`;
}

function describeHardware(study: SweptScenario, processor: Processor): string {
  const name = `“${nameOf(processor.name).replace(/^“|”$/g, "")}”`;
  switch (processor.kind) {
    case "equitable":
      return describeEquitable(study, processor);
    case "minimum":
      return "the slowest that keeps up with each waveform, so the hardware is not equal";
    case "power":
      return `${name}, ${atEachEnd(processor.power, inUnits("power", study))}`;
    case "runtime":
      return processor.runtime.tx + processor.runtime.rx === 0
        ? `${name}, which takes no time`
        : `${name}, which takes ${atEachEnd(processor.runtime, inUnits("time", study))} for any symbol`;
    case "measured":
      return `${name}, with runtimes that were timed on a real machine`;
  }
}

export function processorLines(
  study: SweptScenario & Partial<Pick<Study, "costs">>,
  processors: readonly Processor[],
): string[] {
  const shown = processors.slice(0, MAX_PROCESSORS);
  const rest = processors.slice(MAX_PROCESSORS).map(({ name }) => name);
  // Whoever sets the equitable power is named however far down the list it is.
  const equitable = processors.slice(MAX_PROCESSORS).find(({ kind }) => kind === "equitable");
  const point = describePoint(focusPoint(study));
  return present(
    `Processor${processors.length > 1 ? "s" : ""}: ${shown.map((one) => describeHardware(study, one)).join("; ")}.`,
    rest.length > 0 && `Further processors: ${listNames(rest)}.`,
    equitable && `${capitalized(describeEquitable(study, equitable))}.`,
    study.costs === "counted" && "Costs: the operations that the real links count.",
    point && `Point of the sweep: ${point}.`,
  );
}

export function describePackets(packetBytes: number | undefined): string {
  return packetBytes === undefined ? "one-symbol packets" : `${packetBytes}-byte packets`;
}

export function packetLine(packetBytes: number | undefined): string {
  if (packetBytes === undefined) return "Packet: one symbol or block, so computing never overlaps with sending.";
  return `Packet: ${bytes(packetBytes)}.`;
}

/** One channel, or one profile at several speeds. */
export function describeChannels(channels: readonly Channel[]): string {
  const [first = "awgn"] = channels;
  if (channels.length === 1 || typeof first !== "object" || !("profile" in first)) return describeChannel(first);
  const profile = describeChannel({ ...first, doppler: 0 }).replace(/ at rest$/, "");
  const motions = channels.map((one) => describeMotion(one as typeof first));
  const range =
    motions.length > 5
      ? `${motions[0]} to ${motions.at(-1)}`
      : inWords(motions.map((words, index) => (index < motions.length - 1 ? words.replace("\u00a0km/h", "") : words)));
  const carrier = first.carrier ? ` on a carrier of ${formatQuantity(first.carrier, "Hz")}` : "";
  return `${profile} at ${range}${carrier}`;
}

/** The point of a study that was simulated. */
export function scenarioOf({ study }: Pick<Verdict, "study">): Scenario {
  const scenario = scenarioAt(study, focusPoint(study));
  return { ...scenario, packetBytes: simulatedPacketBytes(scenario) };
}

/** "with 1500-byte packets and perfect CSI in ...", for a caption. Nothing is known of the channel of a user's curve. */
export function describeLink({ study }: Pick<Verdict, "study">, ...channels: Channel[]): string {
  const having = inWords([
    describePackets(scenarioOf({ study }).packetBytes),
    ...radioPhrases(equipmentOf(study), channels),
  ]);
  if (linkedModes(study).length > 0) return `in ${describeChannels(channels)}, with ${having}`;
  const speed = channels.length === 1 && study.channels.length > 1 ? atMotion(channels[0] as Motion) : "";
  return `with ${having} and the study’s own error rates${speed}`;
}
