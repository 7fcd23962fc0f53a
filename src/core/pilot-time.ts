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

/** From the start of the first block's computing to the end of the packet and of the last block's computing. */
function pipelineTime(
  { pattern, wait, blockSymbols, symbolDuration }: Piloted,
  blocks: number,
  tx: Seconds,
  rx: Seconds,
): Seconds {
  const packetSymbols = packetSymbolsWith(pattern, blocks * blockSymbols);
  // `late` is how far the air runs behind its symbols' places, for having waited for the first `made` blocks.
  let [late, made, done] = [tx, 1, 0];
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
  return pipelineTime(pilots, kept, tx, rx) - (tx + duration + rx + (kept - 1) * Math.max(tx, duration, rx));
}
