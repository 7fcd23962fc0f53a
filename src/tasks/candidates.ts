// A study's modes in one channel → the candidates of a verdict, which can be priced on any processor.
import { priceOf, type Price } from "../analysis/goodput.js";
import { describeSettings } from "../catalog/settings-in-words.js";
import { countBlock, type Block } from "../core/count.js";
import { coveredSnrs, isBeyondData, perAt, type ErrorRates } from "../core/error-rates.js";
import { InputError } from "../core/input-error.js";
import { bitRate, equitablePower, requiredPower } from "../core/method.js";
import { runtimeOn } from "../core/processor.js";
import type { InstructionsPerSecond, TxRx } from "../core/units.js";
import type { Waveform } from "../core/waveform.js";
import type { Candidate, GivenRates, Platform } from "../simulation/verdict/selection.js";
import { linkSetupFor, type Setting } from "./links.js";

/** A study in one channel, under one kind of costs. */
export class Costing {
  /** What each listed mode requires for real time. */
  readonly required: TxRx<InstructionsPerSecond>[];
  private readonly equitable: TxRx<InstructionsPerSecond>;
  private readonly blocks = new WeakMap<Waveform, Block>();

  constructor(readonly setting: Setting) {
    this.required = setting.modes
      .map((mode) => this.blockOf(mode))
      .map((block) => requiredPower(block.instructions, block.duration));
    this.equitable = equitablePower(this.required);
  }

  blockOf(mode: Waveform): Block {
    if (!this.blocks.has(mode)) this.blocks.set(mode, countBlock(mode, this.setting.scenario.numerology));
    return this.blocks.get(mode) as Block;
  }

  priceOn(
    { processor, check }: Pick<Platform, "processor" | "check">,
    mode: Waveform,
    block = this.blockOf(mode),
  ): Price {
    const { scenario } = this.setting;
    const runtime = runtimeOn(processor, block, this.equitable, mode, scenario.numerology);
    return priceOf(block, runtime, scenario, check !== "packet size");
  }
}

/** Something under the study's own costs, and under the other kind if leads are checked against that. */
export type BothCosts<T> = [own: T, other?: T];

export const costsFor = <T>({ check }: Platform, [own, other = own]: BothCosts<T>): T =>
  check === "costs" ? other : own;

function givenRates(rates: ErrorRates, bitsPerSubcarrier: number): GivenRates {
  const [from] = coveredSnrs(rates, bitsPerSubcarrier);
  return {
    perAt: (snr) => perAt(rates, snr, bitsPerSubcarrier),
    beyondData(snr) {
      if (!isBeyondData(rates, snr, bitsPerSubcarrier)) return undefined;
      return snr < from ? perAt(rates, from, bitsPerSubcarrier) : 0;
    },
  };
}

function sourceOf(mode: Waveform, { bits, symbols }: Block, setting: Setting): Candidate["source"] {
  if (mode.errorRates)
    return givenRates(mode.errorRates, bits / (symbols * setting.scenario.numerology.dataSubcarriers));
  try {
    return linkSetupFor(mode, setting);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const other =
      "Or give its error rates yourself: requiredSnr, such as 9 dB, or curve, a CSV file of PER against SNR.";
    throw new InputError(error.problem, `${error.fix} ${other}`, error.place);
  }
}

export function candidateOf(models: BothCosts<Waveform>, costings: BothCosts<Costing>): Candidate {
  const [[model], [costing]] = [models, costings];
  const block = costing.blockOf(model);
  const kept = new Map<Platform, Price>();
  return {
    mode: model.mode ?? describeSettings(model, costing.setting.scenario.numerology),
    model,
    source: sourceOf(model, block, costing.setting),
    bitRate: bitRate(block.bits, block.duration),
    instructionsPerBit: (block.instructions.tx + block.instructions.rx) / block.bits,
    priceOn(platform) {
      let price = kept.get(platform);
      if (price) return price;
      price = costsFor(platform, costings).priceOn(platform, costsFor(platform, models));
      // The charts have so many processors that their prices would fill the memory. They are gone through one by one.
      if (platform.forCharts && !platform.check)
        for (const other of kept.keys()) if (other.forCharts) kept.delete(other);
      kept.set(platform, price);
      return price;
    },
  };
}
