import { countBlock, counterOf, type Block } from "./count.js";
import { breakEvenPowerScale, packetBitRate, packetSymbols, type Delivery } from "./delivery.js";
import { bitRate, equitablePower, meetsRealTime, requiredPower, scBitRate, spectralEfficiency } from "./method.js";
import { warning } from "./input-error.js";
import { quote } from "./names.js";
import type { Numerology } from "./numerology.js";
import { runtimeOn, type Processor } from "./processor.js";
import type { BitsPerSecond, InstructionsPerSecond, Seconds, TxRx } from "./units.js";
import { modesOf, placeOf, type Waveform } from "./waveform.js";

/** One comparison: waveforms on one grid and some processors. The first waveform is the baseline. */
export interface Scenario {
  numerology: Numerology;
  waveforms: Waveform[];
  processors: Processor[];
  packetBytes?: number;
}

/** One waveform on one processor, in SI units and unrounded. Bits, instructions and runtimes are for one block. */
export interface Row {
  waveform: string;
  /** In words. Every row has it where any waveform has modes; it is empty for a waveform with none. */
  mode?: string;
  processor: string;
  subcarriers: number;
  dataSubcarriers: number;
  bits: number;
  txInstructions: number;
  rxInstructions: number;
  txRequiredPower: InstructionsPerSecond;
  rxRequiredPower: InstructionsPerSecond;
  txRuntime: Seconds;
  rxRuntime: Seconds;
  realTime: boolean;
  bitRate: BitsPerSecond;
  scBitRate: BitsPerSecond;
  spectralEfficiency: number;
  scSpectralEfficiency: number;
  /** How many times faster both processors must be to equal the baseline's SC rate; null if no speed does it. */
  breakEvenPowerScale: number | null;
  /** With `packetBytes` only. */
  packetSymbols?: number;
  packetBitRate?: BitsPerSecond;
}

/** The block that a row describes. A row says nothing of a code's frames, so this is not for packet rates. */
export function deliveryOf(row: Row): Delivery {
  return { bits: row.bits, duration: row.bits / row.bitRate, runtime: { tx: row.txRuntime, rx: row.rxRuntime } };
}

/** The rows that one processor has at one point: one for each mode of each waveform. */
export function countModes(waveforms: readonly Waveform[]): number {
  return waveforms.reduce((count, waveform) => count + modesOf(waveform).length, 0);
}

/** All the modes that a waveform may choose from, of which `modes` may be only a sample. */
export function countSpace(waveform: Waveform): number {
  const { space } = waveform;
  return space ? space.links.length * space.codes.length : modesOf(waveform).length;
}

/** For whatever gives a row to each mode. */
export function sampleWarnings(waveforms: readonly Waveform[]): string[] {
  return waveforms.flatMap((waveform) => {
    const [shown, all] = [modesOf(waveform).length, countSpace(waveform)];
    if (shown === all) return [];
    const problem = `only a sample of ${shown} of the ${all} modes of ${quote(waveform.name)} is shown`;
    return warning(problem, "spectrocomp verdict searches them all.", placeOf(waveform, "modes"));
  });
}

/**
 * The packet that links send. Where the study gives none, each sends one block; but blocks of unequal length in time
 * would then lose unequal shares of their packets at one bit error rate, so all send the bytes of the largest block.
 */
export function simulatedPacketBytes({ packetBytes, waveforms, numerology }: Scenario): number | undefined {
  if (packetBytes !== undefined) return packetBytes;
  const blocks = waveforms.flatMap(modesOf).map((mode) => countBlock(mode, numerology));
  if (blocks.every(({ symbols }) => symbols === blocks[0]?.symbols)) return undefined;
  return blocks.reduce((bytes, { bits }) => Math.max(bytes, Math.floor(bits / 8)), 1);
}

/** A mode, ready to be counted on any grid. */
export interface ModeCounter {
  waveform: Waveform;
  count: (numerology: Numerology) => Block;
}

/** Each mode of each waveform. One that stands unchanged at its place among the `earlier` is not prepared again. */
export function countersOf(waveforms: readonly Waveform[], earlier: readonly ModeCounter[] = []): ModeCounter[] {
  return waveforms.flatMap(modesOf).map((waveform, index) => {
    const known = earlier[index];
    return known?.waveform === waveform ? known : { waveform, count: counterOf(waveform) };
  });
}

/**
 * The whole method: a row for each processor and, within it, each waveform and each of its modes. A sweep keeps
 * its `counters` from point to point.
 */
export function compareScenario(scenario: Scenario, counters = countersOf(scenario.waveforms)): Row[] {
  const { numerology, processors, packetBytes } = scenario;
  const { subcarriers, dataSubcarriers, bandwidth } = numerology;
  const withModes = counters.some(({ waveform }) => waveform.mode !== undefined);
  const blocks: Block[] = [];
  const powers: TxRx<InstructionsPerSecond>[] = [];
  for (const { count } of counters) {
    const block = count(numerology);
    blocks.push(block);
    powers.push(requiredPower(block.instructions, block.duration));
  }
  const equitable = equitablePower(powers);
  const rows: Row[] = [];
  for (const processor of processors) {
    let baseline: Delivery | undefined;
    for (let index = 0; index < counters.length; index++) {
      const { waveform } = counters[index] as ModeCounter;
      const block = blocks[index] as Block;
      const required = powers[index] as TxRx<InstructionsPerSecond>;
      const { bits, duration, instructions, coded, pilots } = block;
      const runtime = runtimeOn(processor, block, equitable, waveform, numerology);
      const delivery = { bits, duration, runtime, coded, pilots };
      const classic = bitRate(bits, duration);
      const sc = scBitRate(bits, duration, runtime);
      baseline ??= delivery;
      const row: Row = {
        waveform: waveform.name,
        processor: processor.name,
        subcarriers,
        dataSubcarriers,
        bits,
        txInstructions: instructions.tx,
        rxInstructions: instructions.rx,
        txRequiredPower: required.tx,
        rxRequiredPower: required.rx,
        txRuntime: runtime.tx,
        rxRuntime: runtime.rx,
        realTime: meetsRealTime(runtime, duration),
        bitRate: classic,
        scBitRate: sc,
        spectralEfficiency: spectralEfficiency(classic, bandwidth),
        scSpectralEfficiency: spectralEfficiency(sc, bandwidth),
        breakEvenPowerScale: breakEvenPowerScale(baseline, delivery),
      };
      if (packetBytes !== undefined) {
        row.packetSymbols = packetSymbols(packetBytes, block);
        row.packetBitRate = packetBitRate(packetBytes, delivery);
      }
      rows.push(withModes ? Object.assign({ waveform: row.waveform, mode: waveform.mode ?? "" }, row) : row);
    }
  }
  return rows;
}
