// Where a packet's data symbols lie among whole symbols of pilots.

export interface PilotSymbols {
  /** That of a standard's pattern, such as "dmrs-2". */
  name?: string;
  /** The symbols of each period that hold pilots and no data: rising, and counted from 0. */
  symbols: number[];
  period: number;
}

/** The pilot symbols that a data symbol's estimate waits for: none, the next one, or also all those of its period. */
export type PilotWait = "none" | "next" | "period";

/** The place in the packet of the data symbol with this index. Both count from 0. */
export function dataSymbolAt({ symbols, period }: PilotSymbols, index: number): number {
  const perPeriod = period - symbols.length;
  let place = index % perPeriod;
  for (const pilot of symbols) if (pilot <= place) place++;
  return Math.floor(index / perPeriod) * period + place;
}

/** A packet starts at symbol 0. It ends with its last data symbol, or with its first pilot symbol if that is later. */
export function packetSymbolsWith(pilots: PilotSymbols, dataSymbols: number): number {
  return Math.max(dataSymbolAt(pilots, dataSymbols - 1), pilots.symbols[0] as number) + 1;
}

/** The pilot symbols for each data symbol, in a long transmission. */
export function pilotOverhead({ symbols, period }: PilotSymbols): number {
  return symbols.length / (period - symbols.length);
}

/** The place of the last pilot symbol that the data symbol at `place` may use, or −1 if it uses none. */
export function lastPilotAwaited(pilots: PilotSymbols, wait: PilotWait, place: number, packetSymbols: number): number {
  if (wait === "none") return -1;
  const { symbols, period } = pilots;
  const [first, last] = [symbols[0] as number, symbols.at(-1) as number];
  const start = place - (place % period);
  const next = start + (symbols.find((pilot) => start + pilot > place) ?? period + first);
  const wanted = wait === "next" ? next : Math.max(next, start + last);
  if (wanted < packetSymbols) return wanted;
  const final = packetSymbols - (packetSymbols % period);
  return final + (symbols.findLast((pilot) => final + pilot < packetSymbols) ?? last - period);
}
