// The receiver that a waveform asks for, and whether it can be run.
import { EQUALIZERS } from "../../catalog/equalizers.js";
import type { Waveform } from "../../core/waveform.js";
import type { Variables } from "../../formula/tree.js";
import { isTimeVarying, tapsOf } from "../spec/channel.js";
import type { LinkSpec, ReceiverSpec } from "../spec/spec.js";
import { MAX_VALUES, type Refuse } from "./refuse.js";

const MAX_ITERATIONS = 1000;

function checkBand(
  { channel, grid }: LinkSpec,
  waveform: Waveform,
  choice: string,
  charged: number | undefined,
  refuse: Refuse,
): void {
  const [N, taps] = [grid.subcarriers, tapsOf(channel, grid)];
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

function equalizerOf(
  spec: LinkSpec,
  waveform: Waveform,
  variables: Variables,
  refuse: Refuse,
): ReceiverSpec["equalizer"] {
  const choice = waveform.type === "otfs" && !waveform.link ? "detector" : "equalizer";
  const chosen = waveform.link ? (waveform.link.equalizer ?? "one-tap") : (waveform.choices[choice] ?? "one-tap");
  const names = EQUALIZERS.map(({ name }) => name);
  const type = names.find((name) => name === chosen);
  if (!type) {
    const working = names.filter((name) => waveform.options?.[choice]?.includes(name));
    return refuse(
      choice,
      `has ${choice}: ${chosen}, which has a cost but no link`,
      `Choose from ${working.join(", ")}.`,
    );
  }
  if (type === "one-tap") return undefined;
  const { iterations = 1, taps } = variables;
  if (type === "rake" || isTimeVarying(spec.channel)) checkBand(spec, waveform, choice, taps, refuse);
  if (type === "banded") return { type };
  if (iterations > MAX_ITERATIONS)
    refuse("iterations", `has ${iterations} iterations`, `Give at most ${MAX_ITERATIONS}.`);
  return { type, iterations };
}

export function withReceiver(spec: LinkSpec, waveform: Waveform, variables: Variables, refuse: Refuse): LinkSpec {
  if (waveform.radio?.pilots) refuse("pilots", "has pilots, which no link has yet", "Leave pilots out.");
  if (spec.antennas.rx > 1) refuse("", "has several receive antennas, which no link has yet", "Leave antennas out.");
  const equalizer = equalizerOf(spec, waveform, variables, refuse);
  return { ...spec, receiver: { ...spec.receiver, ...(equalizer && { equalizer }) } };
}
