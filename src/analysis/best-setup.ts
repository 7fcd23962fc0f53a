// Every way to set an index-modulated waveform up, tried on one processor.
import { countBlock } from "../core/count.js";
import { InputError } from "../core/input-error.js";
import { meetsRealTime, runtime, scBitRate, spectralEfficiency } from "../core/method.js";
import { quote } from "../core/names.js";
import { casesOf, withSettings, type Waveform } from "../core/waveform.js";
import { calibratedFocus } from "./calibrated.js";
import { alone, best, pick, powerFor, type Focus } from "./focus.js";
import { paretoFront } from "./pareto.js";
import { blockIfPossible } from "./sizes.js";

export const MAX_SEARCHED_SUBCARRIERS = 32_768;

export interface BestSetupOptions {
  /** The name of one of the study's waveforms; default the first with n, k and a selector. */
  waveform?: string;
  /** The constellation order (both, for DM-OFDM); default the waveform's own. */
  M?: number;
}

export interface Setup {
  n: number;
  k: number;
  selector: string;
  bits: number;
  /** At both ends together. */
  instructions: number;
  scSpectralEfficiency: number;
  realTime: boolean;
}

export interface BestSetup {
  kind: "bestSetup";
  focus: Focus;
  waveform: string;
  M?: number;
  /** The highest SC spectral efficiency; of equals, the smallest n and then the smallest k. */
  best: Setup;
  /** The best with k < n, if there is one. With k = n no index carries bits, and the signal is plain OFDM's. */
  bestWithIndex?: Setup;
  /** The setups that no other betters in bits without costing more, from the cheapest up. */
  front: Setup[];
  /** All that were tried. */
  rows: Setup[];
}

export function hasSetup({ params, choices }: Waveform): boolean {
  return "n" in params && "k" in params && "selector" in choices;
}

export function setupFront(setups: readonly Setup[]): Setup[] {
  return paretoFront(
    setups,
    ({ instructions }) => instructions,
    ({ bits }) => bits,
  );
}

export function bestSetupOf(given: Focus, { waveform: name, M }: BestSetupOptions = {}): BestSetup {
  const focus = calibratedFocus(given);
  const { numerology, waveforms } = focus;
  const D = numerology.dataSubcarriers;
  const own = pick(waveforms, "waveform", name ?? waveforms.find(hasSetup)?.name);
  if (!hasSetup(own)) {
    throw new InputError(
      `${quote(own.name)} has no n, k and selector to choose`,
      "Use an ofdm-im or dm-ofdm waveform.",
    );
  }
  if (D > MAX_SEARCHED_SUBCARRIERS) {
    throw new InputError(
      `${D} data subcarriers have too many setups to try`,
      `Use at most ${MAX_SEARCHED_SUBCARRIERS}.`,
    );
  }
  const waveform = withSettings(alone(own), M === undefined ? {} : { M, MA: M, MB: M });
  // An impossible M is an error, not merely a setup to pass over.
  countBlock(waveform, numerology);
  const power = powerFor(focus, waveforms.indexOf(own));
  const rows: Setup[] = [];
  for (let n = 1; n <= D; n++) {
    for (let k = 1; D % n === 0 && k <= n; k++) {
      for (const selector of casesOf(waveform, "selector")) {
        const block = blockIfPossible(withSettings(waveform, { n, k, selector }), numerology);
        if (!block) continue;
        const { bits, duration, instructions } = block;
        const time = runtime(instructions, power);
        const scSpectralEfficiency = spectralEfficiency(scBitRate(bits, duration, time), numerology.bandwidth);
        rows.push({
          n,
          k,
          selector,
          bits,
          instructions: instructions.tx + instructions.rx,
          scSpectralEfficiency,
          realTime: meetsRealTime(time, duration),
        });
      }
    }
  }
  if (rows.length === 0) throw new InputError(`${quote(own.name)} has no possible n and k`, "Check its formulas.");
  const fastest = (setups: Setup[]): Setup => best(setups, (setup) => setup.scSpectralEfficiency);
  const indexed = rows.filter(({ n, k }) => k < n);
  const bestWithIndex = indexed.length > 0 ? fastest(indexed) : undefined;
  return {
    kind: "bestSetup",
    focus,
    waveform: own.name,
    M,
    best: fastest(rows),
    bestWithIndex,
    front: setupFront(rows),
    rows,
  };
}
