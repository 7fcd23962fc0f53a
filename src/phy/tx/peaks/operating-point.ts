// How hard a mode may drive its amplifier, and what its signal then looks like.
import { InputError } from "../../../core/input-error.js";
import { usingMemory } from "../../../system/webassembly.js";
import { pilotSymbolsOf } from "../../grid/grid.js";
import type { AmplifierSpec, LinkSpec } from "../../spec/spec.js";
import { openMeter, type Reading } from "./meter.js";

/** In dB: the range of the mean input power over that at which a linear amplifier would reach the saturated output. */
const DRIVES = { least: -40, most: 20 };
const RESOLUTION = 0.02;
const MAX_KEPT = 1024;

export interface OperatingPoint extends Omit<Reading, "spectrum"> {
  drive: number;
  /** What keeps the drive from being higher. */
  limitedBy: "aclr" | "evm" | "saturation";
}

/** The link cut down to what decides one layer's data symbols. */
export function dataTransmitterOf(spec: LinkSpec): LinkSpec {
  const { grid, modulation, transmitter } = spec;
  return {
    grid: pilotSymbolsOf(spec) ? { ...grid, pilots: undefined } : grid,
    modulation,
    antennas: { tx: 1, rx: 1, layers: 1 },
    transmitter,
    channel: "awgn",
    receiver: { detector: "llr" },
  };
}

function brokenLimit(
  { aclr = -Infinity, evm = Infinity }: AmplifierSpec,
  reading: Reading,
): "aclr" | "evm" | undefined {
  if (reading.evm > evm) return "evm";
  return reading.aclr < aclr ? "aclr" : undefined;
}

function unmet({ transmitter }: LinkSpec, amplifier: AmplifierSpec, reading: Reading): InputError {
  const percent = (share = 0): string => `${Number((100 * share).toPrecision(3))}%`;
  const byEvm = brokenLimit(amplifier, reading) === "evm";
  const [wanted, found] = byEvm
    ? [`an EVM of ${percent(amplifier.evm)}`, percent(reading.evm)]
    : [`an ACLR of ${amplifier.aclr} dB`, `${reading.aclr.toFixed(1)} dB`];
  return new InputError(
    `no back-off meets ${wanted}: even ${reading.backOff.toFixed(0)} dB of it gives ${found}`,
    byEvm && transmitter?.clipping ? "Raise the clipping level, or loosen evm." : `Loosen ${byEvm ? "evm" : "aclr"}.`,
  );
}

function findPoint(spec: LinkSpec): OperatingPoint | InputError {
  const [read, amplifier] = [openMeter(spec), spec.transmitter?.amplifier];
  let [low, high] = [DRIVES.least, DRIVES.most];
  let limitedBy: OperatingPoint["limitedBy"] = "saturation";
  let met: Reading | undefined;
  while (amplifier && high - low > RESOLUTION) {
    const drive = (low + high) / 2;
    const reading = read(drive);
    const broken = brokenLimit(amplifier, reading);
    if (broken) [high, limitedBy] = [drive, broken];
    else [low, met] = [drive, reading];
  }
  met ??= read(low);
  if (amplifier && brokenLimit(amplifier, met)) return unmet(spec, amplifier, met);
  const { gain, evm, usefulShare, backOff, aclr } = met;
  return { gain, evm, usefulShare, backOff, aclr, drive: low, limitedBy };
}

const kept = new Map<string, OperatingPoint | InputError>();

/**
 * Absent where nothing distorts the signal. The same link always gives the same point. Throws an `InputError` if no
 * back-off meets the amplifier's limits.
 */
export function operatingPoint(spec: LinkSpec): OperatingPoint | undefined {
  if (!spec.transmitter?.amplifier && !spec.transmitter?.clipping) return undefined;
  const sender = dataTransmitterOf(spec);
  const key = JSON.stringify(sender);
  const point = kept.get(key) ?? usingMemory(() => findPoint(sender));
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(key, point);
  if (point instanceof InputError) throw point;
  return point;
}
