// A waveform with `modes: all` in one channel → the space that a verdict searches.
import { codeTypeOf, decoderEffort, frameOf, type Code } from "../catalog/codes/codes.js";
import { withCode } from "../catalog/coded.js";
import { modeParts } from "../catalog/mode-words.js";
import { modeIn, modeNamed } from "../catalog/space.js";
import { countBlock, type Block, type Coded } from "../core/count.js";
import { bothSides, type TxRx } from "../core/units.js";
import type { ModeSpace, Waveform } from "../core/waveform.js";
import { linkOf, type Link } from "../phy/index.js";
import { fingerprint } from "../simulation/fingerprint.js";
import type { Space, SpaceCode, SpaceLink } from "../simulation/search/space.js";
import type { Candidate } from "../simulation/verdict/selection.js";
import { defineStudy, type Study } from "../study/study.js";
import { candidateOf, costsFor, type BothCosts, type Costing } from "./candidates.js";
import { ifPossible, linkSetupFor, settingsOf } from "./links.js";

type AnyCode = ModeSpace["codes"][number];

let plain: Study | undefined;

function referenceLink(code: AnyCode, packetBytes: number): Link {
  plain ??= defineStudy({ numerology: "802.11a", waveforms: [{ type: "ofdm", M: 4 }] });
  const qpsk = plain.waveforms[0] as Waveform;
  return linkOf(code ? withCode(qpsk, code as Code, packetBytes) : qpsk, plain.numerology, {
    channel: "awgn",
    detector: "llr",
  });
}

function spaceCodeOf(given: AnyCode, packetBytes: number): SpaceCode {
  const code = given as Code | undefined;
  return {
    codedBits: code ? frameOf(code, 8 * packetBytes).codedBits : 8 * packetBytes,
    family: JSON.stringify({ ...code, rate: undefined }),
    kind: code ? decoderEffort({ ...code, rate: 0 }).family : "",
    incremental: Boolean(code && codeTypeOf(code).incrementalRedundancy),
    reference: () => referenceLink(code, packetBytes),
  };
}

function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

function memoized<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, make(key))).get(key) as Value;
}

/** A coded block's instructions are its modem's, and its code's for each coded bit. So a count for each link and each code will do. */
function blockEstimator(
  costing: Costing,
  { links, codes }: ModeSpace,
  packetBytes: number,
): (link: Waveform, code: AnyCode) => Block {
  const count = (link: Waveform, code: AnyCode): Block => costing.blockOf(modeIn(link, code, packetBytes));
  const ofCode = ({ instructions, coded }: Block): TxRx<number> =>
    bothSides((side) => instructions[side] * (coded?.share[side] ?? 0));
  const withAnyCode = memoized((link: Waveform) => count(link, codes.at(-1)));
  const onAnyLink = memoized((code: AnyCode) => count(links[0] as Waveform, code));
  return (link, code) => {
    if (!code) return costing.blockOf(link);
    const [modem, codec] = [withAnyCode(link), onAnyLink(code)];
    const [without, perBlock] = [ofCode(modem), ofCode(codec)];
    const coding = bothSides((side) => (perBlock[side] * modem.uncodedBits) / codec.uncodedBits);
    const instructions = bothSides((side) => modem.instructions[side] - without[side] + coding[side]);
    const share = bothSides((side) => coding[side] / (instructions[side] || 1));
    const coded = { ...(modem.coded as Coded), frame: (codec.coded as Coded).frame, share };
    return { ...modem, bits: modem.uncodedBits * code.rate, instructions, coded };
  };
}

export const hasEveryCode = (codes: AnyCode[]): boolean => codes.length > 1 && codes.includes(undefined);

/**
 * What the user asks of a search. It leaves out names, and what a later version may change: the built-in formulas,
 * the ratings of named processors and the size of the space.
 */
