// How long blocks take through the transmitter, the air and the receiver when pilot symbols lie among them.
import { dataSymbolAt, lastPilotAwaited, packetSymbolsWith, type PilotSymbols, type PilotWait } from "./pilots.js";
import type { Seconds } from "./units.js";

/** The pilot symbols among a waveform's blocks. */
export interface Piloted {
  pattern: PilotSymbols;
  wait: PilotWait;
  /** The data symbols in a block, and the time of any one symbol. */
  blockSymbols: number;
  symbolDuration: Seconds;
}

/** To the end of the packet and of the last block's computing, if no data symbol is sent before its block is made. */
function pipelineTime(
  { pattern, wait, blockSymbols, symbolDuration }: Piloted,
  blocks: number,
  tx: Seconds,
  rx: Seconds,
  earliest: Seconds,
): Seconds {
  const packetSymbols = packetSymbolsWith(pattern, blocks * blockSymbols);
  // `late` is how far the air runs behind its symbols' places, for having waited for the first `made` blocks.
  let [late, made, done] = [earliest, 0, 0];
  for (let block = 1; block <= blocks; block++) {
    const last = dataSymbolAt(pattern, block * blockSymbols - 1);
    const needed = Math.max(last, lastPilotAwaited(pattern, wait, last, packetSymbols));
    for (; made < blocks; made++) {
      const start = dataSymbolAt(pattern, made * blockSymbols);
      if (start > needed) break;
      late = Math.max(late, (made + 1) * tx - start * symbolDuration);
    }
    done = Math.max(done, late + (needed + 1) * symbolDuration) + rx;
  }
  return Math.max(done, late + packetSymbols * symbolDuration);
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The slowest stage sets the pace, so the stages wait for each other only this near to a packet's two ends. */
const CYCLES_KEPT = 3;

/**
 * How much longer the blocks take than if each had an even share of the pilots and no receiver waited for them. It is
 * negative for a packet that ends with less than its share. `duration` is a block's, with that share.
 */
export function pilotDelay(pilots: Piloted, blocks: number, tx: Seconds, duration: Seconds, rx: Seconds): Seconds {
  const perPeriod = pilots.pattern.period - pilots.pattern.symbols.length;
  const cycle = perPeriod / gcd(perPeriod, pilots.blockSymbols);
  const kept = Math.min(blocks, CYCLES_KEPT * cycle + (blocks % cycle));
  const timeWith = (making: Seconds, earliest = -Infinity): Seconds =>
    pipelineTime(pilots, kept, making, rx, earliest) + (blocks - kept) * Math.max(making, duration, rx);
  // Pilots at the very start of the packet wait for its first block too.
  const time = pilots.pattern.symbols[0] === 0 ? Math.max(timeWith(tx), tx + timeWith(0, 0)) : timeWith(tx);
  return time - (tx + duration + rx + (blocks - 1) * Math.max(tx, duration, rx));
}
