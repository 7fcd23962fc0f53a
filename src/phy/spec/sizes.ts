// The points, bits and energy of a link's symbols and blocks. With a code, the bits are coded bits.
import { constellationsOf, meanEnergy } from "./constellation.js";
import type { LinkSpec, ModulationSpec } from "./spec.js";

/** The values that a precoder puts on a symbol's data subcarriers, before spectrum extension repeats some. */
export function precodedWidth({ grid, transmitter }: LinkSpec): number {
  return grid.dataSubcarriers - (transmitter?.extension ?? 0);
}

/** The points of data that one layer has in a symbol. */
export function pointsPerSymbol(spec: LinkSpec): number {
  const { pilots } = spec.grid;
  return precodedWidth(spec) - (pilots && "guard" in pilots ? pilots.guard : 0);
}

/** The symbols that are precoded and equalized together. */
export function precoderSymbols({ modulation }: LinkSpec): number {
  return modulation.precoder?.symbols ?? 1;
}

/** The symbols whose bits are mapped together. */
export function blockSymbols(spec: LinkSpec): number {
  return spec.modulation.own?.symbols ?? precoderSymbols(spec);
}

/** Of all layers, in the symbols that are precoded together. */
export function blockPoints(spec: LinkSpec): number {
  return spec.antennas.layers * precoderSymbols(spec) * pointsPerSymbol(spec);
}

export function subblockBits({ n, k, MA, MB, indexBits }: ModulationSpec): number {
  return indexBits + k * Math.log2(MA) + (n - k) * Math.log2(MB);
}

/** Of all layers. */
export function symbolBits(spec: LinkSpec): number {
  const { own, n, MA } = spec.modulation;
  if (own) return own.bits / own.symbols;
  const points = pointsPerSymbol(spec);
  return spec.antennas.layers * (Math.floor(points / n) * subblockBits(spec.modulation) + (points % n) * Math.log2(MA));
}

export function blockBits(spec: LinkSpec): number {
  return spec.modulation.own?.bits ?? blockSymbols(spec) * symbolBits(spec);
}

/** The mean energy of all layers on a data subcarrier, inactive ones included. It is also that of a mapper's point. */
export function pointEnergy({ grid: { dataSubcarriers: D }, modulation }: LinkSpec): number {
  const { own, permuted, n, k } = modulation;
  if (own) return 1;
  const energies = constellationsOf(modulation).map(meanEnergy);
  const [A = 0, B = 0] = energies;
  const subblock = permuted ? energies.reduce((a, b) => a + b) : k * A + (n - k) * B;
  return (Math.floor(D / n) * subblock + (D % n) * A) / D;
}
