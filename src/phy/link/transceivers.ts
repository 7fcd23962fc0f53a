// Which waveforms have a real transceiver, and the link that each stands for.
import type { Code } from "../../catalog/codes/codes.js";
import type { Channel } from "../../core/channel.js";
import type { Detector } from "../../catalog/subblocks.js";
import { countBlock, type Block } from "../../core/count.js";
import { variablesFor } from "../../core/scope.js";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { prefixSamples, type Numerology } from "../../core/numerology.js";
import { fullName, gridOf, placeOf, type Waveform } from "../../core/waveform.js";
import { linkChannelOf } from "../channel/channels.js";
import { blockBits, blockSymbols, type Link, type Refuse } from "../spec/link.js";
import { tryOwnLink } from "../tx/mappers/own-link.js";
import { INDEXED_SHAPES, plainShape } from "../tx/mappers/shape.js";
import { modemOf, MODEMS } from "../tx/precoders/modems.js";

const MAX_SAMPLES = 2 ** 17;
/** In all the symbols of a block. This keeps a link's memory to a few hundred megabytes. */
const MAX_BLOCK_SAMPLES = 2 ** 19;

const SHAPES = new Map([...Object.keys(MODEMS).map((type) => [type, plainShape] as const), ...INDEXED_SHAPES]);

/** Whether the waveform is of a kind that has a link. Its settings may still rule one out. */
export function hasLink({ type = "", link }: Waveform): boolean {
  return link !== undefined || SHAPES.has(type);
}

/** Refuses what no link can do, whatever its parts. */
function checkLinkable(waveform: Waveform, block: Block, samples: number, refuse: Refuse): void {
  if (!hasLink(waveform)) {
    const fix =
      `Only the types ${[...SHAPES.keys()].join(", ")} have one. ` +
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
function checkAgreement(link: Link, { symbols, uncodedBits }: Block, refuse: Refuse): void {
  if (symbols !== blockSymbols(link)) {
    const problem = `has blocks of ${symbols} symbols, but its transceiver sends ${blockSymbols(link)} at a time`;
    refuse("symbols", problem, "Leave symbols out.");
  }
  if (uncodedBits === blockBits(link)) return;
  const problem = `counts ${uncodedBits} bits in a ${symbols > 1 ? "block" : "symbol"}, but its transceiver sends ${blockBits(link)}`;
  if (link.patterns) refuse("bits", `${problem} with ${link.patterns.length} patterns`, "Set bits to match.");
  refuse("bits", problem, "Leave bits out.");
}

/**
 * The link that a waveform stands for. Throws an `InputError` that says why, if there is none. `detector` is for index
 * modulation, where the waveform does not choose its own.
 */
export function linkOf(
  waveform: Waveform,
  numerology: Numerology,
  given: { channel: Channel; detector: Detector },
): Link {
  const name = fullName(waveform);
  const refuse: Refuse = (part, problem, fix) => {
    throw new InputError(`${quote(name)} ${problem}`, fix, placeOf(waveform, part));
  };
  const { type = "", choices, code } = waveform;
  const { subcarriers, dataSubcarriers } = numerology;
  const grid = { subcarriers, dataSubcarriers, prefix: Math.round(prefixSamples(gridOf(waveform, numerology))) };
  const block = countBlock(waveform, numerology);
  checkLinkable(waveform, block, subcarriers + grid.prefix, refuse);
  const variables = variablesFor(waveform, numerology, "bits");
  const detector = (INDEXED_SHAPES.has(type) && (choices.detector as Detector | undefined)) || given.detector;
  const channel = linkChannelOf(given.channel, gridOf(waveform, numerology), refuse);
  const { uncodedBits: bits, symbols } = block;
  const own =
    waveform.link && tryOwnLink(waveform.link, { name, variables, bits, symbols, points: symbols * dataSubcarriers });
  const link: Link = {
    ...grid,
    ...(own
      ? { n: 1, k: 1, MA: 2, MB: 1, indexBits: 0, own }
      : (SHAPES.get(type) ?? plainShape)(waveform, variables, detector, refuse)),
    channel,
    detector,
    ...modemOf(waveform, variables, grid, channel, refuse),
    ...(code && { code: code as Code }),
  };
  checkAgreement(link, block, refuse);
  return link;
}
