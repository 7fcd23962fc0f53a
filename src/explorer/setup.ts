// What the explorer's page is told of a study. It must survive JSON, and the page rebuilds the rest.
import { calibratedFocus } from "../analysis/calibrated.js";
import { focusOf, type SweptScenario } from "../analysis/focus.js";
import { possibleSizes } from "../analysis/sizes.js";
import type { Loss } from "../analysis/verdict/loss.js";
import { revived } from "../catalog/revive.js";
import type { Scenario } from "../core/compare.js";
import type { Target } from "../core/harq.js";
import type { InstructionsPerSecond } from "../core/units.js";
import { casesOf, type Waveform } from "../core/waveform.js";
import { asCalibrated } from "../views/parts/setting.js";
import { unitsOf, type Units } from "../views/parts/units.js";

/** Saved error rates. They hold for the study's own grid, modes and packets, and for any processor. */
export interface Noise {
  /** "SNR" or "Eb/N0", and its values in dB, rising. */
  axis: string;
  levels: number[];
  packetBytes?: number;
  precision: number;
  target?: Target;
  /** The powers at which every mode that could win was tried. Without them, all modes were. */
  powers?: InstructionsPerSecond[];
  /** `losses` has one for each level. */
  channels: { speed: string; words: string; modes: { model: Waveform; losses: Loss[] }[] }[];
}

export interface ExplorerSetup {
  scenario: Scenario;
  /** The stops of each slider. An order of 0 leaves each waveform its own. */
  subcarriers: number[];
  orders: number[];
  packetBytes: number[];
  selectors: string[];
  units: Units;
  noise?: Noise;
  /** Sentences on what the page leaves out when it ignores noise. */
  limits: string;
  start: { subcarriers: number; order: number; packetBytes: number };
}

const ORDERS = [2, 4, 16, 64, 256, 1024, 4096];
const PACKETS = [1, 2, 4, 6, 8, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128, 256, 512, 1024, 1500, 4096, 9000, 65536];
export const ORDER_NAMES = ["M", "MA", "MB"];

const withStop = (stops: number[], own: number): number[] => [...new Set([...stops, own])].sort((a, b) => a - b);

export function explorerSetup(study: SweptScenario, noise?: Noise): ExplorerSetup {
  const { numerology, waveforms, processor, packetBytes = 1500, ...focus } = calibratedFocus(focusOf(study));
  const N = numerology.subcarriers;
  const orders = new Set(
    waveforms.flatMap(({ params, varied = [] }) =>
      ORDER_NAMES.map((name) => !varied.includes(name) && params[name]).filter((value) => typeof value === "number"),
    ),
  );
  const order = orders.size === 1 ? ([...orders][0] as number) : 0;
  const scenario = {
    numerology,
    waveforms: waveforms.map((one) => ({ ...one, space: undefined })),
    processors: [processor],
  };
  return {
    scenario,
    subcarriers: withStop(
      possibleSizes(
        scenario,
        Math.max(8, N / 16),
        64 * N,
        1 + 2 * Math.round(Math.log2((64 * N) / Math.max(8, N / 16))),
      ),
      N,
    ),
    orders: orders.size > 0 ? withStop(ORDERS, order) : [0],
    packetBytes: withStop(PACKETS, packetBytes),
    selectors: [
      ...new Set(
        waveforms.flatMap((waveform) => (waveform.varied?.includes("selector") ? [] : casesOf(waveform, "selector"))),
      ),
    ],
    units: unitsOf(study),
    noise,
    limits:
      (study.waveforms.some(({ space }) => space) ? " Only a sample of the modes is tried." : "") + asCalibrated(focus),
    start: { subcarriers: N, order, packetBytes },
  };
}

/** The setup from its JSON, with each waveform's functions back in place. */
export function reviveSetup(json: string): ExplorerSetup {
  const setup = JSON.parse(json) as ExplorerSetup;
  setup.scenario.waveforms = setup.scenario.waveforms.map(revived);
  for (const mode of setup.noise?.channels.flatMap(({ modes }) => modes) ?? []) mode.model = revived(mode.model);
  return setup;
}

/** Places hold paths on the author's machine, which have no business in a page for a class. */
export function setupJson(setup: ExplorerSetup): string {
  return JSON.stringify(setup, (key, value: unknown) => {
    if ((key === "place" || key === "places") && typeof value === "object") return undefined;
    return value === Infinity ? Number.MAX_VALUE : value;
  });
}
