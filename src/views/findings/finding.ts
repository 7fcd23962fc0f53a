// A study's result in a few sentences, from the best evidence that it has.
import type { Processor } from "../../core/processor.js";
import type { Results } from "../../tasks/compare.js";
import type { Measurement } from "../../tasks/measure.js";
import type { Simulation } from "../../tasks/simulate.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { machineOf } from "../measurement/runtimes.js";
import { plainText } from "../parts/text.js";
import { sharesErrorRates } from "../simulation/goodput.js";
import type { Finding } from "./conditions.js";
import { noiselessFinding } from "./noiseless.js";
import { simulatedFinding } from "./simulated.js";
import { verdictFinding } from "./verdict.js";

export type { Finding };

/** What a study lists under `results`. */
export interface Saved {
  verdicts: Verdict[];
  simulations: Simulation[];
  measurements: Measurement[];
}

/** A verdict outranks a simulation, and that a comparison without noise. Measured times outrank formulas. */
export function findingFrom(results: Results, saved: Partial<Saved> = {}): Finding {
  const { verdicts: [verdict] = [], simulations: [simulation] = [], measurements: [measurement] = [] } = saved;
  if (verdict) return verdictFinding(verdict);
  const { processors } = results.study;
  const [first, measured] = [processors[0] as Processor, processors.find(({ kind }) => kind === "measured")];
  if (simulation)
    return simulatedFinding(simulation, measured && sharesErrorRates(simulation, measured.name) ? measured : first);
  return noiselessFinding(results, measured ?? (measurement ? machineOf(measurement) : first));
}

export function findingText({ lead, details, conditions }: Finding): string {
  return [lead, ...details, ...conditions.map(plainText)].join(" ");
}
