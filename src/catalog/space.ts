// The modes of `modes: all`. There are too many to keep, so each is made from its link and its code when it is needed.
import type { Code as AnyCode } from "../core/coding.js";
import type { ModeSetting } from "../core/mode.js";
import { modesOf, type Waveform } from "../core/waveform.js";
import { withCode } from "./coded.js";
import type { Code } from "./codes/codes.js";
import { modeInWords } from "./mode-words.js";

export const codeSetting = (code?: AnyCode): ModeSetting => ({
  kind: "code",
  key: "code",
  code,
  rate: code?.rate ?? 1,
  tuned: true,
});

const wordsOfCodes = new WeakMap<AnyCode, string>();

function codeInWords(code?: AnyCode): string {
  const words = (code && wordsOfCodes.get(code)) ?? modeInWords([codeSetting(code)]);
  if (code) wordsOfCodes.set(code, words);
  return words;
}

const opening = ({ mode }: Waveform): string => (mode ? `${mode}, ` : "");

/** One of a space's links with one of its codes. */
export function modeIn(link: Waveform, code: AnyCode | undefined, packetBytes?: number): Waveform {
  const mode = code ? withCode(link, code as Code, packetBytes) : { ...link };
  mode.settings = [...(link.settings ?? []), codeSetting(code)];
  mode.mode = opening(link) + codeInWords(code);
  return mode;
}

/** The mode that a row names. */
export function modeNamed(waveform: Waveform, words: string | undefined, packetBytes?: number): Waveform | undefined {
  const { modes, space } = waveform;
  if (!modes) return waveform;
  const listed = modesOf(waveform).find(({ mode }) => mode === words);
  if (listed || !space || !words) return listed;
  for (const code of space.codes) {
    const ending = codeInWords(code);
    const link = words.endsWith(ending) && space.links.find((one) => opening(one) + ending === words);
    if (link) return modeIn(link, code, packetBytes);
  }
  return undefined;
}