function keyOf({ space, places = {}, varied = [] }: Waveform, { setting }: Costing): string {
  const { study, scenario, channel } = setting;
  const { links, codes } = space as ModeSpace;
  const { type, params, choices, radio, weights, tx, rx, prefixShare } = links[0] as Waveform;
  // A link lacks the settings that do nothing for it, such as the detector of a single layer.
  const elsewhere = Object.fromEntries(links.flatMap((link) => Object.entries(link.radio ?? {})));
  const settings: Record<string, unknown> = { ...elsewhere, ...params, ...choices, ...radio };
  const stages: Record<string, Waveform["tx"]> = { tx, rx };
  const written = Object.keys(places).flatMap((key) => {
    const [side = "", stage = ""] = key.split(".");
    const value = settings[key] ?? stages[side]?.[stage];
    return value === undefined || varied.includes(key) ? [] : [[key, value]];
  });
  const patterns = [
    ...new Set(links.map((link) => JSON.stringify([link.radio?.pilots, link.radio?.estimator === "perfect"]))),
  ];
  return fingerprint([
    [
      type,
      Object.fromEntries(written),
      weights,
      prefixShare,
      patterns.sort(),
      study.antennas,
      hasEveryCode(codes) || codes,
    ],
    [scenario.numerology, scenario.packetBytes, { ...settingsOf(study), snr: undefined, channel }],
    [study.costs, study.harq, study.target, study.waveforms.length > 1],
    study.processors.map(
      (one) => ("fftTime" in one && one.fftTime) || { ...one, name: undefined, place: undefined, counted: undefined },
    ),
  ]);
}

/** Every mode of a space that can exist, for a search that screens none. */
export function everyModeOf(waveforms: BothCosts<Waveform>, costings: BothCosts<Costing>): Candidate[] {
  const { packetBytes } = costings[0].setting.scenario;
  const { links, codes } = waveforms[0].space as ModeSpace;
  const modeAt = (waveform: Waveform | undefined, link: number, code: AnyCode): Waveform | undefined =>
    waveform && modeIn(waveform.space?.links[link] as Waveform, code, packetBytes);
  return links.flatMap((_, link) =>
    codes.flatMap(
      (code) =>
        ifPossible(() =>
          candidateOf(waveforms.map((one) => modeAt(one, link, code)) as BothCosts<Waveform>, costings),
        ) ?? [],
    ),
  );
}

export function spaceOf(waveforms: BothCosts<Waveform>, costings: BothCosts<Costing>, packetBytes: number): Space {
  const spaces = waveforms.map((waveform) => waveform?.space) as BothCosts<ModeSpace>;
  const [{ links, codes }, [costing]] = [spaces[0], costings];
  const given = new Map(codes.map((code) => [spaceCodeOf(code, packetBytes), code]));
  const estimators = costings.map((one, index) => one && blockEstimator(one, spaces[index] as ModeSpace, packetBytes));
  // If no link can be made at all, the fault of the first is the study's.
  if (!links.some((link) => ifPossible(() => linkSetupFor(link, costing.setting))))
    linkSetupFor(links[0] as Waveform, costing.setting);
  const candidates = new Map<string, Candidate | undefined>();

  /** The same mode is the same candidate, whether it is reached by its parts or by its name. */
  function candidate(modeOf: (index: number) => Waveform | undefined): Candidate | undefined {
    const model = modeOf(0);
    const mode = model?.mode ?? "";
    if (model && !candidates.has(mode))
      candidates.set(
        mode,
        ifPossible(() => candidateOf([model, spaces[1] && modeOf(1)], costings)),
      );
    return candidates.get(mode);
  }

  function spaceLinkOf(link: Waveform, place: number): SpaceLink {
    const twins = spaces.map((space) => space?.links[place]) as BothCosts<Waveform>;
    const block = countBlock({ ...link, counted: undefined }, costing.setting.scenario.numerology);
    const { bits, duration, instructions } = block;
    const setup = once(() => ifPossible(() => linkSetupFor(link, costing.setting)));
    return {
      traits: modeParts(link.settings).map(({ words }) => words),
      priceAtBest: (platform) => costing.priceOn(platform, link, block),
      bitRate: bits / duration,
      instructionsPerBit: (instructions.tx + instructions.rx) / bits,
      setup,
      pricesWith(code) {
        const blocks = estimators.map((estimate, index) =>
          once(() => estimate?.(twins[index] as Waveform, given.get(code)) as Block),
        );
        return (platform) =>
          costsFor(platform, costings).priceOn(platform, link, costsFor(platform, blocks as BothCosts<() => Block>)());
      },
      with: memoized((code) => candidate((index) => modeIn(twins[index] as Waveform, given.get(code), packetBytes))),
    };
  }

  return {
    key: keyOf(waveforms[0], costing),
    packetBits: 8 * packetBytes,
    codes: [...given.keys()],
    links: once(() => links.map(spaceLinkOf)),
    named: (mode) =>
      candidates.get(mode) ?? candidate((index) => modeNamed(waveforms[index] as Waveform, mode, packetBytes)),
  };
}
