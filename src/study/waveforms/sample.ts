// The few modes that stand for `modes: all` wherever every mode would be a row or a line.
import { DEFAULT_RATE } from "../../catalog/codes/code-type.js";
import { codeWithDefaults, type Code } from "../../catalog/codes/codes.js";
import { modeParts } from "../../catalog/mode-words.js";
import { modeIn } from "../../catalog/space.js";
import type { ModeSpace, Waveform } from "../../core/waveform.js";

/** The items that it takes to show every trait once, each as near to the `usual` traits as can be. They keep their order. */
function covering<T>(items: T[], traitsOf: (item: T) => string[], usual: string[]): T[] {
  const unusual = (traits: string[]): number => traits.filter((trait) => !usual.includes(trait)).length;
  const nearestFirst = items
    .map((item) => ({ item, traits: traitsOf(item) }))
    .sort((a, b) => unusual(a.traits) - unusual(b.traits));
  const shown = new Set<string>();
  const kept = nearestFirst.filter(({ traits }, index) => {
    const before = shown.size;
    for (const trait of traits) shown.add(trait);
    return index === 0 || shown.size > before;
  });
  return items.filter((item) => kept.some((one) => one.item === item));
}

const traitsOfLink = ({ settings }: Waveform): string[] => modeParts(settings).map(({ words }) => words);
const traitsOfCode = (code: object): string[] => Object.entries(code).map(String);

/** Each type of code at its rate nearest to the default, with each value of its other settings once. */
function sampleCodes(codes: Code[]): Code[] {
  return [...new Set(codes.map(({ type }) => type))].flatMap((type) => {
    const ofType = codes.filter((code) => code.type === type);
    const rate = ofType.reduce(
      (best, one) => (Math.abs(one.rate - DEFAULT_RATE) < Math.abs(best - DEFAULT_RATE) ? one.rate : best),
      Infinity,
    );
    return covering(
      ofType.filter((code) => code.rate === rate),
      traitsOfCode,
      traitsOfCode(codeWithDefaults({ type, rate })),
    );
  });
}

/** Each value of each setting once, with QPSK and the first value of every other; and the codes on the plainest link. */
export function sampleOf({ links, codes }: ModeSpace, packetBytes?: number): Waveform[] {
  const plainest = links.find(({ params }) => params.M === 4) ?? (links[0] as Waveform);
  const some = sampleCodes(codes.filter((code) => code) as Code[]);
  const first = codes.includes(undefined) ? undefined : some.shift();
  return [
    ...covering(links, traitsOfLink, traitsOfLink(plainest)).map((link) => modeIn(link, first, packetBytes)),
    ...some.map((code) => modeIn(plainest, code, packetBytes)),
  ];
}
