// The resource grid of a frame: which of its symbols hold data, and which hold pilots.
//
// A frame is what crosses the channel at once. That is one block, unless there are pilots: an estimator joins those
// of many symbols, so the frame is then the whole packet.
import { dataSymbolAt, packetSymbolsWith, type PilotSymbols } from "../../core/pilots.js";
import { blockSymbols, precoderSymbols } from "../spec/sizes.js";
import type { LinkSpec } from "../spec/spec.js";

export interface ResourceGrid {
  symbols: number;
  /** The places in the frame of its data symbols, and of its pilot symbols, rising. */
  dataSymbols: number[];
  pilotSymbols: number[];
  /** The blocks whose bits a frame has. */
  blocks: number;
  /** The times that the precoder and the equalizer run for a frame. */
  turns: number;
}

export function pilotSymbolsOf({ grid: { pilots } }: LinkSpec): PilotSymbols | undefined {
  return pilots && "symbols" in pilots ? pilots : undefined;
}

/** The symbols of a packet of this many blocks, pilots included. */
export function packetSymbolsOf(spec: LinkSpec, blocks: number): number {
  const [pilots, data] = [pilotSymbolsOf(spec), blocks * blockSymbols(spec)];
  return pilots ? packetSymbolsWith(pilots, data) : data;
}

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** For a packet of this many blocks. */
export function resourceGridOf(spec: LinkSpec, blocks: number): ResourceGrid {
  const [pilots, together] = [pilotSymbolsOf(spec), precoderSymbols(spec)];
  if (!spec.grid.pilots)
    return { symbols: together, dataSymbols: upTo(together), pilotSymbols: [], blocks: 1, turns: 1 };
  const symbols = packetSymbolsOf(spec, blocks);
  const dataSymbols = upTo(blocks * blockSymbols(spec)).map((index) => (pilots ? dataSymbolAt(pilots, index) : index));
  const pilotSymbols = upTo(symbols).filter((place) => pilots?.symbols.includes(place % pilots.period));
  return { symbols, dataSymbols, pilotSymbols, blocks, turns: dataSymbols.length / together };
}
