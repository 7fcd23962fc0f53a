// The receiver that a waveform asks for, and whether it can be run.
import { EQUALIZERS } from "../../catalog/equalizers.js";
import { isTimeVarying, describeChannel } from "../../core/channel.js";
import type { Waveform } from "../../core/waveform.js";
import type { Variables } from "../../formula/tree.js";
import { tapsOf } from "../spec/channel.js";
import type { GridSpec, LinkSpec, ReceiverSpec } from "../spec/spec.js";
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

/** The fewest data subcarriers that give each layer a pilot of its own. */
const leastSubcarriers = (layers: number): number => (layers > 1 ? 4 : 1);

function pilotsOf(spec: LinkSpec, { radio = {} }: Waveform, variables: Variables, refuse: Refuse): GridSpec["pilots"] {
  const [{ pilots, pilotShare, estimator }, { channel, grid, antennas, modulation }] = [radio, spec];
  const D = grid.dataSubcarriers;
  if (!pilots) return undefined;
  if (channel !== "awgn" && !isTimeVarying(channel)) {
    const problem = `has pilots, but ${describeChannel(channel)} is drawn anew for each symbol, so one symbol tells nothing of the next`;
    refuse(
      "pilots",
      problem,
      "Choose a channel that lasts through a packet, such as { profile: TDLA30 }, or leave pilots out.",
    );
  }
  if (pilots !== "embedded") {
    const least = leastSubcarriers(antennas.layers);
    if (D < least)
      refuse(
        "pilots",
        `has ${D} data subcarriers for the pilots of ${antennas.layers} layers`,
        `Give at least ${least}.`,
      );
    return { symbols: pilots.symbols, period: pilots.period };
  }
  const { dopplers = 0 } = modulation.precoder ?? {};
  if ((D * dopplers) % 2 === 1 && estimator !== "perfect") {
    const problem = `has an embedded pilot, but with D = ${D} and dopplers = ${dopplers} its chirps do not run on into the cyclic prefix`;
    refuse("pilots", problem, "Make one of the two even, or choose pilot symbols such as pilots: dmrs-2.");
  }
  const guard = variables.D_g as number;
  return { guard, share: pilotShare ?? guard / D };
}

export function withReceiver(spec: LinkSpec, waveform: Waveform, variables: Variables, refuse: Refuse): LinkSpec {
  const [equalizer, pilots] = [
    equalizerOf(spec, waveform, variables, refuse),
    pilotsOf(spec, waveform, variables, refuse),
  ];
  return {
    ...spec,
    grid: { ...spec.grid, ...(pilots && { pilots }) },
    receiver: {
      ...spec.receiver,
      ...(equalizer && { equalizer }),
      ...(pilots && { estimator: waveform.radio?.estimator }),
    },
  };
}
