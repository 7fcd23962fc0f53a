// Which waveforms have a real transceiver, and the link that each stands for.
import type { Code } from "../../catalog/codes/codes.js";
import { MIMO_DETECTORS } from "../../catalog/mimo.js";
import type { Detector } from "../../catalog/subblocks.js";
import type { Amplifier } from "../../core/amplifier.js";
import type { Channel } from "../../core/channel.js";
import { countBlock, type Block } from "../../core/count.js";
import type { Harq } from "../../core/harq.js";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { prefixSamples, type Numerology } from "../../core/numerology.js";
import { variablesFor } from "../../core/scope.js";
import { fullName, gridOf, placeOf, type Waveform } from "../../core/waveform.js";
import { flatten, type Link } from "../spec/saved.js";
import { blockBits, blockSymbols } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";
import { channelOf, checkChannelSize } from "./channel-of.js";
import { INDEXED_SHAPES, LINKED_TYPES, modulationOf } from "./modulation-of.js";
import { tryOwnLink } from "./own-link.js";
import { withReceiver } from "./receiver-of.js";
import type { Refuse } from "./refuse.js";
import { transmitterOf } from "./transmitter-of.js";

const MAX_SAMPLES = 2 ** 17;
/** In all the symbols of a block. This keeps a link's memory to a few hundred megabytes. */
const MAX_BLOCK_SAMPLES = 2 ** 19;

/** Whether the waveform is of a kind that has a link. Its settings may still rule one out. */
export function hasLink({ type = "", link }: Waveform): boolean {
  return link !== undefined || LINKED_TYPES.includes(type);
}

/** Refuses what no link can do, whatever its parts. */
function checkLinkable(waveform: Waveform, block: Block, samples: number, refuse: Refuse): void {
  if (!hasLink(waveform)) {
    const fix =
      `Only the types ${LINKED_TYPES.join(", ")} have one. ` +
      "Take this waveform out of the study, or from TypeScript give it a link: { modulate, demodulate }.";
    refuse("", "has no transceiver, only formulas", fix);
  }
  if (!waveform.code && (waveform.codeRate ?? 1) !== 1) {
    const fix = "Give a code, such as code: { type: ldpc, rate: 3/4 }, or leave codeRate out to send it uncoded.";
    refuse("codeRate", "has a codeRate, which names no code to simulate", fix);
  }
  if (waveform.prefixes !== undefined) {
    refuse("prefixes", "sets its number of prefixes, but a link has one on each symbol", "Leave prefixes out.");
  }
  if (samples > MAX_SAMPLES) {
    refuse("", `would have ${samples} samples in a symbol`, `Keep N and the prefix within ${MAX_SAMPLES}.`);
  }
  if (block.symbols * samples > MAX_BLOCK_SAMPLES) {
    const fix = `Keep its symbols × (N + the prefix) within ${MAX_BLOCK_SAMPLES}.`;
    refuse("symbols", `would have ${block.symbols * samples} samples in a block`, fix);
  }
  if (waveform.link && !Number.isInteger(block.uncodedBits)) {
    refuse(
      "bits",
      `has ${block.uncodedBits} bits in a block`,
      "A link sends a whole number: round it down with floor().",
    );
  }
}

/** The formulas must describe the link, or its error rates would be credited to another waveform. */
function checkAgreement(spec: LinkSpec, { symbols, uncodedBits }: Block, refuse: Refuse): void {
  if (symbols !== blockSymbols(spec)) {
    const problem = `has blocks of ${symbols} symbols, but its transceiver sends ${blockSymbols(spec)} at a time`;
    refuse("symbols", problem, "Leave symbols out.");
  }
  if (uncodedBits === blockBits(spec)) return;
  const problem = `counts ${uncodedBits} bits in a ${symbols > 1 ? "block" : "symbol"}, but its transceiver sends ${blockBits(spec)}`;
  const { patterns } = spec.modulation;
  if (patterns) refuse("bits", `${problem} with ${patterns.length} patterns`, "Set bits to match.");
  refuse("bits", problem, "Leave bits out.");
}

/** Refuses a receiver that cannot undo what the transmitter does. */
function checkDetector({ modulation, transmitter, receiver: { equalizer, mimo } }: LinkSpec, refuse: Refuse): void {
  const search = MIMO_DETECTORS.find(({ name, linear }) => name === mimo?.type && !linear)?.name;
  const decider = search ?? (equalizer?.iterations && equalizer.type);
  if (transmitter?.rotated && decider)
    refuse("M", `has π/2-BPSK, which the ${decider} receiver cannot take`, "Use BPSK, or a linear receiver.");
  if (search === "k-best" && modulation.constellations) {
    refuse(
      "M",
      `has ${modulation.MA}-PSK, but the k-best detector searches the levels of QAM`,
      "Use QAM, or another mimoDetector.",
    );
  }
}

/** What a link takes from its study. */
export interface Setting {
  channel: Channel;
  /** For index modulation, where the waveform does not choose its own. */
  detector: Detector;
  harq?: Harq;
  amplifier?: Amplifier;
}

/** The link that a waveform stands for. Throws an `InputError` that says why, if there is none. */
export function linkOf(waveform: Waveform, numerology: Numerology, setting: Setting): Link {
  const name = fullName(waveform);
  const refuse: Refuse = (part, problem, fix) => {
    throw new InputError(`${quote(name)} ${problem}`, fix, placeOf(waveform, part));
  };
  const { type = "", choices, code, radio = {} } = waveform;
  const { subcarriers, dataSubcarriers } = numerology;
  const grid = { subcarriers, dataSubcarriers, prefix: Math.round(prefixSamples(gridOf(waveform, numerology))) };
  const antennas = { tx: 1, rx: 1, ...radio.antennas, layers: radio.layers ?? 1 };
  const { mimoDetector, candidates } = radio;
  const block = countBlock({ ...waveform, counted: undefined }, numerology);
  checkLinkable(waveform, block, subcarriers + grid.prefix, refuse);
  const variables = variablesFor(waveform, numerology, "bits");
  const detector = (INDEXED_SHAPES.has(type) && (choices.detector as Detector | undefined)) || setting.detector;
  const channel = channelOf(setting.channel, gridOf(waveform, numerology), refuse);
  const { uncodedBits: bits, symbols } = block;
  const own =
    waveform.link && tryOwnLink(waveform.link, { name, variables, bits, symbols, points: symbols * dataSubcarriers });
  const plain: LinkSpec = {
    grid,
    modulation: own
      ? { n: 1, k: 1, MA: 2, MB: 1, indexBits: 0, own }
      : modulationOf(waveform, variables, detector, refuse),
    antennas,
    channel,
    receiver: { detector, ...(mimoDetector && { mimo: { type: mimoDetector, ...(candidates && { candidates }) } }) },
    ...transmitterOf(waveform, numerology, variables, setting.amplifier, refuse),
    ...(code && { code: code as Code }),
    ...(setting.harq && setting.harq.transmissions > 1 && { harq: setting.harq }),
  };
  checkChannelSize(plain, refuse);
  const spec = withReceiver(plain, waveform, variables, refuse);
  checkDetector(spec, refuse);
  checkAgreement(spec, block, refuse);
  return flatten(spec);
}
