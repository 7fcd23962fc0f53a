// The equalizer that a waveform's choices ask for, and whether it can be run.
import * as z from "zod";
import type { Waveform } from "../../../core/waveform.js";
import type { Variables } from "../../../formula/tree.js";
import { tapsOf, type LinkChannel } from "../../channel/channels.js";
import { layoutOf, type Grid } from "../../channel/moving.js";
import type { Refuse } from "../../spec/link.js";

const WORKING = ["one-tap", "banded", "rake"];
/** The complex values of one buffer. The banded equalizer has three, which take 200 MB at this size. */
const MAX_VALUES = 2 ** 21;
const MAX_ITERATIONS = 1000;

/** One tap, if absent. */
export interface Receiver {
  type: "banded" | "rake";
  iterations?: number;
}

/** @internal */
export const receiverSchema: z.ZodType<Receiver> = z.object({
  type: z.enum(["banded", "rake"]),
  iterations: z.int().min(1).max(MAX_ITERATIONS).optional(),
});

interface Block extends Grid {
  channel: LinkChannel;
  symbols: number;
}

function checkKnots({ channel, symbols, ...grid }: Block, refuse: Refuse): void {
  if (typeof channel !== "object" || "taps" in channel) return;
  const { knots, taps } = layoutOf(channel, grid);
  if (symbols * knots * taps > MAX_VALUES) {
    const problem = `meets a channel whose ${taps} taps change too quickly to be held for a block`;
    refuse("", problem, `Shorten the delays, or lower the Doppler shift${symbols > 1 ? " or L" : ""}.`);
  }
}

function checkBand(
  waveform: Waveform,
  choice: string,
  charged: number | undefined,
  block: Block,
  refuse: Refuse,
): void {
  const { channel, subcarriers: N } = block;
  const taps = tapsOf(channel, block);
  if (N * taps > MAX_VALUES) {
    refuse(
      choice,
      `has a band of ${taps} taps over N = ${N} samples, too wide to be solved`,
      `At this N the limit is ${Math.floor(MAX_VALUES / N)} taps: shorten the delays, lower N, or use ${choice}: one-tap.`,
    );
  }
  if (waveform.type !== undefined && typeof waveform.params.taps === "number" && (charged ?? taps) < taps) {
    const problem = `is charged for ${charged} taps, but its receiver works on the channel's ${taps}`;
    refuse("taps", problem, "Leave taps out, and the channel sets it.");
  }
}

export function receiverOf(
  waveform: Waveform,
  variables: Variables,
  block: Block,
  refuse: Refuse,
): Receiver | undefined {
  const choice = waveform.type === "otfs" && !waveform.link ? "detector" : "equalizer";
  const type = waveform.link ? (waveform.link.equalizer ?? "one-tap") : (waveform.choices[choice] ?? "one-tap");
  if (!WORKING.includes(type)) {
    const working = WORKING.filter((one) => waveform.options?.[choice]?.includes(one));
    refuse(choice, `has ${choice}: ${type}, which has a cost but no link`, `Choose from ${working.join(", ")}.`);
  }
  checkKnots(block, refuse);
  if (type === "one-tap") return undefined;
  const { iterations = 1, taps } = variables;
  const still = typeof block.channel !== "object" || "taps" in block.channel;
  if (type === "rake" || !still) checkBand(waveform, choice, taps, block, refuse);
  if (type === "banded") return { type };
  if (iterations > MAX_ITERATIONS)
    refuse("iterations", `has ${iterations} iterations`, `Give at most ${MAX_ITERATIONS}.`);
  return { type: "rake", iterations };
}
