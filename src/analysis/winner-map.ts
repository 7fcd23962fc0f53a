import { countBlock, type Block } from "../core/count.js";
import { packetBitRate, type Delivery } from "../core/delivery.js";
import { InputError } from "../core/input-error.js";
import { meetsRealTime, runtime, scBitRate } from "../core/method.js";
import { withSubcarriers } from "../core/numerology.js";
import type { InstructionsPerSecond } from "../core/units.js";
import { forPacket } from "../core/waveform.js";
import { calibratedFocus } from "./calibrated.js";
import { alone, type Focus } from "./focus.js";
import { geometric, possibleSizes } from "./sizes.js";

export interface WinnerMapOptions {
  /** What varies beside the power: N (the default), judged by SC rate, or the packet size, judged by packet rate. */
  over?: "subcarriers" | "packetBytes";
  /** The range of N or of bytes. */
  from?: number;
  to?: number;
  /** Steps along each axis, from 2 to 1000; default 200. Whole values that would repeat are left out. */
  steps?: number;
}

export interface WinnerMap {
  kind: "winnerMap";
  focus: Focus;
  over: "subcarriers" | "packetBytes";
  /** The power at each end of the link, rising. */
  powers: InstructionsPerSecond[];
  /** For each N or packet size, and each of `powers`: the fastest waveform, and whether it meets real time. */
  columns: { value: number; winners: string[]; realTime: boolean[] }[];
}

/** Whole powers of ten from well below the least that any block requires to well above the most. */
function powerRange(blocks: Block[], steps: number): InstructionsPerSecond[] {
  const required = blocks.map(({ instructions, duration }) => Math.max(instructions.tx, instructions.rx, 1) / duration);
  const low = 10 ** Math.floor(Math.log10(required.reduce((a, b) => Math.min(a, b)) / 2));
  const high = 10 ** Math.ceil(Math.log10(required.reduce((a, b) => Math.max(a, b)) * 5));
  return geometric(low, Math.min(high, low * 1e12), steps);
}

export function winnerMapOf(given: Focus, options: WinnerMapOptions = {}): WinnerMap {
  const focus = calibratedFocus(given);
  const { numerology, waveforms } = focus;
  const { over = "subcarriers", steps = 200 } = options;
  const byPacket = over === "packetBytes";
  const longPacket = Math.max(10_000, 2 * (focus.packetBytes ?? 0), ...focus.rows.map(({ bits }) => 8 * bits));
  const {
    from = byPacket ? 1 : Math.max(8, numerology.subcarriers / 16),
    to = byPacket ? longPacket : 16 * numerology.subcarriers,
  } = options;
  if (
    (!byPacket && over !== "subcarriers") ||
    !Number.isInteger(steps) ||
    steps < 2 ||
    steps > 1000 ||
    !(from >= 1 && to > from && to < Infinity)
  ) {
    throw new InputError(
      "the map's options are out of range",
      'Give over as "subcarriers" or "packetBytes", steps from 2 to 1000, and 1 ≤ from < to.',
    );
  }
  const values = byPacket
    ? [...new Set(geometric(from, to, steps).map(Math.round))]
    : possibleSizes(focus, from, to, steps);
  const blocks = values.map((value) =>
    waveforms.map((waveform) =>
      byPacket
        ? countBlock(forPacket(alone(waveform), value), numerology)
        : countBlock(waveform, withSubcarriers(numerology, value)),
    ),
  );
  const powers = powerRange(blocks.flat(), steps);
  const columns = values.map((value, column) => {
    const [winners, realTime]: [string[], boolean[]] = [[], []];
    for (const power of powers) {
      let [highest, winner, keepsUp] = [-1, 0, false];
      (blocks[column] as Block[]).forEach(({ bits, duration, instructions, coded, pilots }, index) => {
        const delivery: Delivery = {
          bits,
          duration,
          coded,
          pilots,
          runtime: runtime(instructions, { tx: power, rx: power }),
        };
        const rate = byPacket ? packetBitRate(value, delivery) : scBitRate(bits, duration, delivery.runtime);
        if (rate > highest) [highest, winner, keepsUp] = [rate, index, meetsRealTime(delivery.runtime, duration)];
      });
      winners.push(waveforms[winner]?.name as string);
      realTime.push(keepsUp);
    }
    return { value, winners, realTime };
  });
  return { kind: "winnerMap", focus, over, powers, columns };
}
